"""What a character is to the tokeniser, and the spelling under which words are compared."""

import re
import unicodedata

_HYPHENS = "-\u2010\u2011\u05be"
_APOSTROPHES = "'\u2019\u02bc\u05f3\u05f4"
# Soft hyphen, joiners, and the Arabic stretching stroke: part of a word, but not of its spelling.
_SILENT = "\u00ad\u200c\u200d\u2060\u0640"
_NAMED = {
    "newline": "\n\r\v\f\x85\u2028\u2029",
    "space": "\t\u200b\ufeff\u200e\u200f\u061c\u202a\u202b\u202c\u2066\u2067\u2068\u2069",
    "mark": _SILENT,
    "hyphen": _HYPHENS,
    "apostrophe": _APOSTROPHES,
    "stop": ".!?…。！？．｡؟۔।॥։።፧။។។།‼⁇⁈⁉",
}
_KIND_OF_CHARACTER = {character: kind for kind, group in _NAMED.items() for character in group}
_KIND_OF_CATEGORY = {
    "Ll": "lower",
    "Lu": "upper",
    "Lt": "upper",
    "Lo": "caseless",
    "Lm": "caseless",
    "Nl": "caseless",
    "Nd": "digit",
    "No": "digit",
    "Mn": "mark",
    "Mc": "mark",
    "Me": "mark",
    "Zs": "space",
}

_SPELLING = str.maketrans(
    dict.fromkeys(_HYPHENS, "-") | dict.fromkeys("\u2019\u02bc", "'") | dict.fromkeys(_SILENT, "")
)
_TIDY = str.maketrans(
    {chr(code): unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
    | dict.fromkeys("\u00ad\u2060\u200b\ufeff", "")
)
_LINE_END_HYPHEN = re.compile(r"-\s+")


def kind_of(character: str) -> str:
    """The character's part in tokenising: "lower", "digit", "space", "other" and so on."""
    return _KIND_OF_CHARACTER.get(character) or _KIND_OF_CATEGORY.get(
        unicodedata.category(character), "other"
    )


def fold(word: str) -> str:
    """The spelling that a word shares with its variants in case, encoding and typography.

    >>> fold("Eﬃcient"), fold("STRASSE") == fold("Straße"), fold("distribu-\\ntion")
    ('efficient', True, 'distribution')
    """
    word = _LINE_END_HYPHEN.sub("", word.translate(_SPELLING))
    word = unicodedata.normalize("NFC", unicodedata.normalize("NFKC", word).casefold())
    word = word.replace("i\u0307", "i")  # What the Turkish capital İ folds to.
    return word[:-1] + "ς" if len(word) > 1 and word.endswith("σ") else word


def tidy(phrase: str) -> str:
    """The phrase as it looks on the page: accents composed, no ligatures or soft hyphens."""
    return phrase if phrase.isascii() else unicodedata.normalize("NFC", phrase.translate(_TIDY))
