"""Scores phrases with a trained model: boosted trees over the default ranker's best phrases."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from keygraph.errors import KeygraphError
from keygraph.graph.peel import Peel
from keygraph.keywords import _features
from keygraph.keywords._forest import Forest
from keygraph.keywords._phrases import Phrases
from keygraph.text.tokens import Tokens

# How many phrases the trees look at. On SemEval-2010 train, no phrase below this makes a top 10.
SHORTLIST = 300
N_FEATURES = _features.N_FEATURES + 6


class Shortlist(NamedTuple):
    """The best phrases by the default score, best first, as `_features.describe` gives them."""

    phrases: NDArray[np.int32]
    features: NDArray[np.float32]
    keys: NDArray[np.uint64]


def shortlist(
    phrases: Phrases,
    tokens: Tokens,
    roles: NDArray[np.uint8],
    peel: Peel,
    scores: NDArray[np.float64],
    size: int = SHORTLIST,
) -> Shortlist:
    order = (-scores).argsort(kind="stable")[:size].astype(np.int32)
    return Shortlist(order, *_features.describe(phrases, tokens, roles, peel, scores, order))


class Memory(NamedTuple):
    """What the training documents say of phrases, of their last words and of their first words.

    Attributes:
        keys: Hashes, ascending. The last is 2**64 - 1 and stands for all that are not listed.
        facts: For each, how often it was a candidate, and how much more often than most a key.
    """

    keys: NDArray[np.uint64]
    facts: NDArray[np.float32]

    def complete(self, listed: Shortlist) -> NDArray[np.float32]:
        """The shortlist's features, with what is remembered of each phrase."""
        keys = listed.keys.ravel()
        rows = self.keys.searchsorted(keys)
        rows[self.keys[rows] != keys] = -1
        return np.concatenate([listed.features, self.facts.take(rows, 0).reshape(-1, 6)], axis=1)


@dataclass(frozen=True, eq=False)
class Ranker:
    """A trained model, and the languages of the documents that it was trained on."""

    languages: tuple[str, ...]
    memory: Memory
    forest: Forest

    def check_language(self, code: str) -> None:
        if code not in self.languages:
            raise KeygraphError(
                f"the learned model covers {', '.join(self.languages)}, not {code!r}; use "
                "method='tgds', or train a model for that language with `keygraph train`"
            )

    def chances(self, listed: Shortlist) -> NDArray[np.float64]:
        """Each listed phrase's chance of being a key."""
        return 1 / (1 + np.exp(-self.forest.predict(self.memory.complete(listed))))

    def rescore(
        self,
        phrases: Phrases,
        tokens: Tokens,
        roles: NDArray[np.uint8],
        peel: Peel,
        scores: NDArray[np.float64],
    ) -> NDArray[np.float64]:
        """New scores for the phrases. Those off the shortlist keep their order, below it."""
        listed = shortlist(phrases, tokens, roles, peel, scores)
        chances = self.chances(listed)
        if len(chances) < len(scores):
            scores = scores * (chances.min() / scores[listed.phrases[-1]])
        else:
            scores = np.empty_like(scores)
        scores[listed.phrases] = chances
        return scores
