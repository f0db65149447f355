import numpy as np
from numpy.typing import NDArray

PHRASE: np.dtype[np.void]

class Phrases:
    spans: NDArray[np.void]
    def __init__(self, spans: NDArray[np.void], terms: NDArray[np.int32], n_terms: int) -> None: ...
    def __len__(self) -> int: ...
    def records(self) -> NDArray[np.void]: ...
