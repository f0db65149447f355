"""Where a reader puts the nodes and edges of a file."""

from __future__ import annotations

import re
from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import chain, count, islice

from keygraph.graph.limits import MAX_EDGES
from keygraph.graph.simple import SimpleGraph, from_numbered

# As people and programs write whole numbers: 7, 7.0, 7.00e+00. But 007 is a name.
_WHOLE = re.compile(r"-?(0|[1-9][0-9]{0,99})(\.0+|(\.[0-9]{1,99}[eE]\+[0-9]{2}))?")


class Malformed(ValueError):
    """What is wrong with a file, without its path."""


class Collector:
    """Numbers labels as they come, so that an edge costs eight bytes."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.numbers: dict[str, int] = defaultdict(count().__next__)
        self.names: dict[str, str] = {}  # for a file that gives its ids other names
        self._ends = array("i")

    def add_node(self, label: str) -> int:
        """Note a node, which may have no edge, and return its number."""
        return self.numbers[label]

    def add_edges(self, edges: Iterable[Sequence[str]]) -> None:
        """Note pairs of labels."""
        ends = map(self.numbers.__getitem__, chain.from_iterable(edges))
        self._ends.extend(islice(ends, 2 * (MAX_EDGES + 1) - len(self._ends)))
        if len(self._ends) > 2 * MAX_EDGES:
            raise Malformed(f"more than the limit of {MAX_EDGES:,} edges")

    def finish(self) -> SimpleGraph:
        """The graph, with integers for labels if all are whole numbers."""
        labels = [self.names.get(label, label) for label in self.numbers]
        return from_numbered(_integers(labels) or labels, self._ends)


def _integers(labels: list[str]) -> list[int] | None:
    integers = []
    for label in labels:
        if not (whole := _WHOLE.fullmatch(label)) or label == "-0":
            return None
        integers.append(int(Decimal(label) if whole[2] else label))
        if whole[3] and integers[-1] != Decimal(label):
            return None
    return integers
