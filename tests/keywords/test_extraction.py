"""What users get from `extract_keywords` and `Extractor`."""

import copy
import dataclasses
import inspect
import json
import math
import os
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path
from unittest.mock import Mock

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from keygraph import Extractor, KeygraphError, dense_subgraph, extract_keywords, graph_of_words
from keygraph.keywords import cooccurrence
from keygraph.keywords.candidates import phrase_list
from keygraph.keywords.extractor import analyse

SAMPLE = sorted((Path(__file__).parents[2] / "corpora" / "sample").glob("*.txt"))
TEXTS = [path.read_text(encoding="utf-8") for path in SAMPLE]
methods = pytest.mark.parametrize("method", ["tgds", "core", "learned"])


def found(text, **options):
    return [keyword.text for keyword in extract_keywords(text, **options)]


@pytest.mark.parametrize(
    ("text", "wanted", "unwanted"),
    [
        (
            "A fuel-cell stack runs hot. We cool the fuel-cell stack.",
            "fuel-cell stack",
            "cell stack",
        ),
        ("We port F# code to C++. The C++ is faster than the F#.", "C++", "C"),
        ("Bakers swear by rye flour. Oven stones are a help.", "rye flour", "flour Oven"),
        ("Tidal Power\nTurbines turn with the tide in the bay.", "Tidal Power", "Power Turbines"),
        ("The crew spent a long day checking the ballast\npump for leaks.", "ballast pump", "pump"),
        ("Smith et al. show in Figure 3 the depth of the peat bogs.", "peat bogs", "Figure 3"),
        ("See Table II and Section 4.1 for the rainfall.", "rainfall", "Table II"),
        ("We propose a new efficient sorting network.", "sorting network", "new efficient"),
        ("Kiwi numbers are rising in New Zealand.", "New Zealand", "Zealand"),
        ("The airline grounded its Boeing 737 after the storm.", "Boeing 737", "737"),
        ("The album by singer Bruno Mars sold well.", "Bruno Mars", "singer Bruno Mars"),
        ("A distributed database needs clocks.", "distributed database", "database needs"),
        ("Advice from the WHO changed, and the WHO said so.", "WHO", "the WHO"),
        ("Mail help@example.org or see https://example.org/faq on refunds.", "refunds", "faq"),
        ("The valve controls water flow.", "water flow", "valve controls water flow"),
        ("\x1b[1;31mDisk failure\x1b[0m on the server", "Disk failure", "0m"),
        ("Low vitamin D is common in type 2 diabetes.", "type 2 diabetes", "diabetes"),
        ("The iPhone 15 Pro costs more.", "iPhone 15 Pro", "Pro"),
        ("We asked what AI can do.", "AI", "what AI"),
        ("Bakers trust rye flour.", "rye flour", "Bakers trust rye flour"),
        ("COASTAL EROSION IS THREATENING THE VILLAGE", "COASTAL EROSION", "IS"),
        ("Quickly!", "Quickly", ""),
    ],
)
def test_phrases(text, wanted, unwanted):
    keywords = found(text)
    assert wanted in keywords
    assert unwanted not in keywords


def test_a_phrase_with_a_link_word_needs_repeating():
    text = "Quality of service matters. Routers protect quality of service. " * 2
    assert "quality of service" in found(text)


def test_variants_merge_under_the_commonest_spelling():
    text = "Wind Turbines\n\nWe service wind turbines. A wind turbine hums, as wind turbines do."
    best = extract_keywords(text)[0]
    assert (best.text, best.lemma, best.score) == ("wind turbines", "wind turbine", 1.0)
    mentions = [text[start:end] for start, end in best.spans]
    assert mentions == ["Wind Turbines", "wind turbines", "wind turbine", "wind turbines"]


def test_a_word_that_is_both_noun_and_verb_is_one_keyword():
    text = "We are learning fast. Machine learning is hard."
    assert found(text, pos=None, max_words=1).count("learning") == 1


def test_a_keyword_is_an_immutable_pair_with_more_fields():
    keyword = extract_keywords("Sourdough")[0]
    text, score = keyword
    assert (text, score) == (keyword[0], keyword[1]) == ("Sourdough", 1.0)
    assert dict([keyword]) == {"Sourdough": 1.0}
    assert pickle.loads(pickle.dumps(keyword)) == keyword
    with pytest.raises(dataclasses.FrozenInstanceError):
        keyword.score = 2


@methods
@pytest.mark.parametrize("text", ["", " \n", "... !!!", "It is, and so it was.", "12 345", "\0"])
def test_a_text_without_content_has_no_keywords(text, method):
    assert found(text, method=method) == []


@methods
def test_a_text_without_a_triangle_has_keywords_but_no_core(method):
    keywords = extract_keywords("Glaciers and fjords", method=method)
    assert {(k.text, k.in_core) for k in keywords} == {("Glaciers", False), ("fjords", False)}


@pytest.mark.parametrize(("text", "fix"), [(b"abc", "decode"), (None, "''"), (["a"], "many")])
def test_only_a_string_is_a_text(text, fix):
    with pytest.raises(TypeError, match=fix):
        extract_keywords(text)


def test_a_numpy_string_is_a_string():
    assert found(np.array(["Sourdough"])[0]) == ["Sourdough"]


@methods
@given(st.lists(st.sampled_from(TEXTS[0].split()[:60]) | st.text(max_size=4), max_size=60))
def test_every_result_is_well_formed(method, pieces):
    text = " ".join(pieces)
    keywords = extract_keywords(text, method=method, lang="en")
    scores = [keyword.score for keyword in keywords]
    assert scores == sorted(scores, reverse=True)
    assert all(math.isfinite(score) and 0 < score <= 1 for score in scores)
    assert len({keyword.text.casefold() for keyword in keywords}) == len(keywords)
    for keyword in keywords:
        assert keyword.text in [" ".join(text[a:b].split()) for a, b in keyword.spans]
        assert list(keyword.spans) == sorted(keyword.spans)


@pytest.mark.parametrize("text", TEXTS, ids=[path.stem for path in SAMPLE])
def test_the_core_method_gives_exactly_the_dense_subgraph(text):
    core = extract_keywords(text, method="core")
    assert {k.lemma for k in core} == set(dense_subgraph(graph_of_words(text)).nodes)
    assert all(keyword.in_core for keyword in core)
    assert extract_keywords(text, method="core", top_k=3) == core[:3]


def test_in_core_says_whether_a_word_is_in_the_core():
    core = {keyword.lemma for keyword in extract_keywords(TEXTS[0], method="core", window=4)}
    keywords = extract_keywords(TEXTS[0], top_k=40)
    assert [k.in_core for k in keywords] == [bool(core & set(k.lemma.split())) for k in keywords]
    assert {k.in_core for k in keywords} == {True, False}


def test_a_list_of_words_is_taken_as_it_is():
    graph = graph_of_words(["The", "cats", "the", "cats", "cats", "x"], window=2)
    assert dict(graph.nodes(data="count")) == {"The": 1, "cats": 3, "the": 1, "x": 1}
    edges = [("The", "cats", 1), ("cats", "the", 2), ("cats", "x", 1)]
    assert list(graph.edges(data="count")) == edges


def test_the_papers_own_keywords(data):
    theirs = """subgraphs labels maximizes vertices k first cliques triangle subgraph algorithm
        triangles value optimal density edges large g number vertex given function clique graph v e
        set problem input edge extract hence"""
    graph = graph_of_words((data / "paper/words.txt").read_text("utf-8").split(), window=3)
    assert (len(graph), graph.number_of_edges()) == (689, 3749)
    result = dense_subgraph(graph)
    assert result.value >= 8.74
    assert len(set(result.nodes) & set(theirs.split())) >= 22


def test_ranked_methods_keep_the_commonest_links_and_the_core_keeps_all(monkeypatch):
    monkeypatch.setattr(cooccurrence, "EDGE_BUDGET", 50)
    whole = analyse(Extractor(method="core", window=4), TEXTS[0]).graph
    kept = analyse(Extractor(), TEXTS[0]).graph
    assert len(whole.counts) > 50
    assert sorted(kept.counts) == sorted(whole.counts)[-50:]


def test_a_core_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(cooccurrence, "MAX_TRIANGLES", 10)
    with pytest.raises(KeygraphError, match="limited to 10; use a smaller window"):
        extract_keywords(TEXTS[0], method="core")


@methods
def test_results_are_the_same_in_batches_threads_and_copies(method):
    extractor = Extractor(method=method, exclude={"valve"})
    expected = [extract_keywords(text, method=method, exclude=["valve"]) for text in TEXTS]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(extractor.extract, TEXTS * 4)) == expected * 4
    assert list(extractor.extract_many(reversed(TEXTS))) == expected[::-1]
    for twin in pickle.loads(pickle.dumps(extractor)), copy.deepcopy(extractor):
        assert twin == extractor
        assert list(twin.extract_many(TEXTS)) == expected


def test_workers_give_the_same_results_in_order():
    texts = [text * 150 for text in TEXTS]  # Long enough for workers to start.
    assert list(Extractor().extract_many(texts, jobs=2)) == list(Extractor().extract_many(texts))


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_missing_value_is_an_empty_text(jobs):
    column = pd.Series(["Sourdough", None, math.nan, pd.NA, np.float32("nan")], dtype=object)
    assert list(map(len, Extractor().extract_many(column, jobs))) == [1, 0, 0, 0, 0]


def test_extract_many_refuses_a_table_and_a_number():
    with pytest.raises(TypeError, match="one column"):
        Extractor().extract_many(pd.DataFrame({"answer": ["Sourdough"]}))
    with pytest.raises(TypeError, match="int"):
        list(Extractor().extract_many([7]))


def test_a_keyword_as_plain_values():
    [keyword] = extract_keywords("Heat pumps")
    fields = {"text": "Heat pumps", "lemma": "heat pump", "score": 1.0, "in_core": False}
    assert json.loads(json.dumps(keyword.to_dict())) == keyword.to_dict()
    assert keyword.to_dict() == fields | {"spans": [[0, 10]]}


def test_every_phrase_can_be_listed_though_they_all_share_a_word():
    """A word's uses count only up to a limit. Past it, scores would vanish and time soar."""
    names = ["".join(letters) + "ium" for letters in product("bcdfg", "aeiou", "klmnp", "aeiou")]
    keywords = extract_keywords(" ".join(f"The {name} pump failed." for name in names), top_k=9999)
    pumps = [keyword for keyword in keywords if keyword.text.endswith(" pump")]
    assert len(pumps) > 600
    assert pumps[-1].score > 1e-6


def test_a_wide_window_holds_only_so_many_links(monkeypatch):
    monkeypatch.setattr(cooccurrence, "MOST_PAIRS", 500)
    assert len(analyse(Extractor(window=128), TEXTS[0]).graph.edges) < 500
    assert len(analyse(Extractor(window=30, method="core"), TEXTS[0]).graph.edges) > 500


def test_a_long_list_of_phrases_is_read_once_for_a_language(monkeypatch):
    reader = Mock(wraps=phrase_list.read_tokens)
    monkeypatch.setattr(phrase_list, "read_tokens", reader)
    list(Extractor(exclude=[f"pump {n}" for n in range(1000)]).extract_many(TEXTS))
    assert reader.call_count == 1


def test_extract_many_is_lazy_and_refuses_one_string():
    texts = iter(["Sourdough", "Rye"])
    assert next(Extractor().extract_many(texts))[0].text == "Sourdough"
    assert next(texts) == "Rye"
    with pytest.raises(TypeError, match="use extract"):
        Extractor().extract_many("Sourdough")


def test_the_function_and_the_class_have_the_same_options():
    _, *options = inspect.signature(extract_keywords).parameters.values()
    assert options == list(inspect.signature(Extractor).parameters.values())


def test_a_fresh_process_needs_no_heavy_library_and_ignores_the_hash_seed():
    program = f"""
import sys, keygraph
text = open({str(SAMPLE[0])!r}, encoding="utf-8").read()
print([keygraph.extract_keywords(text, method=m) for m in ("tgds", "core", "learned")])
heavy = {{"spacy", "nltk", "sklearn", "scipy", "networkx", "pandas", "socket"}} & set(sys.modules)
assert not heavy, heavy
"""
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", program], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "12"
    }
    assert len(outputs) == 1
