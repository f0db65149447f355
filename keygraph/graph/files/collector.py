"""Where a reader puts the nodes and edges of a file."""

from __future__ import annotations

import re
import warnings
from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import chain, count, islice
from reprlib import repr as brief
from unicodedata import normalize

import numpy as np
from numpy.typing import NDArray

from keygraph.graph.limits import MAX_EDGES
from keygraph.graph.simple import SimpleGraph, from_numbered

# 007 is a name. pandas, NumPy and R write whole numbers as 7.0, 7.00e+00 and 7e+05.
_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")
_INTEGER_AS_FLOAT = re.compile(rf"({_INTEGER.pattern})(\.0+|(\.[0-9]{{1,99}})?[eE]\+[0-9]{{2}})?")


class Malformed(ValueError):
    """What is wrong with a file, without its path."""


class Collector:
    """Numbers labels as they come, so that an edge costs no Python object."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.numbers: dict[str, int] = defaultdict(count().__next__)
        self.names: dict[str, str] = {}  # for a file that gives its ids other names
        self._ends = array("i")
        self._integer_ends = array("q")  # labels, where `_ends` has their numbers

    def add_node(self, label: str) -> int:
        """Add a node, which may have no edge, and return its number."""
        return self.numbers[label]

    def add_edges(self, edges: Iterable[Sequence[str]]) -> None:
        """Add edges, each a pair of labels."""
        ends = map(self.numbers.__getitem__, chain.from_iterable(edges))
        self._ends.extend(islice(ends, 2 * (MAX_EDGES + 1) - len(self._ends)))
        self._check_size()

    def add_integer_edges(self, edges: NDArray[np.int64]) -> None:
        """Add edges, each a row of two labels that were written as plain integers."""
        self._integer_ends.frombytes(edges.tobytes())
        self._check_size()

    def _check_size(self) -> None:
        if len(self._ends) + len(self._integer_ends) > 2 * MAX_EDGES:
            raise Malformed(f"more than the limit of {MAX_EDGES:,} edges")

    def warn(self, message: str) -> None:
        """Warn of a guess that was made about the file."""
        warnings.warn(f"{self.path}: {message}", stacklevel=2)

    def report_lookalikes(self) -> None:
        """Warn of the first two labels that may be one name, typed in two ways."""
        seen: dict[str, str] = {}
        for label in map(_composed, self.numbers):
            other = seen.setdefault(normalize("NFKC", label).casefold().rstrip("."), label)
            if other != label:
                self.warn(f"{brief(other)} and {brief(label)} were taken as different nodes")
                return

    def finish(self) -> SimpleGraph:
        """The graph, with integers for labels if all are whole numbers."""
        written = [_composed(self.names.get(label, label)) for label in self.numbers]
        more, more_ends = np.unique(np.asarray(self._integer_ends), return_inverse=True)
        ends = np.concatenate([self._ends, more_ends + len(written)], dtype=np.int32)
        if (integers := _integers(written)) is not None:
            return from_numbered(integers + more.tolist(), ends)
        return from_numbered(written + list(map(str, more.tolist())), ends)


def _composed(label: str) -> str:
    """One spelling for labels that look the same: composed accents, and plain spaces."""
    return label if label.isascii() else normalize("NFC", label).replace("\xa0", " ")


def _integers(labels: list[str]) -> list[int] | None:
    """The labels as integers, or None unless every one is a whole number."""
    if all(map(_INTEGER.fullmatch, labels)):
        return list(map(int, labels))
    if not all(map(_INTEGER_AS_FLOAT.fullmatch, labels)):
        return None
    numbers = list(map(Decimal, labels))
    return list(map(int, numbers)) if all(int(x) == x for x in numbers) else None
