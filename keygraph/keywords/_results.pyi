import numpy as np
from numpy.typing import NDArray

from keygraph.keywords.candidates._phrases import Phrases
from keygraph.keywords.keyword import Keyword, KeywordRow
from keygraph.text._tokens import Tokens

def keyword_rows(
    tokens: Tokens,
    phrases: Phrases,
    chosen: NDArray[np.int32],
    scores: NDArray[np.float64],
    core: NDArray[np.bool_],
) -> list[KeywordRow]: ...
def as_keywords(rows: list[KeywordRow]) -> list[Keyword]: ...
