"""The paper's labelled triangle-graph, for the study of small cases. No search builds it."""

from __future__ import annotations

from collections import defaultdict
from itertools import combinations
from typing import TYPE_CHECKING, Any

from keygraph.errors import KeygraphError
from keygraph.graph.cliques import all_cliques
from keygraph.graph.files import load
from keygraph.graph.limits import MAX_TRIANGLE_GRAPH, TooManyCliques

if TYPE_CHECKING:
    import networkx as nx


def triangle_graph(graph: Any) -> nx.Graph:
    """The paper's Algorithm 1: a node for each triangle, and an edge where two share an edge.

    `graph` is anything that `dense_subgraph` takes. A triangle is a tuple of its three nodes, and
    the "label" of an edge is a tuple of the two that are shared, both sorted if nodes can be.

    >>> list(triangle_graph([(1, 2), (1, 3), (2, 3), (2, 4), (3, 4)]).edges(data="label"))
    [((1, 2, 3), (2, 3, 4), (2, 3))]
    """
    import networkx as nx

    simple = load(graph)
    try:
        triangles = all_cliques(simple.edges, simple.n_nodes, 3, MAX_TRIANGLE_GRAPH)
    except TooManyCliques as error:
        raise _too_large(error.count) from None
    if (size := len(triangles.faces) + triangles.adjacent_pairs()) > MAX_TRIANGLE_GRAPH:
        raise _too_large(size)
    result = nx.Graph()
    on_edge = defaultdict(list)
    for row in sorted(triangles.node_rows().tolist()):
        triangle = tuple(simple.labels[node] for node in row)
        result.add_node(triangle)
        for edge in combinations(triangle, 2):
            on_edge[edge].append(triangle)
    for edge, sharing in on_edge.items():
        result.add_edges_from(combinations(sharing, 2), label=edge)
    return result


def _too_large(size: int) -> KeygraphError:
    return KeygraphError(
        f"the triangle-graph would have at least {size:,} nodes and edges, over the limit of "
        f"{MAX_TRIANGLE_GRAPH:,}; use a part of the graph, or dense_subgraph, which needs none"
    )
