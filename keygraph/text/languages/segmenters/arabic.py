"""Arabic words without the "and", "with" or "like" that is written on to them."""

from __future__ import annotations

import re
from collections.abc import Set

from keygraph.text.annotated import Annotations
from keygraph.text.languages.profiles import profiles
from keygraph.text.languages.segmenters.clitics import without_clitics

_ZIPF = profiles().frequencies("ar")
# The article shows where a noun starts. Not so in والدة (mother) or بالغة (extreme).
_BEFORE_ARTICLE = re.compile("(?:[وف]?[بك]|[وف])(?=ال...)|[وف](?=لل...)")


def segment(text: str) -> Annotations:
    """The tokens of an Arabic text."""
    return without_clitics(text, _clitics)


def _clitics(word: str, others: Set[str]) -> int:
    if found := _BEFORE_ARTICLE.match(word):
        return found.end()
    rest = word[1:]
    if word[0] not in "وبل" or len(rest) < (2 if word[0] == "و" else 4):
        return 0
    # Otherwise the letter may be the word's own, unless the rest is a commoner word.
    if word in _ZIPF:
        return _ZIPF.get(rest, 0) > _ZIPF[word] + 0.5
    return len(rest) > 2 and (rest in _ZIPF or rest in others or f"ال{rest}" in others)
