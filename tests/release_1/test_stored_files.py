"""What users stored with release 1 opens whole.

Keywords may change from release to release. So a stored object is compared with a new one that has
the same options, and only stored keywords are compared with recorded ones.
"""

import copy
import json
import pickle
import re
import shutil
from dataclasses import fields, replace
from pathlib import Path

import pytest
import spacy
from sklearn.base import clone
from spacy.tokens import DocBin

from keygraph import Extractor, Keyword, KeywordVectorizer
from keygraph.cli import batch
from keygraph.cli.main import main
from keygraph.evaluation import evaluate
from release_1 import interface, recipe

HERE = Path(__file__).parent
MODEL = HERE / "sample-model.npz"
TEXT = recipe.TEXTS[0]
OPTIONS = [field.name for field in fields(Extractor) if field.init]

# spaCy warns of any pipeline that another version of spaCy saved.
pytestmark = pytest.mark.filterwarnings(r"ignore:\[W095\]")


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def unpickled(name):
    return pickle.loads((HERE / "pickles" / f"{name}.pickle").read_bytes())


def recorded(name):
    return json.loads((HERE / name).read_text(encoding="utf-8"))


def recorded_keywords():
    return [Keyword(*row, tuple(map(tuple, spans))) for *row, spans in recorded("keywords.json")]


def new_extractor(options):
    return Extractor(**options | ({"model": MODEL} if "model" in options else {}))


def test_a_model_ranks_and_remembers_its_training_keys():
    learned = Extractor(method="learned", model=MODEL)
    others = Extractor(), Extractor(method="learned")
    assert all(learned.extract(TEXT) != other.extract(TEXT) for other in others)
    stranger = Extractor(method="learned", model=HERE / "cooking-model.npz")
    own, other = (evaluate(each, interface.GOLD, k=10).scores[10] for each in (learned, stranger))
    assert own.f1 > other.f1 + 0.05  # With release 1 the gap is 0.14.


def test_a_model_scores_within_a_point_of_what_it_did(data):
    learned = Extractor(method="learned", model=HERE / "cooking-model.npz")
    result = evaluate(learned, data / "corpora/se-cooking/test.jsonl.gz", k=10)
    assert 100 * result.scores[10].f1 == pytest.approx(20.8, abs=1)


@pytest.mark.parametrize("name", recipe.EXTRACTORS)
def test_a_pickled_extractor(name):
    old, new = unpickled(f"extractor-{name}"), new_extractor(recipe.EXTRACTORS[name])
    expected = new.extract(TEXT)
    assert expected
    assert old.extract(TEXT) == expected
    assert list(old.extract_many([TEXT], jobs=2)) == [expected]
    for again in pickle.loads(pickle.dumps(old)), copy.deepcopy(old):
        assert (again, hash(again), repr(again)) == (old, hash(old), repr(old))
        assert again.extract(TEXT) == expected
    assert old.model == recipe.EXTRACTORS[name].get("model")
    assert replace(old, model=new.model) == new


def test_pickled_keywords():
    keywords = unpickled("keywords")
    assert keywords == recorded_keywords()
    assert dict(keywords) == {keyword.text: keyword.score for keyword in recorded_keywords()}


def test_a_pickled_vectorizer_keeps_its_columns_and_its_options():
    vectorizer, columns = unpickled("vectorizer"), recorded("vectorizer-columns.json")
    assert vectorizer.get_feature_names_out().tolist() == columns
    matrix = vectorizer.transform(recipe.TEXTS)
    assert matrix.nnz
    extractor = Extractor(**{k: v for k, v in recipe.VECTORIZER.items() if k in OPTIONS})
    for text, row in zip(recipe.TEXTS, matrix.toarray().tolist(), strict=True):
        scores = {keyword.lemma: keyword.score for keyword in extractor.extract(text)}
        assert row == [scores.get(lemma, 0) for lemma in columns]


def test_a_pickled_vectorizer_can_be_cloned_and_fitted_again():
    old, new = unpickled("vectorizer"), KeywordVectorizer(**recipe.VECTORIZER)
    assert (old.get_params(), repr(old)) == (new.get_params(), repr(new))
    columns = new.fit(recipe.TEXTS).vocabulary_
    assert clone(old).fit(recipe.TEXTS).vocabulary_ == old.fit(recipe.TEXTS).vocabulary_ == columns


def test_a_saved_pipeline_holds_its_model_and_can_be_saved_again():
    expected = new_extractor(recipe.PIPELINE | {"lang": "en"}).extract(TEXT)
    nlp = spacy.load(HERE / "pipeline")
    assert nlp(TEXT)._.keywords == expected
    nlp.to_disk("again")
    assert spacy.load("again")(TEXT)._.keywords == expected


def test_a_saved_pipeline_gets_back_the_dollar_sign_that_saving_doubled():
    assert '"US$$ bonds"' in (HERE / "pipeline/config.cfg").read_text()
    header = spacy.load(HERE / "pipeline").get_pipe("keygraph").to_bytes().partition(b"\n")[0]
    assert json.loads(header)["phrases_with_dollars"] == {"exclude": ["US$ bonds"]}


def test_a_pickled_component():
    nlp, component = spacy.blank("en"), unpickled("component")
    expected = new_extractor(recipe.PIPELINE | {"lang": "en"}).extract(TEXT)
    assert component(nlp(TEXT))._.keywords == expected
    assert component.from_bytes(component.to_bytes())(nlp(TEXT))._.keywords == expected


@pytest.mark.parametrize("name", ["docs.spacy", "docs-with-user-data.spacy"])
def test_a_docbin(name):
    stored = DocBin(store_user_data="user-data" in name).from_disk(HERE / name)
    doc, without_keywords = stored.get_docs(spacy.blank("en").vocab)
    assert (doc._.keywords, without_keywords._.keywords) == (recorded_keywords(), [])
    group = doc.spans["keywords"]
    assert [
        (span.start_char, span.end_char, span.id_, score)
        for span, score in zip(group, group.attrs["scores"], strict=True)
    ] == [(*span, k.lemma, k.score) for k in recorded_keywords() for span in k.spans]


def stopped_job(output):
    """Lay out a job as release 1 left it, and give the command that goes on with it."""
    recipe.write_job_inputs()
    shutil.copy(MODEL, recipe.MODEL_NAME)
    for ending in "partial", "resume":
        shutil.copy(HERE / "jobs" / f"{output}.{ending}", ".")
    return [*recipe.JOBS[output], "-o", output, "--resume"]


@pytest.mark.parametrize("output", recipe.JOBS)
def test_a_stopped_job_goes_on_with_a_warning(output, capsys):
    assert main(stopped_job(output)) == 1  # One of its files is missing.
    said = capsys.readouterr().err
    assert f"resuming after {recipe.DOCUMENTS_DONE} documents" in said
    assert "the earlier results came from an older version of keygraph (0.1.0)" in said
    assert f"1 of {recipe.DOCUMENTS} documents failed" in said

    earlier = (HERE / "jobs" / f"{output}.partial").read_bytes()
    result = Path(output).read_bytes()
    assert result.startswith(earlier)
    # The mail, which release 1 passed over, comes after all that it would have read.
    rest = result.removeprefix(earlier)
    assert list(dict.fromkeys(re.findall(rb"\w+\.(?:jsonl#r\d|eml|txt)", rest))) == [
        b"last.jsonl#r1",
        b"0.eml",
    ]
    Path(output).unlink()
    main([*recipe.JOBS[output], "-o", output])
    assert set(rest.splitlines()) <= set(Path(output).read_bytes().splitlines())


def test_a_stopped_job_can_be_stopped_and_resumed_again(monkeypatch, capsys):
    def stop_after_one(outcomes, *_, **__):
        yield next(outcomes)
        raise KeyboardInterrupt

    command = stopped_job("keywords.jsonl")
    with monkeypatch.context() as patch:
        patch.setattr(batch, "progress", stop_after_one)
        assert main(command) == 130
    assert main(command) == 1
    assert f"resuming after {recipe.DOCUMENTS_DONE + 1} documents" in capsys.readouterr().err
    lines = Path("keywords.jsonl").read_text("utf-8").splitlines()
    assert len({json.loads(line)["id"] for line in lines}) == len(lines) == recipe.DOCUMENTS


def test_a_stopped_job_still_refuses_other_options(capsys):
    assert main([*stopped_job("keywords.jsonl"), "--top-k", "3"]) == 2
    assert "(top_k was None and is now 3)" in capsys.readouterr().err
