from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

SPAN: np.dtype[np.void]

class Fit(IntEnum):
    OPENS_RUN = 1
    CLOSES_RUN = 2
    WHOLE_RUN = 3
    LINKED = 4
    ALIAS = 8
    HIDDEN = 16

def find_spans(
    roles: NDArray[np.uint32],
    opens: NDArray[np.bool_],
    terms: NDArray[np.int32],
    max_words: int,
    count_inner: bool,
) -> NDArray[np.void]: ...
