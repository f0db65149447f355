import numpy as np
from numpy.typing import NDArray

from keygraph.text._strings import Strings
from keygraph.text.tag._lexicon import Entries

def lemmatise(
    entries: Entries, tags: NDArray[np.uint8], nouns: bool, verbs: bool
) -> tuple[Strings, NDArray[np.int32], NDArray[np.float32]]: ...
