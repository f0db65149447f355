"""Turns the options and a language into the rules that give each token its role."""

from __future__ import annotations

from collections.abc import Collection

from keygraph.keywords._roles import Grammar, Role
from keygraph.text._tagger import Tag
from keygraph.text.characters import fold
from keygraph.text.languages import Language

_NOUNS = {"NOUN", "PROPN"}
_ANYWHERE = Role.CONTENT | Role.HEAD | Role.FIRST | Role.LAST


def make_grammar(
    language: Language, pos: Collection[str] | None, stopwords: Collection[str] | None
) -> Grammar:
    """The grammar for the options of these names. The user's stop words replace all built-in ones,
    so labels and single letters are then ordinary words."""
    built_in = stopwords is None or language.stopwords <= set(stopwords)
    return Grammar(
        [_role(tag.name, language, pos) for tag in Tag],
        language.stopwords if stopwords is None else frozenset(map(fold, stopwords)),
        language.labels if built_in else frozenset(),
        language.links,
        participles=language.code == "en",
        letters=not built_in,
    )


def _role(tag: str, language: Language, pos: Collection[str] | None) -> int:
    if pos is None or (language.model.weights is None and tag == "NOUN" and not language.segment):
        return _ANYWHERE
    if tag not in pos:
        return 0
    if tag in _NOUNS:
        return _ANYWHERE
    if tag == "ADJ" and _NOUNS.intersection(pos):
        return Role.CONTENT | Role.FIRST | (Role.LAST if language.adjectives_follow else 0)
    return _ANYWHERE | Role.ALONE
