import sys

import pytest

from keygraph.text.tokenise.characters import fold, kind_of, tidy

KINDS = {
    "lower": "aßﬁя",
    "upper": "AİǅΣ",
    "caseless": "电אकー",
    "digit": "7٣₂",
    "mark": "\u0301\u093f\u00ad\u200d\u200f\ufeff\u1161",
    "hyphen": "-‐‑־",
    "apostrophe": "'’ʼ",
    "stop": ".?…。؟।",
    "other": ",²—$🙂\x00\x1b\u202a\u202e\u2066\ud800\U0010ffff",
    "space": " \t\u00a0\u202f\u3000\u200b",
    "newline": "\n\r\f\x85\u2028",
}


@pytest.mark.parametrize("kind", KINDS)
def test_known_kinds(kind):
    assert {kind_of(character) for character in KINDS[kind]} == {kind}


def test_all_of_pythons_white_space_is_blank_but_for_the_separator_controls():
    spaces = filter(str.isspace, map(chr, range(sys.maxunicode + 1)))
    assert [c for c in spaces if kind_of(c) not in ("space", "newline")] == [*"\x1c\x1d\x1e\x1f"]


@pytest.mark.parametrize(
    ("folded", "variants"),
    [
        ("café", ["Café", "CAFE\u0301", "ca\u00adfé", "café\u200e"]),
        ("office", ["Oﬃce", "ｏｆｆｉｃｅ", "of-\r\n  fice", "of\u00ad\nfice"]),
        ("strasse", ["Straße", "STRASSE", "STRAẞE"]),
        ("izmir", ["İzmir", "I\u0307zmir", "İZMİR"]),
        ("οδος", ["ΟΔΟΣ", "οδος"]),
        ("o'brien", ["O’Brien", "OʼBrien"]),
        ("cost-benefit", ["cost‑benefit", "cost–benefit"]),
        ("كتاب", ["كتــاب"]),
        ("한", ["\u1112\u1161\u11ab"]),
        ('"', ["“", "”"]),
        ("–", ["–"]),
    ],
)
def test_variants_fold_alike(folded, variants):
    assert {fold(word) for word in [folded, *variants]} == {folded}


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("Plain Text", "Plain Text"),
        ("Cafe\u0301 oﬃ\u00adce\u200e", "Café office"),
        ("m² Straße ＡＢ", "m² Straße ＡＢ"),
        ("می\u200cخواهم", "می\u200cخواهم"),
    ],
)
def test_tidy_changes_nothing_that_a_reader_sees(written, shown):
    assert tidy(written) == shown
