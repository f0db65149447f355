"""Stemmers, which merge the forms of a folded word where a lexicon lacks their lemmas."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from functools import cache

_PERSIAN_LETTERS = str.maketrans("يكى", "یکی")


def unmarked(word: str) -> str:
    """Without accents or vowel signs, which writers may leave out."""
    return "".join(c for c in unicodedata.normalize("NFD", word) if not unicodedata.combining(c))


def arabic(word: str) -> str:
    """Without the article or vowel signs."""
    return re.sub("^(?:ال|لل)(?=...)", "", unmarked(word))


def german(lemma: str) -> str:
    """No lexicon lists all compounds, so a long word also loses a plural's ending and umlaut.
    Short ones would clash: Reis and Reise, Burg and Bürger."""
    if len(lemma) < 7:
        return lemma
    return unmarked(re.sub("([äöü]u?[^aeiou]+)ern?$|e[ns]?$", r"\1", lemma))


def hebrew(word: str) -> str:
    """Without the article or vowel signs."""
    return re.sub("^ה(?=...)", "", unmarked(word))


def persian(word: str) -> str:
    """Without the plural's ending, and in Persian letters though typed on an Arabic keyboard."""
    return re.sub("(?<=...)های?$", "", word.translate(_PERSIAN_LETTERS))


def turkish(word: str) -> str:
    """Without a name's case ending. I is the capital of ı, but folds to i."""
    return (word.partition("'")[0] or word).replace("ı", "i")


def snowball(name: str) -> Callable[[str], str]:
    """The Snowball stemmer of this name. NLTK is slow to import, so that waits for a word."""
    return lambda word: _load_snowball(name)(word)


@cache
def _load_snowball(name: str) -> Callable[[str], str]:
    from nltk.stem import SnowballStemmer

    stem: Callable[[str], str] = SnowballStemmer(name).stem
    return stem
