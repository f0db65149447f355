import numpy as np
from numpy.typing import NDArray

from keygraph.keywords.candidates._phrases import Phrases
from keygraph.keywords.ranking.constants import Weighting
from keygraph.text._tokens import Tokens

class Formula:
    def __init__(self, weighting: Weighting) -> None: ...
    def scores(
        self,
        phrases: Phrases,
        tokens: Tokens,
        roles: NDArray[np.uint32],
        weights: NDArray[np.float64],
    ) -> NDArray[np.float64]: ...

def peel_weights(depths: NDArray[np.int32]) -> NDArray[np.float64]: ...
