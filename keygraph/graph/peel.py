"""The paper's greedy algorithm on an array of edges: the core, and how deep everything lies.

`edges` is a C-contiguous int32 array of shape (m, 2): the distinct edges of a graph without loops
on the nodes range(n_nodes), in any order and orientation. Anything else raises. The results do
not depend on that order. Ties between nodes go by their numbers, or by `order` if it is given.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from keygraph.graph import _triangles
from keygraph.graph._density import best_suffix, suffix_density
from keygraph.graph._oriented import Oriented
from keygraph.graph._triangles import Peel
from keygraph.graph.arrays import Ints
from keygraph.graph.limits import MAX_TRIANGLES, TooManyCliques

__all__ = [
    "DensityCurve",
    "Peel",
    "TooManyCliques",
    "count_triangles",
    "density_curve",
    "peel_triangles",
]


class DensityCurve(NamedTuple):
    """The triangle-graph density at points of the peel, from first to last."""

    triangles: Ints  # how many are left
    nodes: Ints  # how many are in those triangles
    values: NDArray[np.float64]
    peak: int  # the index of the core; 0, with empty arrays, if there is no triangle


def peel_triangles(
    edges: Ints, n_nodes: int, limit: int = MAX_TRIANGLES, order: Ints | None = None
) -> Peel:
    """Remove a triangle of least q until none is left. Raises TooManyCliques past `limit`."""
    graph = Oriented(edges, n_nodes, order)
    peeling = _triangles.peel(graph, limit)
    size, density = best_suffix(peeling)
    return _triangles.outcome(graph, peeling, size, density)


def count_triangles(edges: Ints, n_nodes: int) -> int:
    """The number of triangles, found without storing any."""
    return _triangles.count(Oriented(edges, n_nodes))


def density_curve(
    edges: Ints,
    n_nodes: int,
    points: int = 200,
    limit: int = MAX_TRIANGLES,
    order: Ints | None = None,
) -> DensityCurve:
    """The exact density at the peak and at evenly spaced steps: at most `points` in all."""
    if points < 1:
        raise ValueError(f"points must be at least 1, not {points}")
    graph = Oriented(edges, n_nodes, order)
    peeling = _triangles.peel(graph, limit)
    peak = best_suffix(peeling).size
    spaced = np.linspace(peeling.n_groups, 1, min(points - 1, peeling.n_groups)).round()
    sizes = sorted({peak, *map(int, spaced)} - {0}, reverse=True)
    nodes = [_triangles.outcome(graph, peeling, size, 0).core.sum() for size in sizes]
    return DensityCurve(
        triangles=np.array(sizes, np.int32),
        nodes=np.array(nodes, np.int32),
        values=np.array([suffix_density(peeling, size) for size in sizes]),
        peak=sizes.index(peak) if sizes else 0,
    )
