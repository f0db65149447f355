"""Hebrew words without the "and", "that", "in", "to" or "from" that is written on to them."""

from __future__ import annotations

import re
from collections.abc import Set

from keygraph.text.annotated import Annotations
from keygraph.text.languages.profiles import profiles
from keygraph.text.languages.segmenters.clitics import without_clitics

_ZIPF = profiles().frequencies("he")
# Many nouns start with מ, so it counts only before the article.
_CLITICS = re.compile("ו?ש?(?:[בל]|מ(?=ה))?")


def segment(text: str) -> Annotations:
    """The tokens of a Hebrew text."""
    return without_clitics(text, _clitics)


def _clitics(word: str, others: Set[str]) -> int:
    """These letters also start many words, so the rest must be in the text, or a commoner word."""
    found = _CLITICS.match(word)
    for size in range(1, found.end() + 1 if found else 0):
        rest = word[size:]
        in_text = len(rest) > 2 and (rest in others or f"ה{rest}" in others)
        if in_text or (len(rest) > 1 and _ZIPF.get(rest, 0) > _ZIPF.get(word, 0) + 0.7):
            return size
    return 0
