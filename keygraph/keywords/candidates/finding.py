"""Finds the words of a text that go into its graph, and the phrases that may become keywords."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np
from numpy.typing import NDArray

from keygraph.keywords.candidates._aliases import merge_aliases, set_wording_keys
from keygraph.keywords.candidates._evidence import apply_evidence
from keygraph.keywords.candidates._phrases import Phrases
from keygraph.keywords.candidates._roles import has_head
from keygraph.keywords.candidates._spans import SPAN, Fit, find_spans
from keygraph.keywords.candidates.grammar import make_grammar
from keygraph.keywords.candidates.phrase_list import PhraseList, places_of, with_same_key
from keygraph.keywords.options import DEFAULT_POS, LONGEST_PHRASE, Options
from keygraph.text._tokens import Tokens
from keygraph.text.languages import Language

_HIDDEN = int(Fit.HIDDEN)


class CandidateFinder:
    """The options that decide what may be a keyword, compiled for one language."""

    def __init__(self, options: Options, language: Language) -> None:
        def compiled(phrases: Collection[str]) -> PhraseList:
            return PhraseList(phrases, language, options.lemmatize)

        default_pos = options.pos == DEFAULT_POS
        self._grammar = make_grammar(language, options.pos, options)
        self._without_nouns = make_grammar(language, None, options) if default_pos else None
        self._admits_verbs = default_pos and bool(language.light)
        self._min_words = options.min_words or 1
        # The user's limit counts every word. The language's does not count those inside a name.
        self._user_limit = options.max_words
        self._max_words = options.max_words or max(language.max_words, self._min_words)
        self._max_characters = None
        if language.max_characters and not options.max_words:
            self._max_characters = language.max_characters * max(self._min_words, 2) // 2
        self._excluded = compiled(options.exclude) if options.exclude else None
        self._allowed = None if options.candidates is None else compiled(options.candidates)

    def roles(self, tokens: Tokens, *, for_phrases: bool) -> NDArray[np.uint32]:
        """Each token's `Role`. In a text without a noun, any word but a stop word will do."""
        listed = self._grammar.listed(tokens)
        roles = self._grammar.roles(tokens, listed)
        if for_phrases:
            longest = self._user_limit or LONGEST_PHRASE
            apply_evidence(tokens, roles, listed, longest, self._admits_verbs)
        if self._without_nouns and not has_head(roles):
            return self._without_nouns.roles(tokens, self._without_nouns.listed(tokens))
        return roles

    def phrases(self, tokens: Tokens, roles: NDArray[np.uint32]) -> Phrases:
        """The phrases that the grammar allows, or else those that the user listed."""
        count_inner = self._user_limit is not None
        spans = find_spans(roles, tokens.opens, tokens.terms, self._max_words, count_inner)
        if self._max_characters:
            spans = _no_longer_than(self._max_characters, spans, tokens)
        if self._allowed:
            spans = _joined(self._allowed.spans_in(tokens), spans)
        set_wording_keys(spans, tokens, roles)
        merge_aliases(spans, tokens, roles)
        if self._min_words > 1:
            spans["fit"][spans["length"] < self._min_words] |= _HIDDEN
        return self._grouped(spans, tokens, roles)

    def words(self, tokens: Tokens, roles: NDArray[np.uint32], kept: NDArray[np.bool_]) -> Phrases:
        """The tokens that are `kept`, as phrases of one word: a phrase for each term."""
        spans = np.zeros(np.count_nonzero(kept), SPAN)
        spans["first"], spans["key"] = np.flatnonzero(kept), tokens.terms[kept]
        spans["length"], spans["fit"] = 1, Fit.WHOLE_RUN
        return self._grouped(spans, tokens, roles)

    def _grouped(
        self, spans: NDArray[np.void], tokens: Tokens, roles: NDArray[np.uint32]
    ) -> Phrases:
        if self._allowed:
            spans["fit"][~self._allowed.names(spans, tokens, roles)] |= _HIDDEN
        if self._excluded:
            spans = spans[~with_same_key(spans, self._excluded.names(spans, tokens, roles))]
        return Phrases(spans, tokens.terms, len(tokens.lemmas))


def _no_longer_than(limit: int, spans: NDArray[np.void], tokens: Tokens) -> NDArray[np.void]:
    """The spans of up to `limit` characters. A word counts for at most half of them."""
    sizes = np.minimum(tokens.ends - tokens.starts, limit // 2)
    before = np.cumsum(np.append(0, sizes))
    kept: NDArray[np.void] = spans[
        before[spans["first"] + spans["length"]] - before[spans["first"]] <= limit
    ]
    return kept


def _joined(preferred: NDArray[np.void], others: NDArray[np.void]) -> NDArray[np.void]:
    """Both sets of spans in order of the text, with one span for each stretch of tokens."""
    both = np.concatenate([preferred, others])
    _, firsts = np.unique(places_of(both), return_index=True)
    return both[firsts]
