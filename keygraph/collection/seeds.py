"""The seeds of themes: the dense subgraphs of the collection's graph of words."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import csr_matrix, triu

from keygraph.collection.vectors import Vectors
from keygraph.graph.cliques import best_piece, greedy
from keygraph.graph.limits import MAX_TRIANGLES

Words = NDArray[np.intp]

_WORDS_A_DOCUMENT = 25  # Only a document's weightiest words are linked.
LEAST_ASSOCIATION = 0.2
# The graph is peeled with only its strongest links first, so that large themes come before small
# ones whose words always go together.
_LINKS_BY_ROUND = (600, 2_000, 6_000, 20_000)


def dense_seeds(vectors: Vectors, n: int) -> list[Words]:
    """Up to n sets of words. When the dense pieces run out, single words make up the number."""
    pieces = list(islice(dense_pieces(links(vectors), vectors.rows.shape[1]), n))
    return pieces + commonest_words(vectors, n - len(pieces), taken=pieces)


def commonest_words(vectors: Vectors, n: int, taken: list[Words] | None = None) -> list[Words]:
    """The n weightiest words that are not taken, each as a seed."""
    order = np.argsort(-(vectors.weights @ vectors.rows), kind="stable")
    free = order[~np.isin(order, np.concatenate([order[:0], *(taken or [])]))]
    return list(free[:n, None])


def links(vectors: Vectors) -> NDArray[np.int32]:
    """Pairs of words that share documents far more often than chance would have it, best first."""
    has = _weightiest(vectors.rows)
    counted = csr_matrix(has.multiply(vectors.weights[:, None]))
    documents, total = vectors.weights @ has, vectors.weights.sum()
    together = triu(counted.T @ has, 1, "coo")
    repeated = together.data > 1.5
    a, b, shared = together.row[repeated], together.col[repeated], together.data[repeated]
    strength = association(shared, documents[a], documents[b], total)
    order = np.lexsort((b, a, -shared * strength))
    order = order[strength[order] > LEAST_ASSOCIATION][: _LINKS_BY_ROUND[-1]]
    return np.column_stack([a[order], b[order]]).astype(np.int32)


def association(both: ArrayLike, one: ArrayLike, other: ArrayLike, total: float) -> Any:
    """Normalised pointwise mutual information, from counts of documents: 0 by chance, 1 at most."""
    by_chance = np.multiply(one, other) / total
    return np.log(np.divide(both, by_chance)) / np.log(np.divide(total + 1, both))


def dense_pieces(edges: NDArray[np.int32], n_words: int) -> Iterator[Words]:
    """Peel the graph, take its densest connected piece out, and peel again."""
    free = np.ones(n_words, np.bool_)
    for strongest in _LINKS_BY_ROUND:
        left = edges[:strongest]
        while True:
            left = left[free[left].all(axis=1)]
            core = best_piece(greedy(left, n_words, 3, MAX_TRIANGLES))
            piece = np.flatnonzero(core.cliques.nodes(n_words))
            if not len(piece):
                break
            free[piece] = False
            yield piece


def _weightiest(rows: csr_matrix) -> csr_matrix:
    """A table of ones, for the weightiest words of each row."""
    row_of = np.repeat(np.arange(rows.shape[0]), np.diff(rows.indptr))
    order = np.lexsort((-rows.data, row_of))
    kept = order[np.arange(len(order)) - rows.indptr[row_of] < _WORDS_A_DOCUMENT]
    return csr_matrix(
        (np.ones(len(kept), np.float32), (row_of[kept], rows.indices[kept])), rows.shape
    )
