"""Put the letters of Arabic and Hebrew words in reading order.

A PDF draws them from left to right, and PDFium turns them round. That also turns round the letters
that one glyph stands for, such as lam-alef, and now and then it misses a word. Where each letter is
drawn shows both: a real alef before a lam is a glyph of its own.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import groupby
from typing import NamedTuple

_WORD = re.compile(r"[\u05b0-\u05bd\u05d0-\u05ea\u0620-\u065f\u066e-\u06d3\u0750-\u077f]{2,}")
_ALEF_LAM = re.compile("[آأإاٱ]ل")


class Box(NamedTuple):
    """Where a glyph is drawn."""

    left: float
    bottom: float
    right: float
    top: float


def in_reading_order(
    text: str, box: Callable[[int], Box], is_upright: Callable[[int], bool]
) -> str:
    """A page's text, mended and as long as before. The functions take a position in the text."""
    words = {word.span(): _glyphs(word, box, is_upright) for word in _WORD.finditer(text)}
    # Some programs name their ligatures in a way that survives, so lam-alef has to tell.
    ligatures_reversed = any(_ALEF_LAM.fullmatch(g) for glyphs in words.values() for g in glyphs)

    def mended(word: re.Match[str]) -> str:
        return "".join(
            glyph[::-1] if ligatures_reversed and not _ALEF_LAM.fullmatch(glyph[::-1]) else glyph
            for glyph in words[word.span()]
        )

    return _WORD.sub(mended, text) if words else text


def _glyphs(
    word: re.Match[str], box: Callable[[int], Box], is_upright: Callable[[int], bool]
) -> list[str]:
    """The letters of each glyph of a word, with the glyphs from right to left."""
    letters = [(box(at), letter) for at, letter in enumerate(word[0], word.start())]
    bases = [where for where, letter in letters if letter.isalpha()] or [letters[0][0]]
    first, last = bases[0], bases[-1]
    if first.left < last.left and first.right < last.right and is_upright(word.start()):
        letters.reverse()
    return [
        "".join(letter for _, letter in glyph)
        for _, glyph in groupby(letters, key=lambda placed: placed[0])
    ]
