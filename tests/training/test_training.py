"""Training, and the model file that it writes."""

import io
import json
import pickle
import random
import zipfile
from pathlib import Path

import numpy as np
import pytest
from sklearn.ensemble import HistGradientBoostingClassifier

from keygraph import Extractor, KeygraphError, extract_keywords, train
from keygraph.cli.main import main
from keygraph.evaluation import GoldDocument
from keygraph.keywords.learned import model_file
from keygraph.keywords.learned.ranker import FEATURES
from keygraph.keywords.ranking import constants
from keygraph.training.fitting import as_forest

SAMPLE = Path(__file__).parents[2] / "corpora" / "sample.jsonl"
METALS = ["iron", "gold", "tin", "zinc", "lead"]
OTHERS = """garden window bicycle harbour orchard kitchen ladder meadow tunnel blanket candle
    mirror pencil saddle village""".split()


def document(seed):
    """A text whose keys are the metals, which come last: the default ranks them lowest."""
    chance = random.Random(seed)
    metals = chance.sample(METALS, 2)
    text = " ".join(f"We saw the {word}." for word in chance.sample(OTHERS, 13) + metals)
    return GoldDocument(str(seed), text, metals)


@pytest.fixture(scope="module")
def trained(tmp_path_factory):
    path = tmp_path_factory.mktemp("model") / "metals.npz"
    return path, train(map(document, range(60)), path)


def test_the_ranker_learns_what_the_default_misses(trained):
    path, result = trained
    assert (result.documents, result.learned.documents) == (60, 12)
    assert result.learned.scores[5].recall == 1
    assert result.default.scores[5].recall < 0.2
    unseen = document(1000)
    keywords = extract_keywords(unseen.text, method="learned", model=path, top_k=2)
    assert {keyword.text for keyword in keywords} == set(unseen.keyphrases)


def test_on_unfamiliar_text_the_trees_have_little_say(trained):
    def best(text):
        return extract_keywords(text, method="learned", model=trained[0], top_k=1)[0].text

    assert best("We saw the garden. We saw the ladder. We saw the zinc.") == "zinc"
    foreign = "Volcanic eruptions worry geologists. Volcanic eruptions bury towns. We saw the zinc."
    assert best(foreign).lower() == "volcanic eruptions"


def test_training_again_gives_the_same_file(trained, tmp_path):
    train(map(document, range(60)), tmp_path / "again.npz")
    assert (tmp_path / "again.npz").read_bytes() == trained[0].read_bytes()
    assert [path.name for path in tmp_path.iterdir()] == ["again.npz"]


def test_a_copy_of_an_extractor_works_without_the_file(trained, tmp_path):
    path = tmp_path / "copy.npz"
    path.write_bytes(trained[0].read_bytes())
    extractor = Extractor(method="learned", model=path)
    stored = pickle.dumps(extractor)
    path.unlink()
    assert pickle.loads(stored).extract(document(7).text) == extractor.extract(document(7).text)


def test_a_text_in_a_language_that_the_model_lacks_is_refused(trained):
    text = "Le jardin de la maison est plein de fleurs, et les enfants y jouent tous les jours."
    with pytest.raises(KeygraphError, match="covers en, not 'fr'"):
        extract_keywords(text, method="learned", model=trained[0])


def test_the_kernel_predicts_as_scikit_learn_does():
    chance = np.random.default_rng(0)
    rows = chance.normal(size=(600, 4)).astype(np.float32)
    trees = HistGradientBoostingClassifier(max_iter=20, max_depth=4, min_samples_leaf=40)
    trees.fit(rows, rows[:, 0] * rows[:, 1] > 0.2)
    expected = trees.decision_function(rows)
    assert as_forest(trees, 4).predict(rows) == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize(
    ("documents", "message"),
    [
        ([document(0)] * 30, "at least 10 different documents"),
        ([GoldDocument(str(i), document(i).text, ["absent"]) for i in range(20)], "occur in"),
    ],
)
def test_too_little_gold_is_refused_and_the_old_model_stays(documents, message, tmp_path):
    (tmp_path / "model").write_text("old")
    with pytest.raises(KeygraphError, match=message):
        train(documents, tmp_path / "model")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("model", "old")]


def test_the_command(tmp_path, capsys):
    assert main(["train", str(SAMPLE), "-o", str(tmp_path / "m.npz")]) == 0
    output = capsys.readouterr().out
    assert "on 2 held-out documents" in output
    assert [line.split()[0] for line in output.splitlines()[3:5]] == ["learned", "tgds"]
    assert extract_keywords("Sourdough", method="learned", model=tmp_path / "m.npz")


@pytest.mark.parametrize("name", ["corpus.jsonl", "missing/m.npz", "."])
def test_the_command_refuses_a_bad_place_for_the_model(name, tmp_path, capsys):
    corpus = tmp_path / "corpus.jsonl"
    corpus.write_bytes(SAMPLE.read_bytes())
    assert main(["train", str(corpus), "-o", str(tmp_path / name)]) == 2
    assert "model" in capsys.readouterr().err
    assert corpus.read_bytes() == SAMPLE.read_bytes()


def altered(content, **changes):
    with np.load(io.BytesIO(content)) as stored:
        arrays = {name: changes.get(name, np.copy)(stored[name]) for name in stored}
    np.savez(file := io.BytesIO(), **arrays)
    return file.getvalue()


def header(**fields):
    return lambda old: np.frombuffer(json.dumps(json.loads(old.tobytes()) | fields).encode(), "u1")


def bomb(_):
    with zipfile.ZipFile(
        file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as zipped:
        zipped.writestr("header.npy", bytes(101_000_000))
    return file.getvalue()


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda good: b"", "damaged"),
        (lambda good: good[: len(good) // 2], "damaged"),
        (lambda good: pickle.dumps({"a": 1}), "damaged"),
        (lambda good: bytes(model_file.MAX_BYTES + 1), "under 10,000,000 bytes"),
        (bomb, "unpacks to more"),
        (lambda good: altered(good, header=header(format="other")), "another format"),
        (lambda good: altered(good, header=header(version=3)), "version 3.*upgrade"),
        (lambda good: altered(good, header=header(weightings=3)), "languages"),
        (lambda good: altered(good, header=header(features=["zest"])), "'zest'.*upgrade"),
        (lambda good: altered(good, keys=lambda a: a.astype(object)), "wrong type"),
        (lambda good: altered(good, keys=np.zeros_like), "not distinct"),
        (lambda good: altered(good, facts=lambda a: a[1:]), "do not match"),
        (lambda good: altered(good, features=lambda a: a + 1000), "outside range"),
        (lambda good: altered(good, thresholds=lambda a: a[1:]), "damaged"),
        (lambda good: altered(good, leaves=lambda a: a * np.nan), "out of range"),
    ],
)
def test_a_damaged_or_foreign_model_is_refused(trained, tmp_path, damage, message):
    (tmp_path / "bad").write_bytes(damage(trained[0].read_bytes()))
    with pytest.raises(KeygraphError, match=message):
        Extractor(method="learned", model=tmp_path / "bad")


def test_a_model_finds_its_features_by_name(trained):
    good = trained[0].read_bytes()
    names, last = FEATURES[::-1], len(FEATURES) - 1
    turned = altered(good, header=header(features=names), features=lambda places: last - places)
    assert model_file.to_bytes(model_file.from_bytes(turned, "turned")) == good


def test_a_model_keeps_the_default_score_that_it_was_trained_on(trained, monkeypatch):
    def both():
        text = document(3).text + " The orchard gate opened."
        return [
            Extractor(**o).extract(text) for o in ({}, {"method": "learned", "model": trained[0]})
        ]

    default, learned = both()
    monkeypatch.setattr(constants, "ENGLISH", constants.ENGLISH._replace(one_word=50))
    assert both()[0] != default
    assert both()[1] == learned


def test_no_flipped_byte_changes_a_model_in_silence(trained):
    good, chance = trained[0].read_bytes(), random.Random(0)
    for place in chance.sample(range(len(good)), 300):
        content = good[:place] + bytes([good[place] ^ chance.randrange(1, 256)]) + good[place + 1 :]
        try:
            assert model_file.to_bytes(model_file.from_bytes(content, "model")) == good
        except KeygraphError as error:
            assert str(error).startswith("model ")


def test_a_missing_model_is_named():
    with pytest.raises(KeygraphError, match="cannot read the model nowhere"):
        Extractor(method="learned", model="nowhere")
