import numpy as np
from numpy.typing import NDArray

from keygraph.keywords.candidates._phrases import Phrases

def choose(
    phrases: Phrases, scores: NDArray[np.float64], top_k: int, diversity: float
) -> tuple[NDArray[np.int32], NDArray[np.float64]]: ...
