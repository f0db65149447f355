"""Scores phrases with no training: deep words, said often, said early, and rare elsewhere."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from keygraph.keywords._phrases import Phrases
from keygraph.keywords.word_graph import WordGraph
from keygraph.text.tokens import Tokens


class Weighting(NamedTuple):
    """The constants of a phrase's score, which is the product of five factors.

    1. The mean over its words of weight times rarity. Rarity is how far a word's Zipf frequency
       lies below `common`, at most `rarest`; it grows a little with the word's length, and is
       multiplied by `vague` for a word such as "result".
    2. What its length is worth: `one` word, `two`, `three`, `four` or `more`.
    3. Its mentions to the power `repeats`. One inside a longer phrase counts as `nested`, or
       `nested_word` for a single word. Several words seen together only once get `once`, and
       a phrase that never stands by itself gets `fragment`.
    4. Its first position: 1 + `early` at the start, and half that bonus `opening` tokens in.
    5. `link`, if it holds a link word such as "of".
    """

    common: float
    rarest: float
    vague: float
    one: float
    two: float
    three: float
    four: float
    more: float
    nested: float
    nested_word: float
    repeats: float
    once: float
    fragment: float
    early: float
    opening: float
    link: float


# Both were tuned by evaluation/tune.py, on the dev and train splits that it lists.
NOUN_PHRASES = Weighting(
    7, 3.4, 0.32, 0.5, 1.85, 2.4, 1.7, 1.2, 0.6, 0.05, 0.45, 0.56, 0.5, 3.5, 170, 0.3
)
# With no parts of speech to go by, a long run is mostly a clause, and only repeats mark a phrase.
ANY_WORDS = Weighting(7, 2.8, 0.4, 0.6, 1.85, 1.5, 1.0, 0.5, 0.6, 0.3, 0.65, 0.5, 1, 2.2, 170, 0.3)

# A phrase made of seed words scores this many times higher.
SEED_BOOST = 8


def peel_weights(tokens: Tokens, roles: NDArray[np.uint8], graph: WordGraph) -> NDArray[np.float64]:
    """A word's weight grows with how long it survives the peel."""
    return np.sqrt(graph.peel.node_depth + 1.0)


def by_depth(phrases: Phrases, tokens: Tokens, graph: WordGraph) -> NDArray[np.float64]:
    """Scores for single words: the deepest first, and of those the most frequent."""
    first, mentions = phrases.rows()[:, [0, 3]].T
    scores: NDArray[np.float64] = (
        graph.peel.node_depth[tokens.terms[first]] + 1 - 1 / (mentions + 1)
    )
    return scores


def lean(
    phrases: Phrases, tokens: Tokens, graph: WordGraph, is_seed: NDArray[np.bool_]
) -> NDArray[np.float64]:
    """A factor for each phrase, higher for seed words and for words that keep their company."""
    n_terms = len(tokens.lemmas)
    seeds = np.bincount(tokens.terms[is_seed], minlength=n_terms) > 0
    ends, counts = graph.edges.ravel(), np.repeat(graph.counts, 2)
    to_seeds = np.bincount(ends, counts * seeds[graph.edges[:, ::-1].ravel()], n_terms)
    closeness = np.maximum(seeds, to_seeds / np.maximum(np.bincount(ends, counts, n_terms), 1))
    running = np.concatenate([[0.0], np.cumsum(closeness[tokens.terms])])
    first, length = phrases.rows()[:, [0, 2]].T
    factor: NDArray[np.float64] = 1 + (SEED_BOOST - 1) * (
        (running[first + length] - running[first]) / length
    )
    return factor
