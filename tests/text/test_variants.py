"""However a text was saved, it has the keywords of the clean text."""

import re
import textwrap
import unicodedata

import pytest

from keygraph import extract_keywords
from keygraph.text.tokenise.characters import tidy
from text.samples import PROSE

ACCENTED = (
    "Café culture in São Paulo\nDr. É. Müller's café serves crème brûlée. The café owner says\n"
    "that crème brûlée, a fine dessert, doesn't travel. See Fig. 2 for the café's profits."
)
VARIANTS = {
    "decomposed": lambda text: unicodedata.normalize("NFD", text),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "byte-order mark": lambda text: "\ufeff" + text,
    "no-break spaces": lambda text: text.replace(" ", "\u00a0"),
    "soft hyphens": lambda text: re.sub(r"(?<=\w[aeiou])(?=\w\w)", "\u00ad", text),
    "ligatures": lambda text: text.replace("ffi", "ﬃ").replace("fi", "ﬁ").replace("fl", "ﬂ"),
    "curly quotes": lambda text: re.sub('"(.*?)"', r"“\1”", text.replace("'", "’")),
    "wrapped": lambda text: "\n".join(
        textwrap.fill(line, 80, break_on_hyphens=False) for line in text.split("\n")
    ),
}


def ranking(text):
    return [(k.lemma, k.score, len(k.spans)) for k in extract_keywords(text)]


@pytest.mark.parametrize("vary", VARIANTS.values(), ids=VARIANTS)
def test_a_variant_has_the_same_keywords(vary):
    for text in [*PROSE, ACCENTED]:
        assert ranking(vary(text)) == ranking(text)


def test_spans_index_the_variant_itself():
    text = "🙂 İ ﬁ.\r\nThe cafe\u0301 own\u00ader smiled. We thanked the CAFÉ\u00a0OWNER."
    (owner,) = (k for k in extract_keywords(text, lang="en") if k.lemma == "café owner")
    assert [tidy(text[start:end]) for start, end in owner.spans] == [
        "café owner",
        "CAFÉ\u00a0OWNER",
    ]


@pytest.mark.parametrize("character", "\x00\x07\x1b\x1f\x7f\x9b\u202b\u202e\u2067\ud800", ids=ascii)
@pytest.mark.parametrize("options", [{}, {"pos": None, "stopwords": []}])
def test_no_keyword_holds_a_control(character, options):
    text = "The solar_panel, the solar _ panel and the _solar panel_.".replace("_", character)
    keywords = extract_keywords(text, lang="en", **options)
    assert keywords
    assert not any(character in keyword.text + keyword.lemma for keyword in keywords)
