"""Scores phrases with a trained model: boosted trees over the default ranker's best phrases."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from keygraph.errors import KeygraphError
from keygraph.graph.peel import Peel
from keygraph.keywords.candidates._phrases import Phrases
from keygraph.keywords.learned._features import TEXT_FEATURES, phrase_features
from keygraph.keywords.learned._forest import Forest, blend
from keygraph.keywords.learned._memory import MEMORY_FEATURES, Memory
from keygraph.keywords.ranking._choice import choose
from keygraph.keywords.ranking.constants import Weighting
from keygraph.text._tokens import Tokens

# How many phrases the trees look at: nearly all of an abstract's. More add under 0.1 to F1.
SHORTLIST = 120
#: The columns that the trees read.
FEATURES = TEXT_FEATURES + MEMORY_FEATURES
_LAST_WORD_SEEN = FEATURES.index("last_word_seen")

# The trees' say on familiar text, and on text whose familiarity falls short by the third value.
# Tuned on the sets of evaluation/dev_sets.py, some of which are unlike any train split.
_FULL_POWER, _LEAST_POWER, _FOREIGN = 3, 0.3, 0.2


@dataclass(slots=True)
class Shortlist:
    """The best phrases by the default score, best first, as `phrase_features` gives them."""

    phrases: NDArray[np.int32]
    features: NDArray[np.float32]
    keys: NDArray[np.uint64]


def shortlist(
    phrases: Phrases,
    tokens: Tokens,
    roles: NDArray[np.uint32],
    peel: Peel,
    scores: NDArray[np.float64],
) -> Shortlist:
    order, _ = choose(phrases, scores, SHORTLIST, 0)
    return Shortlist(order, *phrase_features(phrases, tokens, roles, peel, scores, order))


def familiarity(rows: NDArray[np.float32]) -> float:
    """The mean log count, in training, of the last words of a text's forty best phrases."""
    seen = rows[:40, _LAST_WORD_SEEN].tolist()
    return float(sum(seen) / max(len(seen), 1))


@dataclass(frozen=True, eq=False)
class Ranker:
    """A trained model.

    Attributes:
        weightings: For each language that it covers, the constants of the default score as they
            were in training. The trees feed on that score, so it must not move under them.
        familiar: The `familiarity` that nine in ten of its training documents reach.
        memory: What those documents said of phrases and words.
        forest: Its trees, over the columns of `FEATURES`.
    """

    weightings: Mapping[str, Weighting]
    familiar: float
    memory: Memory
    forest: Forest

    def check_language(self, code: str) -> None:
        if code not in self.weightings:
            raise KeygraphError(
                f"the learned model covers {', '.join(self.weightings)}, not {code!r}; use "
                "method='tgds', or train a model for that language with `keygraph train`"
            )

    def rescore(
        self,
        phrases: Phrases,
        tokens: Tokens,
        roles: NDArray[np.uint32],
        peel: Peel,
        scores: NDArray[np.float64],
    ) -> NDArray[np.float64]:
        """Each phrase's default score times a power of its chance of being a key.

        The less the text is like the training documents, the lower the power.
        """
        listed = shortlist(phrases, tokens, roles, peel, scores)
        rows = self.memory.complete(listed.features, listed.keys)
        shortfall = max(1 - familiarity(rows) / self.familiar, 0) if self.familiar else 0
        power = _FULL_POWER - (_FULL_POWER - _LEAST_POWER) * min(shortfall / _FOREIGN, 1)
        return blend(scores, listed.phrases, self.forest.predict(rows), power)
