import numpy as np
from numpy.typing import NDArray

MAX_WINDOW: int

def link_words(
    terms: NDArray[np.int32],
    roles: NDArray[np.uint32],
    n_terms: int,
    window: int,
    most_pairs: int = 0,
) -> tuple[NDArray[np.int32], NDArray[np.int32]]: ...
