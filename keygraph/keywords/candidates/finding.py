"""Finds the words of a text that go into its graph, and the phrases that may become keywords."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np
from numpy.typing import NDArray

from keygraph.keywords.candidates._phrases import Phrases
from keygraph.keywords.candidates._roles import has_head
from keygraph.keywords.candidates._spans import SPAN, Fit, find_spans
from keygraph.keywords.candidates.grammar import make_grammar
from keygraph.keywords.candidates.phrase_list import PhraseList
from keygraph.keywords.options import DEFAULT_POS, Options
from keygraph.text.languages import Language
from keygraph.text.tokens import Tokens


class CandidateFinder:
    """The options that decide what may be a keyword, compiled for one language."""

    def __init__(self, options: Options, language: Language) -> None:
        def compiled(phrases: Collection[str]) -> PhraseList:
            return PhraseList(phrases, language.code, options.lemmatize)

        self.grammar = make_grammar(language, options.pos, options.stopwords)
        self._without_nouns = (
            make_grammar(language, None, options.stopwords) if options.pos == DEFAULT_POS else None
        )
        self._max_words = options.max_words or language.max_words
        self._max_characters = None if options.max_words else language.max_characters
        self._excluded = compiled(options.exclude) if options.exclude else None
        self._allowed = None if options.candidates is None else compiled(options.candidates)

    def roles(self, tokens: Tokens) -> NDArray[np.uint16]:
        """Each token's `Role`. In a text without a noun, any word but a stop word will do."""
        roles = self.grammar.roles(tokens)
        if self._without_nouns and not has_head(roles):
            return self._without_nouns.roles(tokens)
        return roles

    def phrases(self, tokens: Tokens, roles: NDArray[np.uint16]) -> Phrases:
        """The phrases that the grammar allows, or else those that the user listed."""
        if self._allowed:
            return self._grouped(tokens, self._allowed.spans_in(tokens))
        spans = find_spans(roles, tokens.opens, tokens.terms, self._max_words)
        if self._max_characters:
            spans = _no_longer_than(self._max_characters, spans, tokens)
        return self._grouped(tokens, spans)

    def words(self, tokens: Tokens, kept: NDArray[np.bool_]) -> Phrases:
        """The tokens that are `kept`, as phrases of one word."""
        spans = np.full(np.count_nonzero(kept), np.array((0, 1, Fit.WHOLE_RUN), SPAN))
        spans["first"] = np.flatnonzero(kept)
        if self._allowed:
            spans = spans[_among(spans, self._allowed.spans_in(tokens))]
        return self._grouped(tokens, spans)

    def _grouped(self, tokens: Tokens, spans: NDArray[np.void]) -> Phrases:
        if self._excluded:
            spans = spans[~_among(spans, self._excluded.spans_in(tokens))]
        return Phrases(spans, tokens.terms, len(tokens.lemmas))


def _no_longer_than(limit: int, spans: NDArray[np.void], tokens: Tokens) -> NDArray[np.void]:
    """The spans of up to `limit` characters. A word counts for at most half of them."""
    sizes = np.minimum(tokens.ends - tokens.starts, limit // 2)
    before = np.cumsum(np.append(0, sizes))
    kept: NDArray[np.void] = spans[
        before[spans["first"] + spans["length"]] - before[spans["first"]] <= limit
    ]
    return kept


def _among(spans: NDArray[np.void], others: NDArray[np.void]) -> NDArray[np.bool_]:
    def places(some: NDArray[np.void]) -> NDArray[np.int64]:
        return some["first"].astype(np.int64) << 32 | some["length"]

    return np.isin(places(spans), places(others))
