import subprocess
import sys

import lxml.html
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from keygraph import KeygraphError, explain, extract_keywords
from keygraph.graph.dense import dense_subgraph
from keygraph.report.view import MAX_SHOWN_CHARACTERS, MAX_SHOWN_KEYWORDS
from report.pages import CORAL, LONG, parts_of


def detail_of(explanation):
    (part,) = parts_of(explanation.to_html())
    return part["detail"]


@pytest.mark.parametrize("options", [{}, {"method": "core"}, {"top_k": 3, "window": 6}])
def test_keywords_are_those_of_extract_keywords(options):
    assert explain(CORAL, **options).keywords == extract_keywords(CORAL, **options)


def test_wrong_calls_are_refused_as_extract_keywords_refuses_them():
    with pytest.raises(TypeError, match="decode it first"):
        explain(b"text")
    with pytest.raises(TypeError, match="topk"):
        explain("text", topk=3)
    with pytest.raises(KeygraphError, match="method"):
        explain("text", method="best")


def test_graph_has_lemmas_with_their_facts():
    graph = explain("Red apples, green apples.", window=3).graph
    assert dict(graph.nodes(data=True)) == {
        "red": {"count": 1, "depth": 1, "in_core": True},
        "apple": {"count": 2, "depth": 1, "in_core": True},
        "green": {"count": 1, "depth": 1, "in_core": True},
    }


def test_repr_names_the_keywords():
    assert repr(explain("heat pump", top_k=1)) == "<Explanation of ['heat pump']>"


@pytest.mark.parametrize("text", [CORAL, LONG], ids=["short", "long"])
def test_the_page_draws_part_of_the_same_graph(text):
    explanation = explain(text)
    graph, drawn = explanation.graph, detail_of(explanation)["graph"]
    words = drawn["words"]
    ends = [words[i] for i in drawn["edges"]]
    edges = set(map(frozenset, zip(ends[::2], ends[1::2], strict=True)))
    assert edges == set(map(frozenset, graph.subgraph(words).edges))
    for key, name in [("counts", "count"), ("depths", "depth"), ("inCore", "in_core")]:
        assert drawn[key] == [graph.nodes[word][name] for word in words]
    assert drawn["size"] == len(graph)
    assert 0 < sum(drawn["inCore"]) < len(words)


def test_each_keyword_leads_to_its_own_words():
    explanation = explain(CORAL)
    detail = detail_of(explanation)
    for keyword, shown in zip(explanation.keywords, detail["keywords"], strict=True):
        words = [detail["graph"]["words"][node] for node in shown["nodes"]]
        assert words == [word for word in keyword.lemma.split() if word in explanation.graph]


def test_the_curve_peaks_at_the_density_of_the_core():
    explanation = explain(CORAL, method="core")
    curve = detail_of(explanation)["curve"]
    assert curve["values"][curve["peak"]] == max(curve["values"])
    assert max(curve["values"]) == pytest.approx(dense_subgraph(explanation.graph).value, rel=0.05)


def test_a_very_long_text_is_cut_but_its_keywords_are_of_the_whole():
    text = "The heat pump failed. " * 10_000 + "The solar panel is on. " * 10_000
    explanation = explain(text)
    detail = detail_of(explanation)
    assert MAX_SHOWN_CHARACTERS - 10 < len(detail["text"]) <= MAX_SHOWN_CHARACTERS
    assert text.startswith(detail["text"])
    assert detail["characters"] == len(text)
    shown = {k.text: s for k, s in zip(explanation.keywords, detail["keywords"], strict=True)}
    assert (shown["solar panel"]["mentions"], shown["solar panel"]["spans"]) == (10_000, [])
    assert len(shown["heat pump"]["spans"]) == detail["text"].count("heat pump")


def test_a_very_long_list_is_cut():
    detail = detail_of(explain(LONG, top_k=600, diversity=0))
    assert (len(detail["keywords"]), detail["keywordCount"]) == (MAX_SHOWN_KEYWORDS, 600)


def test_hard_wrapped_lines_are_no_paragraphs():
    text = (
        "Heat pumps\r\n\r\nThe heat pump that we bought in the\r\nwinter failed.\r\nWe replaced it."
    )
    assert detail_of(explain(text))["paragraphs"] == [text.index("The"), text.index("We")]


@settings(max_examples=60)
@given(st.lists(st.sampled_from(["</script>", "<!--", "<script>", " pump ", "\ud83d"]) | st.text()))
def test_any_text_comes_back_from_the_page(pieces):
    text = "".join(pieces)
    assert detail_of(explain(text, lang="en"))["text"] == text.replace("\ud83d", "\ufffd")


def test_a_notebook_gets_the_same_page_in_a_sandbox():
    explanation = explain('"Heat" & <b>pumps</b>')
    (frame,) = lxml.html.fromstring(explanation._repr_html_())
    assert frame.get("srcdoc") == explanation.to_html()
    assert frame.get("sandbox") == "allow-scripts"


def test_the_page_needs_no_heavy_library():
    code = (
        "import keygraph, sys; keygraph.explain('The heat pump failed.').to_html();"
        "print(sorted({'networkx', 'scipy', 'spacy', 'sklearn', 'nltk'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
