import pickle
import subprocess
import sys
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from graph.literal_paper import (
    best_sets,
    clique_graph,
    cliques,
    edge_array,
    f,
    q,
    random_graph,
    small_graphs,
)
from keygraph.graph import _triangles
from keygraph.graph._oriented import Oriented
from keygraph.graph.peel import TooManyCliques, count_triangles, density_curve, peel_triangles

PAPER_KEYWORDS = """subgraphs labels maximizes vertices k first cliques triangle subgraph algorithm
triangles value optimal density edges large g number vertex given function clique graph v e set
problem input edge extract hence"""


def removal_order(graph):
    edges = edge_array(graph)
    oriented = Oriented(edges, len(graph))
    peeling = _triangles.peel(oriented, 10**6)
    triangles = edges[oriented.edge_rows()[peeling.suffix(peeling.n_groups)]]
    return [frozenset(triangle.ravel().tolist()) for triangle in triangles]


@pytest.mark.parametrize("seed", range(60))
def test_the_peel_is_the_papers_algorithm(seed):
    graph = random_graph(seed, 4, 11)
    labelled, order, edges = clique_graph(graph), removal_order(graph), edge_array(graph)
    assert len(order) == len(labelled) == count_triangles(edges, len(graph))
    assert set(order) == set(labelled)

    depth, level = {}, 0
    for i, triangle in enumerate(order):
        left = set(order[i:])
        assert q(labelled, left, triangle) == min(q(labelled, left, other) for other in left)
        level = max(level, 1 + q(labelled, left, triangle))
        depth |= dict.fromkeys([*triangle, *map(frozenset, combinations(triangle, 2))], level)
    values = [f(labelled, order[i:]) for i in range(len(order))]
    best = max(values, default=0)
    peak = values.index(best) if values else 0

    peel = peel_triangles(edges, len(graph))
    assert peel.value == float(best)
    assert set(np.flatnonzero(peel.core)) == set().union(*order[peak:])
    assert peel.node_depth.tolist() == [depth.get(node, 0) for node in graph]
    assert peel.edge_depth.tolist() == [depth.get(frozenset(edge), 0) for edge in graph.edges]
    assert peel.support.tolist() == [len(set(graph[u]) & set(graph[v])) for u, v in graph.edges]

    curve = density_curve(edges, len(graph))
    assert curve.values.tolist() == list(map(float, values))
    assert curve.nodes.tolist() == [len(set().union(*order[i:])) for i in range(len(order))]
    assert curve.triangles.tolist() == list(range(len(order), 0, -1))
    assert curve.peak == peak


@pytest.mark.parametrize("seed", range(20))
def test_ties_follow_the_documented_rule(seed):
    graph = random_graph(seed)
    rank = {node: (graph.degree[node], node) for node in graph}.get
    left, expected = set(cliques(graph, 3)), []
    edges = sorted((sorted(edge, key=rank) for edge in graph.edges), key=lambda e: [*map(rank, e)])
    waiting = list(map(frozenset, edges))
    while waiting:
        edge = min(waiting, key=lambda edge: sum(edge < triangle for triangle in left))
        waiting.remove(edge)
        for triangle in sorted((t for t in left if edge < t), key=lambda t: rank(*(t - edge))):
            left.remove(triangle)
            expected.append(triangle)
            for end in sorted(edge, key=rank, reverse=True):
                waiting.remove(triangle - {end})
                waiting.append(triangle - {end})
    assert removal_order(graph) == expected


def test_theorem_1_bounds_the_greedy_value():
    for graph in small_graphs(40):
        labelled, order = clique_graph(graph), removal_order(graph)
        value = peel_triangles(edge_array(graph), len(graph)).value
        optimum, winners = best_sets(graph)
        assert value <= optimum
        for best in winners:
            i = next(i for i, triangle in enumerate(order) if triangle in best)
            share = len(best) / len(order[i:])
            assert value >= share * optimum + (1 - share) * q(labelled, order[i:], order[i]) - 1e-9


@pytest.mark.parametrize("seed", range(10))
def test_the_bounds_find_the_true_peak_of_a_long_peel(seed):
    edges = edge_array(nx.powerlaw_cluster_graph(80, 6, 0.6, seed=seed))
    curve = density_curve(edges, 80, points=10**6)
    assert curve.peak == curve.values.argmax()
    assert peel_triangles(edges, 80).value == curve.values.max()


@pytest.mark.parametrize("points", [1, 2, 20])
def test_a_short_curve_keeps_the_peak(points):
    curve = density_curve(edge_array(nx.karate_club_graph()), 34, points)
    assert points - 1 <= len(curve.values) <= points
    assert (curve.values[curve.peak], curve.nodes[curve.peak]) == (2.25, 6)


def test_the_order_of_the_edges_changes_nothing():
    edges = edge_array(nx.powerlaw_cluster_graph(60, 4, 0.6, seed=1))
    rng = np.random.default_rng(0)
    order = rng.permutation(len(edges))
    before, after = (
        peel_triangles(edges, 60),
        peel_triangles(rng.permuted(edges[order], axis=1), 60),
    )
    assert (after.value, after.core.tolist()) == (before.value, before.core.tolist())
    assert after.edge_depth.tolist() == before.edge_depth[order].tolist()


def test_the_papers_own_text(data):
    words = (data / "paper" / "words.txt").read_text(encoding="utf-8").split()
    graph = nx.Graph((u, v) for gap in (1, 2) for u, v in zip(words, words[gap:], strict=False))
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    peel = peel_triangles(edge_array(nx.convert_node_labels_to_integers(graph)), len(graph))
    assert peel.value >= 8.74
    assert len(set(np.array(graph)[peel.core]) & set(PAPER_KEYWORDS.split())) >= 22


@pytest.mark.parametrize("n_nodes", [0, 3])
def test_no_edges(n_nodes):
    peel = peel_triangles(np.empty((0, 2), np.int32), n_nodes)
    assert (peel.value, peel.node_depth.tolist(), peel.core.any()) == (0, [0] * n_nodes, False)


@pytest.mark.parametrize(
    ("edges", "n_nodes"),
    [
        (np.int32([[0, 1], [1, 0]]), 2),
        (np.int32([[0, 1]] * 50), 2),
        (np.int32([[0, 0]]), 1),
        (np.int32([[0, 2]]), 2),
        (np.int32([[0, -1]]), 2),
        (np.int32([[0, 1]]), -1),
        (np.int32([[0, 1]]), 2**40),
        (np.int32([0, 1]), 2),
        (np.int32([[0, 1, 2]]), 3),
        (np.int64([[0, 1]]), 2),
        (np.int32([[0, 1], [2, 3]]).T, 4),
        ([[0, 1]], 2),
        (None, 2),
    ],
)
def test_bad_edges_raise(edges, n_nodes):
    with pytest.raises((TypeError, ValueError)):
        peel_triangles(edges, n_nodes)


@pytest.mark.parametrize("seed", range(10))
def test_an_order_breaks_ties_as_numbering_the_nodes_in_that_order_would(seed):
    edges = edge_array(nx.gnp_random_graph(14, 0.5, seed))
    order = np.random.default_rng(seed).permutation(14).astype(np.int32)
    place = order.argsort().astype(np.int32)
    assert density_curve(edges, 14, order=order).values.tolist() == (
        density_curve(place[edges], 14).values.tolist()
    )
    ordered, renumbered = peel_triangles(edges, 14, order=order), peel_triangles(place[edges], 14)
    assert ordered.core.tolist() == renumbered.core[place].tolist()


@pytest.mark.parametrize("order", [[0, 1], [0, 1, 1], [0, 1, 3]])
def test_an_order_must_hold_each_node_once(order):
    with pytest.raises(ValueError, match=r"items|twice|outside"):
        peel_triangles(np.int32([[0, 1]]), 3, order=np.int32(order))


def test_the_limit_is_exact_and_its_error_survives_pickling():
    edges = edge_array(nx.complete_graph(10))
    assert peel_triangles(edges, 10, limit=120).value == 7
    with pytest.raises(TooManyCliques, match="has 120 triangles, over the limit of 119") as caught:
        peel_triangles(edges, 10, limit=119)
    assert pickle.loads(pickle.dumps(caught.value)).count == 120


def test_the_import_is_light():
    code = "import sys, keygraph.graph.peel; print({'scipy', 'networkx'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
