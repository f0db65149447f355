import numpy as np
from numpy.typing import NDArray

from keygraph.text.tokens import Tokens

def wording_keys(
    spans: NDArray[np.void], tokens: Tokens, roles: NDArray[np.uint32]
) -> NDArray[np.uint64]: ...
def merge_aliases(spans: NDArray[np.void], tokens: Tokens, roles: NDArray[np.uint32]) -> None: ...
