import numpy as np
from numpy.typing import NDArray

MEMORY_FEATURES: tuple[str, ...]

class Memory:
    keys: NDArray[np.uint64]
    facts: NDArray[np.float32]
    def __init__(self, keys: NDArray[np.uint64], facts: NDArray[np.float32]) -> None: ...
    def complete(
        self, features: NDArray[np.float32], keys: NDArray[np.uint64]
    ) -> NDArray[np.float32]: ...
