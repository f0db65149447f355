"""Stemmers, which merge the forms of a folded word where a lexicon lacks their lemmas."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from functools import cache
from itertools import filterfalse

_PERSIAN_LETTERS = str.maketrans("يكى", "یکی")
_UKRAINIAN_ENDING = (
    "(?<=...)(?:[ая]ми|[иі]ми|ь?о[гм][оу]|[оеє]ві|ь?о[їюмв]|"
    "[еє][юйм]|[аяиі][мх]|[иії]й|[ії]в|[аеєиіїйоуьюя])$"
)
_TURKISH_ENDINGS = (
    "(?<=....)(?:l[ae]r(?:[ae]|in?[aei]?|i?n?d[ae]n?|inin|i?y?l[ae])?|"
    "(?<=[aeiouü])(?:y[aeiuü]|n[iuü]n|s[iuü](?:n[aeiuü]n?|nd[ae]n?|yl[ae])?|yl[ae]))$"
)


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    """On first use, since compiling takes milliseconds."""
    return re.compile(pattern)


def unmarked(word: str) -> str:
    """Without accents or vowel signs, which writers may leave out."""
    parted = unicodedata.normalize("NFD", word)
    return parted if parted.isalpha() else "".join(filterfalse(unicodedata.combining, parted))


def arabic(word: str) -> str:
    """Without the article or vowel signs."""
    plain = unmarked(word)
    return plain[2:] if len(plain) > 4 and plain.startswith(("ال", "لل")) else plain


def german(lemma: str) -> str:
    """No lexicon lists all compounds, so a long word also loses a plural's ending and umlaut.
    Short ones would clash: Reis and Reise, Burg and Bürger."""
    if len(lemma) < 7:
        return lemma
    if lemma.isascii():  # It has no umlaut, like most words, and so needs only the quick rule.
        return _compiled("e[ns]?$").sub("", lemma)
    stem = re.sub("([äöü]u?[^aeiou]+)ern?$|e[ns]?$", r"\1", lemma)
    return re.sub("[äöü](?=u?[^aeiouäöü]+$)", lambda umlaut: unmarked(umlaut[0]), stem)


def indonesian(word: str) -> str:
    """Without "its". Snowball also cuts prefixes, and so would merge "payment" with "pay"."""
    return word.removesuffix("nya") if len(word) > 6 else word


def polish(word: str) -> str:
    """The ó of a last syllable is o in the other forms: szkół, szkoła."""
    return _load_snowball("polish")(word).replace("ó", "o")


def ukrainian(word: str) -> str:
    """Without the ending of a noun or an adjective. Snowball has no stemmer for it."""
    return _compiled(_UKRAINIAN_ENDING).sub("", word)


def hebrew(word: str) -> str:
    """Without the article or vowel signs."""
    return re.sub("^ה(?=...)", "", unmarked(word))


def persian(word: str) -> str:
    """Without the plural's ending, and in Persian letters though typed on an Arabic keyboard."""
    return re.sub("(?<=...)های?$", "", word.translate(_PERSIAN_LETTERS))


def azerbaijani(word: str) -> str:
    """Without a name's case ending. I is the capital of ı, but folds to i."""
    return (word.partition("'")[0] or word).replace("ı", "i")


def turkish(word: str) -> str:
    """Without the endings of number, possession and case, in so far as four letters are left."""
    return _compiled(_TURKISH_ENDINGS).sub("", azerbaijani(word))


def snowball(name: str) -> Callable[[str], str]:
    """The Snowball stemmer of this name, which is loaded when a word needs it."""
    return lambda word: _load_snowball(name)(word)


@cache
def _load_snowball(name: str) -> Callable[[str], str]:
    from Stemmer import Stemmer

    stemmer = Stemmer(name, 0)  # With no cache, threads can share it.

    def stem(word: str) -> str:
        try:
            return str(stemmer.stemWord(word))
        except UnicodeEncodeError:  # Half of an emoji, as JSON that was cut short may hold.
            return word

    return stem
