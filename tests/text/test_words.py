import numpy as np
import pytest

from keygraph.text._strings import Strings
from keygraph.text.tokenise._sentences import sentence_starts
from keygraph.text.tokenise._tokeniser import tokenise
from keygraph.text.tokenise._words import Shape, Words
from text import twin_words
from text.samples import chemistry, jumble


def read(text):
    return Words(text, *tokenise(text))


def offsets(*values):
    return np.array(values, np.int32)


SHAPES = {
    Shape.LOWERCASE: "solar lithium-ion ﬁne cafe\u0301 n't #solar",
    Shape.CAPITALISED: "Solar Anglo-Saxon Anglo-\nSaxon Bose–Einstein E\u0301ire Dr. #Solar",
    Shape.CAPITALS: "NASA I U.S. C++ .NET AT&T",
    Shape.MIXED: "iPhone mRNA McCoy GPUs #SolarPower iron(III) poly(styrene)",
    Shape.WITH_DIGITS: "H2O 3-day COVID-19",
    Shape.UNCASED: "电池 שלום हिन्दी",
    Shape.NUMBER: "7 1,000.5 ½",
    Shape.PUNCTUATION: ". ... $ @ 🙂 \x00 \u202e \ud800",
    Shape.ADDRESS: "http://a.org www.a.org a@b.org @name " + "a" * 101,
}


@pytest.mark.parametrize("shape", SHAPES)
def test_known_shapes(shape):
    assert read(SHAPES[shape]).shapes.tolist() == [shape] * len(SHAPES[shape].split(" "))


@pytest.mark.parametrize("character", "\x00\x1b\x9b\u202e\u2067\udc80")
def test_another_tools_token_is_no_word_if_it_holds_a_control(character):
    assert Words(f"a{character}b", offsets(0), offsets(3)).shapes[0] == Shape.PUNCTUATION


def test_variants_of_a_word_share_its_number():
    words = read("Office café OFFICE oﬃce of\u00adfice CAFE\u0301 of-\nfice")
    assert list(words.spellings) == ["office", "café"]
    assert words.ids.tolist() == [0, 1, 0, 0, 0, 1, 0]


@pytest.mark.parametrize(
    ("text", "spelling"),
    [
        ("distribu-\ntion", "distribution"),
        ("DISTRIBU-\r\nTION", "distribution"),
        ("distribu\u00ad\ntion", "distribution"),
        ("lithium-\nion or lithium-ion", "lithium-ion"),
        ("lithium-\nion or any ion", "lithium-ion"),
        ("in-\nformation, a formation, information", "information"),
        ("self-\ndriving", "self-driving"),
        ("graph-\nbased", "graph-based"),
        ("Anglo-\nSaxon", "anglo-saxon"),
        ("3-\nday", "3-day"),
        ("state-of-\nthe-art", "state-of-the-art"),
        ("Poly(lactic\r\n  acid)", "poly(lactic acid)"),
        ("2-(butylamino)-\nethanol", "2-(butylamino)-ethanol"),
    ],
)
def test_a_word_broken_at_a_lines_end(text, spelling):
    words = read(text)
    assert words.spellings[words.ids[0]] == spelling


def test_counts_listed_tokens_and_words():
    assert read("The cat, the 2 dogs").count(Strings(["the", "bird"])) == (2, 4)


def test_debris_is_no_longer_a_word():
    words = read("Dear all, hello")
    words.mark_debris(np.array([True, True, False, False]))
    assert words.shapes.tolist() == [Shape.DEBRIS, Shape.DEBRIS, Shape.PUNCTUATION, Shape.LOWERCASE]
    with pytest.raises(ValueError, match="4 items"):
        words.mark_debris(np.array([True]))


def test_grows_past_the_room_that_it_expected():
    listed = [f"wörd{i}" for i in range(5000)]
    assert list(read(" ".join(listed * 2)).spellings) == listed


def test_agrees_with_its_twin():
    for text in [*map(jumble, range(600)), *map(chemistry, range(200))]:
        written = [text[start:end] for start, end in zip(*tokenise(text), strict=True)]
        words, expected = read(text), twin_words.spellings(written, Strings)
        assert [words.spellings[i] for i in words.ids] == expected, ascii(text)
        assert list(words.spellings) == list(dict.fromkeys(expected))
        assert words.shapes.tolist() == list(map(twin_words.shape, written)), ascii(text)


def test_the_arrays_that_kernels_trust_are_read_only():
    words = read("one two")
    for array in (words.ids, words.shapes):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 99


@pytest.mark.parametrize("kernel", [Words, sentence_starts])
@pytest.mark.parametrize(
    ("starts", "ends", "error", "message"),
    [
        ([0], [3], TypeError, "array of int32"),
        (np.array([0], np.int64), offsets(3), TypeError, "array of int32"),
        (offsets(0, 0, 4, 0)[::2], offsets(3, 7), TypeError, "contiguous"),
        (offsets(0, 4), offsets(3), ValueError, "2 items"),
        (offsets(-1), offsets(3), ValueError, "outside"),
        (offsets(4), offsets(8), ValueError, "outside"),
        (offsets(3), offsets(3), ValueError, "empty"),
        (offsets(0, 2), offsets(3, 7), ValueError, "before the last"),
    ],
)
def test_refuses_bad_offsets(kernel, starts, ends, error, message):
    with pytest.raises(error, match=message):
        kernel("one two", starts, ends)
