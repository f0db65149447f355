from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from keygraph.text._strings import Strings
from keygraph.text.tokenise._words import Words

COLUMNS: tuple[str, ...]

class Lexicon:
    words: Strings
    def __init__(
        self, words: Sequence[str], table: NDArray[np.uint16], edits: Sequence[tuple[int, str]]
    ) -> None: ...

class Entries:
    lexicon: Lexicon
    words: Words
    def __init__(self, lexicon: Lexicon, words: Words) -> None: ...
    def rows(self) -> NDArray[np.uint16]: ...
