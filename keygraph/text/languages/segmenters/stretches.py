"""Hands the stretches of one script to a segmenter, and the rest of the text to the tokeniser.

So a segmenter sees only short strings of its own letters in their usual encoding: its time is
linear, no control character reaches it, and "C++" or a web address is one token as in English.
"""

from __future__ import annotations

import re
import unicodedata
from array import array
from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from types import ModuleType

import numpy as np
import regex

from keygraph.errors import KeygraphError
from keygraph.text.annotated import Annotations
from keygraph.text.tokenise._sentences import sentence_starts
from keygraph.text.tokenise._tokeniser import tokenise

#: From a stretch to its words, which together spell it, each with its tag.
Split = Callable[[str], Iterable[tuple[str, str]]]
_LONGEST = 400  # Characters. Real text has punctuation long before.


def from_extra(module: str, extra: str, language: str) -> ModuleType:
    """Import a module that an extra installs."""
    try:
        return import_module(module)
    except ImportError as error:
        raise KeygraphError(
            f"{language} text needs a word segmenter, which the '{extra}' extra installs: "
            f"pip install 'keygraph[{extra}]'"
        ) from error


def segmented(text: str, letters: str, split: Split, *, spaced: bool = False) -> Annotations:
    """The text's tokens, with `split` applied to each stretch of the class of `letters`.

    Unless the language is `spaced`, a space between two stretches ends a sentence.
    """
    stretch = re.compile(f"[{letters}]{{1,{_LONGEST}}}")
    foreign = tokenise(stretch.sub(lambda found: " " * len(found[0]), text))
    starts, ends = (array("i", offsets.tolist()) for offsets in foreign)
    tags, breaks, last_end = ["PROPN"] * len(starts), array("i"), 0
    for found in stretch.finditer(text):
        start = found.start()
        if last_end and not spaced and text[last_end:start].isspace():
            breaks.append(start)
        last_end = found.end()
        for first, end, tag in _words(found[0], split):
            starts.append(start + first)
            ends.append(start + end)
            is_unit = end == 1 and text[start - 1 : start].isdigit()  # As in 2024年.
            tags.append("NUM" if is_unit else tag)

    order = np.argsort(starts)
    # The tokeniser joins a word across a line's end, and may take a blanked stretch for an indent.
    order = order[np.diff(np.maximum.accumulate(np.take(ends, order)), prepend=0) > 0]
    offsets = np.array([starts, ends], np.int32)[:, order].copy("C")
    opens = sentence_starts(text, offsets[0], offsets[1]) | np.isin(offsets[0], breaks)
    return Annotations(offsets[0], offsets[1], [tags[i] for i in order], None, opens.tolist())


def _words(stretch: str, split: Split) -> Iterator[tuple[int, int, str]]:
    """Split a stretch in its normal form, and give the words' offsets in the form that it has."""
    normal, offsets = stretch, list(range(len(stretch) + 1))
    if not unicodedata.is_normalized("NFKC", stretch):
        found = regex.finditer(r"\X", stretch)
        letters = [(unicodedata.normalize("NFKC", letter[0]), letter.start()) for letter in found]
        normal = "".join(letter for letter, _ in letters)
        offsets = [start for letter, start in letters for _ in letter] + [len(stretch)]
    end = 0
    for word, tag in split(normal):
        start, end = end, end + len(word)
        if offsets[start] < offsets[end]:
            yield offsets[start], offsets[end], tag
