import networkx as nx
import numpy as np
import pytest

from graph.literal_paper import best_sets, edge_array, small_graphs
from keygraph.errors import KeygraphError
from keygraph.graph.cliques import Core, all_cliques, greedy
from keygraph.graph.dense import dense_subgraph
from keygraph.graph.exact import optimum
from keygraph.graph.refine import _effects_of_flips, refined
from keygraph.graph.simple import simplify


@pytest.mark.parametrize("k", [3, 4])
def test_exact_agrees_with_brute_force(k):
    for graph in small_graphs(20, k):
        value, winners = best_sets(graph, k)
        found = dense_subgraph(graph, k=k, exact=True)
        assert found.value == value
        assert found.nodes in [set().union(*cliques) for cliques in winners]
        assert dense_subgraph(graph, k=k, exact=True, connected=True).value == value


@pytest.mark.parametrize("k", [3, 4])
def test_the_programs_reach_the_optimum_from_the_worst_start(k):
    for graph in small_graphs(25, k):
        cliques = all_cliques(edge_array(graph), len(graph), k, 10**6)
        start = Core(cliques.part(np.arange(len(cliques.faces)) == 0), 0.0)
        assert optimum(cliques, start, lambda best: 60).value == best_sets(graph, k)[0]


def test_exact_says_when_time_runs_out():
    with pytest.raises(KeygraphError, match=r"time limit of 0.5 s .* so far is \d\.\d{4}\. Raise"):
        dense_subgraph(nx.gnp_random_graph(45, 0.45, seed=0), exact=True, time_limit=0.5)


def test_exact_refuses_a_large_graph_unless_the_answer_is_plain():
    with pytest.raises(KeygraphError, match=r"[\d,]+ pairs of adjacent triangles, over the limit"):
        dense_subgraph(nx.gnp_random_graph(100, 0.5, seed=0), exact=True)
    with pytest.raises(KeygraphError, match=r"1,313,400 triangles, .* use refine"):
        dense_subgraph(nx.complete_graph(200), exact=True)
    assert dense_subgraph(nx.complete_graph(60), exact=True).value == 57


@pytest.mark.parametrize("k", [3, 4])
def test_refining_never_loses_and_reports_its_true_value(k):
    gains = 0
    for seed in range(10):
        graph = simplify(nx.gnp_random_graph(22, 0.15 * k - 0.1, seed=seed))
        before = greedy(graph.edges, graph.n_nodes, k, 10**6)
        after = refined(graph, before, 10**6, deadline=np.inf)
        assert after.value == after.cliques.q().mean() >= before.value
        assert refined(graph, before, 10**6, deadline=-np.inf).value == before.value
        gains += after.value > before.value
    assert gains


@pytest.mark.parametrize("k", [3, 4])
def test_the_change_of_each_flip_is_exact(k):
    cliques = all_cliques(edge_array(nx.gnp_random_graph(10, 0.8, seed=k)), 10, k, 10**6)
    chosen = np.random.default_rng(k).random(len(cliques.faces)) < 0.7
    total, changes = _effects_of_flips(cliques.faces.T, chosen, len(cliques.face_nodes))
    flips = np.eye(len(chosen), dtype=bool)
    assert (total + changes).tolist() == [cliques.part(chosen ^ flip).q().sum() for flip in flips]
