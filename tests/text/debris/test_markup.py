import random

import numpy as np
import pytest

from keygraph.text.debris.markup import Replacements, find_markup
from keygraph.text.reading import read_tokens
from text.samples import PROSE

PARAGRAPH = "\u2029"


@pytest.mark.parametrize(
    ("written", "plain"),
    [
        ("fish &amp; chips&nbsp;too &lt;3", "fish & chips\u00a0too <3"),
        ("doesn&#39;t caf&eacute; &Eacute;ire &#x2019;&#146;", "doesn't café Éire ’’"),
        ("a&#27;b&#x202e;c&#x81;d", "a b c d"),
        ("twice &amp;#39; &amp;amp; a&nbspb", "twice ' & a\u00a0b"),
        ("one<br />two<BR>\nthree<br/><br/>four", "one\ntwo\nthree\n\nfour"),
        ("<p class='x'>one</p><li>two", f"{PARAGRAPH}one{PARAGRAPH * 2}two"),
        ("<b>fire</b> alarm, CO<sub>2</sub>", "fire alarm, CO2"),
        ('<a href="/x?a=1&amp;b=2"\n rel=me>map</a><img src=x.png>', " map  "),
        ("<o:p></o:p><item>x</item><thing/>", "   x  "),
        ("a<!-- b > <i>c</i> -->d", "a d"),
        ("<!DOCTYPE html><style>p > b { x: 1 }</style>a<script>if (a<b) c()</script>", "  a "),
        ("one&lt;br /&gt;two", "one\ntwo"),
        ("List&lt;String&gt; &lt;int&gt;", "List<String> <int>"),
        ("> one\n>> two\r\n> > three\r>four\n >\n&gt; five", "one\ntwo\r\nthree\rfour\n\nfive"),
    ],
)
def test_known_markup(written, plain):
    assert find_markup(written).text == plain


@pytest.mark.parametrize(
    "text",
    [
        "a < b and c > d",
        "if a<b and c>d, or a<b and c=1 or d>2",
        "List<String>, Map<Key, Table>, Box<A>, vector<int> and Optional<option>",
        "Ann <ann@example.org> <https://example.org/a>",
        "R&D; AT&T; salt & pepper; ?a=1&copy=2 &nosuch;",
        "p > 0.05, x -> y\nand 3 > 2",
    ],
)
def test_what_only_looks_like_markup_stays(text):
    assert find_markup(text) is None


def test_offsets_are_those_of_the_string_given():
    text = "> <b>Caf&eacute;</b>&nbsp;doesn&#39;t<br>open"
    tokens = read_tokens(text, "en")
    assert tokens.text == text
    assert [text[a:b] for a, b in zip(tokens.starts, tokens.ends, strict=True)] == [
        *("Caf&eacute;", "does", "n&#39;t", "open")
    ]
    assert list(tokens.entries.words.spellings) == ["café", "does", "n't", "open"]


def test_offsets_agree_with_a_list_of_each_characters_origin():
    pieces = {"a": "a", " ": " ", "<b>": "", "</b>": "", "&amp;": "&", "<br>": "\n", "&#233;": "é"}
    for seed in range(200):
        rng = random.Random(seed)
        chosen = ["</b>", *rng.choices(list(pieces), k=rng.randint(0, 12))]
        text, starts, ends, forward = "", [], [], [0]
        for piece in chosen:
            starts += [len(text)] * len(pieces[piece])
            text += piece
            ends += [len(text)] * len(pieces[piece])
            forward += [len(ends)] * len(piece)
        found, places = Replacements(text), np.arange(len(starts), dtype=np.int32)
        assert found.text == "".join(map(pieces.get, chosen))
        assert found.original_starts(places).tolist() == starts
        assert found.original_ends(places + 1).tolist() == ends
        assert found.plain_offsets(np.arange(len(text) + 1, dtype=np.int32)).tolist() == forward


@pytest.mark.parametrize("mark", ["> ", ">> ", "> > ", ">"])
def test_a_quoted_text_is_read_as_the_text_itself(mark):
    for text in PROSE:
        plain, quoted = read_tokens(text), read_tokens(mark + text.replace("\n", "\n" + mark))
        assert quoted.terms.tolist() == plain.terms.tolist()
        assert quoted.opens.tolist() == plain.opens.tolist()


# At this size, a quadratic path would not finish.
@pytest.mark.parametrize(
    "unit", ["<!--", "<a b ", "<script>", "<style ", "&amp", "\n ", "<", "</a"]
)
def test_a_unit_repeated_a_hundred_thousand_times(unit):
    text = f"x > {unit * 100_000}"
    assert len(Replacements(text).text) >= 100_000
