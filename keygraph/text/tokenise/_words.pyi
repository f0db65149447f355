from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from keygraph.text._strings import Strings

class Shape(IntEnum):
    LOWERCASE = 0
    CAPITALISED = 1
    CAPITALS = 2
    MIXED = 3
    WITH_DIGITS = 4
    UNCASED = 5
    NUMBER = 6
    PUNCTUATION = 7
    ADDRESS = 8
    DEBRIS = 9

class WordCount(NamedTuple):
    listed: int
    total: int

class Words:
    spellings: Strings
    ids: NDArray[np.int32]
    shapes: NDArray[np.uint8]
    def __init__(self, text: str, starts: NDArray[np.int32], ends: NDArray[np.int32]) -> None: ...
    def count(self, listed: Strings) -> WordCount: ...
    def mark_debris(self, debris: NDArray[np.bool_]) -> None: ...
