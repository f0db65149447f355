from collections.abc import Sequence
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from keygraph.text._strings import Strings
from keygraph.text.tokenise._words import Words

ENTRY: np.dtype[np.void]

class Form(IntEnum):
    AS_NOUN = 1
    AS_ADJECTIVE = 2
    AS_ADVERB = 4
    PLAIN_VERB = 8
    THIRD_PERSON = 16
    PAST_TENSE = 32
    PARTICIPLE = 64
    GERUND = 128

class Source(IntEnum):
    LISTED = 0
    BY_LAST_PART = 1
    BY_ENDING = 2
    NO_WORD = 3

def tag_class(usual: int, second: int, seen_often: bool) -> int: ...

class Lexicon:
    words: Strings
    def __init__(
        self,
        words: Sequence[str] | Strings,
        entries: NDArray[np.void],
        edits: Sequence[tuple[int, str]],
    ) -> None: ...

class Entries:
    lexicon: Lexicon
    words: Words
    def __init__(self, lexicon: Lexicon, words: Words) -> None: ...
    def rows(self) -> NDArray[np.void]: ...
