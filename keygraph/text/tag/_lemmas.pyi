from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from keygraph.text._strings import Strings
from keygraph.text.tag._lexicon import Entries

class Lemmatised(NamedTuple):
    lemmas: Strings
    terms: NDArray[np.int32]
    frequency: NDArray[np.float32]

def lemmatise(
    entries: Entries, tags: NDArray[np.uint8], nouns: bool, verbs: bool
) -> Lemmatised: ...
