import numpy as np
from numpy.typing import NDArray

from keygraph.keywords.candidates._phrases import Phrases
from keygraph.keywords.ranking.weighting import Weighting
from keygraph.text.tokens import Tokens

def score(
    phrases: Phrases,
    tokens: Tokens,
    roles: NDArray[np.uint8],
    weights: NDArray[np.float64],
    weighting: Weighting,
) -> NDArray[np.float64]: ...
