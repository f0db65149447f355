from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from keygraph.text.tokenise._words import Words

class Match(NamedTuple):
    first: int
    end: int
    phrase: int

class PhraseSearch:
    def __init__(self, words: Words, lengths: NDArray[np.int32]) -> None: ...
    def matches(self, words: Words, opens: NDArray[np.bool_]) -> list[Match]: ...

def unusual_words(words: Words) -> list[int]: ...
