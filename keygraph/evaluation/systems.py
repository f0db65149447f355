"""Get ranked phrases from whatever is to be scored."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from keygraph.evaluation.gold import GoldDocument
from keygraph.evaluation.matching import Cutoff

System = Callable[[str], Iterable[Any]] | Mapping[str, Iterable[Any]]


def predict(
    system: System, documents: Sequence[GoldDocument], cutoffs: Sequence[Cutoff], **_: Any
) -> tuple[str, list[list[str]]]:
    """Name a system, and list its phrases for each document."""
    is_mapping = isinstance(system, Mapping)
    results = (system.get(d.id, ()) if is_mapping else system(d.text) for d in documents)
    return "system", [[p if isinstance(p, str) else p[0] for p in result] for result in results]
