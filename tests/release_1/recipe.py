"""The texts and options that the stored files were made from. They must not change."""

import csv
import json
import os
from pathlib import Path

TEXTS = json.loads(Path(__file__).with_name("texts.json").read_text(encoding="utf-8"))

MODEL_NAME = "my-model.npz"  # Where the model was when the files were made. It is gone.
OWN_MODEL = {"method": "learned", "model": MODEL_NAME}
LISTS = {
    "top_k": 7,
    "lang": "en",
    "window": 5,
    "max_words": 2,
    "lemmatize": False,
    "pos": ["NOUN", "ADJ"],
    "stopwords": ["the", "of", "a", "and"],
    "exclude": ["bacteria"],
    "candidates": ["bacteria", "antibiotic resistance", "natural selection", "drug"],
    "seeds": ["drug"],
    "diversity": 0.5,
}
EXTRACTORS = {
    "plain": {},
    "lists": LISTS,
    "core": {"method": "core"},
    "shipped-model": {"method": "learned"},
    "own-model": OWN_MODEL,
}
VECTORIZER = {"top_k": 5, "exclude": ["bacteria"], "max_features": 12}
PIPELINE = OWN_MODEL | {"top_k": 6, "exclude": ["bacteria", "US$ bonds"]}

_PATHS = ["notes", "rows.jsonl", "rows.csv", "rows.json", "missing.txt", "last.jsonl"]
_LONG_LIST = "bacteria,natural selection,inner tube,tyre levers,cash flow,coral reefs"
JOBS = {
    "keywords.jsonl": ["extract", *_PATHS],
    "keywords.csv": [
        *("extract", *_PATHS, "--top-k", "3", "--lang", "en", "--exclude", _LONG_LIST),
        *("--model", MODEL_NAME, "--text-field", "text", "--id-field", "id", "--encoding", "utf-8"),
    ],
    "keywords.txt": ["extract", *_PATHS, "--method", "core", "--top-k", "2"],
}
DOCUMENTS_DONE, DOCUMENTS = 12, 14  # Each was stopped within its last file. With the mail, 14.


def write_job_inputs():
    """Write the jobs' documents in the current folder, the same to the byte and to the second."""
    records = [{"id": f"r{n}", "text": text, "stars": n} for n, text in enumerate(TEXTS[:2])]
    lines = "".join(json.dumps(record) + "\n" for record in records)
    files = {
        # Release 1 passed over the first, and read the second as one text.
        "notes/0.eml": f"From: a@example.org\nSubject: Notes\nMIME-Version: 1.0\n\n{TEXTS[3]}\n",
        "notes/1.txt": "id\ttext\n" + "".join(f"{n}\tThe heat pump failed.\n" for n in range(5)),
        "notes/a.txt": TEXTS[0],
        "notes/b.md": f"# {TEXTS[1]}",
        "notes/c.html": f"<html><body><p>{TEXTS[2]}</p></body></html>",
        "rows.jsonl": lines,
        "rows.json": json.dumps(records),
        "last.jsonl": lines,
    }
    Path("notes").mkdir()
    for name, content in files.items():
        Path(name).write_bytes(content.encode())
        os.utime(name, (1_700_000_000, 1_700_000_000))
    with Path("rows.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([records[0].keys(), *(record.values() for record in records)])
