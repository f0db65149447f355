import numpy as np
from numpy.typing import NDArray

from keygraph.text._strings import Strings
from keygraph.text.debris.markup import PlainTokens
from keygraph.text.languages import Language
from keygraph.text.tag._lexicon import Entries

class Tokens:
    text: str
    language: Language
    starts: NDArray[np.int32]
    ends: NDArray[np.int32]
    opens: NDArray[np.bool_]
    tags: NDArray[np.uint8]
    terms: NDArray[np.int32]
    lemmas: Strings
    frequency: NDArray[np.float32]
    entries: Entries
    plain: PlainTokens
    def __init__(
        self,
        text: str,
        language: Language,
        starts: NDArray[np.int32],
        ends: NDArray[np.int32],
        opens: NDArray[np.bool_],
        tags: NDArray[np.uint8],
        terms: NDArray[np.int32],
        lemmas: Strings,
        frequency: NDArray[np.float32],
        entries: Entries,
        plain: PlainTokens,
    ) -> None: ...
