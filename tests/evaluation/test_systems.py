import json
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from keygraph import Extractor, extract_keywords
from keygraph.errors import KeygraphError
from keygraph.evaluation import GoldDocument, evaluate, read_corpus
from keygraph.evaluation.normalise import normalise

SAMPLE = read_corpus(Path(__file__).parents[2] / "corpora/sample.jsonl")
CORPUS = [GoldDocument("a", "Text", ["dense graph"]), GoldDocument("10.1/b#1", "Text", ["peel"])]


def predicted(result, k):
    return [row["hits"] + row["wrong"] for row in result.details(k)]


def score_file(tmp_path, name, content, corpus=CORPUS):
    (tmp_path / name).write_text(content)
    return evaluate(tmp_path / name, corpus, k="all")


@pytest.mark.parametrize(
    "result",
    [
        ["peel", "core"],
        [("peel", 0.9), ("core", np.float32(0.1))],
        [(9, "peel"), (1, "core")],
        {"peel": 0.9, "core": 0.1},
        [{"text": "peel"}, {"Keyword": "core"}],
        [SimpleNamespace(text="peel"), SimpleNamespace(text="core")],
        np.array(["peel", "core"]),
    ],
)
def test_what_other_extractors_return(result):
    assert predicted(evaluate(lambda text: result, CORPUS, k=2), 2) == [["peel", "core"]] * 2


@pytest.mark.parametrize("result", ["peel", None, {"peel"}, [0.5], [b"peel"]])
def test_what_is_not_a_ranking(result):
    with pytest.raises(TypeError, match="must be a"):
        evaluate(lambda text: result, CORPUS)


def test_what_is_not_a_system():
    with pytest.raises(TypeError, match="cannot score a list"):
        evaluate([["peel"]], CORPUS)
    with pytest.raises(KeygraphError, match=r"neither a file .* tgds, .*tfidf"):
        evaluate("tfdif", CORPUS)


def test_a_failure_names_its_document():
    def refuse(text):
        raise KeygraphError("too long")

    with pytest.raises(KeygraphError, match="document 'a': too long"):
        evaluate(refuse, CORPUS)


def test_an_extractor_fills_every_cutoff_with_its_usual_keywords_first():
    result = evaluate("tgds", SAMPLE)
    assert {len(phrases) for phrases in predicted(result, 15)} == {15}
    assert result.scores[5] == evaluate(extract_keywords, SAMPLE, k=5).scores[5]


def test_an_explicit_top_k_is_kept():
    with pytest.warns(match="more than 3 predictions"):
        result = evaluate(Extractor(top_k=3), SAMPLE, k=[10, "all"])
    assert result.system == "tgds (top_k=3)"
    assert result.scores[10].f1 == result.scores["all"].f1
    with pytest.raises(KeygraphError, match="needs top_k"):
        evaluate(Extractor(), SAMPLE, k=[10, "all"])


def test_the_core_is_scored_whole():
    (words,) = predicted(evaluate("core", SAMPLE[:1], k=[1, "all"]), "all")
    core = extract_keywords(SAMPLE[0].text, method="core")
    assert set(map(normalise, words)) == {normalise(keyword.text) for keyword in core}


@pytest.mark.parametrize(
    ("name", "content"),
    [
        (
            "p.jsonl",
            '{"id": "10.1/b#1", "predictions": [["x, y", 0.5]]}\n'
            '{"id": "a", "predictions": ["dense graphs", "z"]}\n',
        ),
        (
            "p.jsonl",
            '{"id": "texts/a.txt.gz", "keywords": [{"text": "dense graphs"}, {"text": "z"}]}\n'
            '{"id": "c.jsonl#10.1/b#1", "keywords": [{"text": "x, y"}]}\n',
        ),
        ("p.json", json.dumps({"a": ["dense graphs", "z"], "10.1/b#1": ["x, y"]}, indent=1)),
        ("p.csv", 'id,keywords\na,dense graphs; z\n10.1/b#1,"x, y"\n'),
        ("p.csv", 'id,rank,text\na,10,z\n10.1/b#1,1,"x, y"\na,9,dense graphs\n'),
    ],
    ids=["lists", "extract", "mapping", "cells", "rows"],
)
def test_files_of_predictions(tmp_path, name, content):
    assert predicted(score_file(tmp_path, name, content), "all") == [
        ["dense graphs", "z"],
        ["x, y"],
    ]


def test_predictions_for_one_document(tmp_path):
    content = '{"id": "7.txt", "lang": "en", "keywords": [{"text": "peel"}, {"text": "z"}]}'
    result = score_file(tmp_path, "p.json", content, [GoldDocument(7, "Text", ["peel"])])
    assert predicted(result, "all") == [["peel", "z"]]


def test_failed_and_stray_predictions_are_reported(tmp_path):
    content = (
        '{"id": "a", "error": "unreadable"}\n{"id": "c", "keywords": ["peel"]}\n'
        '{"id": "10.1/b#1", "keywords": ["peel"]}\n'
    )
    with pytest.warns(match="no gold document: 'c'"), pytest.warns(match="no predictions: 'a'"):
        assert score_file(tmp_path, "p.jsonl", content).scores["all"].recall == 1 / 2


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no predictions"),
        ('{"id": "a", "terms": []}', "no predictions; expected"),
        ('{"id": "z", "keywords": []}', r"no id matches.*\['z'\].*\['a', "),
        ('{"id": "a", "keywords": []}\n{"id": "a.txt", "keywords": []}', "two sets .* 'a'"),
        ('{"id": "a", "rank": "top", "text": "x"}', "line 1: a rank must be a number"),
    ],
)
def test_bad_predictions(tmp_path, content, message):
    with pytest.raises(KeygraphError, match=message):
        score_file(tmp_path, "p.jsonl", content)


def test_predictions_need_distinct_ids():
    refused = pytest.raises(KeygraphError, match="several documents have the id 'a'")
    with pytest.warns(match="each document that has the id: 'a'"), refused:
        evaluate({"a": []}, CORPUS[:1] * 2)


@pytest.mark.parametrize("ids", [("café", "cafe\u0301"), ("cafe\u0301", "café")])
def test_ids_match_however_their_accents_are_stored(ids):
    result = evaluate({ids[0]: ["peel"]}, [GoldDocument(ids[1], "Text", ["peel"])], k=1)
    assert result.scores[1].f1 == 1
