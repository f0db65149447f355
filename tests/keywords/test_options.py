"""Each option does what it says, and a bad one is refused."""

from collections import Counter
from pathlib import Path

import numpy as np
import pytest

from keygraph import Extractor, KeygraphError, default_stopwords, extract_keywords

TEXT = """Solar panels on the school roof

The council fitted solar panels to the school roof in May. Each solar panel feeds a battery bank,
and the battery bank runs the heat pump at night. Pupils track the state of the art in a lesson on
solar power. Solar farms and solar heating came up too. NASA sent a poster. The caretaker says that
pigeons nest under the gutter, and that pigeon droppings block the gutter.
"""
ranked = pytest.mark.parametrize("method", ["tgds", "learned"])


def miss(case, reason):
    return pytest.param(case, marks=pytest.mark.xfail(strict=True, reason=reason))


def most_repeats(method, diversity):
    keywords = extract_keywords(TEXT, method=method, diversity=diversity, top_k=10)
    return max(Counter(word for k in keywords for word in k.lemma.split()).values())


def found(**options):
    return [keyword.text.lower() for keyword in extract_keywords(TEXT, **options)]


@ranked
def test_top_k(method):
    assert len(found(method=method)) == 10
    assert found(method=method, top_k=np.int64(3)) == found(method=method)[:3]
    assert found(method=method, top_k=0) == []
    assert len(found(method=method, top_k=10**30)) > 15


@pytest.mark.parametrize("max_words", [1, 2])
def test_max_words(max_words):
    assert max(len(text.split()) for text in found(max_words=max_words, top_k=99)) == max_words


@ranked
@pytest.mark.parametrize("min_words", [2, 3])
def test_min_words(method, min_words):
    text = TEXT + "The school solar panel budget is small."
    keywords = extract_keywords(text, method=method, min_words=min_words, top_k=99)
    assert min(len(keyword.text.split()) for keyword in keywords) >= min_words


def test_a_name_keeps_the_mentions_that_are_shorter_than_min_words():
    [name] = extract_keywords("Imogen Hartwell won. Hartwell smiled.", min_words=2)
    assert (name.text, len(name.spans)) == ("Imogen Hartwell", 2)


@pytest.mark.parametrize("method", ["tgds", "core", "learned"])
def test_extra_stopwords_drop_every_form_and_keep_the_built_in_ones(method):
    words = " ".join(found(method=method, extra_stopwords=["Panel", "NASA"], top_k=99)).split()
    assert words
    assert not {"panel", "panels", "nasa", "the"} & set(words)


def test_extra_stopwords_apply_in_whatever_language_is_detected():
    text = "Die Firma Acme liefert die Pumpen, und die Pumpen sind seit dem Winter kaputt."
    assert "Acme" in " ".join(keyword.text for keyword in extract_keywords(text))
    left = {keyword.text for keyword in extract_keywords(text, extra_stopwords=["acme"])}
    assert left == {"Firma", "Pumpen", "Winter"}


@pytest.mark.parametrize(
    ("text", "entry", "shown"),
    [
        ("The Wi-Fi drops. The Wi-Fi router is old.", "wifi", "Wi-Fi"),
        ("Our health care costs rose. Health care is dear.", "health-care", "health care"),
        ("Imogen Hartwell won the final. Hartwell smiled.", "Hartwell", "Imogen Hartwell"),
        ("A heat recovery unit (HRU) hums. The HRU leaks.", "HRU", "heat recovery unit"),
    ],
)
def test_a_list_matches_any_name_of_a_thing(text, entry, shown):
    def scores(**options):
        whole = f"Sourdough bread\n\nSourdough bread keeps well. {text}"
        return {k.lemma: k.score for k in extract_keywords(whole, diversity=0, **options)}

    assert shown.lower() in scores()
    assert shown.lower() not in scores(exclude=[entry])
    assert len(scores(candidates=[entry])) == 1
    assert scores(seeds=[entry])[shown.lower()] > scores()[shown.lower()]


def test_an_entry_in_capitals_does_not_match_the_stop_word():
    [keyword] = extract_keywords("We asked IT about it, and it took a week.", candidates=["IT"])
    assert keyword.spans == ((9, 11),)


@ranked
def test_exclude_ignores_case_and_number_and_the_list_fills_up(method):
    assert {"solar panels", "battery bank"} <= set(found(method=method))
    keywords = found(method=method, exclude=["SOLAR PANEL", "battery banks", ""])
    assert not {"solar panels", "solar panel", "battery bank"} & set(keywords)
    assert len(keywords) == 10


def test_exclude_and_candidates_apply_to_the_core():
    core = found(method="core")
    assert found(method="core", exclude=[core[0]]) == core[1:]
    assert found(method="core", candidates=[core[1], "zebra"]) == [core[1]]


@ranked
def test_candidates_are_the_only_results_whatever_their_shape(method):
    vocabulary = ["State of the Art", "Heat Pumps", "nest", "wind farm", "may each"]
    keywords = found(method=method, candidates=vocabulary)
    assert sorted(keywords) == ["heat pump", "nest", "state of the art"]
    assert found(method=method, candidates=[]) == []


@ranked
def test_seeds_lift_their_topic(method):
    plain, seeded = found(method=method), found(method=method, seeds=["pigeon"])
    assert seeded.index("pigeon droppings") < min(plain.index("pigeon droppings"), 3)
    assert found(method=method, seeds=["volcano"]) == found(method=method)


def test_seeds_lift_the_words_that_keep_them_company():
    assert found(top_k=99, seeds=["pigeon"]).index("gutter") < found(top_k=99).index("gutter")


@ranked
def test_diversity_pushes_overlapping_results_apart(method):
    assert most_repeats(method, 0) > most_repeats(method, 0.8) >= most_repeats(method, 1) == 1


@pytest.mark.parametrize("method", ["tgds", miss("learned", "its scores lie too far apart")])
def test_half_diversity_is_enough_to_push_them_apart(method):
    assert most_repeats(method, 0) > most_repeats(method, 0.5) >= most_repeats(method, 1) == 1


@pytest.mark.xfail(strict=True, reason="the seed lifts it from 38th place only to fifth")
def test_a_seed_lifts_a_minor_topic_into_the_first_three():
    sample = Path(__file__).parents[2] / "corpora/sample/coral-bleaching.txt"
    keywords = extract_keywords(sample.read_text(encoding="utf-8"), top_k=3, seeds=["fish"])
    assert "grazing fish" in [keyword.text for keyword in keywords]


def test_stopwords_can_be_added_replaced_and_turned_off():
    added = " ".join(found(stopwords=default_stopwords("en") | {"Solar", "nasa"}, top_k=99)).split()
    assert not {"solar", "nasa", "the"} & set(added)
    assert "the" in found(stopwords=["solar"], pos=None, max_words=1, top_k=99)
    assert "the" in found(stopwords=[], pos=None, method="core")


def test_pos_chooses_the_parts_of_speech():
    verbs = extract_keywords(TEXT, pos=["VERB"], top_k=99)
    assert ("fitted", "fit") in [(k.text, k.lemma) for k in verbs]
    assert all(" " not in k.text for k in verbs)
    assert set(found(pos=["ADJ"])) == {"solar"}


def test_without_lemmas_singular_and_plural_are_apart():
    assert {"solar panels", "solar panel"} <= set(found(lemmatize=False, top_k=99))


def test_window_changes_the_graph():
    assert not any(keyword.in_core for keyword in extract_keywords("oak, ash, elm", window=2))
    assert all(keyword.in_core for keyword in extract_keywords("oak, ash, elm", window=3))


def test_a_list_that_changes_between_calls_is_read_again():
    exclude = []
    best = found(exclude=exclude)[0]
    exclude.append(best)
    assert best not in found(exclude=exclude)


def test_an_extractor_is_immutable_and_keeps_its_own_lists():
    exclude = ["roof"]
    extractor = Extractor(exclude=exclude)
    exclude.clear()
    assert extractor.exclude == ("roof",)
    with pytest.raises(AttributeError):
        extractor.top_k = 3


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"topk": 3}, TypeError, "topk"),
        ({"method": "yake"}, KeygraphError, "use one of tgds, core, learned"),
        ({"top_k": -1}, KeygraphError, "0 or more"),
        ({"top_k": 2.5}, TypeError, "whole number"),
        ({"top_k": True}, TypeError, "whole number"),
        ({"window": 1}, KeygraphError, "from 2 to"),
        ({"max_words": 0}, KeygraphError, "from 1 to"),
        ({"min_words": 3, "max_words": 2}, KeygraphError, "no phrase would fit"),
        ({"min_words": 2, "method": "core"}, KeygraphError, "min_words has no effect"),
        ({"extra_stopwords": ["heat pump"]}, KeygraphError, "single words"),
        ({"extra_stopwords": "pump"}, TypeError, "list of strings"),
        ({"lang": "klingon"}, KeygraphError, "klingon"),
        ({"lang": None}, TypeError, "auto"),
        ({"lemmatize": "no"}, TypeError, "True or False"),
        ({"pos": ["NN"]}, KeygraphError, "use ADJ"),
        ({"pos": []}, KeygraphError, "pass None"),
        ({"exclude": "roof"}, TypeError, r"\['roof'\]"),
        ({"seeds": [3]}, TypeError, "only strings"),
        ({"diversity": 1.5}, KeygraphError, "from 0 to 1"),
        ({"diversity": float("nan")}, KeygraphError, "from 0 to 1"),
        ({"model": "x.npz"}, KeygraphError, "method='learned'"),
        ({"method": "core", "seeds": ["roof"]}, KeygraphError, "seeds has no effect"),
        ({"method": "learned", "lang": "fr"}, KeygraphError, "covers en, not 'fr'"),
    ],
)
def test_bad_options(options, error, message):
    with pytest.raises(error, match=message):
        extract_keywords(TEXT, **options)


def test_a_list_inside_a_tuple_of_words_is_refused():
    with pytest.raises(TypeError, match="stopwords must hold only strings"):
        extract_keywords(TEXT, stopwords=(["gutter"],))
