"""Tags a text in two passes: each sentence alone, then again in the light of the whole text."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from keygraph.text.tag._lexicon import Entries
from keygraph.text.tag._mentions import Nudger
from keygraph.text.tag._tagger import MARGIN_UNIT, retag, tag

#: models/tune_nudges.py finds these on the English dev treebanks. Those have next to no headlines
#: with a body, so `phrase_end` is set by reasoning: enough to overturn a tag that is fairly sure.
NUDGER = Nudger(same_word=16, same_pair=64, caution=16, phrase_end=2 * MARGIN_UNIT)


def tag_text(
    entries: Entries, opens: NDArray[np.bool_], weights: NDArray[np.int8]
) -> NDArray[np.uint8]:
    """Each token's `Tag`, given where sentences open and a tagger's weights."""
    first = tag(entries, opens, weights)
    return retag(entries, opens, weights, first, NUDGER.nudges(entries, opens, first))
