from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from keygraph.keywords.candidates._phrases import Phrases
from keygraph.text._tokens import Tokens

ENTRY: np.dtype[np.void]

class Kind(IntEnum):
    PHRASE = 1
    WORD = 2
    AS_VERB = 4
    IS_VAGUE = 8
    OPENS_SENTENCE = 16
    ALIAS_OF = 32

def profile(
    tokens: Tokens, roles: NDArray[np.uint32], phrases: Phrases, scores: NDArray[np.float64]
) -> tuple[list[str], bytes]: ...
