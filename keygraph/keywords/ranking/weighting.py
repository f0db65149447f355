"""Scores phrases with no training: deep words, said often, said early, and rare elsewhere."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from keygraph.keywords.candidates._phrases import Phrases
from keygraph.keywords.cooccurrence import WordGraph
from keygraph.text.languages.term_style import TermStyle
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
    5. `link`, if it holds a link word such as "of"; the root of that, if it is repeated.
    """

    common: float = 7
    rarest: float = 3.4
    vague: float = 0.32
    one: float = 0.5
    two: float = 1.85
    three: float = 2.4
    four: float = 1.7
    more: float = 1.2
    nested: float = 0.6
    nested_word: float = 0.05
    repeats: float = 0.45
    once: float = 0.56
    fragment: float = 0.5
    early: float = 3.5
    opening: float = 170
    link: float = 0.2


# The defaults were tuned by evaluation/tune.py. A language may override some: see languages.py.
NOUN_PHRASES = Weighting()
# With no parts of speech to go by, a long run is mostly a clause, and only repeats mark a phrase.
# Set by reasoning; what untagged languages override in it was tuned on French without its tagger.
ANY_WORDS = Weighting(
    rarest=2.8, vague=0.4, one=0.6, three=1.5, four=1, more=0.5, nested_word=0.3, repeats=0.65,
    once=0.5, fragment=1, early=2.2,
)  # fmt: skip

BY_TERM_STYLE: dict[TermStyle, dict[str, float]] = {
    TermStyle.NOUN_CHAINS: {},
    TermStyle.LINKED: {
        "link": 0.8,
        "one": 0.9,
        "three": 1.3,
        "four": 1,
        "more": 0.8,
        "repeats": 1,
        "once": 0.42,
        "rarest": 4,
    },
    TermStyle.COMPOUNDS: {"one": 1.4, "three": 1.3, "repeats": 0.8},
    TermStyle.SHORT: {"one": 1},
    TermStyle.WORD_PAIRS: {
        "one": 1.3,
        "two": 3.5,
        "three": 1.7,
        "four": 1.2,
        "nested_word": 1,
        "early": 12,
    },
    TermStyle.SYLLABLES: {"one": 0.3, "three": 1.2, "four": 2.4, "once": 0.3},
    TermStyle.UNKNOWN: {"one": 1.1, "nested_word": 0.5, "repeats": 1.2, "rarest": 4},
}

# A phrase made of seed words scores this many times higher.
SEED_BOOST = 8


def peel_weights(tokens: Tokens, roles: NDArray[np.uint8], graph: WordGraph) -> NDArray[np.float64]:
    """A word's weight grows with how long it survives the peel."""
    weights: NDArray[np.float64] = np.sqrt(graph.peel.node_depth + 1.0)
    return weights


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
