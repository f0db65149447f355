import random

import pytest

from keygraph.text.debris._signs import find_signs
from keygraph.text.debris.markup import find_markup
from keygraph.text.debris.notation import find_notation
from keygraph.text.debris.transcripts import find_speakers

KNOWN = {
    "markup": ["<b", "</", "&#", "&amp", "> a", "a\r\t> b"],
    "latex": ["\\theta"],
    "formula": ["$x"],
    "fence": ["```"],
    "directive": ["#include"],
    "path": ["a/b/c", "a.org/b"],
    "emoticon": ["so :D"],
    "code": ["f(); \n", "f(); // so"],
    "block": ["f() {", "f() { // so"],
    "speakers": ["A: a\nB: b\nA： a\nB: b"],
}
PIECES = [
    *r"<b> </b> <br/> &amp; &#39; &lt; > < & \ \begin{align} $ $$ ```".split(),
    *"#include <a.h> #define / / // a src x_1 .com .io .py C: : :D ; { ( = 5 é 电 ： Ann:".split(),
    *"     \n\n\n\t\r",
    "\nAnn: a turn of some length",
]


@pytest.mark.parametrize("sign", KNOWN)
def test_known_signs(sign):
    assert [find_signs(text) for text in KNOWN[sign]] == [{sign}] * len(KNOWN[sign])


def test_prose_has_no_sign():
    assert find_signs("Aim: R&D and/or Q & A cost $5; p < 0.05, n > 3 (#1). Note : 1/2") == set()


def test_a_search_finds_nothing_in_a_text_without_its_sign():
    for seed in range(3000):
        rng = random.Random(seed)
        text = "".join(rng.choices(PIECES, k=rng.randint(0, 16)))
        missing = KNOWN.keys() - find_signs(text)
        assert find_notation(text, missing) == [], ascii(text)
        assert not ("markup" in missing and find_markup(text)), ascii(text)
        assert not ("speakers" in missing and find_speakers(text)), ascii(text)


def test_refuses_all_but_a_string():
    with pytest.raises(TypeError):
        find_signs(b"bytes")
