import base64
import io
import random
import zlib
from pathlib import Path

import pytest

from keygraph.documents import read_documents
from keygraph.documents.format_table import text_of
from keygraph.documents.formats.pdf import streams
from keygraph.documents.formats.pdf.layout import prose
from keygraph.documents.formats.pdf.lines import Line
from keygraph.documents.formats.pdf.right_to_left import Box, in_reading_order
from keygraph.errors import KeygraphError

FILES = Path(__file__).parent / "files"


def test_scanned_pages_among_others_are_reported():
    import pypdfium2

    mixed, data, warnings = pypdfium2.PdfDocument(FILES / "reef.pdf"), io.BytesIO(), []
    mixed.import_pages(pypdfium2.PdfDocument(FILES / "scanned.pdf"))
    mixed.save(data)
    assert "coral bleaching" in text_of(data.getvalue(), "f", "pdf", None, warnings.append)
    assert warnings == ["f: 1 of 4 pages are scanned or pictures, and gave no text"]


def printed(*lines, top=700):
    return [Line(text, top - 12 * n, 10) for n, text in enumerate(lines)]


@pytest.mark.parametrize(
    ("lines", "text"),
    [
        (["the distri-", "bution of it"], "the distribution of it"),
        (["peer-reviewed or not peer-", "reviewed"], "peer-reviewed or not peer-reviewed"),
        (
            ["in a formation, information, in-", "formation"],
            "in a formation, information, information",
        ),
        (["reef fish and reef-", "fish"], "reef fish and reef-fish"),
        (["non-", "European COVID-", "19 well-", "known"], "non-European COVID-19 well-known"),
        (["eﬃcient caf´e, na¨ıve de\x0cnition"], "efficient café, naïve definition"),
        (["珊瑚礁为海洋鱼类" * 4 + "珊", "瑚"], "珊瑚礁为海洋鱼类" * 4 + "珊瑚"),
        (["Methods . . . . . . . . 12", "Results"], "Results"),
    ],
)
def test_printed_words_are_mended(lines, text):
    assert prose([printed(*lines)]) == text


def test_a_rare_hyphen_after_a_whole_word_is_the_authors():
    lines = ["a long time passed"] * 200
    assert prose([printed(*lines, "long-", "term", top=9000)]).endswith("long-term")


def test_a_sentence_goes_on_past_a_footer_and_a_header():
    def page(number, header, *lines):
        return [Line(header, 760, 9), *printed(*lines), Line(f"- {number} -", 40, 9)]

    pages = [
        page(1, "Reef Journal 1", "Warm water harms the coral nur-"),
        page(2, "Reef Journal 2", "series of the lagoon and of the"),
        page(3, "Appendix", "outer reef."),
    ]
    assert (
        prose(pages) == "Warm water harms the coral nurseries of the lagoon and of the outer reef."
    )


def test_a_heading_repeated_on_slides_counts_once():
    slides = [
        [Line("Results", 500, 30), *printed(text, top=400)]
        for text in ("Fish came.", "Algae went.")
    ]
    assert prose(slides) == "Results\n\nFish came.\n\nAlgae went."


UNREADABLE = {
    "locked.pdf": (lambda: (FILES / "locked.pdf").read_bytes(), "locked with a password"),
    "scanned.pdf": (lambda: (FILES / "scanned.pdf").read_bytes(), "scanned; run OCR"),
    "cut.pdf": (lambda: (FILES / "reef.pdf").read_bytes()[:900], "damaged"),
    "page.pdf": (lambda: b"<html>Not found</html>", "not a PDF"),
    "bomb.pdf": (
        lambda: (
            b"%PDF-1.4\n1 0 obj<</Filter[/FlateDecode/FlateDecode]>>stream\n"
            + zlib.compress(zlib.compress(bytes(101_000_000), 1))
        ),
        "limit of 100 MB",
    ),
}


@pytest.mark.parametrize("name", UNREADABLE)
def test_what_cannot_be_read_is_named_as_such(tmp_path, name):
    make, reason = UNREADABLE[name]
    (tmp_path / name).write_bytes(make())
    [failure] = read_documents(tmp_path / name)
    assert reason in failure.error


@pytest.mark.parametrize(
    ("glyphs", "text"),
    [
        (["ا", "ل", "ط", "ال", "ب"], "الطلاب"),
        (
            ["ا", "ل", "ط", "ا", "ل", "ب"],
            "الطالب",
        ),  # Another word: this alef is a glyph of its own.
        (["ا", "ل", "ط", "لا", "ب"], "الطلاب"),
        (["ا", "أل", "م", " ", "ال", " ", "يف"], "الأم لا في"),
        (["لا", " ", "في"], "لا في"),
    ],
)
def test_the_letters_of_a_ligature_are_put_in_order(glyphs, text):
    boxes = [Box(-n, 0, 1 - n, 1) for n, glyph in enumerate(glyphs) for _ in glyph]
    assert in_reading_order("".join(glyphs), boxes.__getitem__, lambda at: True) == text


@pytest.mark.parametrize("word", ["المدرسة", "שלום"])
def test_a_word_that_came_from_left_to_right_is_turned_round(word):
    def box(at):
        return Box(at, 0, at + 1, 1)

    assert in_reading_order(word[::-1], box, lambda at: True) == word
    assert in_reading_order(word, box, lambda at: False) == word  # The page is upside down.


def one_page(packed, filters, font="Helvetica"):
    return b"""%%PDF-1.4
        1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
        2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
        3 0 obj <</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources<</Font<</F 5 0 R>>>>>> endobj
        4 0 obj <</Length %d/Filter %s>> stream\n%s\nendstream endobj
        5 0 obj <</Type/Font/Subtype/Type1/BaseFont/%s>> endobj
        6 0 obj /FlateDecode endobj
        trailer <</Root 1 0 R>>""" % (len(packed), filters.encode(), packed, font.encode())


def test_a_font_that_gives_dingbats_for_letters_is_named_as_the_cause():
    content = zlib.compress(b"BT /F 12 Tf 50 700 Td (Heat pumps) Tj ET")
    with pytest.raises(KeygraphError, match="fonts do not say which letters"):
        text_of(one_page(content, "/Fl", "ZapfDingbats"), "f", "pdf", None, pytest.fail)


def run_lengths(data):
    return (
        b"".join(
            b"\x81 "
            if data[at : at + 128].isspace()
            else bytes([len(data[at : at + 128]) - 1]) + data[at : at + 128]
            for at in range(0, len(data), 128)
        )
        + b"\x80"
    )


def lzw(data):
    bits, codes, run = "100000000", {bytes([n]): n for n in range(256)}, b""
    for byte in [*(bytes([byte]) for byte in data), None]:
        if byte is not None and run + byte in codes:
            run += byte
            continue
        bits += f"{codes[run]:0{(len(codes) + 2).bit_length()}b}"
        codes[run + (byte or b"end")], run = len(codes) + 2, byte
    bits += f"{257:0{(len(codes) + 2).bit_length()}b}"
    bits += "0" * (-len(bits) % 8)
    return int(bits, 2).to_bytes(len(bits) // 8, "big")


PACKINGS = {
    "/FlateDecode": zlib.compress,
    "[/ASCII85Decode /FlateDecode]": lambda data: (
        base64.a85encode(zlib.compress(data), wrapcol=70) + b"~>"
    ),
    "[/AHx/Fl]": lambda data: zlib.compress(data).hex(" ").encode() + b">",
    "/#46lateDecode": zlib.compress,
    "/FlateDecode/Note(" + "x" * 2000 + ")": zlib.compress,
    "6 0 R": zlib.compress,
    "/RunLengthDecode": run_lengths,
    "/LZWDecode": lzw,
    "[/LZWDecode/FlateDecode]": lambda data: lzw(zlib.compress(data)),
}


@pytest.mark.parametrize("filters", PACKINGS, ids=lambda filters: filters[:30])
def test_the_limit_on_a_stream_holds_however_it_is_packed(monkeypatch, filters):
    noise = random.Random(0).randbytes(600).hex().encode()
    content = (b"%" + noise + b"\nBT /F 12 Tf 50 700 Td (The pump failed.) Tj ET").ljust(128 * 800)
    packed = PACKINGS[filters](content)
    data = one_page(packed, filters)
    monkeypatch.setattr(streams, "MAX_BYTES", len(content))
    assert text_of(data, "f", "pdf", None, pytest.fail) == "The pump failed."
    monkeypatch.setattr(streams, "MAX_BYTES", len(content) - 1)
    with pytest.raises(KeygraphError, match="larger than the limit"):
        text_of(data, "f", "pdf", None, pytest.fail)
