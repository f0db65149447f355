"""Finds the user's own phrases in a text, whatever their case or number."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from keygraph.keywords.candidates._spans import SPAN, Fit
from keygraph.text.tokens import Tokens, read_tokens


@dataclass(slots=True)
class _Node:
    following: dict[str, _Node] = field(default_factory=dict)
    complete: bool = False


def _spellings(tokens: Tokens, lemmatize: bool) -> tuple[list[str], NDArray[np.int32]]:
    """The distinct words to compare, and each token's. They do not depend on the tags, which a
    phrase out of context would not share with its mentions."""
    if not lemmatize:
        return list(tokens.entries.words.spellings), tokens.entries.words.ids
    lemmas, terms = tokens.untagged_lemmas()
    return list(lemmas), terms


class PhraseList:
    """Phrases of one language, as a trie of their words."""

    def __init__(self, phrases: Iterable[str], lang: str, lemmatize: bool) -> None:
        self._root, self._lemmatize = _Node(), lemmatize
        self._words: set[str] = set()
        for phrase in phrases:
            words, ids = _spellings(read_tokens(phrase, lang), lemmatize)
            node = self._root
            for i in ids.tolist():
                node = node.following.setdefault(words[i], _Node())
            node.complete = True
            self._words.update(words)

    def spans_in(self, tokens: Tokens) -> NDArray[np.void]:
        """Each mention within a sentence, as `find_spans` gives them."""
        words, ids = _spellings(tokens, self._lemmatize)
        opening = np.array([word in self._root.following for word in words], np.bool_)
        spans = []
        for first in np.flatnonzero(opening[ids]).tolist():
            node: _Node | None = self._root.following[words[ids[first]]]
            end = first + 1
            while node:
                if node.complete:
                    spans.append((first, end - first, Fit.WHOLE_RUN))
                if end == len(ids) or tokens.opens[end]:
                    break
                node, end = node.following.get(words[ids[end]]), end + 1
        return np.array(spans, SPAN)

    def words_in(self, tokens: Tokens) -> NDArray[np.bool_]:
        """For each token, whether it is a word of any of the phrases."""
        words, ids = _spellings(tokens, self._lemmatize)
        return np.array([word in self._words for word in words], np.bool_)[ids]
