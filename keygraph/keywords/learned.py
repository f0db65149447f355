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
from keygraph.keywords._memory import Memory
from keygraph.keywords._phrases import Phrases
from keygraph.text.tokens import Tokens

# How many phrases the trees look at: all of an abstract's, and a quarter of a full paper's.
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

    def rescore(
        self,
        phrases: Phrases,
        tokens: Tokens,
        roles: NDArray[np.uint8],
        peel: Peel,
        scores: NDArray[np.float64],
    ) -> NDArray[np.float64]:
        """Each phrase's chance of being a key, times the root of its default score, which steadies
        the model on text unlike its training data. Off the shortlist the chance is the lowest."""
        listed = shortlist(phrases, tokens, roles, peel, scores)
        odds = self.forest.predict(self.memory.complete(listed.features, listed.keys))
        listed_chances = 1 / (1 + np.exp(-odds))
        chances = np.full(len(scores), listed_chances.min(initial=1))
        chances[listed.phrases] = listed_chances
        chances *= np.sqrt(scores)
        return chances
