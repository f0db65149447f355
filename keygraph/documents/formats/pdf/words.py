"""Mend the words that print takes apart: ligatures, accents and hyphens at the ends of lines."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter

BREAK = "\ufffe"
"""Stands for a hyphen that ends a line, until it is known whether it belongs to the word."""

_CHARACTERS_PER_RARE_BREAK = 3000  # Hyphenated text breaks a word every few hundred.
_WORD = re.compile(r"\w+(?:-\w+)*")
_BROKEN_WORD = re.compile(rf"(?<![\w-])([\w-]+){BREAK}(?=([\w-]+))")
_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
# TeX's bitmap fonts leave ligatures as control codes, and it draws accents before their letters.
_TEX_LIGATURES = {"\x0b": "ff", "\x0c": "fi", "\x0e": "ffi", "\x0f": "ffl"}  # OT1
_TEX_LIGATURES |= {"\x1b": "ff", "\x1c": "fi", "\x1d": "fl", "\x1e": "ffi", "\x1f": "ffl"}  # T1
_TEX_LIGATURE = re.compile(r"[\x0b\x0c\x0e\x0f\x1b-\x1f](?=[a-z])|(?<=[a-z])[\x0b\x1b]")
_ACCENTS = {"´": "\u0301", "¨": "\u0308", "ˆ": "\u0302", "˜": "\u0303", "¸": "\u0327"}
_ACCENTED = re.compile(r"[´¨ˆ][aeiouıAEIOU]|˜[anoANO]|¸[cC]")


def mend_words(text: str) -> str:
    """The text with its words as they were typed."""
    text = _TEX_LIGATURE.sub(lambda match: _TEX_LIGATURES[match[0]], text.translate(_LIGATURES))
    return _mend_hyphens(_ACCENTED.sub(_accented, text))


def _accented(match: re.Match[str]) -> str:
    accent, letter = match[0][0], match[0][1]
    return unicodedata.normalize("NFC", letter.replace("ı", "i") + _ACCENTS[accent])


def _mend_hyphens(text: str) -> str:
    """Join "distri-bution" and keep "peer-reviewed", going by the document's other words."""
    lower = text.lower()
    whole = Counter(_WORD.findall(lower))
    for match in _BROKEN_WORD.finditer(lower):  # The halves of broken words are no evidence.
        whole.subtract(match.groups())
    parts = {part for word in +whole for part in word.split("-")}

    def is_compound(left: str, right: str) -> bool | None:
        """Whether the hyphen belongs to the word, or None if nothing tells."""
        head, tail = left.lower().rpartition("-")[2], right.lower().partition("-")[0]
        if whole[f"{left}-{right}".lower()] > whole[(left + right).lower()]:
            return True
        if head + tail in parts:
            return False
        both_words = min(len(head), len(tail)) > 2 and head in parts and tail in parts
        case_changes = right[0].isupper() != left[-1].isupper() and len(left) > 1
        digit = left[-1].isdigit() or right[0].isdigit()
        return True if both_words or case_changes or digit else None

    verdicts = {pair: is_compound(*pair) for pair in _BROKEN_WORD.findall(text)}
    # Word processors do not hyphenate unless asked. Then every line-end hyphen is the author's.
    verdict_counts = Counter(verdicts.values())
    unhyphenated = not verdict_counts[False] and verdict_counts[True] > verdict_counts[None]
    has_few_breaks = len(text) > _CHARACTERS_PER_RARE_BREAK * len(verdicts)
    rarely_broken = has_few_breaks and not verdict_counts[False]

    def mended(match: re.Match[str]) -> str:
        verdict = verdicts[match[1], match[2]]
        if verdict is None:
            verdict = unhyphenated or (
                rarely_broken and len(match[1]) > 3 and match[1].lower() in parts
            )
        return match[1] + "-" * verdict

    return _BROKEN_WORD.sub(mended, text).replace(BREAK, "-")
