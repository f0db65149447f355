from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from keygraph.keywords.candidates._phrases import Phrases
from keygraph.keywords.keyword import Keyword
from keygraph.text.tokens import Tokens

Row: TypeAlias = tuple[str, str, float, bool, tuple[tuple[int, int], ...]]

def describe(
    tokens: Tokens,
    phrases: Phrases,
    chosen: NDArray[np.int32],
    scores: NDArray[np.float64],
    core: NDArray[np.bool_],
) -> list[Row]: ...
def as_keywords(rows: list[Row]) -> list[Keyword]: ...
