from fractions import Fraction
from math import comb

import networkx as nx
import numpy as np
import pytest

from graph.literal_paper import cliques, edge_array, random_graph, subsets
from keygraph.errors import KeygraphError
from keygraph.graph._peeling import peel_groups
from keygraph.graph.baselines import most_groups_per_node
from keygraph.graph.dense import dense_subgraph


def inside(groups, nodes):
    return sum(map(set(nodes).issuperset, groups))


@pytest.mark.parametrize(("objective", "k", "scale"), [("ds", 2, 2), ("tds", 3, 1)])
@pytest.mark.parametrize("seed", range(25))
def test_exact_agrees_with_brute_force_and_bounds_greedy(seed, objective, k, scale):
    graph = random_graph(seed, 6, 10)
    graph.add_edges_from([(0, 1), (1, 2), (0, 2)])
    groups = cliques(graph, k)
    best = max(subsets(graph), key=lambda s: (Fraction(inside(groups, s), len(s)), len(s)))
    ratio = inside(groups, best) / len(best)

    exact, greedy = dense_subgraph(graph, objective, exact=True), dense_subgraph(graph, objective)
    assert (exact.nodes, exact.value) == (set(best), scale * ratio)
    assert greedy.value == scale * inside(groups, greedy.nodes) / greedy.size
    assert exact.value / k <= greedy.value <= exact.value

    table, poor_start = np.int32(list(map(list, groups))), np.arange(len(graph)) < 3
    nodes, value = most_groups_per_node(table, poor_start, lambda best: None)
    assert (set(np.flatnonzero(nodes)), value) == (set(best), ratio)


@pytest.mark.parametrize("seed", range(15))
def test_greedy_removes_a_node_of_least_degree_and_keeps_the_best_suffix(seed):
    graph = random_graph(seed, 8, 16)
    order = peel_groups(edge_array(graph), len(graph)).steps().items.tolist()
    suffixes = [graph.subgraph(order[i:]) for i in range(len(order))]
    for node, left in zip(order, suffixes, strict=True):
        assert left.degree[node] == min(degree for _, degree in left.degree)

    best = max(suffixes, key=lambda left: Fraction(left.size(), len(left)))
    assert dense_subgraph(graph, "ds").nodes == set(best)
    for given, alpha in (None, Fraction(1, 3)), (0.7, Fraction(7, 10)):
        values = [left.size() - alpha * comb(len(left), 2) for left in suffixes]
        found = dense_subgraph(graph, "oqc", alpha=given)
        assert found.nodes == set(suffixes[values.index(max(values))])
        assert found.value == pytest.approx(float(max(values)))


def test_a_total_flow_past_32_bits():
    star = np.column_stack([np.zeros(70_000, int), np.arange(1, 70_001)])
    assert dense_subgraph(star, "ds", exact=True).value == 2 * 70_000 / 70_001


def test_the_time_limit():
    with pytest.raises(KeygraphError, match=r"time limit .* so far is 4\.0000"):
        dense_subgraph(nx.complete_graph(5), "ds", exact=True, time_limit=1e-30)
