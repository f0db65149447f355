"""The words of a text that go into its graph, and the phrases that may become its keywords."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from keygraph.keywords.candidates._phrases import Phrases
from keygraph.keywords.candidates._roles import Role, has_head
from keygraph.keywords.candidates._spans import Fit, find_spans
from keygraph.keywords.settings import Settings
from keygraph.text.tokens import Tokens


def assign_roles(tokens: Tokens, settings: Settings) -> NDArray[np.uint8]:
    """Each token's `Role`. In a text without a noun, any word but a stop word will do."""
    roles = settings.grammar.roles(tokens.entries, tokens.opens, tokens.tags)
    if settings.fallback and not has_head(roles):
        return settings.fallback.roles(tokens.entries, tokens.opens, tokens.tags)
    return roles


def is_content(roles: NDArray[np.uint8]) -> NDArray[np.bool_]:
    """Which tokens are words of the graph."""
    return (roles & int(Role.CONTENT)).astype(np.bool_)


def find_phrases(tokens: Tokens, roles: NDArray[np.uint8], settings: Settings) -> Phrases:
    """The phrases that the grammar allows, or else those that the user listed."""
    if settings.candidates:
        spans = settings.candidates.spans_in(tokens)
    else:
        spans = find_spans(roles, tokens.opens, tokens.terms, settings.max_words)
        if limit := settings.max_characters:  # No one word, however long, uses up the limit.
            running = np.cumsum(np.append(0, np.minimum(tokens.ends - tokens.starts, limit // 2)))
            spans = spans[running[spans[:, 0] + spans[:, 1]] - running[spans[:, 0]] <= limit]
    return _grouped(tokens, spans, settings)


def find_words(tokens: Tokens, kept: NDArray[np.bool_], settings: Settings) -> Phrases:
    """The tokens that are `kept`, as phrases of one word."""
    first = np.flatnonzero(kept)
    spans = np.tile(np.array([0, 1, Fit.OPENS_RUN | Fit.CLOSES_RUN], np.int32), (len(first), 1))
    spans[:, 0] = first
    if settings.candidates:
        spans = spans[_among(spans, settings.candidates.spans_in(tokens))]
    return _grouped(tokens, spans, settings)


def _grouped(tokens: Tokens, spans: NDArray[np.int32], settings: Settings) -> Phrases:
    if settings.exclude:
        spans = spans[~_among(spans, settings.exclude.spans_in(tokens))]
    return Phrases(spans, tokens.terms, len(tokens.lemmas))


def _among(spans: NDArray[np.int32], others: NDArray[np.int32]) -> NDArray[np.bool_]:
    place = np.array([2**32, 1, 0], np.int64)
    return np.isin(spans @ place, others @ place)
