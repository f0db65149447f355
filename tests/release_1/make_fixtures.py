"""Made the files beside it, with release 1. See README.md."""

import json
import os
import pickle
import shutil
import sys
import tempfile
from dataclasses import astuple
from itertools import count
from pathlib import Path
from unittest import mock

import spacy
from spacy.tokens import DocBin

import keygraph
from keygraph.cli.main import main
from keygraph.jobs import result_file

HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parent))

from release_1 import interface, recipe  # noqa: E402


def save_pickle(name, value):
    (HERE / "pickles" / f"{name}.pickle").write_bytes(pickle.dumps(value, protocol=4))


def save_json(name, value):
    (HERE / name).write_text(json.dumps(value) + "\n", encoding="utf-8")


def make_interface():
    lines = [f"{part.__name__}\t{line}\n" for part in interface.PARTS for line in part()]
    (HERE / "interface.txt").write_text("".join(sorted(set(lines))), encoding="utf-8")


def make_models():
    keygraph.train(interface.GOLD, recipe.MODEL_NAME)
    shutil.copy(recipe.MODEL_NAME, HERE / "sample-model.npz")
    cooking = Path(os.environ["KEYGRAPH_DATA"], "corpora", "se-cooking")
    keygraph.train(cooking / "dev.jsonl.gz", HERE / "cooking-model.npz")


def make_pickles():
    (HERE / "pickles").mkdir(exist_ok=True)
    for name, options in recipe.EXTRACTORS.items():
        extractor = keygraph.Extractor(**options)
        extractor.extract(recipe.TEXTS[0])  # One that has been used may hold more than a new one.
        save_pickle(f"extractor-{name}", extractor)
    vectorizer = keygraph.KeywordVectorizer(**recipe.VECTORIZER).fit(recipe.TEXTS)
    save_pickle("vectorizer", vectorizer)
    save_json("vectorizer-columns.json", vectorizer.get_feature_names_out().tolist())
    keywords = keygraph.extract_keywords(recipe.TEXTS[0], **recipe.PIPELINE)
    save_pickle("keywords", keywords)
    save_json("keywords.json", [astuple(keyword) for keyword in keywords])


def make_spacy_files():
    nlp = spacy.blank("en")
    save_pickle("component", nlp.add_pipe("keygraph", config=recipe.PIPELINE))
    nlp.to_disk(HERE / "pipeline")
    docs = [nlp(recipe.TEXTS[0]), nlp("the")]
    DocBin(docs=docs).to_disk(HERE / "docs.spacy")
    DocBin(docs=docs, store_user_data=True).to_disk(HERE / "docs-with-user-data.spacy")


def make_stopped_jobs():
    (HERE / "jobs").mkdir(exist_ok=True)
    recipe.write_job_inputs()
    write = result_file.ResultFile.write
    for output, argv in recipe.JOBS.items():
        written = count()

        def write_until_ctrl_c(self, outcome, written=written):
            if next(written) == recipe.DOCUMENTS_DONE:
                raise KeyboardInterrupt
            write(self, outcome)

        with (
            mock.patch.object(result_file, "_SECONDS_BETWEEN_CHECKPOINTS", -1),
            mock.patch.object(result_file.ResultFile, "write", write_until_ctrl_c),
        ):
            assert main([*argv, "-o", output]) == 130
        for ending in "partial", "resume":
            shutil.copy(f"{output}.{ending}", HERE / "jobs")


if __name__ == "__main__":
    if keygraph.__version__ != "0.1.0":
        sys.exit(f"this needs keygraph 0.1.0, not {keygraph.__version__}")
    # All paths are relative to a scratch folder, so that no file names a folder of this machine.
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        make_interface()
        make_models()
        make_pickles()
        make_spacy_files()
        make_stopped_jobs()
