import codecs
import gzip
import io
import sys
import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st

from keygraph import decoding
from keygraph.decoding import decode, open_bytes, open_text, read_bytes, read_text
from keygraph.errors import KeygraphError

FRENCH = "Le café de la façade coûte très cher.\r\nL’été, les élèves préfèrent la forêt.\n"
RUSSIAN = "Коралловые рифы дают приют четверти всех морских рыб. Тёплая вода губит кораллы."
JAPANESE = "サンゴ礁は海の魚の四分の一に住みかを与えている。暖かい海水は白化の原因になる。"


@pytest.fixture
def saved(tmp_path):
    def save(data, name="file.txt"):
        (tmp_path / name).write_bytes(data)
        return tmp_path / name

    return save


def streamed(path, encoding=None, **options):
    with open_text(path, encoding, **options) as file:
        return file.read()


@pytest.mark.parametrize("read", [read_text, streamed])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("text", [FRENCH, RUSSIAN])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode_is_read_unchanged_and_without_warning(saved, read, pack, text, mark, encoding):
    assert read(saved(pack((mark + text).encode(encoding))), warn=pytest.fail) == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (FRENCH, "cp1252"),
        (FRENCH, "mac-roman"),
        ("A naïve plan costs £5.", "cp1252"),
        ("The best café is here.", "cp1252"),
        ("Rafy koralowe dają schronienie wielu rybom, a ciepła woda może je zniszczyć.", "cp1250"),
        (RUSSIAN, "cp1251"),
        (RUSSIAN, "koi8-r"),
        (JAPANESE, "cp932"),
        (JAPANESE, "iso2022-jp"),
        ("珊瑚礁为四分之一的海洋鱼类提供了栖息地。温暖的海水会导致珊瑚白化。", "gb18030"),
    ],
)
def test_a_code_page_is_guessed_and_the_guess_is_told(saved, text, encoding):
    with pytest.warns(UnicodeWarning, match=f"file.txt: .* read as {encoding}.*--encoding"):
        assert read_text(saved(text.encode(encoding))) == text


def test_an_accent_far_into_a_stream_decides_its_encoding(saved):
    text = "plain words\n" * 100_000 + FRENCH
    with pytest.warns(UnicodeWarning, match="cp1252"):
        assert streamed(saved(text.encode("cp1252"))) == text


@pytest.mark.parametrize("before", range(-2, 2))
def test_a_character_across_two_chunks_is_whole(saved, before):
    text = "a" * (decoding._CHUNK + before) + "€ and more"
    assert streamed(saved(text.encode()), warn=pytest.fail) == text


def test_joined_files_of_two_encodings_are_mended_and_the_line_is_named(saved):
    with pytest.warns(UnicodeWarning, match="stray bytes from line 3"):
        assert read_text(saved(FRENCH.encode() + "naïve".encode("cp1252"))) == FRENCH + "naïve"


def test_a_given_encoding_overrides_the_guess(saved):
    assert read_text(saved("é".encode()), "latin-1", warn=pytest.fail) == "Ã©"
    assert read_text(saved(codecs.BOM_UTF8 + b"word"), "utf-8") == "word"


def test_a_wrong_encoding_names_the_line(saved):
    with pytest.raises(KeygraphError, match="line 3 is not valid utf-8"):
        read_text(saved(b"one\ntwo\ncaf\xe9 au lait"), "utf-8")


@pytest.mark.parametrize("name", ["klingon", "base64", "", "a\0"])
def test_an_unknown_encoding_is_refused(saved, name):
    with pytest.raises(KeygraphError, match="unknown encoding"):
        read_text(saved(b"text"), name)


def test_binary_data_is_not_taken_for_text(saved):
    with pytest.raises(KeygraphError, match="not text"):
        read_text(saved(bytes(range(256)) * 20))


@pytest.mark.parametrize("text", ["a\0b", "coral\0reef and\0fish", "\0" * 64, "café\0\0\0 noir"])
def test_nul_bytes_do_not_make_text_utf16(text):
    assert decode(text.encode(), "file", warn=pytest.fail) == text


def test_lines_end_at_cr_too(saved):
    with open_text(saved(b"a\rb\r\nc\n")) as file:
        assert list(file) == ["a\r", "b\r\n", "c\n"]


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(b"piped"))))
    assert read_text("-") == "piped"


@pytest.mark.parametrize("damage", [lambda d: d[:-12], lambda d: d[:20] + b"\xff" * 9 + d[29:]])
def test_damaged_gzip_is_named(saved, damage):
    with pytest.raises(KeygraphError, match="gzip data is damaged"):
        read_text(saved(damage(gzip.compress(FRENCH.encode() * 9))))


@pytest.fixture(scope="module")
def bomb(tmp_path_factory):
    path = tmp_path_factory.mktemp("bomb") / "bomb.gz"
    path.write_bytes(gzip.compress(b"a" * 5_000_000) * 400)
    return path


def test_a_bomb_is_refused_in_little_memory(bomb):
    tracemalloc.start()
    try:
        with pytest.raises(KeygraphError, match="limit of 100 MB"):
            read_text(bomb)
        assert tracemalloc.get_traced_memory()[1] < 5_000_000
    finally:
        tracemalloc.stop()


def test_a_bomb_is_refused_before_any_of_it_is_streamed(bomb):
    with pytest.raises(KeygraphError, match="limit of 100 MB"), open_bytes(bomb) as file:
        file.read(1)


def test_a_bomb_from_a_pipe_is_refused(bomb, monkeypatch):
    pipe = decoding.stream_of([bomb.read_bytes()])
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(pipe))
    with pytest.raises(KeygraphError, match="limit of 100 MB"), open_bytes("-") as file:
        while file.read(1 << 20):
            pass


def test_the_limit_is_exact(saved):
    assert read_bytes(saved(b"a" * 1000), 1000) == b"a" * 1000
    with pytest.raises(KeygraphError, match="larger than"):
        read_bytes(saved(b"a" * 1001), 1000)


@given(st.binary(max_size=60))
def test_any_bytes_are_utf8_or_warned_of_or_refused(data):
    warnings = []
    try:
        text = decode(data, "file", warn=warnings.append)
    except KeygraphError:
        return
    wide = b"\0" in data or data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    assert warnings or wide or text == data.decode().lstrip("\ufeff")
