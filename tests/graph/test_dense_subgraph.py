import doctest
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

from keygraph.errors import KeygraphError
from keygraph.graph import dense, triangle_graph
from keygraph.graph.dense import DenseSubgraph, dense_subgraph, dense_subgraphs

KARATE = nx.karate_club_graph()
EDGES = np.array(KARATE.edges)
CORE = [0, 1, 2, 3, 7, 13]


@pytest.mark.parametrize(
    "graph",
    [
        KARATE,
        nx.DiGraph(list(KARATE.edges)),
        nx.MultiDiGraph([*KARATE.edges, *KARATE.edges, (0, 0)]),
        KARATE.edges,
        KARATE.edges(data=True),
        EDGES,
        EDGES.astype(np.uint8),
        EDGES.astype(np.uint64),
        EDGES.astype(">i4"),
        EDGES.astype(np.float16),
        EDGES.astype(object),
        np.asfortranarray(EDGES[::-1, ::-1]),
        np.vstack([EDGES, EDGES[:, ::-1], [[5, 5]]]),
        EDGES.tolist(),
        list(EDGES),
        set(map(frozenset, KARATE.edges)),
        *(nx.to_scipy_sparse_array(KARATE, format=name) for name in ("csr", "coo", "dok", "lil")),
        sparse.csc_matrix(-sparse.tril(nx.to_scipy_sparse_array(KARATE))),
    ],
)
def test_every_form_of_a_graph_gives_the_same_result(graph):
    found = dense_subgraph(graph)
    assert found == DenseSubgraph(frozenset(CORE), 2.25, 14 / 15, 16 / 20)
    assert found.size == 6


@pytest.mark.parametrize(
    "label", [lambda n: n - 20, lambda n: n * 10**17, lambda n: f"n{n}", lambda n: n + 0.5]
)
def test_an_array_keeps_its_labels(label):
    edges = np.array([(label(u), label(v)) for u, v in KARATE.edges])
    assert dense_subgraph(edges).nodes == set(map(label, CORE))


def test_labels_need_no_order_and_pairs_may_come_once():
    labels = [1, "1", (2, 3), frozenset("a")]
    assert dense_subgraph(combinations(labels, 2)).nodes == set(labels)


def test_ties_do_not_depend_on_the_order_or_the_form():
    for seed in range(10):
        graph = nx.gnp_random_graph(30, 0.3, seed=seed)
        shuffled = np.random.default_rng(seed).permutation(list(graph.edges))[:, ::-1]
        for objective in "tgds", "ds", "tds", "oqc":
            forms = graph, shuffled, nx.Graph(shuffled.tolist())
            assert len({dense_subgraph(form, objective) for form in forms}) == 1


def test_a_stored_zero_is_no_edge():
    matrix = sparse.coo_array(([1, 1, 0], ([0, 1, 2], [1, 2, 0])), shape=(3, 3))
    assert dense_subgraph(matrix).size == 0


def test_the_graph_is_left_as_it_was():
    graph, edges = nx.MultiGraph([(1, 1), (2, 1), (2, 1)]), np.int32([[1, 0], [1, 1]])
    dense_subgraph(graph), dense_subgraph(edges)
    assert (graph.size(), edges.tolist()) == (3, [[1, 0], [1, 1]])


def test_les_miserables():
    found = dense_subgraph(nx.les_miserables_graph())
    assert (found.size, round(found.value, 3)) == (12, 7.609)


@pytest.mark.parametrize("graph", [[], nx.Graph(), np.empty((0, 2)), [(1, 1)], nx.cycle_graph(5)])
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"k": 4},
        {"refine": True, "connected": True},
        {"exact": True},
        {"objective": "tds", "exact": True},
    ],
)
def test_no_triangle_gives_an_empty_result(graph, options):
    assert dense_subgraph(graph, **options) == DenseSubgraph(frozenset(), 0, 0, 0)
    assert dense_subgraphs(graph, 2, **options) == []


def test_one_triangle_and_one_edge():
    assert dense_subgraph(nx.cycle_graph(3)) == DenseSubgraph(frozenset({0, 1, 2}), 0, 1, 1)
    assert dense_subgraph([(4, 2)], "ds") == DenseSubgraph(frozenset({2, 4}), 1, 1, 0)
    assert dense_subgraph([], "oqc").size == 0


@pytest.mark.parametrize("objective", ["tgds", "tds"])
def test_subgraphs_come_one_after_another(objective):
    graph = nx.disjoint_union_all(map(nx.complete_graph, [4, 9, 6]))
    graph.add_edges_from([(0, 4), (5, 13)])
    found = dense_subgraphs(graph, 5, objective)
    assert [sorted(each.nodes) for each in found] == [
        [*range(4, 13)],
        [*range(13, 19)],
        [0, 1, 2, 3],
    ]
    assert dense_subgraphs(graph, 2, objective) == found[:2]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"objective": "best"}, "choose from tgds, ds, tds, oqc"),
        ({"k": 2}, "k must be from 3 to 100"),
        ({"objective": "ds", "k": 4}, "k other than 3 is not supported with the objective ds"),
        ({"objective": "oqc", "exact": True}, "exact is not supported"),
        ({"objective": "tds", "refine": True}, "refine is not supported"),
        ({"objective": "ds", "connected": True}, "connected is not supported"),
        ({"alpha": 0.5}, "alpha is not supported"),
        ({"objective": "oqc", "alpha": 1}, "between 0 and 1"),
        ({"exact": True, "refine": True}, "refine is not supported with exact"),
        ({"time_limit": 5}, "only with exact or refine"),
        ({"exact": True, "time_limit": float("nan")}, "above 0"),
        ({"max_cliques": 2**31}, "max_cliques must be from"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(KeygraphError, match=message):
        dense_subgraph(KARATE, **options)


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        ([(1, 2), (3,)], r"edge 1 is \(3,\)"),
        ([1, 2], "edge 0 is 1"),
        (["ab"], "edge 0 is 'ab'"),
        ([([1], 2)], "hashable"),
        ([(1, None)], "None"),
        (np.array([[1, np.nan]]), "NaN"),
        (np.ones((3, 3)), r"shape \(m, 2\), not \(3, 3\)"),
        (sparse.csr_array((2, 3)), "must be square"),
    ],
)
def test_bad_graphs(graph, message):
    with pytest.raises(KeygraphError, match=message):
        dense_subgraph(graph)


@pytest.mark.parametrize(
    "arguments", [{"graph": None}, {"graph": b"1 2"}, {"k": 3.5}, {"exact": "no"}, {"n": "2"}]
)
def test_wrong_types(arguments):
    with pytest.raises(TypeError, match=r"expected a NetworkX|must be"):
        dense_subgraphs(**{"graph": KARATE, "n": 1, **arguments})


@pytest.mark.parametrize("module", [dense, triangle_graph])
def test_the_examples_in_the_docstrings(module):
    failed, tried = doctest.testmod(module)
    assert tried and not failed
