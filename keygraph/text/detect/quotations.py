"""Reads the parts of a text that are in another language as that language."""

from __future__ import annotations

from functools import cache

import numpy as np
from numpy.typing import NDArray

from keygraph.text._strings import Strings
from keygraph.text.debris.markup import PlainTokens
from keygraph.text.detect._strangers import doubtful_parts
from keygraph.text.detect.detection import other_language
from keygraph.text.languages import Language, language
from keygraph.text.languages.definitions import DEFINITIONS
from keygraph.text.languages.wordlists import ENGLISH_FUNCTION_WORDS
from keygraph.text.tag._lexicon import Entries
from keygraph.text.tag._tagger import Tag
from keygraph.text.tag.tagging import tag_text
from keygraph.text.tokenise._words import Words

MOST_PARTS = 300  # Each takes as long as a short text does.
_SHORTEST_PROSE = 2.5  # Characters a token. With fewer, "xj ik, yj ik" is a formula and not Dutch.
_KEPT_TAGS = [Tag.ADJ, Tag.NOUN, Tag.PROPN, Tag.NUM, Tag.PUNCT]


def foreign_function_words(
    plain: PlainTokens,
    entries: Entries,
    opens: NDArray[np.bool_],
    tags: NDArray[np.uint8],
    main: Language,
) -> NDArray[np.bool_] | None:
    """Which tokens are stop words, verbs and the like of another language, if any are.

    The `tags` of the parts in that language are changed in place.
    """
    parts = doubtful_parts(entries, opens, _english_words_foreign_to(main), main.code == "en")
    dropped = None
    for first, end in parts[:MOST_PARTS]:
        starts, ends = plain.starts[first:end], plain.ends[first:end]
        if main.code == "en" and (ends - starts).mean() < _SHORTEST_PROSE:
            continue
        words = Words(plain.text, starts, ends)
        if code := other_language(words, main.code):
            if dropped is None:
                dropped = np.zeros(len(tags), np.bool_)
            tags[first:end], dropped[first:end] = _read_as(language(code), words)
    return dropped


def _read_as(other: Language, words: Words) -> tuple[NDArray[np.uint8], NDArray[np.bool_]]:
    tags = np.full(len(words.ids), Tag.NOUN, np.uint8)
    if other.model.weights is not None:
        opens = np.arange(len(tags)) == 0
        tags = tag_text(Entries(other.model.lexicon, words), opens, other.model.weights)
    is_stop = np.array([word in other.stopwords for word in words.spellings])[words.ids]
    return tags, is_stop | ~np.isin(tags, _KEPT_TAGS)


@cache
def _english_words_foreign_to(main: Language) -> Strings:
    """The Dutch "of" and "had" are not."""
    own = main.stopwords if DEFINITIONS[main.code].script == "Latin" else frozenset()
    return Strings(sorted(ENGLISH_FUNCTION_WORDS - own))
