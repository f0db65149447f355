"""Grows seeds into themes, as spherical k-means does.

A theme is held as the sum of its documents' vectors, and a document belongs to the theme whose sum
points most nearly its way. There are more seeds than themes: the surplus is merged or dropped.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix

from keygraph.collection.index import Floats
from keygraph.collection.seeds import Words, dense_seeds
from keygraph.collection.vectors import Vectors

NO_THEME = -1
LEAST_DOCUMENTS = 6
_SAMPLE = 20_000  # Themes are found in so many documents, and then all are assigned to them.
_AT_A_TIME = 20_000
_ROUNDS_BEFORE_MERGING, _ROUNDS_AFTER = 6, 12
_LEAST_SIMILARITY = 0.05  # A document that is less like the rest of its theme is in none.

# When the data decides how many themes there are:
_SEEDS = 80
_SAME_THEME = 0.4  # Two themes with a higher cosine are merged.
_SMALLEST, _SMALLEST_SHARE = 3, 0.01  # In documents, and as a share of all.
_LEAST_COHESION = 0.12  # The mean similarity of a theme's documents, with all their words.
# Short texts are more alike than long ones, so two limits are shares of the median similarity.
_LOOSE_THEME, _STRAY_DOCUMENT = 0.6, 0.35


class Assignment(NamedTuple):
    """Each document's theme, or `NO_THEME`, and its cosine with the rest of that theme."""

    themes: NDArray[np.intp]
    similarity: Floats


def find_themes(
    vectors: Vectors, n: int | None, seed: Callable[[Vectors, int], list[Words]] = dense_seeds
) -> list[NDArray[np.intp]]:
    """The documents of each theme: the largest theme first, and its most typical documents."""
    usable = np.flatnonzero(vectors.weights)
    if round(vectors.weights.sum()) < LEAST_DOCUMENTS:
        return []
    sampled = np.sort(np.random.default_rng(0).permutation(usable)[:_SAMPLE])
    sample = vectors.only(sampled)
    most = max(round(sample.weights.sum()) // _SMALLEST, n or 0)  # Or each would get one document.
    seeds = seed(sample, min(_SEEDS if n is None else 2 * n + 20, most))
    sums = np.zeros((len(seeds), sample.rows.shape[1]), np.float32)
    for row, words in zip(sums, seeds, strict=True):
        row[words] = 1
    sums = _refined(sample, sums, _ROUNDS_BEFORE_MERGING)
    sums = _distinct_and_sound(sample, sums) if n is None else _merged_down(sums, n)
    sums = _refined(sample, sums, _ROUNDS_AFTER)
    if not len(sums):
        return []

    was_sampled = np.isin(np.arange(len(vectors.weights)), sampled)
    chunks = (slice(first, first + _AT_A_TIME) for first in range(0, len(was_sampled), _AT_A_TIME))
    parts = [_assigned(vectors.rows[chunk], sums, was_sampled[chunk]) for chunk in chunks]
    themes, similarity = map(np.concatenate, zip(*parts, strict=True))
    order = np.argsort(-similarity, kind="stable")
    least = max(_LEAST_SIMILARITY, 0 if n else _STRAY_DOCUMENT * _median(similarity))
    order = order[similarity[order] >= least]
    members = (order[themes[order] == theme] for theme in range(len(sums)))
    return sorted((each for each in members if len(each) > 1), key=len, reverse=True)


def _assigned(rows: csr_matrix, sums: Floats, is_in_sum: NDArray[np.bool_] | bool) -> Assignment:
    """The similarity leaves the document out of the sum, or small themes would flatter it."""
    products, squares = rows @ sums.T, np.square(sums).sum(axis=1)
    themes = (products / np.sqrt(squares)).argmax(axis=1)
    own = products[np.arange(len(themes)), themes]
    rest = squares[themes] - is_in_sum * (2 * own - 1)
    similarity = np.where(rest > 0.01, (own - is_in_sum) / np.sqrt(np.maximum(rest, 0.01)), 0)
    return Assignment(np.where(own > 0, themes, NO_THEME), similarity.astype(np.float32))


def _refined(sample: Vectors, sums: Floats, rounds: int) -> Floats:
    """Assign the documents and add them up again. A theme that loses them all is dropped."""
    for _ in range(rounds if len(sums) else 0):
        themes = _assigned(sample.rows, sums, True).themes
        members = np.flatnonzero(themes != NO_THEME)
        _, numbers = np.unique(themes[members], return_inverse=True)
        shape = numbers.max() + 1, len(themes)
        has = csr_matrix((sample.weights[members], (numbers, members)), shape)
        sums = (has @ sample.rows).toarray()
    return sums


def _merged_down(sums: Floats, n: int) -> Floats:
    """Merge the pair whose documents lose the least similarity by it, until n are left."""
    products: Floats = (sums @ sums.T).astype(np.float64)
    parts: Floats = np.eye(len(sums), dtype=np.float32)  # The sums that each theme is made of.
    while len(parts) > n:
        squares = products.diagonal()
        apart = np.add.outer(np.sqrt(squares), np.sqrt(squares))
        loss = apart - np.sqrt(np.add.outer(squares, squares) + 2 * products)
        np.fill_diagonal(loss, np.inf)
        pair = divmod(int(loss.argmin()), len(loss))
        parts, products = _joined(parts, *pair), _joined(_joined(products, *pair).T, *pair)
    return parts @ sums


def _distinct_and_sound(sample: Vectors, sums: Floats) -> Floats:
    """Merge the themes that are alike, then drop those that are small or loose."""
    while len(sums) > 1:
        directions = sums / np.linalg.norm(sums, axis=1, keepdims=True)
        cosines = np.triu(directions @ directions.T, 1)
        if cosines.max() < _SAME_THEME:
            break
        sums = _joined(sums, *divmod(int(cosines.argmax()), len(sums)))
    smallest = max(_SMALLEST, _SMALLEST_SHARE * sample.weights.sum()) - 0.5
    while len(sums):
        themes, similarity = _assigned(sample.rows, sums, True)
        similarity *= sample.coverage
        counted = sample.weights * (similarity > 0)
        cohesion = max(_LEAST_COHESION, _LOOSE_THEME * _median(similarity))
        sizes = np.bincount(np.maximum(themes, 0), counted, len(sums))
        total = np.bincount(np.maximum(themes, 0), counted * similarity, len(sums))
        weak = np.flatnonzero((sizes < smallest) | (total < cohesion * sizes))
        if not len(weak):
            break
        # Only the smallest go at once: their documents may make the others large enough.
        dropped = weak[np.argsort(sizes[weak], kind="stable")[: 1 + len(weak) // 4]]
        sums = _refined(sample, np.delete(sums, dropped, axis=0), 1)
    return sums


def _median(similarity: Floats) -> float:
    """Of the documents that are like any theme at all."""
    positive = similarity[similarity > 0]
    return float(np.median(positive)) if len(positive) else 0


def _joined(rows: Floats, a: int, b: int) -> Floats:
    """The rows with b added to a, and taken out."""
    rows = rows.copy()
    rows[a] += rows[b]
    return np.delete(rows, b, axis=0)
