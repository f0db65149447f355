"""What the graph of words says of each word, and so of the phrases that hold it."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from keygraph.keywords.candidates._phrases import Phrases
from keygraph.keywords.cooccurrence import WordGraph
from keygraph.text._tokens import Tokens

# A phrase made of seed words scores this many times higher.
SEED_BOOST = 8


def depth_scores(words: Phrases, tokens: Tokens, graph: WordGraph) -> NDArray[np.float64]:
    """Scores for single words: the deepest first, and of those the most frequent."""
    records = words.records()
    depth = graph.peel.node_depth[tokens.terms[records["start"]]]
    scores: NDArray[np.float64] = depth + 1 - 1 / (records["mentions"] + 1)
    return scores


def seed_factors(
    phrases: Phrases, tokens: Tokens, graph: WordGraph, is_seed: NDArray[np.bool_]
) -> NDArray[np.float64]:
    """A factor for each phrase, higher for seed words and for the words most linked to them."""
    n_terms = len(tokens.lemmas)
    seeds = np.bincount(tokens.terms[is_seed], minlength=n_terms) > 0
    ends, other_ends = graph.edges.ravel(), graph.edges[:, ::-1].ravel()
    counts = np.repeat(graph.counts, 2)
    links_to_seeds = np.bincount(ends, counts * seeds[other_ends], n_terms)
    all_links = np.maximum(np.bincount(ends, counts, n_terms), 1)
    closeness = np.maximum(seeds, links_to_seeds / all_links)

    before = np.concatenate([[0.0], np.cumsum(closeness[tokens.terms])])
    records = phrases.records()
    start, length = records["start"], records["length"]
    mean_closeness: NDArray[np.float64] = (before[start + length] - before[start]) / length
    return 1 + (SEED_BOOST - 1) * mean_closeness
