import dataclasses
import inspect
import json
import pickle
import pkgutil
import subprocess
import sys
from pathlib import Path

import pytest
import spacy
from spacy.tokens import Doc, DocBin
from spacy.training import Example
from spacy.util import filter_spans, fix_random_seed

from keygraph import Extractor, extract_keywords
from keygraph.errors import KeygraphError
from keygraph.integrations.spacy import DEFAULT_CONFIG, make_component
from keygraph.integrations.spacy_component import language_options
from keygraph.text.languages import CODES
from keygraph.training.trainer import train

CORPORA = Path(__file__).parents[2] / "corpora"
TEXTS = [file.read_text("utf-8") for file in sorted((CORPORA / "sample").glob("*.txt"))[:3]]
TEXT = TEXTS[0]
GERMAN = "Die neuronalen Netze werden für die Übersetzung von seltenen Sprachen immer wichtiger."


def pipeline(language="en", **config):
    nlp = spacy.blank(language)
    nlp.add_pipe("keygraph", config=config)
    return nlp


@pytest.fixture(scope="module")
def nlp():
    return pipeline()


def mentions(doc):
    return [(span.start, span.end, span.label_, span.id_) for span in doc.spans["keywords"]]


def test_a_new_process_needs_no_import_and_pays_only_when_it_adds_the_component(nlp, tmp_path):
    nlp.to_disk(tmp_path / "nlp")
    script = """
import multiprocessing, sys, spacy
spacy.blank("en")
assert "keygraph.keywords.extractor" not in sys.modules
multiprocessing.set_start_method("spawn")
docs = spacy.load(sys.argv[1]).pipe(["Dense graphs.", "Wild yeast."], n_process=2, batch_size=1)
print([doc._.keywords[0].text for doc in docs])
"""
    command = [sys.executable, "-c", script, tmp_path / "nlp"]
    done = subprocess.run(command, capture_output=True, text=True, timeout=600)
    assert done.stdout == "['Dense graphs', 'Wild yeast']\n", done.stderr


def test_the_config_has_every_option_with_the_extractors_default():
    options = [field.name for field in dataclasses.fields(Extractor) if field.init]
    taken = list(inspect.signature(make_component).parameters)[2:]
    assert sorted(DEFAULT_CONFIG) == sorted(options) == sorted(taken)
    assert Extractor(**DEFAULT_CONFIG | {"lang": "auto"}) == Extractor()


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"method": "core"},
        {"method": "core", "window": 8},
        {"top_k": 3},
        {"max_words": 1},
        {"lemmatize": False},
        {"pos": None},
        {"pos": ["NOUN"]},
        {"stopwords": ["resistance"]},
        {"exclude": ["antibiotic resistance"]},
        {"candidates": ["plasmids", "vaccines"]},
        {"seeds": ["phage"]},
        {"diversity": 1},
    ],
    ids=json.dumps,
)
def test_a_blank_pipeline_gives_the_plain_functions_keywords(options):
    keywords = pipeline(**options)(TEXT)._.keywords
    assert keywords == extract_keywords(TEXT, **options)
    assert (keywords == extract_keywords(TEXT)) == (not options)


@pytest.mark.parametrize(
    ("language", "config", "expected"),
    [("de", {}, "de"), ("xx", {}, "de"), ("en", {}, "en"), ("en", {"lang": "auto"}, "de")],
)
def test_the_language_is_the_pipelines_unless_set(language, config, expected):
    assert pipeline(language, **config)(GERMAN)._.keywords == extract_keywords(
        GERMAN, lang=expected
    )


def test_every_language_of_spacy_gives_options_that_an_extractor_takes():
    codes = [module.name for module in pkgutil.iter_modules(spacy.lang.__path__) if module.ispkg]
    assert {"en", "xx", "grc", "nn"} < set(codes)
    for code in codes:
        # Stand-ins, as the real classes take long to import and some need other packages.
        nlp = type(code, (), {"lang": code, "Defaults": spacy.Language.Defaults})()
        lang = Extractor(**language_options(nlp, None)).lang
        assert lang == (code if code in CODES else "auto")


@pytest.mark.parametrize(
    ("code", "text", "keyword", "stopword"),
    [
        ("grc", "ὁ λόγος καὶ ὁ λόγος καὶ ἡ ψυχή", "λόγος", "καὶ"),
        ("lij", "O pòrto de Zena e o pòrto de Sann-a.", "pòrto", "de"),
        ("hsb", "Serbšćina abo němčina, abo serbšćina.", "serbšćina", "abo"),
        ("dsb", "Serbšćina abo nimšćina, abo serbšćina.", "serbšćina", "abo"),
        ("nn", "Det er fisk i fjorden, og det er fisk i havet og i elva.", "fisk", "og"),
        ("fo", "Tað er fiskur í sjónum, og tað er fiskur í ánni og í vatninum.", "fiskur", "og"),
    ],
    ids=lambda value: value[:3],
)
def test_a_language_that_keygraph_lacks_still_has_stop_words(code, text, keyword, stopword):
    words = " ".join(k.text.lower() for k in pipeline(code)(text)._.keywords).split()
    assert (keyword in words, stopword in words) == (True, False)


def test_a_users_own_language_counts_as_the_one_it_is_built_on():
    class Legalese(spacy.util.get_lang_class("de")):
        lang = "custom"

    nlp = Legalese()
    nlp.add_pipe("keygraph")
    assert nlp(GERMAN)._.keywords == extract_keywords(GERMAN, lang="de")


def test_spans_are_the_mentions_with_their_scores(nlp):
    doc = nlp(TEXT)
    group = doc.spans["keywords"]
    assert [
        (span.start_char, span.end_char, span.id_, score)
        for span, score in zip(group, group.attrs["scores"], strict=True)
    ] == [(*span, k.lemma, k.score) for k in doc._.keywords for span in k.spans]


def test_mentions_inside_a_token_get_the_whole_token_once(nlp):
    doc = nlp(Doc(nlp.vocab, words=["The", "graph, the graph"]))
    assert doc._.keywords[0].spans == ((4, 9), (15, 20))
    assert mentions(doc) == [(1, 2, "KEYWORD", "graph")]


def test_empty_and_unseen_docs(nlp):
    assert (nlp("")._.keywords, mentions(nlp(" "))) == ([], [])
    assert nlp.make_doc(TEXT)._.keywords is None


def test_a_docs_own_tags_lemmas_and_sentences_are_used(nlp):
    doc = Doc(
        nlp.vocab,
        words=["quickly", "went", "\n", "gone", "graph"],
        pos=["ADJ", "NOUN", "SPACE", "NOUN", "VERB"],
        lemmas=["quick", "going", "\n", "trip", "graph"],
        sent_starts=[True, False, True, False, False],
    )
    found = {(keyword.text, keyword.lemma) for keyword in nlp(doc)._.keywords}
    assert found == {("quickly went", "quick going"), ("gone", "trip")}


def test_a_trained_pipeline_is_followed_and_survives_saving(tmp_path):
    fix_random_seed(0)
    nlp = spacy.blank("en")
    nlp.add_pipe("morphologizer")
    text = "Birds sing"
    example = Example.from_dict(nlp.make_doc(text), {"pos": ["VERB", "NOUN"]})
    optimizer = nlp.initialize(lambda: [example])
    for _ in range(10):
        nlp.update([example], sgd=optimizer)
    nlp.add_pipe("keygraph")
    nlp.to_disk(tmp_path / "nlp")
    assert [keyword.text for keyword in spacy.load(tmp_path / "nlp")(text)._.keywords] == ["sing"]


def through_docbin(doc, **options):
    data = DocBin(docs=[doc], **options).to_bytes()
    return next(DocBin(**options).from_bytes(data).get_docs(spacy.blank("en").vocab))


@pytest.mark.parametrize(
    "trip",
    [
        lambda doc: Doc(spacy.blank("en").vocab).from_bytes(doc.to_bytes()),
        through_docbin,
        lambda doc: through_docbin(doc, store_user_data=True),
        lambda doc: pickle.loads(pickle.dumps(doc)),
        Doc.copy,
    ],
    ids=["bytes", "docbin", "docbin-user-data", "pickle", "copy"],
)
@pytest.mark.parametrize("text", [TEXT, "the"], ids=["keywords", "none"])
def test_a_doc_keeps_its_keywords(nlp, trip, text):
    doc = nlp(text)
    again = trip(doc)
    assert (again._.keywords, mentions(again)) == (extract_keywords(text), mentions(doc))


def test_filtering_the_spans_keeps_the_keywords(nlp):
    doc = nlp(TEXT)
    doc.spans["keywords"] = filter_spans(doc.spans["keywords"])
    assert doc._.keywords == extract_keywords(TEXT)


def test_two_processes(nlp):
    docs = list(nlp.pipe(TEXTS, n_process=2, batch_size=1))
    assert [doc._.keywords for doc in docs] == [extract_keywords(text) for text in TEXTS]


def copies(nlp, folder):
    """A pipeline, saved and loaded in each way."""
    nlp.to_disk(folder / "nlp")
    return [
        spacy.load(folder / "nlp"),
        type(nlp).from_config(nlp.config).from_bytes(nlp.to_bytes()),
        pickle.loads(pickle.dumps(nlp)),
    ]


def test_a_saved_pipeline_keeps_its_options(tmp_path):
    options = {"top_k": 4, "pos": None, "exclude": ["bacteria", "$5 bill"], "diversity": 0.5}
    for copy in copies(pipeline(**options), tmp_path):
        assert copy(TEXT)._.keywords == extract_keywords(TEXT, **options)


DOLLARS = "We sold US$ bonds and US$$ bonds. The A$$ shares fell."


def test_dollar_signs_survive_saving_again_and_again(tmp_path):
    options = {"candidates": ["US$ bonds", "US$$ bonds", "A$$ shares"], "seeds": ["$$$"]}
    expected = extract_keywords(DOLLARS, **options)
    assert len(expected) == 3
    nlp = pipeline(**options)
    for _ in range(2):
        for copy in (made := copies(nlp, tmp_path)):
            assert copy(DOLLARS)._.keywords == expected
        nlp = made[0]


def test_a_saved_pipelines_options_can_be_overridden(tmp_path):
    pipeline(candidates=["US$ bonds"], exclude=["US$$ bonds"]).to_disk(tmp_path)
    nlp = spacy.load(tmp_path, config={"components.keygraph.exclude": ["A$$ shares"]})
    assert [keyword.text for keyword in nlp(DOLLARS)._.keywords] == ["US$ bonds"]


def test_a_saved_config_that_lacks_an_option_gets_its_default(tmp_path):
    pipeline(top_k=3).to_disk(tmp_path)
    config = (tmp_path / "config.cfg").read_text()
    assert "seeds = []\n" in config
    (tmp_path / "config.cfg").write_text(config.replace("seeds = []\n", ""))
    assert spacy.load(tmp_path)(TEXT)._.keywords == extract_keywords(TEXT, top_k=3)


def test_a_saved_pipeline_keeps_its_model_when_the_file_is_gone(tmp_path):
    language = "es"  # One that the shipped model does not cover, so that it cannot stand in.
    model = tmp_path / "mine.model"
    train(CORPORA / "sample.jsonl", model, lang=language)
    expected = Extractor(method="learned", model=model, lang=language).extract(TEXT)
    assert expected != extract_keywords(TEXT, lang=language)
    nlp = pipeline(language, method="learned", model=str(model))
    model.unlink()
    for copy in copies(nlp, tmp_path):
        assert copy(TEXT)._.keywords == expected
        assert copy.get_pipe("keygraph").to_bytes() == nlp.get_pipe("keygraph").to_bytes()


def test_a_missing_model_is_an_error_on_first_use(tmp_path):
    nlp = pipeline(method="learned", model=str(tmp_path / "gone.model"))
    with pytest.raises(KeygraphError, match=r"gone\.model"):
        nlp(TEXT)
    with pytest.raises(KeygraphError, match=r"gone\.model"):
        nlp.to_bytes()


def test_formats_from_the_future_are_refused(nlp):
    doc = nlp(TEXT)
    doc.user_data["keygraph"]["version"] = 2
    with pytest.raises(KeygraphError, match="version is 2"):
        _ = doc._.keywords
    component = pipeline().get_pipe("keygraph")
    with pytest.raises(KeygraphError, match="version is 2"):
        component.from_bytes(b'{"version": 2}\n')
    with pytest.raises(KeygraphError, match="cut short"):
        component.from_bytes(b'{"version": 1, "model_bytes": 9}\nhalf')


@pytest.mark.parametrize(
    "config", [{"topk": 3}, {"top_k": "many"}, {"top_k": -1}, {"seeds": 3}, {"model": "m"}]
)
def test_a_bad_config_is_refused_at_once(config):
    with pytest.raises(ValueError, match=next(iter(config))):
        pipeline(**config)


def test_other_code_keeps_its_own_keywords_attribute(nlp):
    doc = nlp.make_doc(TEXT)
    doc._.keywords = ["mine"]
    assert doc._.keywords == ["mine"]
    assert nlp(doc)._.keywords == extract_keywords(TEXT)

    Doc.set_extension("keywords", default="theirs", force=True)
    try:
        with pytest.warns(match="registered by other code"):
            doc = pipeline()(TEXT)
        assert (doc._.keywords, mentions(doc)) == ("theirs", mentions(nlp(TEXT)))
    finally:
        Doc.remove_extension("keywords")
        assert pipeline()(TEXT)._.keywords == extract_keywords(TEXT)
