"""Turns the options and a language into the rules that give each token its role."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection

import numpy as np
from numpy.typing import NDArray

from keygraph.keywords.candidates._roles import Grammar, Listed, Role
from keygraph.text.languages import Language
from keygraph.text.tag._tagger import Tag
from keygraph.text.tokenise.characters import fold
from keygraph.text.tokenise.conventions import LETTERED

_NOUNS = {"NOUN", "PROPN"}
_ANYWHERE = Role.CONTENT | Role.HEAD | Role.FIRST | Role.LAST


def is_content(roles: NDArray[np.uint16]) -> NDArray[np.bool_]:
    """Which tokens are words of the graph."""
    return (roles & int(Role.CONTENT)).astype(np.bool_)


def make_grammar(
    language: Language, pos: Collection[str] | None, stopwords: Collection[str] | None
) -> Grammar:
    """The grammar for the options of these names.

    Stop words that include all the built-in ones add to them. Any others replace them, and with
    them the rules that drop labels, faint adjectives and single letters.
    """
    own = language.stopwords if stopwords is None else frozenset(map(fold, stopwords))
    built_in = own >= language.stopwords
    lists = {
        Listed.BANNED: own - language.stopwords if built_in else own,
        Listed.LINK_WORD: language.links,
        Listed.ARTICLE_WORD: language.articles,
        Listed.NUMBERED_WORD: frozenset(LETTERED),
    }
    if built_in:
        lists |= {
            Listed.STOP_WORD: language.stopwords,
            Listed.FAINT_WORD: frozenset() if pos is None else language.faint,
            Listed.VAGUE_WORD: language.vague,
            Listed.LABEL_WORD: language.labels,
        }
    listed: defaultdict[str, int] = defaultdict(int)
    for bit, words in lists.items():
        for word in words:
            listed[word] |= bit
    if not language.tagged:
        pos = None
    return Grammar(
        [_role_of_tag(tag.name, language, pos) for tag in Tag],
        dict(listed),
        participles=language.participles,
        letters=not built_in,
        nouns_chain=language.nouns_chain or pos is None,
    )


def _role_of_tag(tag: str, language: Language, pos: Collection[str] | None) -> int:
    if pos is None:
        return _ANYWHERE
    if tag not in pos:
        return 0
    if tag in _NOUNS:
        return _ANYWHERE
    if tag == "ADJ" and _NOUNS.intersection(pos):
        return Role.CONTENT | Role.FIRST | (Role.LAST if language.adjectives_follow else 0)
    return _ANYWHERE | Role.ENDS_RUN
