"""The objectives that the paper compares with: densest, triangle-densest, optimal quasi-clique.

Each takes a table of groups, which are edges or triangles as rows of nodes, and returns a set of
nodes with the number of groups inside it.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from keygraph.graph._peeling import peel_groups
from keygraph.graph.arrays import Ints, Mask, marked, renumbered

# From the number of groups and the number of nodes of each candidate, its value.
Objective = Callable[[NDArray[np.int64], NDArray[np.int64]], NDArray[np.float64]]


def greedy_nodes(groups: Ints, n_nodes: int, objective: Objective) -> tuple[Mask, float]:
    """Remove a node in the fewest groups again and again; keep the best, and largest, suffix."""
    if not len(groups):
        return np.zeros(n_nodes, np.bool_), 0.0
    steps = peel_groups(groups, n_nodes).steps()
    groups_inside = np.cumsum(steps.groups_taken[::-1], dtype=np.int64)
    values = objective(groups_inside, np.arange(1, n_nodes + 1))
    # Values that differ only by rounding, as with an alpha of 1/3, are equal.
    size = np.flatnonzero(values >= values.max() * (1 - 1e-14))[-1] + 1
    return marked(steps.items[-size:], n_nodes), float(values[size - 1])


def most_groups_per_node(
    groups: Ints, start: Mask, check_time: Callable[[float], object]
) -> tuple[Mask, float]:
    """The largest set with the most groups per node, exactly, from a non-empty first guess.

    Dinkelbach's iteration: with a / b the best ratio so far, a minimum cut finds the set that
    maximises b * groups - a * nodes (Goldberg 1984; Tsourakakis 2015), until none is better.
    """
    best, n_nodes = start, len(start)
    a, b = _inside(groups, best), int(best.sum())
    while True:
        check_time(a / b)
        groups = _within_core(groups, n_nodes, -(-a // b))
        compact, held = renumbered(groups, n_nodes)
        best = np.zeros(n_nodes, np.bool_)
        best[held] = _largest_closure(compact, int(held.sum()), a, b)
        inside, size = _inside(groups, best), int(best.sum())
        if inside * b == a * size:
            return best, a / b
        a, b = inside, size


def _inside(groups: Ints, nodes: Mask) -> int:
    return int(nodes[groups].all(axis=1).sum())


def _within_core(groups: Ints, n_nodes: int, least: int) -> Ints:
    """The groups that are left once every node is in at least `least` of them.

    No node of a best set is in fewer of its groups than the ratio, so the rest can be dropped.
    """
    peeling = peel_groups(groups, n_nodes)
    taken = peeling.steps().groups_taken
    return peeling.suffix(int(taken[np.argmax(taken >= least) :].sum()))


def _largest_closure(groups: Ints, n_nodes: int, a: int, b: int) -> Mask:
    """The largest set of nodes that maximises b * groups - a * nodes, by a minimum cut.

    Each group has b to send through its nodes, and each node can pass a to the sink.
    No capacity exceeds a count of nodes or groups, so all fit SciPy's 32 bits.
    """
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import breadth_first_order, maximum_flow

    n_groups, width = groups.shape
    source, sink = n_nodes + n_groups, n_nodes + n_groups + 1
    nodes, hubs = np.arange(n_nodes), np.arange(n_nodes, source)
    tails = np.concatenate([nodes, np.full(n_groups, source), np.repeat(hubs, width)])
    heads = np.concatenate([np.full(n_nodes, sink), hubs, groups.ravel()])
    capacities = np.where(heads == sink, a, b).astype(np.int32)
    arcs = tails.astype(np.int32), heads.astype(np.int32)
    network = csr_array((capacities, arcs), shape=(sink + 1, sink + 1))
    spare = (network - maximum_flow(network, source, sink).flow) > 0
    reach_sink = breadth_first_order(spare.T, sink, return_predecessors=False)
    return ~marked(reach_sink, sink + 1)[:n_nodes]
