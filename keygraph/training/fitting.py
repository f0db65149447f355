"""Fits the ranker: counts what to remember, grows the trees, and lays them out for the kernel."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from sklearn.ensemble import HistGradientBoostingClassifier

from keygraph.errors import KeygraphError
from keygraph.keywords.learned._forest import Forest
from keygraph.keywords.learned._memory import Memory
from keygraph.keywords.learned.ranker import FEATURES, Ranker, familiarity
from keygraph.keywords.ranking.constants import default_weighting
from keygraph.text.languages import language
from keygraph.training.examples import Examples

FOLDS = 5
MOST_REMEMBERED = 250_000  # Keys, at 16 bytes each: this keeps a model well under its size limit.
TREES = 200
LEAST_KEYS = 20
_MONOTONIC = {"score": 1, "rank": -1}  # A better default score never hurts.


def fit(examples: Sequence[Examples], remembered: Sequence[Examples] = ()) -> Ranker:
    """The ranker for these documents. Those only `remembered` add to its memory, not its trees."""
    labels = np.concatenate([e.is_key for e in examples])
    n_keys = int(labels.sum())
    if min(n_keys, len(labels) - n_keys) < LEAST_KEYS:
        raise KeygraphError(
            f"{n_keys} of the {len(labels):,} candidate phrases are gold keys, and training needs "
            f"{LEAST_KEYS} that are and as many that are not; add documents, and check that the "
            "keys occur in the texts"
        )
    # The trees must meet the memory as new text will: without the document's own keys in it.
    fold_of = {s: i % FOLDS for i, s in enumerate(dict.fromkeys(e.source for e in examples))}
    memories = [
        remember([*(e for e in examples if fold_of[e.source] != fold), *remembered])
        for fold in range(FOLDS)
    ]
    rows = [
        memories[fold_of[e.source]].complete(e.listed.features, e.listed.keys) for e in examples
    ]
    familiar = round(float(np.quantile(list(map(familiarity, rows)), 0.1)), 3)
    weights = np.concatenate([np.full(len(e.is_key), e.weight) for e in examples])

    # Little data gets shallow trees and small steps.
    depth = int(np.clip(np.log2(n_keys) - 6, 2, 6))
    trees = HistGradientBoostingClassifier(
        max_iter=TREES,
        learning_rate=0.02 * (depth - 1),
        max_depth=depth,
        max_leaf_nodes=None,
        min_samples_leaf=min(100, len(labels) // 20),
        l2_regularization=20,
        max_features=0.3,
        monotonic_cst=[_MONOTONIC.get(name, 0) for name in FEATURES],
        early_stopping=False,
        random_state=0,
    ).fit(np.concatenate(rows), labels, sample_weight=weights)
    codes = sorted({e.lang for e in examples})
    weightings = {code: default_weighting(language(code)) for code in codes}
    return Ranker(weightings, familiar, remember([*examples, *remembered]), as_forest(trees, depth))


def remember(examples: Sequence[Examples]) -> Memory:
    """Count how often each phrase, last word and first word was a candidate, and a key."""
    keys = np.concatenate([e.listed.keys for e in examples])
    labels = np.concatenate([e.is_key for e in examples])
    distinct, which, seen = np.unique(keys.ravel(), return_inverse=True, return_counts=True)
    hits = np.bincount(which, np.repeat(labels, keys.shape[1]), len(distinct))
    kept = np.sort(np.argsort(-seen - 3 * hits, kind="stable")[:MOST_REMEMBERED])
    kept = kept[seen[kept] > 1]
    # Against the keys expected by chance; half a key on each side steadies small counts.
    lift = np.log((hits[kept] + 0.5) / (seen[kept] * labels.mean() + 0.5))
    facts = np.stack([np.log(seen[kept]), lift], axis=1)
    return Memory(distinct[kept], (np.round(facts * 16) / 16).astype(np.float32))


def as_forest(trees: HistGradientBoostingClassifier, depth: int) -> Forest:
    """The same trees, padded to be complete. scikit-learn has no public view of their nodes."""
    n_trees, n_splits = len(trees._predictors), 2**depth - 1
    features = np.zeros((n_trees, n_splits), np.int32)
    thresholds = np.zeros((n_trees, n_splits), np.float64)
    leaves = np.zeros((n_trees, n_splits + 1), np.float64)
    for tree, (predictor,) in enumerate(trees._predictors):
        level = predictor.nodes[:1]
        for start in (2**d - 1 for d in range(depth)):
            features[tree, start : 2 * start + 1] = level["feature_idx"]
            thresholds[tree, start : 2 * start + 1] = level["num_threshold"]
            children = predictor.nodes[np.stack([level["left"], level["right"]], axis=1)]
            level = np.where(level["is_leaf"][:, None], level[:, None], children).ravel()
        leaves[tree] = level["value"]
    leaves[0] += trees._baseline_prediction.item()
    # Rounded down, a threshold sends every float32 the way that it did before.
    rounded = thresholds.astype(np.float32)
    rounded = np.where(rounded > thresholds, np.nextafter(rounded, np.float32("-inf")), rounded)
    return Forest(features, rounded, leaves.astype(np.float32), trees.n_features_in_)
