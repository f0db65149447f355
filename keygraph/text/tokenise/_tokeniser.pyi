from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

class Offsets(NamedTuple):
    starts: NDArray[np.int32]
    ends: NDArray[np.int32]

def tokenise(text: str) -> Offsets: ...
