import pytest

from keygraph.graph.dense import dense_subgraph
from keygraph.graph.files import read_graph, read_simple

OPTIMA = {
    "karate": 2.25,
    "dolphins": 2.25,
    "lesmis": 7.6087,
    "adjnoun": 2.3913,
    "football": 6,
    "polbooks": 4.0246,
}


@pytest.mark.parametrize(
    ("name", "nodes", "edges", "least_value"),
    [
        ("karate.gml", 34, 78, 2.25),
        ("dolphins.gml", 62, 159, 2.25),
        ("lesmis.gml", 77, 254, 7.6),
        ("adjnoun.gml", 112, 425, 2.36),
        ("football.gml", 115, 613, 6),
        ("polbooks.gml", 105, 441, 3.89),
        ("celegansneural.gml", 297, 2148, 6.13),
        ("polblogs.gml", 1490, 16715, 31.75),
        ("power.gml", 4941, 6594, 3),
        ("Wiki-Vote.txt.gz", 7115, 100762, 30.32),
        ("ca-CondMat.txt.gz", 23133, 93439, 23),
        ("p2p-Gnutella31.txt.gz", 62586, 147892, 1.03),
        ("soc-Slashdot0902.txt.gz", 82168, 504230, 49.27),
        ("web-NotreDame.txt.gz", 325729, 1090108, 152),
        ("formats/soc-dolphins.mtx", 62, 159, 2.15),
        ("formats/quakers-network.graphml", 96, 162, 1),
        ("formats/quaker-edges.csv", 96, 162, 1),
    ],
)
def test_every_file_opens_and_gives_its_core(data, name, nodes, edges, least_value):
    graph = read_simple(data / "graphs" / name)
    assert (graph.n_nodes, len(graph.edges)) == (nodes, edges)
    assert dense_subgraph(graph.edges).value >= least_value


@pytest.mark.parametrize(("name", "optimum"), OPTIMA.items())
def test_exact_and_refined_reach_the_known_optimum(data, name, optimum):
    graph = read_graph(data / "graphs" / f"{name}.gml")
    assert round(dense_subgraph(graph, exact=True).value, 4) == optimum
    assert dense_subgraph(graph, refine=True).value >= 0.995 * optimum


@pytest.mark.parametrize(
    ("name", "ds", "tds"),
    [("karate", 16, 6), ("dolphins", 20, 7), ("lesmis", 23, 13), ("adjnoun", 48, 41)],
)
def test_the_exact_baselines_have_the_papers_sizes(data, name, ds, tds):
    path = data / "graphs" / f"{name}.gml"
    assert [dense_subgraph(path, each, exact=True).size for each in ("ds", "tds")] == [ds, tds]


@pytest.mark.parametrize(("name", "size"), [("football", 9), ("power", 6)])
def test_connected_mends_the_papers_failures(data, name, size):
    path = data / "graphs" / f"{name}.gml"
    found = dense_subgraph(path, connected=True)
    assert (dense_subgraph(path).size, found.size, found.density) == (2 * size, size, 1)
