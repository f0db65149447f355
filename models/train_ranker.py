"""Trains the English ranker that ships with keygraph. See ranker.md for the data and its terms.

    KEYGRAPH_DATA=/path/to/data python models/train_ranker.py
    KEYGRAPH_DATA=/path/to/data python models/train_ranker.py --leave-out

The second saves nothing. It trains without some corpora, and scores their dev splits.
"""

from __future__ import annotations

import argparse
import os
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from keygraph import Extractor
from keygraph.evaluation import GoldDocument, evaluate, read_corpus
from keygraph.keywords.learned import model_file
from keygraph.training.examples import Examples, examples_of
from keygraph.training.fitting import fit


class Part(NamedTuple):
    """How a corpus's train split is used.

    Attributes:
        weight: How much its keys count for the trees, all together.
        for_trees: How many documents the trees learn from.
        for_memory: How many more only add to what the model remembers of phrases and words.
    """

    weight: float
    for_trees: int
    for_memory: int = 0


PARTS = {
    "inspec": Part(3, 1000),
    "semeval2010": Part(1.3, 144),
    "krapivin": Part(0.8, 1827),
    "acm": Part(0.6, 1500, 25_000),
    "scopus-biomed": Part(1, 2000, 4010),
    "scopus-science": Part(0.5, 800, 3571),
    "scopus-social": Part(0.6, 363),
    "news-health": Part(0.7, 185),
    "news-celebrity": Part(1, 748),
    "talks-bitcoin": Part(0.6, 142),
    "se-cooking": Part(1, 2500, 10_075),
    "se-robotics": Part(1, 1753),
}
KEYS_FOR_A_WEIGHT = 3000  # So that a key counts for about 1, against the trees' regularisation.
# Each is left out of one training. Corpora that share their tags or their source go together.
LEFT_OUT = [
    ["se-cooking", "se-robotics", "news-health", "inspec"],
    ["talks-bitcoin", "news-celebrity", "scopus-biomed", "scopus-science", "scopus-social"],
]
EXTRACTOR = Extractor(lang="en")


class Prepared(NamedTuple):
    for_trees: list[Examples]
    for_memory: list[Examples]


def split(corpus: str, name: str) -> list[GoldDocument]:
    return read_corpus(Path(os.environ["KEYGRAPH_DATA"]) / "corpora" / corpus / f"{name}.jsonl.gz")


def prepare(corpus: str) -> Prepared:
    part = PARTS[corpus]
    documents = split(corpus, "train")[: part.for_trees + part.for_memory]
    examples = [examples_of(EXTRACTOR, document) for document in documents]
    own, rest = examples[: part.for_trees], examples[part.for_trees :]
    weight = part.weight * KEYS_FOR_A_WEIGHT / sum(int(each.is_key.sum()) for each in own)
    return Prepared([each._replace(weight=weight) for each in own], rest)


def trained(corpora: Iterable[Prepared]) -> bytes:
    for_trees, for_memory = [], []
    for corpus in corpora:
        for_trees += corpus.for_trees
        for_memory += corpus.for_memory
    return model_file.to_bytes(fit(for_trees, for_memory))


def score_left_out(prepared: dict[str, Prepared]) -> None:
    print("| dev split | default | learned without it | learned with it |\n|---|---:|---:|---:|")
    for left_out in LEFT_OUT:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "model.npz")
            path.write_bytes(trained(prepared[name] for name in prepared if name not in left_out))
            without = Extractor(method="learned", model=path, lang="en", top_k=20)
        for corpus in left_out:
            systems = EXTRACTOR, without, Extractor(method="learned", lang="en")
            results = [evaluate(system, split(corpus, "dev"), k=10) for system in systems]
            print(f"| {corpus} |", *(f"{100 * each.scores[10].f1:.1f} |" for each in results))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--leave-out", action="store_true", help="score corpora that are left out")
    leave_out = parser.parse_args().leave_out
    prepared = {corpus: prepare(corpus) for corpus in PARTS}
    if leave_out:
        score_left_out(prepared)
    else:
        content = trained(prepared.values())
        model_file.SHIPPED.write_bytes(content)
        print(f"wrote {model_file.SHIPPED.name}: {len(content) / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
