import numpy as np
from numpy.typing import NDArray

from keygraph.text.tag._lexicon import Entries
from keygraph.text.tag._tagger import Tagged

class Nudger:
    same_word: int
    same_pair: int
    phrase_end: int
    caution: int
    def __init__(
        self, *, same_word: int, same_pair: int, phrase_end: int, caution: int
    ) -> None: ...
    def nudges(
        self, entries: Entries, opens: NDArray[np.bool_], tagged: Tagged
    ) -> NDArray[np.int16]: ...
