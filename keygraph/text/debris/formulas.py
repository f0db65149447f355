"""Reads the set phrases of a language from data/. The top of data/en.txt gives the format."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np

from keygraph.text.debris._search import PhraseSearch
from keygraph.text.tokenise._tokeniser import tokenise
from keygraph.text.tokenise._words import Words

DATA = Path(__file__).with_name("data")


class Formulas(NamedTuple):
    """The set phrases of a language and of English, which mail in any language may hold.

    Attributes:
        search: Finds the phrases.
        kinds: For each phrase, the headings that it stands under.
        words: The lists of single words, by heading. Rules consult these; nothing searches.
    """

    search: PhraseSearch
    kinds: list[list[str]]
    words: dict[str, set[str]]


class Mention(NamedTuple):
    """Where a text has a set phrase: its first token, and the one after its last."""

    first: int
    end: int


@cache
def formulas(code: str) -> Formulas:
    """The formulas for texts in this language."""
    own = DATA / f"{code}.txt"
    if code != "en" and not own.exists():
        return formulas("en")
    kinds: dict[str, list[str]] = {}
    words: dict[str, set[str]] = {}
    for path in dict.fromkeys([DATA / "en.txt", own]):
        for heading, line in read_lines(path):
            if heading.endswith(" words"):
                words.setdefault(heading, set()).update(line.casefold().split())
            else:
                for phrase in expand(line.casefold()):
                    kinds.setdefault(phrase, []).append(heading)
    return Formulas(_search(list(kinds)), list(kinds.values()), words)


def read_lines(path: Path) -> Iterator[tuple[str, str]]:
    """Each line of a file that is no comment, with the heading that it stands under."""
    heading = ""
    for line in path.read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            heading = line.strip("[]")
        elif line and not line.startswith("#"):
            yield heading, line


def expand(line: str) -> Iterator[str]:
    """The phrases that a line stands for.

    >>> list(expand("(many|) thanks; cheers"))
    ['many thanks', 'thanks', 'cheers']
    """
    for pattern in line.split(";"):
        for parts in product(*[part.split("|") for part in pattern.replace(")", "(").split("(")]):
            yield " ".join("".join(parts).split())


def _search(phrases: list[str]) -> PhraseSearch:
    text = "\n\n".join(phrases)
    tokens = tokenise(text)
    limits = np.cumsum([0, *(len(phrase) + 2 for phrase in phrases)])
    lengths = np.diff(np.searchsorted(tokens.starts, limits)).astype(np.int32)
    return PhraseSearch(Words(text, tokens.starts, tokens.ends), lengths)
