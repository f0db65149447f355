"""Stands in for lemmas where a lexicon lacks them: words with one stem are one term."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache

_SNOWBALL = {
    "da": "danish",
    "fi": "finnish",
    "hu": "hungarian",
    "nb": "norwegian",
    "ro": "romanian",
    "ru": "russian",
    "sv": "swedish",
}
_STEMS_KEPT = 50_000
_PERSIAN_LETTERS = str.maketrans("يكى", "یکی")


def _unmarked(word: str) -> str:
    """Without accents or vowel signs, which writers may leave out."""
    return "".join(c for c in unicodedata.normalize("NFD", word) if not unicodedata.combining(c))


def _arabic(word: str) -> str:
    return re.sub("^(?:ال|لل)(?=...)", "", _unmarked(word))


def _german(lemma: str) -> str:
    """No lexicon lists all compounds, so a long word also loses a plural's ending and umlaut.
    Short ones would clash: Reis and Reise, Burg and Bürger."""
    if len(lemma) < 7:
        return lemma
    return _unmarked(re.sub("([äöü]u?[^aeiou]+)ern?$|e[ns]?$", r"\1", lemma))


def _hebrew(word: str) -> str:
    return re.sub("^ה(?=...)", "", _unmarked(word))


def _persian(word: str) -> str:
    """Without the plural's ending, and in Persian letters though typed on an Arabic keyboard."""
    return re.sub("(?<=...)های?$", "", word.translate(_PERSIAN_LETTERS))


def _turkish(word: str) -> str:
    """Without a name's case ending. I is the capital of ı, but folds to i."""
    return (word.partition("'")[0] or word).replace("ı", "i")


_RULES = {
    "ar": _arabic,
    "az": _turkish,
    "de": _german,
    "el": _unmarked,
    "fa": _persian,
    "grc": _unmarked,
    "he": _hebrew,
    "tr": _turkish,
}


def stemmer(code: str) -> Callable[[str], str] | None:
    """The function from a folded word to its stem, if the language has one."""
    if code in _SNOWBALL:
        from nltk.stem import SnowballStemmer

        return lru_cache(_STEMS_KEPT)(SnowballStemmer(_SNOWBALL[code]).stem)
    return lru_cache(_STEMS_KEPT)(_RULES[code]) if code in _RULES else None
