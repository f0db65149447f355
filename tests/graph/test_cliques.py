from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from graph.literal_paper import clique_graph, edge_array, f, q, random_graph
from keygraph.errors import KeygraphError
from keygraph.graph import limits
from keygraph.graph._density import best_suffix
from keygraph.graph._peeling import Peeling, peel_groups
from keygraph.graph.cliques import Cliques, all_cliques, best_piece, greedy
from keygraph.graph.dense import dense_subgraph
from keygraph.graph.triangle_graph import triangle_graph


def as_sets(cliques):
    return list(map(frozenset, cliques.node_rows().tolist()))


@pytest.mark.parametrize("k", [3, 4, 5])
@pytest.mark.parametrize("seed", range(12))
def test_k_cliques_are_peeled_as_the_paper_defines(seed, k):
    graph = nx.gnp_random_graph(9, 0.45 + 0.07 * k, seed=seed)
    labelled = clique_graph(graph, k)
    listed = all_cliques(edge_array(graph), 9, k, 10**6)
    assert set(as_sets(listed)) == set(labelled)
    assert len(listed.faces) == len(labelled)
    assert listed.adjacent_pairs() == labelled.number_of_edges()

    peeling = peel_groups(listed.faces, len(listed.face_nodes))
    order = as_sets(Cliques(peeling.suffix(peeling.n_groups), listed.face_nodes))
    for i, clique in enumerate(order):
        left = set(order[i:])
        assert q(labelled, left, clique) == min(q(labelled, left, other) for other in left)
    best = max(
        ((f(labelled, order[i:]), len(order) - i) for i in range(len(order))), default=(0, 0)
    )
    assert best_suffix(peeling) == (best[1], float(best[0]))


@pytest.mark.parametrize("k", [3, 4, 5, 7, 8])
def test_a_complete_graph(k):
    found = dense_subgraph(nx.complete_graph(8), k=k)
    assert (found.size, found.value) == (8, 8 - k)


@pytest.mark.parametrize("k", [3, 4])
@pytest.mark.parametrize("seed", range(10))
def test_the_best_piece_is_connected_and_no_worse(seed, k):
    graph = nx.disjoint_union_all(nx.gnp_random_graph(7, 0.75, seed=3 * seed + i) for i in range(3))
    core = greedy(edge_array(graph), len(graph), k, 10**6)
    piece, labelled = best_piece(core), clique_graph(graph, k)
    assert nx.is_connected(labelled.subgraph(as_sets(piece.cliques)))
    assert piece.value == float(f(labelled, as_sets(piece.cliques))) >= core.value


def test_cliques_that_share_only_a_node_are_two_pieces():
    graph = [*combinations(range(5), 2), *combinations(range(4, 9), 2)]
    assert dense_subgraph(graph).size == 9
    assert dense_subgraph(graph, connected=True).size == 5


@pytest.mark.parametrize("seed", range(10))
def test_the_triangle_graph_is_algorithm_1(seed):
    graph = nx.relabel_nodes(random_graph(seed, 4, 9), "abcdefghi".__getitem__)
    ours, literal = triangle_graph(graph), clique_graph(graph)
    assert set(ours) == {tuple(sorted(triangle)) for triangle in literal}
    assert ours.number_of_edges() == literal.number_of_edges()
    for a, b, label in ours.edges(data="label"):
        assert label == tuple(sorted(literal.edges[frozenset(a), frozenset(b)]["label"]))


@pytest.mark.parametrize("n", [70, 300])
def test_a_huge_triangle_graph_is_refused(n):
    with pytest.raises(KeygraphError, match=r"triangle-graph would have .* limit of 3,000,000"):
        triangle_graph(combinations(range(n), 2))


@pytest.mark.parametrize(
    ("n", "options", "message"),
    [
        (900, {}, "has 121,095,300 triangles, over the limit of 100,000,000"),
        (900, {"objective": "tds"}, "has 121,095,300 triangles, over the limit of 100,000,000"),
        (150, {"k": 4}, "has 20,260,275 4-cliques, over the limit of 14,062,500"),
        (10, {"k": 5, "max_cliques": 251}, "has 252 5-cliques, over the limit of 251"),
    ],
)
def test_too_many_cliques_are_refused_with_the_count(n, options, message):
    with pytest.raises(KeygraphError, match=message):
        dense_subgraph(np.column_stack(np.triu_indices(n, 1)), **options)


def test_an_endless_count_is_cut_short(monkeypatch):
    monkeypatch.setattr(limits, "COUNT_UP_TO", 10**7)
    with pytest.raises(KeygraphError, match=r"has at least [\d,]+ 20-cliques"):
        dense_subgraph(nx.complete_graph(200), k=20)


def test_an_endless_search_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_SEARCH_STEPS", 10**7)
    with pytest.raises(KeygraphError, match="21-cliques passed the limit of 10,000,000 steps"):
        dense_subgraph(nx.turan_graph(200, 20), k=21)


@pytest.mark.parametrize(
    "call",
    [
        lambda: peel_groups(np.int32([[0, 0]]), 1),
        lambda: peel_groups(np.int32([[0, 5]]), 2),
        lambda: peel_groups(np.int32([[0]]), 1),
        lambda: peel_groups(np.int32([[0, 1]]), 2).suffix(2),
        lambda: Peeling().suffix(0),
    ],
)
def test_the_kernels_check_their_input(call):
    with pytest.raises(ValueError, match=r"twice|outside|columns|suffix"):
        call()
