import numpy as np
from numpy.typing import NDArray

from keygraph.text._tokens import Tokens

def apply_evidence(
    tokens: Tokens,
    roles: NDArray[np.uint32],
    listed: NDArray[np.int32],
    longest: int,
    recurring: bool,
) -> None: ...
