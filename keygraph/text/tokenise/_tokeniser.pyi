import numpy as np
from numpy.typing import NDArray

def tokenise(text: str) -> tuple[NDArray[np.int32], NDArray[np.int32]]: ...
