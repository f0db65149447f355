import numpy as np
from numpy.typing import NDArray

def sentence_starts(
    text: str, starts: NDArray[np.int32], ends: NDArray[np.int32]
) -> NDArray[np.bool_]: ...
