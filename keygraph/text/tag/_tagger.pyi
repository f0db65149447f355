from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from keygraph.text.tag._lexicon import Entries

ROWS: int
MARGIN_UNIT: int
CERTAIN: int

class Tag(IntEnum):
    ADJ = 0
    ADP = 1
    ADV = 2
    AUX = 3
    CCONJ = 4
    DET = 5
    INTJ = 6
    NOUN = 7
    NUM = 8
    PART = 9
    PRON = 10
    PROPN = 11
    PUNCT = 12
    SCONJ = 13
    SYM = 14
    VERB = 15

class Tagged(NamedTuple):
    tags: NDArray[np.uint8]
    margins: NDArray[np.int16]

def tag(entries: Entries, opens: NDArray[np.bool_], weights: NDArray[np.int8]) -> Tagged: ...
def retag(
    entries: Entries,
    opens: NDArray[np.bool_],
    weights: NDArray[np.int8],
    tagged: Tagged,
    nudges: NDArray[np.int16],
) -> NDArray[np.uint8]: ...
def features(
    entries: Entries, opens: NDArray[np.bool_], tags: NDArray[np.uint8]
) -> NDArray[np.int32]: ...
