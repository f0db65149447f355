"""What users get from `overview`."""

import csv
import gzip
import json
import math
import os
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import chi2_contingency
from sklearn.metrics import adjusted_mutual_info_score

from keygraph import Extractor, KeygraphError, overview
from keygraph.collection import clusters, tally
from keygraph.collection.ranking import log_likelihood_ratio

CORPORA = Path(__file__).parents[2] / "corpora"
ROWS = list(csv.DictReader((CORPORA / "survey.csv").read_text(encoding="utf-8").splitlines()))
ANSWERS, DEPARTMENTS = ([row[name] for row in ROWS] for name in ("answer", "department"))
ARTICLES = [path.read_text(encoding="utf-8") for path in sorted((CORPORA / "sample").iterdir())]


@pytest.fixture(scope="module")
def survey():
    return overview(iter(ANSWERS), iter(DEPARTMENTS))


def counts(keywords):
    return {keyword.lemma: keyword.documents for keyword in keywords}


def test_the_keywords_of_the_whole_come_with_their_documents(survey):
    keywords = survey.keywords(8)
    assert counts(keywords).items() >= {"canteen": 9, "laptop": 8, "car park": 7}.items()
    scores = [score for _, score in keywords]
    assert scores == sorted(scores, reverse=True)
    assert (len(keywords), scores[0], keywords[0][0]) == (8, 1, keywords[0].text)
    assert not {"car", "park"} & counts(survey.keywords(99)).keys()


@pytest.mark.parametrize(
    ("texts", "lemma"),
    [
        (
            ["Imogen Hartwell won.", "We cheered Imogen Hartwell.", "We like Hartwell."],
            "imogen hartwell",
        ),
        (
            ["The heat recovery unit (HRU) hums.", "Mend the HRU.", "Heat recovery units leak."],
            "heat recovery unit",
        ),
        (["The Wi-Fi is down.", "The Wi-Fi is slow.", "We need wifi."], "wi-fi"),
    ],
)
def test_one_entry_for_one_thing(texts, lemma):
    found = counts(overview(texts).keywords())
    assert found.pop(lemma) == 3
    assert not {"hartwell", "imogen", "hru", "wifi"} & found.keys()


def test_a_surname_of_two_people_is_given_to_neither():
    texts = ["We met Ann Okafor.", "We met Ben Okafor.", "We met Okafor."]
    assert counts(overview(texts).keywords()) == {"ann okafor": 1, "ben okafor": 1}


def test_a_footer_does_not_take_over():
    footer = "Sent through the Quexley Feedback Portal for staff, form {}."
    collection = overview(f"{text}\n\n{footer.format(i)}" for i, text in enumerate(ANSWERS))
    shown = [*collection.keywords(10), *(k for t in collection.themes() for k in t.keywords)]
    assert not any("quexley" in keyword.lemma or "portal" in keyword.lemma for keyword in shown)
    assert len(collection.themes()) > 4


def test_the_same_short_answer_counts_each_time():
    best = overview(["Parking"] * 12 + ANSWERS).keywords()[0]
    assert (best.lemma, best.documents >= 12) == ("parking", True)


def test_neither_a_long_document_nor_its_copies_nor_a_vague_word_takes_over(survey):
    vague = [f"We need information about the {thing}." for thing in "gate yard roof door".split()]
    collection = overview([*ANSWERS, ARTICLES[0] * 20, *[ARTICLES[1]] * 15, *vague * 3])
    assert {"canteen", "laptop"} <= counts(collection.keywords(4)).keys()
    assert "information" not in counts(collection.keywords(10))
    assert not any(len(ANSWERS) + 1 in theme.members[:3] for theme in collection.themes())


def test_each_group_gets_what_sets_it_apart(survey):
    assert survey.groups == {"Office": 22, "Warehouse": 20, "Sales": 18}
    assert counts(survey.keywords(1, group="Sales")) == {"commission": 6}
    assert survey.keywords(1, group="Warehouse")[0].lemma == "shift"
    assert all("canteen" not in counts(survey.keywords(group=group)) for group in survey.groups)


def test_a_small_group_is_not_set_apart_by_chance():
    collection = overview(ANSWERS, [7 if i == 8 else math.nan for i in range(len(ANSWERS))])
    assert (collection.groups, collection.keywords(group=7)) == ({7: 1}, [])


def test_the_log_likelihood_ratio_is_the_usual_one():
    expected = chi2_contingency([[12, 28], [5, 155]], correction=False, lambda_="log-likelihood")
    found = log_likelihood_ratio(np.array([12.0]), 40, np.array([5.0]), 160)
    assert found[0] == pytest.approx(expected.statistic)


def test_themes(survey):
    themes = survey.themes()
    names = {theme.keywords[0].lemma for theme in themes}
    assert {"car park", "canteen", "laptop", "training", "commission"} <= names
    sizes, members = [len(t.members) for t in themes], [i for t in themes for i in t.members]
    assert sizes == sorted(sizes, reverse=True)
    assert len(set(members)) == len(members)
    assert ANSWERS.index("") not in members
    [canteen] = [theme for theme in themes if theme.keywords[0].lemma == "canteen"]
    assert sorted(canteen.members) == list(range(9, 18))
    for theme in themes:
        words = [word for keyword in theme.keywords for word in keyword.lemma.split()]
        assert len(set(words)) == len(words)


@pytest.mark.parametrize("n", [1, 3, 7])
def test_so_many_themes(survey, n):
    assert len(survey.themes(n)) == n


def test_documents_outside_the_sample_are_assigned_too(monkeypatch):
    monkeypatch.setattr(clusters, "_SAMPLE", 150)
    monkeypatch.setattr(clusters, "_AT_A_TIME", 70)
    themes = overview(ANSWERS * 5).themes(7)
    [canteen] = [theme for theme in themes if theme.keywords[0].lemma == "canteen"]
    assert {*range(9, 300, 60), *range(11, 300, 60), *range(17, 300, 60)} <= set(canteen.members)


@pytest.mark.parametrize("texts", [[], [None, "", math.nan], ANSWERS[:3], ARTICLES], ids=len)
def test_a_collection_may_have_no_themes(texts):
    collection = overview(texts)
    assert (collection.documents, collection.themes()) == (len(texts), [])
    assert bool(collection.keywords()) == any(isinstance(text, str) and text for text in texts)
    assert "No themes" in collection._repr_html_()


def test_several_languages_at_once():
    german = [
        "Die Heizung ist seit dem Winter kaputt.",
        "Wir frieren, weil die Heizung nicht geht.",
    ]
    german += ["Die Heizung im Lager ist zu laut.", "Bitte repariert die Heizung in der Halle."]
    themes = overview(ANSWERS + german).themes()
    assert ("Heizung", [60, 61, 62, 63]) in [
        (t.keywords[0].text, sorted(t.members)) for t in themes
    ]


def test_the_options_of_the_extractor_apply():
    def shown(**options):
        collection = overview(ANSWERS, DEPARTMENTS, extractor=Extractor(**options))
        return set(collection.to_dataframe()["lemma"])

    assert "canteen" in shown(top_k=1)
    assert not {"canteen", "change"} & shown(exclude=["Canteens", "change"])
    assert not any("shift" in lemma for lemma in shown(extra_stopwords=["shift"]))
    assert shown(candidates=["laptop", "car park"]) == {"laptop", "car park"}
    assert all(" " in lemma for lemma in shown(min_words=2))
    assert all(" " not in lemma for lemma in shown(method="core"))


def test_pandas_in_and_out(survey):
    table = pd.read_csv(CORPORA / "survey.csv")
    frame = overview(table["answer"], table["department"]).to_dataframe()
    assert frame.equals(survey.to_dataframe())
    assert set(frame["kind"]) == {"collection", "group", "theme"}


def test_text_stays_text_in_a_notebook():
    html = overview(["R&D", "R&D"], ["<img src=x>", "b"])._repr_html_()
    assert "R&amp;D" in html
    assert "<img" not in html


def test_the_result_is_the_same_with_workers_a_pickle_and_any_hash_seed(survey):
    texts = [text * 120 for text in ARTICLES[:3]] + ANSWERS  # Long enough for workers to start.
    assert overview(texts, jobs=2).to_dataframe().equals(overview(texts).to_dataframe())
    assert pickle.loads(pickle.dumps(survey)).themes() == survey.themes()
    program = f"import keygraph; print(keygraph.overview({ANSWERS!r}).themes())"
    environment = os.environ | {"PYTHONHASHSEED": "5"}
    printed = subprocess.check_output([sys.executable, "-c", program], env=environment, text=True)
    assert printed.strip() == str(survey.themes())


def test_forms_that_are_seen_once_are_forgotten_to_bound_the_memory(survey, monkeypatch):
    monkeypatch.setattr(tally, "MOST_FORMS", 200)
    keywords = counts(overview(ANSWERS).keywords(999))
    assert keywords["canteen"] == 9
    assert len(keywords) < len(survey.keywords(999))


@settings(max_examples=40)
@given(st.lists(st.sampled_from(["", "42", "Pump", "the", *ANSWERS[:12]]), max_size=14))
def test_any_small_collection_gives_a_sound_overview(texts):
    collection = overview(texts, [len(text) % 2 for text in texts])
    for theme in collection.themes() + collection.themes(2):
        assert all(0 < k.score <= 1 and k.documents <= len(theme.members) for k in theme.keywords)
    assert collection.to_dataframe()["score"].between(0, 1).all()


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: overview("One text"), TypeError, "several texts"),
        (lambda: overview(pd.DataFrame({"a": ["b"]})), TypeError, "one column"),
        (lambda: overview(["a"], "department"), TypeError, "a label for each text"),
        (lambda: overview(["a"], [["x"]]), TypeError, "one value"),
        (lambda: overview(["a", "b"], ["x"]), KeygraphError, "more texts than groups"),
        (lambda: overview(["a"], ["x", "y"]), KeygraphError, "more groups than texts"),
        (lambda: overview(["a"], extractor="core"), TypeError, "must be an Extractor"),
        (lambda: overview(["a"], ["x"]).keywords(group="y"), KeygraphError, "largest are 'x'"),
        (lambda: overview(["a"]).keywords(-1), KeygraphError, "0 or more"),
        (lambda: overview(["a"]).themes(0), KeygraphError, "from 1 to 200"),
    ],
)
def test_a_wrong_call(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_the_tags_of_stack_overflow_name_its_groups_and_make_its_themes(data):
    with gzip.open(
        data / "collections/stackoverflow-titles.jsonl.gz", "rt", encoding="utf-8"
    ) as file:
        records = [json.loads(line) for line in file][:4000]
    tags = [record["label"] for record in records]
    collection = overview((r["text"] for r in records), tags, extractor=Extractor(lang="en"))
    named = [
        tag.replace("-", "")
        in [k.lemma.replace(" ", "") for k in collection.keywords(3, group=tag)]
        for tag in collection.groups
    ]
    assert sum(named) >= 18
    found = np.full(len(tags), -1)
    for number, theme in enumerate(collection.themes(20)):
        found[theme.members] = number
    assert adjusted_mutual_info_score(tags, found) > 0.66
