"""Splits Thai into the likeliest sequence of listed words."""

from __future__ import annotations

import re
from itertools import groupby

from keygraph.text.annotated import Annotations
from keygraph.text.languages.letters import THAI
from keygraph.text.languages.segmenters.stretches import segmented
from keygraph.text.tag.model import MODELS, StoredModel

_ZIPF = StoredModel.read(MODELS / "th.npz").frequencies()
_COST = {word: 9 - zipf for word, zipf in _ZIPF.items()}  # Minus the log of its probability.
_BEGINNINGS = {word[:size] for word in _COST for size in range(1, len(word) + 1)}
_UNLISTED_COST = 9.0
# A consonant with its vowels and tone, and any silent letters after it. No word ends inside one.
_CLUSTER = re.compile("[เ-ไ]?.[ะ-ฺๅ็-๎]*(?:[ก-ฮ][ิุ]?์)?")


def segment(text: str) -> Annotations:
    """The tokens of a Thai text."""
    return segmented(text, THAI, _split)._replace(tags=None)


def _split(stretch: str) -> list[tuple[str, str]]:
    clusters = _CLUSTER.findall(stretch)
    size = len(clusters)
    # For each cluster, the least cost of the rest of the stretch, and where its word then ends.
    best = [(0.0, size)] * (size + 1)
    for start in reversed(range(size)):
        word, best[start] = "", (best[start + 1][0] + _UNLISTED_COST, start + 1)
        for end in range(start + 1, size + 1):
            word += clusters[end - 1]
            if word not in _BEGINNINGS:
                break
            if word in _COST:
                best[start] = min(best[start], (best[end][0] + _COST[word], end))
    pieces, start = [], 0
    while start < size:
        pieces.append("".join(clusters[start : best[start][1]]))
        start = best[start][1]
    words: list[str] = []
    for listed, group in groupby(pieces, _COST.__contains__):
        run = list(group)
        words += run if listed else ["".join(run)]  # Unlisted neighbours are one name.
    return [(word, "NOUN") for word in words]
