"""Prints how often the language is told right, by the length of the text.

KEYGRAPH_DATA=/path/to/data python models/score_detector.py
"""

from __future__ import annotations

import gzip
import json
import os
from collections import Counter
from collections.abc import Iterator
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import treebanks
from keygraph.text.detect.detection import detect
from keygraph.text.languages import CODES
from keygraph.text.tokenise._tokeniser import tokenise
from keygraph.text.tokenise._words import Words

LENGTHS = (3, 5, 10, 20, 50)
ENGLISH = "acm/dev inspec/dev inspec/train kpcrowd/dev krapivin/train semeval2010/train"


def language_of(text: str) -> str:
    return detect(text, Words(text, *tokenise(text)))[0]


def treebank_table(data: Path) -> None:
    print("| words |", " | ".join(map(str, LENGTHS)), "|")
    for lang in treebanks.SOURCES:
        sentences = treebanks.load(data, lang).test
        words = [t.form for s in sentences for t in s if t.tag not in {"PUNCT", "NUM", "SYM"}]
        cells = []
        for size in LENGTHS:
            texts = [" ".join(words[i : i + size]) for i in range(0, len(words) - size, size)]
            found = Counter(map(language_of, texts))
            others = found.total() - sum(found[code] for code in {lang, "en"})
            cells.append(f"{100 * found[lang] / len(texts):.1f} ({100 * others / len(texts):.1f})")
        print(f"| {lang} |", " | ".join(cells), "|")


def english_texts(data: Path) -> Iterator[tuple[str, str]]:
    for name in ENGLISH.split():
        with gzip.open(data / f"corpora/{name}.jsonl.gz", "rt", encoding="utf-8") as file:
            for document in map(json.loads, file):
                yield "documents", document["text"]
                yield "titles", document["text"].partition("\n")[0][:200]
                yield "lists of keys", ", ".join(document["keyphrases"])
                if name.startswith("semeval"):
                    yield "ends of reference lists", document["text"][-1000:]


def english_table(data: Path) -> None:
    totals: Counter[str] = Counter()
    missed: Counter[str] = Counter()
    for kind, text in english_texts(data):
        totals[kind] += 1
        missed[kind] += language_of(text) != "en"
    for kind, total in totals.items():
        print(f"English {kind}: {missed[kind]} of {total:,} taken for another language")


def other_languages() -> None:
    found = {}
    for code in CODES:
        if code != "und" and find_spec(f"spacy.lang.{code}.examples"):
            sentences = import_module(f"spacy.lang.{code}.examples").sentences
            found[code] = language_of(" ".join(sentences))
    wrong = [f"{code} as {guess}" for code, guess in found.items() if guess != code]
    print(f"spaCy's example sentences: {len(found) - len(wrong)} of {len(found)} right;", *wrong)


if __name__ == "__main__":
    folder = Path(os.environ["KEYGRAPH_DATA"])
    treebank_table(folder)
    english_table(folder)
    other_languages()
