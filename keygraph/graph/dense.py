"""The densest subgraphs of any graph."""

from __future__ import annotations

import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from math import comb
from typing import Any

import numpy as np

from keygraph.graph._cliques import list_cliques
from keygraph.graph._oriented import Oriented
from keygraph.graph.arrays import Mask, renumbered
from keygraph.graph.baselines import greedy_nodes, most_groups_per_node
from keygraph.graph.cliques import best_piece, greedy
from keygraph.graph.files import load
from keygraph.graph.limits import OutOfTime
from keygraph.graph.options import ALPHA, Options, check_whole
from keygraph.graph.peel import count_triangles
from keygraph.graph.refine import refined
from keygraph.graph.simple import SimpleGraph


@dataclass(frozen=True)
class DenseSubgraph:
    """A set of nodes, and how dense it is. Every number is 0 for an empty set.

    Attributes:
        nodes: The caller's own labels.
        value: The value of the objective.
        density: The share of all pairs of these nodes that are edges: the paper's delta.
        triangle_density: The share of all triples that are triangles: the paper's tau.
    """

    nodes: frozenset[Hashable]
    value: float
    density: float
    triangle_density: float

    @property
    def size(self) -> int:
        """The number of nodes."""
        return len(self.nodes)


EMPTY = DenseSubgraph(frozenset(), 0.0, 0.0, 0.0)


def dense_subgraph(
    graph: Any,
    objective: str = "tgds",
    *,
    k: int = 3,
    exact: bool = False,
    refine: bool = False,
    connected: bool = False,
    alpha: float | None = None,
    time_limit: float | None = None,
    max_cliques: int | None = None,
) -> DenseSubgraph:
    """Find a large near-clique.

    By default this is the greedy algorithm of Nikolentzos, Meladianos, Stavrakas and Vazirgiannis,
    "K-clique-graphs for Dense Subgraph Discovery". Give each triangle of a set the number q: the
    fewest other triangles of the set that lie on any one of its edges. The algorithm seeks the set
    with the highest mean q, its triangle-graph density, and returns the nodes of those triangles.

    Args:
        graph: A NetworkX graph, a SciPy sparse adjacency matrix, an (m, 2) array, an iterable of
            pairs, or the path of a graph file. Direction, weights, duplicates and self-loops are
            dropped.
        objective: "tgds", the triangle-graph density; "ds", the mean degree; "tds", triangles
            per node; or "oqc", the number of edges less `alpha` for each pair of nodes.
        k: For "tgds", use k-cliques and their (k - 1)-cliques in place of triangles and edges.
        exact: Prove the optimum. Not for "oqc"; for "tgds", only on small graphs.
        refine: For "tgds", improve the greedy result by a bounded local search.
        connected: For "tgds", return only the best piece whose cliques are joined face to face.
        alpha: For "oqc": between 0 and 1, and 1/3 unless given.
        time_limit: Seconds, 60 unless given. At the limit `exact` raises, and `refine` returns
            the best that it has.
        max_cliques: The most cliques to hold in memory; about 3.6 GB of them unless given.

    Raises:
        KeygraphError: For a bad graph, options that do not go together, or a limit passed.

    >>> import networkx as nx
    >>> found = dense_subgraph(nx.karate_club_graph())
    >>> sorted(found.nodes), found.value
    ([0, 1, 2, 3, 7, 13], 2.25)
    """
    options = Options(objective, k, exact, refine, connected, alpha, time_limit, max_cliques)
    found = densest(load(graph), 1, options)
    return found[0] if found else EMPTY


def dense_subgraphs(
    graph: Any,
    n: int,
    objective: str = "tgds",
    *,
    k: int = 3,
    exact: bool = False,
    refine: bool = False,
    connected: bool = False,
    alpha: float | None = None,
    time_limit: float | None = None,
    max_cliques: int | None = None,
) -> list[DenseSubgraph]:
    """Find up to n dense subgraphs, each in what is left without the nodes of those before it.

    The options are those of `dense_subgraph`, and `time_limit` is for all n together.

    >>> import networkx as nx
    >>> graph = nx.disjoint_union(nx.complete_graph(4), nx.complete_graph(5))
    >>> [found.size for found in dense_subgraphs(graph, 3)]
    [5, 4]
    """
    check_whole("n", n, 1)
    options = Options(objective, k, exact, refine, connected, alpha, time_limit, max_cliques)
    return densest(load(graph), n, options)


def densest(graph: SimpleGraph, n: int, options: Options) -> list[DenseSubgraph]:
    """Search, take the result's nodes out, and search again: n times, or until nothing is found."""
    deadline = time.monotonic() + options.seconds
    search = _by_cliques if options.objective == "tgds" else _by_nodes
    found: list[DenseSubgraph] = []
    while len(found) < n:
        nodes, value = search(graph, options, deadline)
        if not nodes.any():
            break
        found.append(_measured(graph, nodes, value))
        if len(found) < n:
            graph = SimpleGraph(graph.labels, graph.edges_among(~nodes))
    return found


def _by_cliques(graph: SimpleGraph, options: Options, deadline: float) -> tuple[Mask, float]:
    k, limit = options.k, options.limit
    core = greedy(graph.edges, graph.n_nodes, k, limit)
    if options.refine:
        core = refined(graph, core, limit, deadline)
    if options.exact and len(core.cliques.faces):
        from keygraph.graph.exact import optimum, promising_cliques

        cliques = promising_cliques(graph, k, core.value)
        if len(cliques.faces):
            start = refined(graph, core, limit, deadline)
            core = optimum(cliques, start, _countdown(options, deadline))
    if options.connected:
        core = best_piece(core)
    return core.cliques.nodes(graph.n_nodes), core.value


def _by_nodes(graph: SimpleGraph, options: Options, deadline: float) -> tuple[Mask, float]:
    if options.objective == "oqc":
        alpha = ALPHA if options.alpha is None else float(options.alpha)
        return greedy_nodes(graph.edges, graph.n_nodes, lambda m, n: m - alpha * (n * (n - 1) // 2))
    if options.objective == "ds":
        groups, scale = graph.edges, 2  # an edge adds to two degrees
    else:
        groups, scale = list_cliques(Oriented(graph.edges, graph.n_nodes), 3, options.limit), 1
    nodes, ratio = greedy_nodes(groups, graph.n_nodes, np.divide)
    if options.exact and nodes.any():
        seconds_left = _countdown(options, deadline)
        nodes, ratio = most_groups_per_node(groups, nodes, lambda best: seconds_left(scale * best))
    return nodes, scale * ratio


def _countdown(options: Options, deadline: float) -> Callable[[float], float]:
    """A function that gives the seconds left, or raises OutOfTime with the best value so far."""

    def seconds_left(best: float) -> float:
        if (left := deadline - time.monotonic()) <= 0:
            raise OutOfTime(options.seconds, best)
        return left

    return seconds_left


def _measured(graph: SimpleGraph, nodes: Mask, value: float) -> DenseSubgraph:
    labels = frozenset(graph.labels[i] for i in np.flatnonzero(nodes).tolist())
    edges, size = renumbered(graph.edges_among(nodes), graph.n_nodes)[0], len(labels)
    return DenseSubgraph(
        nodes=labels,
        value=value,
        density=len(edges) / comb(size, 2),
        triangle_density=count_triangles(edges, size) / max(comb(size, 3), 1),
    )
