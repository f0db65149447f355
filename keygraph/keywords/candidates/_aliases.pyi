import numpy as np
from numpy.typing import NDArray

from keygraph.text._tokens import Tokens

def set_wording_keys(
    spans: NDArray[np.void], tokens: Tokens, roles: NDArray[np.uint32]
) -> None: ...
def merge_aliases(spans: NDArray[np.void], tokens: Tokens, roles: NDArray[np.uint32]) -> None: ...
