"""Whatever the caller calls a graph, as numbered nodes and distinct edges."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Container, Hashable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import compress
from reprlib import repr as brief
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from keygraph.errors import KeygraphError
from keygraph.graph.arrays import Ints, Mask
from keygraph.graph.limits import MAX_EDGES

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class SimpleGraph:
    """A graph without direction, duplicates or loops. Node i has the label `labels[i]`.

    Labels are in sorted order if they have one, so that ties fall the same way in whatever form
    and order a graph was given.
    """

    labels: Sequence[Hashable]
    edges: Ints

    @property
    def n_nodes(self) -> int:
        return len(self.labels)

    def edges_among(self, nodes: Mask) -> Ints:
        """The edges that have both ends in a set of nodes."""
        return self.edges.compress(nodes[self.edges[:, 0]] & nodes[self.edges[:, 1]], axis=0)

    def to_networkx(self) -> nx.Graph:
        """The same graph, on the labels."""
        import networkx as nx

        graph = nx.Graph()
        graph.add_nodes_from(self.labels)
        graph.add_edges_from((self.labels[u], self.labels[v]) for u, v in self.edges.tolist())
        return graph

    def subgraph(self, labels: Container[Hashable]) -> SimpleGraph:
        """The subgraph that these labels induce."""
        kept = np.fromiter((label in labels for label in self.labels), np.bool_, self.n_nodes)
        numbers = np.cumsum(kept, dtype=np.int32) - 1
        return SimpleGraph(list(compress(self.labels, kept)), numbers[self.edges_among(kept)])


def simplify(graph: Any) -> SimpleGraph:
    """From a NetworkX graph, a SciPy sparse matrix, an (m, 2) array or an iterable of pairs."""
    # If a library has not been imported, this cannot be one of its objects.
    networkx, sparse = sys.modules.get("networkx"), sys.modules.get("scipy.sparse")
    if networkx and isinstance(graph, networkx.Graph):
        return _from_pairs(graph.edges(), nodes=graph)
    if sparse and sparse.issparse(graph):
        return _from_matrix(graph)
    if hasattr(graph, "__array__"):
        return _from_array(np.asarray(graph))
    if isinstance(graph, Iterable) and not isinstance(graph, (str, bytes, bytearray)):
        return _from_pairs(graph)
    raise TypeError(
        "expected a NetworkX graph, a SciPy sparse matrix, an (m, 2) array, an iterable of pairs "
        f"or a path, not {type(graph).__name__}"
    )


def from_numbered(labels: Sequence[Any], ends: Ints) -> SimpleGraph:
    """From labels in any order, and the two indices into them of each edge. Equal labels merge."""
    distinct = list(dict.fromkeys(labels))
    with suppress(TypeError):
        distinct = sorted(distinct)
    number = {label: i for i, label in enumerate(distinct)}
    numbers = np.fromiter(map(number.__getitem__, labels), np.int32, len(labels))
    return SimpleGraph(distinct, _distinct(numbers[ends].reshape(-1, 2)))


def _check_edge_count(count: int) -> None:
    """Refuse more edges than can be held."""
    if count > MAX_EDGES:
        raise KeygraphError(f"the graph has more than the limit of {MAX_EDGES:,} edges")


def _from_pairs(pairs: Iterable[Any], nodes: Iterable[Hashable] = ()) -> SimpleGraph:
    number = {node: i for i, node in enumerate(nodes)}
    ends = array("i")
    for i, pair in enumerate(pairs):
        _check_edge_count(i + 1)
        try:
            u, v, *weight = [] if isinstance(pair, (str, bytes, dict)) else list(pair)
            ends.extend((number.setdefault(u, len(number)), number.setdefault(v, len(number))))
            valid = len(weight) <= 1 and all(x is not None and x == x for x in (u, v))
        except (TypeError, ValueError):
            valid = False
        if not valid:
            raise KeygraphError(
                f"edge {i} is {brief(pair)}; an edge is (u, v) or (u, v, weight), "
                "where u and v are hashable and neither None nor NaN"
            )
    return from_numbered(list(number), np.asarray(ends))


def _from_matrix(matrix: Any) -> SimpleGraph:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise KeygraphError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    return _from_array(np.column_stack(matrix.nonzero()))


def _from_array(pairs: NDArray[Any]) -> SimpleGraph:
    if pairs.size == 0:
        return SimpleGraph((), np.empty((0, 2), np.int32))
    if pairs.ndim != 2 or pairs.shape[1] != 2:
        raise KeygraphError(
            f"an array of edges must have shape (m, 2), not {pairs.shape}; leave out any weights, "
            "and pass an adjacency matrix as scipy.sparse.csr_array(matrix)"
        )
    _check_edge_count(len(pairs))
    if pairs.dtype.kind == "f" and np.all(
        (pairs == pairs.round()) & (abs(pairs) < np.int64(2**53))
    ):
        pairs = pairs.astype(np.int64)
    if pairs.dtype.kind not in "iu":
        return _from_pairs(pairs.tolist())
    highest = int(pairs.max())
    if pairs.min() >= 0 and highest < 2 * pairs.size:  # few gaps: the labels can be the numbers
        return SimpleGraph(range(highest + 1), _distinct(pairs))
    labels, numbers = np.unique(pairs, return_inverse=True)
    return SimpleGraph(labels.tolist(), _distinct(numbers.reshape(-1, 2)))


def _distinct(pairs: NDArray[Any]) -> Ints:
    u, v = pairs[:, 0].astype(np.int32), pairs[:, 1].astype(np.int32)
    keys = (np.minimum(u, v).astype(np.int64) << 32 | np.maximum(u, v))[u != v]
    keys.sort()
    keys = keys[np.diff(keys, prepend=-1) != 0]
    edges = np.empty((len(keys), 2), np.int32)
    edges[:, 0], edges[:, 1] = keys >> 32, keys & 0xFFFFFFFF
    return edges
