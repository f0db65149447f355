import numpy as np
from numpy.typing import NDArray

from keygraph.graph.peel import Peel
from keygraph.keywords.candidates._phrases import Phrases
from keygraph.text._tokens import Tokens

TEXT_FEATURES: tuple[str, ...]

def phrase_features(
    phrases: Phrases,
    tokens: Tokens,
    roles: NDArray[np.uint32],
    peel: Peel,
    scores: NDArray[np.float64],
    order: NDArray[np.int32],
) -> tuple[NDArray[np.float32], NDArray[np.uint64]]: ...
