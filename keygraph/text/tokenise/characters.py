"""What a character is to the tokeniser, and the spelling under which words are compared."""

import re
import unicodedata

from keygraph.text._strings import Strings
from keygraph.text.tokenise.conventions import COMPOUNDING

QUOTATION_MARKS = '"“”„«»'
_HYPHENS = "-\u2010\u2011\u05be"
_APOSTROPHES = "'\u2019\u02bc\u05f3\u05f4"
# The soft hyphen, word joiners and direction marks. Bidi overrides, embeddings and isolates are
# not among them: like control characters, they count as punctuation, which no keyword holds.
_INVISIBLE = "\u00ad\u2060\ufeff\u200e\u200f\u061c"
#: Part of a word, but not of its spelling: also the joiners and selectors that choose a glyph,
#: the Arabic stretching stroke, and the Armenian marks of intonation.
SILENT = _INVISIBLE + "\u200c\u200d\u034f\ufe0e\ufe0f\u0640\u055b\u055c\u055e"
# A decomposed Korean syllable is a consonant that carries these, as a letter carries accents.
_HANGUL_TAILS = "".join(map(chr, range(0x1161, 0x1200)))
_NAMED = {
    "newline": "\n\r\v\f\x85\u2028\u2029",
    "space": "\t\u200b\u1361",
    "mark": SILENT + _HANGUL_TAILS,
    "hyphen": _HYPHENS,
    "apostrophe": _APOSTROPHES,
    "stop": ".!?…。！？．｡؟۔।॥։።፧။។།‼⁇⁈⁉",
    "other": "⁰¹²³⁴⁵⁶⁷⁸⁹",  # Digits to Unicode, but more often the mark of a footnote.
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
    dict.fromkeys(_HYPHENS, "-")
    | dict.fromkeys("‘’ʼ׳", "'")
    | dict.fromkeys("“”„״", '"')
    | dict.fromkeys(SILENT, "")
)
_TIDY = str.maketrans(
    {chr(code): unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
    | dict.fromkeys(_INVISIBLE + "\u200b", "")
)
_BREAK = re.compile(rf"[{_HYPHENS}\u00ad]\s+")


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
    if word.isascii() and word.isalnum():  # Nearly every word of a list, and quick.
        return word.lower()
    word = _BREAK.sub("", word).translate(_SPELLING)
    if "(" in word or "[" in word:
        word = " ".join(word.split())  # Only poly(ethylene glycol) and its like hold white space.
    if len(word) > 1:
        word = word.replace("–", "-")  # Alone it is a dash; in Bose–Einstein, a hyphen.
    word = unicodedata.normalize("NFC", unicodedata.normalize("NFKC", word).casefold())
    word = word.replace("i\u0307", "i")  # What the Turkish capital İ folds to.
    return word[:-1] + "ς" if len(word) > 1 and word.endswith("σ") else word


def fold_broken(word: str, others: Strings) -> str:
    """Fold a word that a line's end broke at a hyphen, which may or may not be its own.

    `others` holds the text's unbroken words. If one of the two spellings is there, it is taken.

    >>> others = Strings(["lithium-ion", "formation", "information"])
    >>> fold_broken("lithium-\\nion", others), fold_broken("in-\\nformation", others)
    ('lithium-ion', 'information')
    """
    if "(" in word or "[" in word:  # A chemical name, which may also be broken at a space.
        return fold(_BREAK.sub("-", word))
    closed, hyphenated = fold(word), fold("".join(word.split()))
    for spelling in (hyphenated, closed):
        if others.find(spelling) >= 0:
            return spelling
    head, _, tail = tidy(_BREAK.sub(" ", word)).partition(" ")
    is_compound = (
        not (head + tail).isalpha()
        or (head[-1:].islower() != tail[:1].islower() and len(head) > 1)
        or others.find(fold(tail)) >= 0
        or max(COMPOUNDING.find(fold(head) + "-"), COMPOUNDING.find("-" + fold(tail))) >= 0
    )
    return hyphenated if is_compound else closed


def tidy(phrase: str) -> str:
    """The phrase as it looks on the page: accents composed, no ligatures or soft hyphens."""
    return phrase if phrase.isascii() else unicodedata.normalize("NFC", phrase.translate(_TIDY))
