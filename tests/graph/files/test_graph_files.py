import gzip
import warnings

import networkx as nx
import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from scipy.io import mmwrite

from keygraph.errors import KeygraphError
from keygraph.graph.dense import dense_subgraph
from keygraph.graph.files import collector, read_graph

GML = """Creator "x"
graph [ directed 1  # a comment
  node [ id 1 label "Zoë" graphics [ id 9 label "no" ] ]
  node [ id 2 label "A&amp;B" note "two
lines ]" ]
  edge [ source 1 target 2 ] edge [ source 1 target 2 ] edge [ source 2 target 3 ]
  node [ id 3 label "C #1" ]
]
"""
GRAPHML = """<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="directed">
<node id="Zoë"/><node id="A&amp;B"><data key="d"><node id="no"/></data></node>
<edge source="Zoë" target="A&amp;B"/><edge source="A&amp;B" target="C #1"/>
</graph></graphml>
"""
CSV = "Source,Target\nZoë,A&B\nA&B,C #1\n"
MTX = "%%MatrixMarket matrix coordinate real general\n% note\n3 3 3\n1 2 0.5\n3 2 -1\n1 3 0\n"
NAMED = {frozenset({"Zoë", "A&B"}), frozenset({"A&B", "C #1"})}
NUMBERED = {frozenset({1, 2}), frozenset({2, 3})}

pytestmark = pytest.mark.filterwarnings("error::UserWarning", "ignore:.*line 6001. 'x' is no")


@pytest.fixture
def edges_of(tmp_path):
    def read(content, name="graph", **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return set(map(frozenset, read_graph(tmp_path / name, **options).edges))

    return read


@pytest.mark.parametrize(
    "save",
    [
        str.encode,
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: gzip.compress(text.encode("utf-16")),
        lambda text: text.replace("\n", "\r\n"),
        lambda text: text.replace("\n", "\r"),
        lambda text: "\n\n" + text.rstrip(),
    ],
)
@pytest.mark.parametrize("text", [GML, GRAPHML, CSV, MTX], ids=["gml", "graphml", "csv", "mtx"])
def test_each_format_however_it_is_saved(edges_of, text, save):
    assert edges_of(save(text), "GRAPH.DAT") == (NUMBERED if text is MTX else NAMED)


def test_an_encoding_that_is_given_or_declared(edges_of):
    assert edges_of(CSV.encode("mac_roman"), encoding="mac_roman") == NAMED
    assert edges_of(GRAPHML.replace("?>", ' encoding="cp850"?>').encode("cp850")) == NAMED


@pytest.mark.parametrize(
    "text",
    [
        "# Nodes: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n2\t1\n3\t3\n",
        "% sym\n1 2 1 1199145600\n2 3 1 1199145601\n",
        "  1   2\n\n2\t3  # why\n",
        "1 2\n2 3 0.5\n",
        "1 2 {'a': 1, 'b': 2}\n2 3 {}\n",
        "1,2\n2,3\n",
        "1, 2\n2, 3,,\n,,\n",
        "1;2;0,5\n2;3;1,5\n",
        "sep=;\nfrom;to\n1;2\n2;3\n",
        "1|2\n2|3\n",
        ",1,,2\n,2,,3\n",
        "1,2E+00\n2,3\n",
        '"1","2"\n"2" , "3"\n',
        "1.0,2.0\n2,3.0\n",
        "1.000e+00 2.000e+00\n2.000e+00 3.000e+00\n",
        "cat,dog\n1,2\n2,3\n",
        "From Node\tTo Node\n1\t2\n2\t3\n",
        "id,weight,source_id,target_id\n7,1,1,2\n8,,2,3\n",
        ",cat,dog\n0,1,2\n1,2,3\n",
        ",0,1\n0,1,2\n1,2,3\n",
        '"from" "to"\n"1" 1 2\n"2" 2 3\n',
        'source,target,note\n1,2,"two\n# lines, here"\n2,3,\n',
    ],
)
def test_tables_of_numbers(edges_of, text):
    assert edges_of(text) == NUMBERED


@pytest.mark.parametrize(
    ("text", "a", "b", "c"),
    [
        ("a b\nb c\n", *"abc"),
        ("a,b\nb,c\n", *"abc"),
        ("graph b {}\nb c {'weight': 2}\n", "graph", "b", "c"),
        ("n1,n2\nn2,n3\n", "n1", "n2", "n3"),
        ("person1,person2\na,b\nb,c\n", *"abc"),
        ("who,whom,weight\na,b,1\nb,c,2\n", *"abc"),
        ("New York\tParis, Texas\nParis, Texas\tRome\n", "New York", "Paris, Texas", "Rome"),
        ('"Lee, A",b\nb,"say ""hi"""\n', "Lee, A", "b", 'say "hi"'),
        ('"New York" b\nb  c\n', "New York", "b", "c"),
        ("# tags\n#ai,#ml\n#ml,%x\n", "#ai", "#ml", "%x"),
        ("a,é f\ne\u0301\xa0f,c\n", "a", "é f", "c"),
        ("007 7\n7 8\n", "007", "7", "8"),
        ("x 1\n1 x\n1 2\n", "x", "1", "2"),
        ("1.10,1.1\n1.1,2\n", "1.10", "1.1", "2"),
        (f"{2**70} -1\n-1 0\n", 2**70, -1, 0),
    ],
)
def test_tables_of_names(edges_of, text, a, b, c):
    assert edges_of(text) == {frozenset({a, b}), frozenset({b, c})}


def test_words_of_a_header_can_be_nodes(edges_of):
    assert len(edges_of("go,from\nfrom,to\nto,bed\n")) == 3
    assert len(edges_of("from,to\nto,bed\nbed,from\n")) == 2


@pytest.mark.parametrize(
    "body", [CSV, CSV.replace(",", ";"), "1 2\n2 3\n", "1, 2\n2, 3\n", "x,y\n1,2\n2,3\n"]
)
def test_a_title_is_skipped_with_a_warning(edges_of, body):
    with pytest.warns(UserWarning, match="line 1 was skipped as a title: 'Who knows whom'"):
        assert edges_of("Who knows whom\n\n" + body) == (NAMED if "ë" in body else NUMBERED)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2\n2 3\n3 n/a\n", "line 3: 'n/a' is no number"),
        ("ash,elm\nAsh,oak\noak,elm\n", "'ash' and 'Ash' were taken as different nodes"),
        ("source,weight\na,1\nb,2\nc,3\n", "'source' and 'weight' were taken as the ends"),
        ("x,y,z\n1,2,3\n2,3,4\n3,4,5\n", "the columns 'x' and 'y' were taken as the ends"),
    ],
)
def test_a_guess_is_reported(edges_of, text, message):
    with pytest.warns(UserWarning, match=message):
        assert len(edges_of(text)) == 3


def test_chosen_columns(edges_of):
    text = "date,Sender,recipient\nmon,1,2\ntue,2,3\n"
    assert edges_of(text, columns=["sender", "recipient"]) == NUMBERED
    with pytest.raises(KeygraphError, match="line 1 has date, Sender, recipient"):
        edges_of(text, columns=["a", "b"])


@pytest.mark.parametrize("delimiter", [" ", "\t", ","])
@pytest.mark.parametrize("odd", ["5", "05", "x", str(10**17), str(2**63), "9" * 30])
def test_long_lists_are_read_like_short_ones(edges_of, delimiter, odd):
    pairs = [(str(i), str(i + 7)) for i in range(6000)] + [("0", odd)]
    label = str if odd in ("05", "x") else int
    text = "".join(delimiter.join(pair) + "\n" for pair in pairs)
    assert edges_of(text) == {frozenset(map(label, pair)) for pair in pairs}
    with pytest.raises(KeygraphError, match="line 6002: an edge needs two nodes"):
        edges_of(f"{text}3{delimiter}\n")


@pytest.mark.parametrize("write", [nx.write_gml, nx.write_graphml, nx.write_edgelist])
def test_what_networkx_writes(tmp_path, write):
    graph = nx.les_miserables_graph()
    write(graph, tmp_path / "graph.gz")
    assert set(map(frozenset, read_graph(tmp_path / "graph.gz").edges)) == set(
        map(frozenset, graph.edges)
    )
    assert dense_subgraph(str(tmp_path / "graph.gz")) == dense_subgraph(graph)


@pytest.mark.parametrize("dense", [False, True])
@pytest.mark.parametrize("mirror", [0, 1, -1, 1j])
def test_what_scipy_writes(tmp_path, dense, mirror):
    graph = nx.karate_club_graph()
    upper = nx.to_scipy_sparse_array(nx.DiGraph(list(graph.edges)), nodelist=range(34))
    matrix = upper + mirror * upper.T
    mmwrite(tmp_path / "graph.mtx", matrix.toarray() if dense else matrix)
    edges = np.sort(list(read_graph(tmp_path / "graph.mtx").edges)) - 1
    assert set(map(tuple, edges.tolist())) == set(graph.edges)


@pytest.mark.parametrize(
    "text",
    [
        "Version 1 graph [ {nodes} edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]",
        "Directed yes graph[{nodes} edge[source 1 target 2]edge[source 2 target 3]]",
        "graph # why\n[ {nodes} edge [ source +1 target 02 ] edge [ source 2 target +3 ] ]",
        "%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 1.0D+00\n2 3 .1-100\n1 3 0d0\n",
    ],
)
def test_all_that_the_grammar_allows(edges_of, text):
    assert edges_of(text.format(nodes="node [ id 1 ] node [ id +2 ] node [ id 3 ]")) == NUMBERED


def test_gml_falls_back_on_ids_and_keeps_lone_nodes(edges_of, tmp_path):
    assert edges_of(GML.replace("C #1", "Zoë").replace("directed 1", "node [ id 4 ]")) == NUMBERED
    assert list(read_graph(tmp_path / "graph")) == [1, 2, 3, 4]


@pytest.mark.parametrize("text", ["", "\n", "# nothing\n", "source,target\n", "graph [ ]"])
def test_an_empty_graph(edges_of, text):
    assert edges_of(text) == set()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# c\n1 2\n\n3\n4 5\n", "line 4: an edge needs two nodes"),
        ("7\n1 2\n2 3\n", "line 1: an edge needs two nodes"),
        ("a,b\n,c\n", "line 2: an edge needs two nodes"),
        ("a b\nb c\nNew York c\n", "line 3: expected 2 fields"),
        ("source,target\na,b\nLee, A,b\n", "line 3: expected 2 fields"),
        ('a,b\nb,"c\nc,d\n', "line 2: a quoted field is not closed"),
        (GML.replace("source 2 ", ""), "line 6: this edge has no source"),
        (GML.replace("target 3", "target 4"), "line 6: this edge ends at '4'"),
        (GML.replace("id 3", "id 2"), "line 7: a second node"),
        (GML.replace('#1"', "#1"), "line 7: a quote is never closed"),
        (GML.replace('label "C #1"', "label"), "line 7: 'label' has no value"),
        (GML[:-2], "line 2: the file ends before this 'graph' is closed"),
        (GML + "]", "line 9: expected a key"),
        (GML + GML, "line 10: a second graph"),
        ("graph [" + " a [" * 200, "line 1: lists are nested"),
        (GRAPHML.replace(' target="C #1"', ""), "line 4: this edge has no target"),
        ("\n" + GRAPHML.replace("</graph>", ""), "line 6: not valid XML: mismatched tag"),
        (GRAPHML.replace("<edge s", "<hyperedge s"), "line 4: hyperedges"),
        ('<!DOCTYPE g [\n<!ENTITY a "aa">]><graphml/>', "line 2: XML entities are not allowed"),
        ('<?xml version="1.0"?><gexf/>', "line 1: this XML is <gexf>"),
        (MTX.replace("3 3 3", "3 4 3"), "line 3: an adjacency matrix is square"),
        (MTX.replace("3 3 3", "3 3"), "line 3: expected the size"),
        (MTX.replace("3 3 3", f"3 3 {10**15}"), "line 3: .* the file ends after 3"),
        (MTX.replace("3 3 3", "3 3 2"), "line 6: more than the 2 entries"),
        (MTX.replace("3 2 -1", "4 2 -1"), "line 5: the entry lies outside"),
        (MTX.replace("3 2 -1", "3 x"), "line 5: expected a row"),
        ("*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n", "this looks like Pajek"),
        ("c x\np edge 2 1\ne 1 2\n", "this looks like DIMACS"),
        ("graph g {\n a -- b\n}\n", "this looks like DOT"),
        ('{"nodes": [], "links": []}', "this looks like JSON"),
        ("0,1,1\n1,0,1\n1,1,0\n", "this looks like an adjacency matrix"),
        (",a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0\n", "this looks like an adjacency matrix"),
        (gzip.compress(b"1 2\n" * 99)[:-9], "the gzip data is damaged"),
    ],
)
def test_a_fault_is_named_with_its_file_and_line(edges_of, text, message):
    with pytest.raises(KeygraphError, match=f"graph: {message}"):
        edges_of(text)


@pytest.mark.parametrize("limit", [100, 1000])
def test_too_many_edges(edges_of, monkeypatch, limit):
    monkeypatch.setattr(collector, "MAX_EDGES", limit)
    assert len(edges_of("1 2\n" * limit)) == 1
    with pytest.raises(KeygraphError, match=f"limit of {limit:,} edges"):
        edges_of("1 2\n" * (limit + 1))


@settings(max_examples=300, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    text=st.sampled_from([GML, GRAPHML, CSV, MTX, "1 2\n2 3\n"]),
    at=st.integers(0, 250),
    cut=st.integers(0, 9),
    noise=st.text(' \t\n\r\0"#%,;[]<>&-019ae²', max_size=5),
)
def test_a_damaged_file_gives_a_graph_or_our_own_error(edges_of, text, at, cut, noise):
    at %= len(text)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            edges = edges_of(text[:at] + noise + text[at + cut :])
    except KeygraphError as error:
        assert "graph: " in str(error)
    else:
        assert all(len(edge) == 2 for edge in edges)
