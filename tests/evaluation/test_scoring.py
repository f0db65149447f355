import itertools
from statistics import fmean

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from keygraph.errors import KeygraphError
from keygraph.evaluation import GoldDocument, evaluate

pytestmark = pytest.mark.filterwarnings("ignore:.*gives no document more than")

CORPUS = [
    GoldDocument(
        "a",
        "Dense graphs and triangle counts.",
        ["dense graph", "Dense Graphs", "triangle", "clique", "peel"],
    ),
    GoldDocument("b", "Stemming words.", ["stemming"]),
]
PREDICTIONS = {
    "a": ["dense graphs", "Dense-graph", "count", "triangles", "?"],
    "b": ["words", "stem", "text"],
}


def figures(score):
    return pytest.approx((score.precision, score.recall, score.f1))


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"k": 1}, (1 / 2, 1 / 5, 2 / 7)),
        ({"k": 2}, (2 / 4, 2 / 5, 4 / 9)),
        ({"k": 10}, (3 / 6, 3 / 5, 6 / 11)),
        ({"k": "all"}, (3 / 6, 3 / 5, 6 / 11)),
        ({"k": "gold"}, (2 / 4, 2 / 5, 4 / 9)),
        ({"k": 10, "average": "macro"}, (1 / 2, 3 / 4, (4 / 7 + 1 / 2) / 2)),
        ({"k": 10, "gold": "present"}, (3 / 6, 1, 2 / 3)),
        ({"k": "all", "unit": "word"}, (4 / 7, 4 / 6, 8 / 13)),
    ],
)
def test_known_scores(options, expected):
    assert figures(evaluate(PREDICTIONS, CORPUS, **options).scores[options["k"]]) == expected


def test_mean_average_precision():
    scores = evaluate(PREDICTIONS, CORPUS, k=[np.int64(2), "all"]).scores
    assert scores[2].map == pytest.approx((1 / 2 + 1 / 2) / 2)
    assert scores["all"].map == pytest.approx(((1 + 2 / 3) / 4 + 1 / 2) / 2)


WORDS = st.lists(st.sampled_from("abcdefgh"), max_size=8)


@settings(max_examples=25)
@given(st.lists(st.tuples(WORDS.filter(bool), WORDS), min_size=1, max_size=5), st.integers(1, 6))
def test_against_plain_sets(pairs, k):
    corpus = [GoldDocument(i, "", gold) for i, (gold, _) in enumerate(pairs)]
    predictions = {i: predicted for i, (_, predicted) in enumerate(pairs)}
    sets = [(set(gold), set(list(dict.fromkeys(predicted))[:k])) for gold, predicted in pairs]
    micro = 2 * sum(len(g & p) for g, p in sets) / sum(len(g) + len(p) for g, p in sets)
    macro = fmean(2 * len(g & p) / (len(g) + len(p)) for g, p in sets)
    for average, f1 in (("micro", micro), ("macro", macro)):
        with pytest.warns(match="text is empty"):
            result = evaluate(predictions, corpus, k=k, average=average)
        assert result.scores[k].f1 == pytest.approx(f1)


def test_a_document_without_predictions_counts():
    with pytest.warns(match="counted, with no predictions: 'a'"):
        result = evaluate({"b": ["stem"]}, CORPUS, k=1)
    assert figures(result.scores[1]) == (1, 1 / 5, 1 / 3)
    assert figures(evaluate(lambda text: [], CORPUS, k=1).scores[1]) == (0, 0, 0)


def test_each_document_has_its_own_stemmer_and_stems_are_kept():
    corpus = [
        GoldDocument("fr", "Texte", ["réseaux neuronaux"], lang="fr-CA"),
        GoldDocument("en", "Text", ["databas"], stemmed=True),
    ]
    result = evaluate({"fr": ["réseau neuronal"], "en": ["databases"]}, corpus, k=1)
    assert result.scores[1].f1 == 1
    assert "stemmer:porter+snowball-fr" in result.signature


def test_any_wording_of_a_key_finds_it_once():
    document = GoldDocument(
        "a", "On QoS", ["service quality"], alternatives={"service quality": ["QoS"]}
    )
    result = evaluate({"a": ["qos", "service quality"]}, [document], k=2, gold="present")
    assert result.details(2) == [
        {"id": "a", "hits": ["qos"], "wrong": ["service quality"], "missed": []}
    ]


def test_a_present_key_is_whole_words_unless_the_script_has_no_spaces():
    corpus = [
        GoldDocument("en", "A paragraph.", ["graph"]),
        GoldDocument("zh", "活性染料的应用", ["染料", "棉织物"], lang="zh"),
    ]
    with pytest.warns(match="no gold key in the text: 'en'"):
        result = evaluate(lambda text: ["染料"], corpus, k=1, gold="present")
    assert (result.documents, result.scores[1].f1) == (1, 1)
    with pytest.warns(match="'en'"), pytest.raises(KeygraphError, match="no gold key occurs"):
        evaluate(lambda text: [], corpus[:1], gold="present")


def test_details():
    assert evaluate(PREDICTIONS, CORPUS, k=2).details(2) == [
        {
            "id": "a",
            "hits": ["dense graphs"],
            "wrong": ["count"],
            "missed": ["triangle", "clique", "peel"],
        },
        {"id": "b", "hits": ["stem"], "wrong": ["words"], "missed": []},
    ]
    with pytest.raises(KeygraphError, match=r"scored at \[2\], not at 10"):
        evaluate(PREDICTIONS, CORPUS, k=2).details()


def test_too_few_predictions_for_a_cutoff_are_reported():
    with pytest.warns(match="more than 3 predictions, so the scores at 5, 10, 15"):
        evaluate(PREDICTIONS, CORPUS)


def right_on(documents, size, **options):
    """The result of a system that finds the one key of some documents."""
    corpus = [GoldDocument(i, "text", ["right"]) for i in range(size)]
    predictions = {i: ["right" if i in documents else "wrong"] for i in range(size)}
    return evaluate(predictions, corpus, k=1, **options)


def test_the_interval_of_a_coin_is_the_binomial_one():
    low, high = right_on(range(200), 400).scores[1].f1_interval
    margin = 1.96 * (0.25 / 400) ** 0.5
    assert (low, high) == pytest.approx((0.5 - margin, 0.5 + margin), abs=0.007)
    assert right_on(range(200), 400).scores[1].f1_interval == (low, high)


@pytest.mark.parametrize("average", ["micro", "macro"])
def test_the_p_value_is_that_of_every_possible_swap(average):
    first, second = right_on(range(7), 30, average=average), right_on({0, 7}, 30, average=average)
    gains = [1] * 6 + [-1]
    swaps = [sum(signs) for signs in itertools.product([1, -1], repeat=len(gains))]
    test = first.compare(second, 1)
    assert test.difference == pytest.approx(sum(gains) / 30)
    assert test.p_value == pytest.approx(fmean(abs(s) >= sum(gains) for s in swaps), abs=0.01)
    assert test.interval[0] < test.difference < test.interval[1]


def test_a_system_does_not_differ_from_itself():
    result = right_on(range(10), 30)
    test = result.compare(result, 1)
    assert (test.difference, test.interval, test.p_value) == (0, (0, 0), 1)


def test_the_signature_changes_with_whatever_changes_the_score():
    other_gold = [CORPUS[0], GoldDocument("b", CORPUS[1].text, ["words"])]
    results = [
        evaluate(PREDICTIONS, CORPUS),
        evaluate(PREDICTIONS, other_gold),
        evaluate(PREDICTIONS, CORPUS, average="macro"),
        evaluate(PREDICTIONS, CORPUS, gold="present"),
        evaluate(PREDICTIONS, CORPUS, unit="word"),
    ]
    assert len({result.signature for result in results}) == len(results)
    assert evaluate(str.split, CORPUS).signature == results[0].signature
    with pytest.raises(KeygraphError, match="same corpus and settings"):
        results[0].compare(results[1])


@pytest.mark.parametrize(
    "options", [{"k": 0}, {"k": []}, {"k": "ten"}, {"k": 2.5}, {"k": True}, {"average": "mean"}]
)
def test_bad_options(options):
    with pytest.raises(KeygraphError, match=r"cutoff|micro"):
        evaluate(PREDICTIONS, CORPUS, **options)


def test_wrong_types_of_corpus():
    with pytest.raises(TypeError, match="GoldDocument"):
        evaluate(PREDICTIONS, [{"text": "a"}])
    with pytest.raises(TypeError, match="not one string"):
        GoldDocument("a", "text", "key")


def test_yake_gets_its_known_score_on_inspec(data):
    yake = pytest.importorskip("yake")
    extract = yake.KeywordExtractor(top=20).extract_keywords
    result = evaluate(extract, data / "corpora/inspec/test.jsonl.gz", k=10)
    assert round(100 * result.scores[10].f1, 1) == 18.3
