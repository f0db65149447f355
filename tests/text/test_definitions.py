"""Nothing that is added for a language can be silently ignored."""

from pathlib import Path

import pytest

from keygraph.text.languages import language, phrase_shapes, segmenters, wordlists
from keygraph.text.languages.definitions import BY_SCRIPT, DEFINITIONS
from keygraph.text.languages.letters import LETTERS
from keygraph.text.tag.model import MODELS

load = language.__wrapped__  # Past the cache.


def named(part):
    return {getattr(defined, part) for defined in DEFINITIONS.values()} - {None}


def test_every_model_word_list_and_segmenter_is_named_by_a_definition():
    assert {path.name for path in MODELS.iterdir()} == named("model")
    lists = {path.name for path in wordlists.WORD_LISTS.iterdir()} - {"profiles.npz"}
    assert lists == named("word_list")
    modules = Path(segmenters.__file__).parent.glob("*.py")
    sources = {path.stem: path.read_text(encoding="utf-8") for path in modules}
    assert {name for name in sources if "def segment(" in sources[name]} == named("segmenter")


def test_every_script_is_one_that_the_detector_knows():
    assert BY_SCRIPT.keys() - LETTERS.keys() == {"Kana"}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"phrases": phrase_shapes.UNTAGGED}, "French has a tagger, but its phrases ignore tags"),
        ({"model": None}, "the phrases of French need tags"),
    ],
)
def test_a_tagger_and_the_phrases_that_use_it_come_together(change, message, monkeypatch):
    monkeypatch.setitem(DEFINITIONS, "fr", DEFINITIONS["fr"]._replace(**change))
    with pytest.raises(ValueError, match=message):
        load("fr")


@pytest.fixture
def polish_with(tmp_path, monkeypatch):
    def loaded(word_list):
        (tmp_path / "pl.txt").write_text(word_list, encoding="utf-8")
        monkeypatch.setattr(wordlists, "WORD_LISTS", tmp_path)
        monkeypatch.setitem(DEFINITIONS, "pl", DEFINITIONS["pl"]._replace(word_list="pl.txt"))
        return load("pl")

    return loaded


def test_a_new_word_list_adds_to_spacys_stop_words(polish_with):
    polish = polish_with("[stop]\nZorblax\n[link]\ndo\n")
    assert {"zorblax", "oraz", "ponieważ"} <= polish.stopwords
    assert polish.links == {"do"}


@pytest.mark.parametrize(
    ("word_list", "message"),
    [("[links]\ndo\n", r"heading \[links\]"), ("do\n[stop]\n", "before its first heading")],
)
def test_words_that_nothing_would_read_are_refused(word_list, message, polish_with):
    with pytest.raises(ValueError, match=message):
        polish_with(word_list)
