"""Trains the English ranker that ships with keygraph. See ranker.md for the data and its terms.

KEYGRAPH_DATA=/path/to/data python models/train_ranker.py
"""

from __future__ import annotations

import os
from dataclasses import replace
from pathlib import Path

from keygraph import Extractor
from keygraph.evaluation import GoldDocument, read_corpus
from keygraph.keywords.learned import model_file
from keygraph.training.examples import Examples, examples_of
from keygraph.training.fitting import fit

# How much a document of each train split counts. Chosen on the dev splits and on held-out halves.
WEIGHTS = {"inspec": 2.5, "semeval2010": 3, "krapivin": 1, "acm": 0.6}
ACM_FOR_TREES = 5000  # The other ACM abstracts only add to the model's memory.
# No train split has texts as long as a news story, so the papers' openings stand in for them.
OPENINGS = {3000: 1, 6000: 1}  # Characters, and weight.
EXTRACTOR = Extractor(lang="en")


def train_split(name: str) -> list[GoldDocument]:
    return read_corpus(Path(os.environ["KEYGRAPH_DATA"]) / "corpora" / name / "train.jsonl.gz")


def weighted(document: GoldDocument, weight: float, characters: int | None = None) -> Examples:
    examples = examples_of(EXTRACTOR, replace(document, text=document.text[:characters]))
    return examples._replace(source=hash(document.text), weight=weight)


def main() -> None:
    corpora = {name: train_split(name) for name in WEIGHTS}
    corpora["acm"], rest = corpora["acm"][:ACM_FOR_TREES], corpora["acm"][ACM_FOR_TREES:]
    examples = [weighted(d, WEIGHTS[name]) for name, corpus in corpora.items() for d in corpus]
    for characters, weight in OPENINGS.items():
        examples += [weighted(paper, weight, characters) for paper in corpora["semeval2010"]]
    content = model_file.to_bytes(fit(examples, [examples_of(EXTRACTOR, d) for d in rest]))
    model_file.SHIPPED.write_bytes(content)
    print(f"wrote {model_file.SHIPPED.name}: {len(content) / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
