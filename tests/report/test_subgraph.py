import math
import re
from itertools import pairwise
from xml.etree import ElementTree

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from keygraph import KeygraphError
from keygraph.report.subgraph import MAX_NODES, subgraph_svg


def drawn(graph, nodes=None):
    """The labels in their order on the circle, the edges as pairs of labels, and the caption."""
    root = ElementTree.fromstring(subgraph_svg(graph, graph if nodes is None else nodes).encode())
    centres = {
        group.findtext("{*}text"): (float(circle.get("cx")), float(circle.get("cy")))
        for group in root.iterfind("{*}g")
        for circle in group.iterfind("{*}circle")
    }
    edges = set()
    for path in root.iterfind(".//{*}path"):
        numbers = [float(number) for number in re.findall(r"-?\d+", path.get("d"))]
        ends = numbers[:2], numbers[4:]
        edges.add(frozenset(min(centres, key=lambda n: math.dist(centres[n], e)) for e in ends))
    return list(centres), edges, root.findtext("{*}text")


def test_draws_exactly_the_induced_subgraph():
    graph, core = nx.karate_club_graph(), [0, 1, 2, 3, 7, 13]
    labels, edges, caption = drawn(graph, core)
    assert sorted(map(int, labels)) == core
    assert edges == {frozenset(map(str, edge)) for edge in graph.subgraph(core).edges}
    assert caption == "6 nodes, 14 edges"


def test_loops_and_repeated_edges_count_for_nothing():
    graph = nx.MultiDiGraph([("a", "b"), ("b", "a"), ("a", "b"), ("a", "a")])
    assert drawn(graph)[1:] == ({frozenset("ab")}, "2 nodes, 1 edge")


@pytest.mark.parametrize(("size", "caption"), [(0, "0 nodes, 0 edges"), (1, "1 node, 0 edges")])
def test_next_to_nothing(size, caption):
    assert drawn(nx.empty_graph(size))[2] == caption


def test_the_members_of_a_clique_stand_together():
    graph = nx.Graph((a, b) for a in range(18) for b in range(a) if a % 3 == b % 3)
    cliques = [int(label) % 3 for label in drawn(graph)[0]]
    assert sum(a != b for a, b in pairwise(cliques)) == 2


def test_the_order_of_the_nodes_changes_nothing():
    graph = nx.les_miserables_graph()
    assert subgraph_svg(graph, sorted(graph)) == subgraph_svg(graph, sorted(graph, reverse=True))


def test_labels_stay_text():
    graph = nx.complete_graph(["<script>x</script>", 'a&b "c" \']]>', "nul\0", "\ud800\uffff"])
    expected = {"<script>x</script>", 'a&b "c" \']]>', "nul\\x00", "\\ud800\ufffd"}
    assert set(drawn(graph)[0]) == expected


@settings(max_examples=30)
@given(st.sets(st.text(st.characters(), max_size=60), max_size=6))
def test_any_labels_give_valid_xml(labels):
    root = ElementTree.fromstring(subgraph_svg(nx.complete_graph(labels), labels).encode())
    assert len(root.findall(".//{*}circle")) == len(labels)


def test_past_the_limit_the_best_linked_are_drawn():
    graph = nx.path_graph(MAX_NODES + 2)
    root = ElementTree.fromstring(subgraph_svg(graph, graph))
    labels = {int(text.text) for text in root.iterfind("{*}g/{*}text")}
    assert labels == set(range(1, MAX_NODES + 1))
    assert "502 nodes, 501 edges; the 500 nodes of highest degree" in root.findtext("{*}text")


def test_an_unknown_node_is_named():
    with pytest.raises(KeygraphError, match="'z'"):
        subgraph_svg(nx.path_graph("abc"), "az")
