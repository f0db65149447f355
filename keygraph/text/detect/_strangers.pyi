import numpy as np
from numpy.typing import NDArray

from keygraph.text._strings import Strings
from keygraph.text.tag._lexicon import Entries

def share_known(entries: Entries) -> float: ...
def doubtful_parts(
    entries: Entries, opens: NDArray[np.bool_], foreign: Strings, by_dictionary: bool
) -> list[tuple[int, int]]: ...
