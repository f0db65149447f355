"""The form in which two phrases are compared: lower-case stems joined by spaces."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, lru_cache

import regex

from keygraph.text.tokenise.characters import tidy

# Python's \w, plus combining marks: without them a Hindi or Thai word loses its vowels.
_WORD = regex.compile(r"[\p{L}\p{N}\p{M}_]+")
_STEMS_KEPT = 200_000
_SNOWBALL = {
    "ar": "arabic",
    "da": "danish",
    "de": "german",
    "es": "spanish",
    "fi": "finnish",
    "fr": "french",
    "hu": "hungarian",
    "it": "italian",
    "nb": "norwegian",
    "nl": "dutch",
    "no": "norwegian",
    "pt": "portuguese",
    "ro": "romanian",
    "ru": "russian",
    "sv": "swedish",
}


def normalise(phrase: str, lang: str = "en", *, stemmed: bool = False) -> str:
    """Lower-case a phrase, split it into runs of word characters, and stem each.

    With ``stemmed=True`` the words are stems already. Stemming twice can change a word again.

    >>> normalise("Graph-based Rankings")
    'graph base rank'
    """
    words = _WORD.findall(tidy(phrase).lower())
    return " ".join(words if stemmed else map(_stemmer(lang), words))


def stemmer_name(lang: str) -> str:
    """Name the stemmer of a language, for a signature."""
    if lang == "en":
        return "porter"
    return f"snowball-{lang}" if lang in _SNOWBALL else "none"


@cache
def _stemmer(lang: str) -> Callable[[str], str]:
    if stemmer_name(lang) == "none":
        return str
    from nltk.stem import PorterStemmer, SnowballStemmer

    stemmer = PorterStemmer() if lang == "en" else SnowballStemmer(_SNOWBALL[lang])
    return lru_cache(_STEMS_KEPT)(stemmer.stem)
