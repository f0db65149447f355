"""Hands the stretches of one script to a segmenter, and the rest of the text to the tokeniser.

So a segmenter sees only short strings of its own letters in their usual encoding: its time is
linear, no control character reaches it, and "C++" or a web address is one token as in English.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from types import ModuleType

import numpy as np
import regex

from keygraph.errors import KeygraphError
from keygraph.text._sentences import sentence_starts
from keygraph.text._tokeniser import tokenise
from keygraph.text.annotated import Annotations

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
    starts, ends = tokenise(stretch.sub(lambda found: " " * len(found[0]), text))
    tokens = [(*span, "PROPN") for span in zip(starts.tolist(), ends.tolist(), strict=True)]
    breaks, last_end = [], 0
    for found in stretch.finditer(text):
        start = found.start()
        if last_end and not spaced and text[last_end:start].isspace():
            breaks.append(start)
        last_end = found.end()
        for first, end, tag in _words(found[0], split):
            is_unit = end == 1 and text[start - 1 : start].isdigit()  # As in 2024年.
            tokens.append((start + first, start + end, "NUM" if is_unit else tag))
    tokens = list(_apart(sorted(tokens)))
    starts = np.array([token[0] for token in tokens], np.int32)
    ends = np.array([token[1] for token in tokens], np.int32)
    opens = sentence_starts(text, starts, ends) | np.isin(starts, breaks)
    tags = [token[2] for token in tokens]
    return Annotations(starts.tolist(), ends.tolist(), tags, None, opens.tolist())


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


def _apart(tokens: list[tuple[int, int, str]]) -> Iterator[tuple[int, int, str]]:
    """Drop what lies within another token: the tokeniser joins a word across a line's end, and
    there it may take a blanked stretch for an indent."""
    last_end = 0
    for token in tokens:
        if token[0] >= last_end:
            last_end = token[1]
            yield token
