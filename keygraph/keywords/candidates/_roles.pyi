from collections.abc import Sequence
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from keygraph.text.tokens import Tokens

class Role(IntEnum):
    CONTENT = 1
    HEAD = 2
    FIRST = 4
    LAST = 8
    LINK = 16
    ARTICLE = 32
    ENDS_RUN = 64
    VAGUE = 128
    NAME = 256

class Listed(IntEnum):
    BANNED = 1
    STOP_WORD = 2
    FAINT_WORD = 4
    VAGUE_WORD = 8
    LABEL_WORD = 16
    LINK_WORD = 32
    ARTICLE_WORD = 64
    NUMBERED_WORD = 128

class Grammar:
    def __init__(
        self,
        by_tag: Sequence[int],
        listed: dict[str, int],
        participles: bool,
        letters: bool,
        nouns_chain: bool,
    ) -> None: ...
    def roles(self, tokens: Tokens) -> NDArray[np.uint16]: ...

def has_head(roles: NDArray[np.uint16]) -> bool: ...
