from collections.abc import Mapping, Sequence
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from keygraph.text._tokens import Tokens

class Role(IntEnum):
    CONTENT = 1
    HEAD = 2
    FIRST = 4
    LAST = 8
    LINK = 16
    ARTICLE = 32
    INNER = 64
    ENDS_RUN = 128
    ALONE = 256
    VAGUE = 512
    NAME = 1024
    GIVEN_NAME = 2048
    TITLE = 4096
    PLACE_WORD = 8192
    IN_HEADLINE = 16384
    RECURRING = 32768
    NOT_ALONE = 65536
    HEADING = 131072
    UNIT = 262144
    OTHER_VERB = 524288

class Listed(IntEnum):
    BANNED = 1
    STOP_WORD = 2
    FAINT_WORD = 4
    VAGUE_WORD = 8
    LABEL_WORD = 16
    LINK_WORD = 32
    ARTICLE_WORD = 64
    NUMBERED_WORD = 128
    AMOUNT_WORD = 256
    NUMBER_WORD = 512
    OPENING_WORD = 1024
    INNER_WORD = 2048
    NAME_JOINER = 4096
    CONJUNCTION = 8192
    INNER_ARTICLE = 16384
    LIGHT_WORD = 32768
    GIVEN_NAME_WORD = 65536
    TITLE_WORD = 131072
    PLACE_OPENER = 262144
    INSTITUTION = 524288
    UNIT_WORD = 1048576
    ORDINAL_ENDING = 2097152
    ORDINAL = 4194304

class Grammar:
    def __init__(
        self,
        by_tag: Sequence[int],
        listed: dict[str, int],
        banned_lemmas: Sequence[str],
        genitive_endings: Sequence[str],
        switches: Mapping[str, bool],
    ) -> None: ...
    def listed(self, tokens: Tokens) -> NDArray[np.int32]: ...
    def roles(self, tokens: Tokens, listed: NDArray[np.int32]) -> NDArray[np.uint32]: ...

def has_head(roles: NDArray[np.uint32]) -> bool: ...
