import pytest

from keygraph import Extractor
from keygraph.errors import KeygraphError
from keygraph.evaluation import Baseline, GoldDocument, evaluate
from keygraph.evaluation.baselines import BASELINES

# Every word counts, and only neighbours are linked, so the graphs below can be read off the texts.
PLAIN = Extractor(pos=None, window=2, lang="en")


def ranking(name, *texts, extractor=PLAIN, unit="word"):
    corpus = [GoldDocument(i, text, ["zzz"]) for i, text in enumerate(texts)]
    result = evaluate(Baseline(name, extractor), corpus, k="all", unit=unit)
    return result.details("all")[0]["wrong"]


def test_tfidf_prefers_what_is_frequent_here_and_rare_elsewhere():
    assert ranking("tfidf", "apple, pear, plum, plum", "apple", "apple") == [
        "plum",
        "pear",
        "apple",
    ]


def test_textrank_puts_the_hub_first():
    assert ranking("textrank", "pear, apple, plum, apple, kiwi") == [
        "apple",
        "plum",
        "pear",
        "kiwi",
    ]


def test_the_main_core_drops_the_tail_of_a_triangle():
    words = ranking("main-core", "kiwi, pear, apple, plum, pear, plum")
    assert words == ["pear", "plum", "apple"]


def test_a_phrase_sums_its_words_and_top_k_ends_the_list():
    text = "The rivers. The wild yeast. The bread."
    for name in ("tfidf", "textrank"):
        assert ranking(name, text, extractor=Extractor(top_k=1), unit="phrase") == ["wild yeast"]


@pytest.mark.parametrize("name", BASELINES)
def test_texts_of_one_word_or_none(name):
    assert ranking(name, "apple") == ["apple"]
    assert ranking(name, "the") == []


def test_an_unknown_baseline_lists_the_known_ones():
    with pytest.raises(KeygraphError, match="tfidf, textrank, main-core"):
        Baseline("yake")
