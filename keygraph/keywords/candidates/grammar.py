"""Turns the options and a language into the rules that give each token its role."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable

import numpy as np
from numpy.typing import NDArray

from keygraph.keywords.candidates._roles import Grammar, Listed, Role
from keygraph.keywords.options import Options
from keygraph.text.languages import Language
from keygraph.text.tag._tagger import Tag
from keygraph.text.tokenise.characters import fold
from keygraph.text.tokenise.conventions import LETTERED

_NOUNS = {"NOUN", "PROPN"}
_ANYWHERE = Role.CONTENT | Role.HEAD | Role.FIRST | Role.LAST


def is_content(roles: NDArray[np.uint32]) -> NDArray[np.bool_]:
    """Which tokens are words of the graph."""
    return (roles & int(Role.CONTENT)).astype(np.bool_)


def make_grammar(language: Language, pos: Collection[str] | None, options: Options) -> Grammar:
    """The grammar that keeps the tags of `pos`, with the stop words of the options.

    Stop words that include all the built-in ones add to them. Any others replace them, and with
    them the rules that drop fillers, labels, faint adjectives and single letters.
    """
    own = language.stopwords
    if options.stopwords is not None:
        own = frozenset(map(fold, options.stopwords))
    built_in = own >= language.stopwords
    lists = _phrase_lists(language)
    if built_in:
        lists += _dropping_lists(language, uses_tags=pos is not None)
    lists.append((Listed.BANNED, own - language.stopwords if built_in else own))
    listed: defaultdict[str, int] = defaultdict(int)
    for bit, words in lists:
        for word in words:
            listed[word] |= bit
    if not language.tagged:
        pos = None
    return Grammar(
        [_role_of_tag(tag.name, language, pos) for tag in Tag],
        dict(listed),
        banned_lemmas=list(map(fold, options.extra_stopwords)),
        genitive_endings=sorted(language.genitive_endings),
        switches=vars(language)
        | {"letters": not built_in, "nouns_chain": language.nouns_chain or pos is None},
    )


def _phrase_lists(language: Language) -> list[tuple[Listed, Iterable[str]]]:
    """The lists that say how words join, whatever the stop words are."""
    return [
        (Listed.LINK_WORD, language.links),
        (Listed.ARTICLE_WORD, language.articles),
        (Listed.NUMBERED_WORD, LETTERED),
        (Listed.INNER_WORD, language.inner | language.name_joiners | language.conjunctions),
        (Listed.NAME_JOINER, language.name_joiners),
        (Listed.CONJUNCTION, language.conjunctions),
        (Listed.INNER_ARTICLE, language.inner_articles),
        (Listed.GIVEN_NAME_WORD, language.given_names),
        (Listed.TITLE_WORD, language.titles),
        (Listed.PLACE_OPENER, language.place_openers),
        (Listed.INSTITUTION, language.institutions),
        (Listed.LIGHT_WORD, language.light),
    ]


def _dropping_lists(language: Language, uses_tags: bool) -> list[tuple[Listed, Iterable[str]]]:
    """The lists that go with the built-in stop words."""
    return [
        (Listed.BANNED, language.fillers),
        (Listed.STOP_WORD, language.stopwords | language.asides),
        (Listed.FAINT_WORD, language.faint if uses_tags else ()),
        (Listed.VAGUE_WORD, language.vague),
        (Listed.LABEL_WORD, language.labels),
        (Listed.AMOUNT_WORD, language.amounts),
        (Listed.UNIT_WORD, language.units),
        (Listed.ORDINAL_ENDING, language.ordinal_endings),
        (Listed.NUMBER_WORD, language.numbers),
        (Listed.OPENING_WORD, language.openers),
    ]


def _role_of_tag(tag: str, language: Language, pos: Collection[str] | None) -> int:
    if pos is None:
        return _ANYWHERE
    if tag not in pos:
        return 0
    if tag in _NOUNS:
        return _ANYWHERE
    if tag == "ADJ" and _NOUNS.intersection(pos):
        return Role.CONTENT | Role.FIRST | (Role.LAST if language.adjectives_follow else 0)
    return _ANYWHERE | Role.ALONE
