"""Precision, recall, F1 and MAP over a corpus, and how far they can be trusted."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from keygraph.evaluation.matching import Cutoff, Match

BOOTSTRAP_SAMPLES = 1_000
PERMUTATIONS = 9_999  # With the observed one, 10,000: the smallest p-value is 0.0001.
_SEED = 0
_BATCH_CELLS = 100_000
_ROUNDING = 1e-12  # A permutation that ties with the observed difference must count as a tie.

Floats = NDArray[np.float64]


@dataclass(frozen=True, slots=True)
class Score:
    """How well a system does at one cutoff. Every figure is between 0 and 1.

    Attributes:
        precision: The share of predictions that are gold keys.
        recall: The share of gold keys that are predicted.
        f1: Their harmonic mean; under the macro average, the mean of the documents' F1.
        map: Mean average precision, which is always a mean over documents.
        f1_interval: The 95% bootstrap interval of F1, by resampling documents.
    """

    precision: float
    recall: float
    f1: float
    map: float
    f1_interval: tuple[float, float]


@dataclass(frozen=True, slots=True)
class Comparison:
    """A paired test of two systems' F1 on the same documents.

    Attributes:
        difference: The first system's F1 minus the second's.
        interval: The 95% paired bootstrap interval of the difference.
        p_value: Two-sided, from swapping the systems' predictions at random in each document.
    """

    difference: float
    interval: tuple[float, float]
    p_value: float


def score(matches: Sequence[Match], k: Cutoff, average: str) -> Score:
    """Score the first ``k`` predictions of each document."""
    hits, predicted, gold = _counts(matches, k)
    f1 = _terms(2 * hits, predicted + gold, average)
    return Score(
        precision=_ratio(_terms(hits, predicted, average)),
        recall=_ratio(_terms(hits, gold, average)),
        f1=_ratio(f1),
        map=float(np.mean([_average_precision(match, k) for match in matches])),
        f1_interval=_interval(_bootstrap(f1)),
    )


def paired_test(
    first: Sequence[Match], second: Sequence[Match], k: Cutoff, average: str
) -> Comparison:
    """Compare two systems' matches, given in the same order of documents."""
    a, b = (
        _terms(2 * hits, predicted + gold, average)
        for hits, predicted, gold in (_counts(first, k), _counts(second, k))
    )
    difference = _ratio(a) - _ratio(b)
    random = np.random.default_rng(_SEED)
    as_extreme = 1
    for shape in _batches(PERMUTATIONS, len(first)):
        swapped = (b - a) @ (random.random(shape) < 0.5).T
        top_a, bottom_a = a.sum(axis=1, keepdims=True) + swapped
        top_b, bottom_b = b.sum(axis=1, keepdims=True) - swapped
        differences = top_a / bottom_a - top_b / bottom_b
        as_extreme += int((abs(differences) >= abs(difference) - _ROUNDING).sum())
    # One seed draws the same documents for both systems, which makes the bootstrap paired.
    interval = _interval(_bootstrap(a) - _bootstrap(b))
    return Comparison(difference, interval, as_extreme / (PERMUTATIONS + 1))


def _counts(matches: Sequence[Match], k: Cutoff) -> Floats:
    """Rows of hits, predictions and gold keys, with a column for each document."""
    tops = [(match.first(k), len(match.gold)) for match in matches]
    return np.array([(len(top) - top.count(None), len(top), gold) for top, gold in tops], float).T


def _terms(numerators: Floats, denominators: Floats, average: str) -> Floats:
    """Two rows whose sums divide to give the average, so that both averages resample alike."""
    if average == "micro":
        return np.stack([numerators, denominators])
    return np.stack([numerators / np.maximum(denominators, 1), np.ones_like(numerators)])


def _ratio(terms: Floats) -> float:
    numerator, denominator = terms.sum(axis=1)
    return float(numerator / denominator) if denominator else 0.0


def _average_precision(match: Match, k: Cutoff) -> float:
    ranks = [rank for rank, key in enumerate(match.first(k), 1) if key is not None]
    possible = min(len(match.gold), k) if isinstance(k, int) else len(match.gold)
    return sum(hits / rank for hits, rank in enumerate(ranks, 1)) / possible


def _bootstrap(terms: Floats) -> Floats:
    """The F1 of each resample. Every document has gold, so no denominator is 0."""
    random, size = np.random.default_rng(_SEED), terms.shape[1]
    draws = (random.integers(size, size=shape) for shape in _batches(BOOTSTRAP_SAMPLES, size))
    return np.concatenate([np.divide(*terms[:, draw].sum(axis=2)) for draw in draws])


def _batches(samples: int, documents: int) -> list[tuple[int, int]]:
    """Shapes with a row for each sample, small enough that memory does not grow with the corpus."""
    rows = max(1, _BATCH_CELLS // documents)
    return [(min(rows, samples - done), documents) for done in range(0, samples, rows)]


def _interval(samples: Floats) -> tuple[float, float]:
    low, high = np.percentile(samples, [2.5, 97.5])
    return float(low), float(high)
