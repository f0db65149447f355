"""Scores the themes and groups of labelled collections, and times an overview of many texts.

    KEYGRAPH_DATA=/path/to/data python evaluation/themes.py [--odd-ids] [--tables quality scale]

The folder holds collections/NAME.jsonl.gz, as corpora/README.md describes. The scale table needs
Linux and an idle machine.
"""

from __future__ import annotations

import argparse
import json
import os
import re
import tempfile
from collections.abc import Callable, Iterator, Sequence
from itertools import cycle, islice
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.cluster import KMeans
from sklearn.decomposition import NMF
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.metrics import adjusted_mutual_info_score

from keygraph import Overview, overview
from keygraph.collection.clusters import find_themes
from keygraph.collection.seeds import commonest_words
from keygraph.collection.vectors import Vectors
from measuring import BIN, has_records, records, run, show, texts

COLLECTIONS = ("bbc", "banking77", "stackoverflow-titles")
WORDS_A_LINE = 11  # As in banking77.
Labels = NDArray[np.intp]


def as_labels(themes: Sequence[Sequence[int]], size: int) -> Labels:
    """The documents that are in no theme are one more cluster."""
    labels = np.full(size, -1)
    for number, members in enumerate(themes):
        labels[members] = number
    return labels


def random_documents(vectors: Vectors, n: int) -> list[NDArray[np.intp]]:
    chosen = np.random.default_rng(0).choice(len(vectors.weights), n, replace=False)
    return [vectors.rows[document].indices for document in chosen]


def clusterings(documents: list[str], collection: Overview) -> dict[str, Labels]:
    n, size = len(collection.groups), len(documents)

    def seeded_by(seed: Callable[[Vectors, int], list[NDArray[np.intp]]]) -> Labels:
        return as_labels(find_themes(collection._vectors, n, seed), size)

    tfidf = TfidfVectorizer(stop_words="english", min_df=3, sublinear_tf=True)
    matrix = tfidf.fit_transform(documents)
    factors = NMF(n, init="nndsvd", max_iter=60, random_state=0).fit_transform(matrix)
    return {
        "**keygraph**": as_labels([theme.members for theme in collection.themes(n)], size),
        "the same, with the commonest words as seeds": seeded_by(commonest_words),
        "the same, with random documents as seeds": seeded_by(random_documents),
        "k-means on TF-IDF": KMeans(n, n_init=1, random_state=0).fit_predict(matrix),
        "NMF on TF-IDF": factors.argmax(axis=1),
    }


def quality(odd_ids: bool) -> None:
    scores: dict[str, list[float]] = {}
    present = [name for name in COLLECTIONS if has_records(f"collections/{name}")]
    for name in present:
        labelled = records(f"collections/{name}")
        documents, gold = ([record[field] for record in labelled] for field in ("text", "label"))
        scored = [i for i, record in enumerate(labelled) if record["id"] % 2 or not odd_ids]
        collection = overview(documents, gold)
        for system, labels in clusterings(documents, collection).items():
            score = adjusted_mutual_info_score(np.array(gold)[scored], labels[scored])
            scores.setdefault(system, []).append(score)
        if name == "stackoverflow-titles":
            named = sum(is_named_by_its_tag(collection, tag) for tag in collection.groups)
            print(
                f"{named} of {len(collection.groups)} tags are among their first three keywords\n"
            )
    rows = ([name, *(f"{x:.3f}" for x in [*own, np.mean(own)])] for name, own in scores.items())
    show(["adjusted mutual information", *present, "mean"], rows)


def is_named_by_its_tag(collection: Overview, tag: Any) -> bool:
    spellings = [tag, *(keyword.text for keyword in collection.keywords(3, group=tag))]
    wanted, *found = (re.sub(r"\W", "", spelling.lower()) for spelling in spellings)
    return wanted in found


def one_line_texts() -> Iterator[str]:
    """A million distinct lines, cut from abstracts."""
    words = (word for abstract in cycle(texts("corpora/acm/train")) for word in abstract.split())
    while True:
        yield " ".join(islice(words, WORDS_A_LINE))


def scale() -> None:
    rows, seconds = [], {}
    for count in (100_000, 1_000_000):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "lines.jsonl"
            with path.open("w", encoding="utf-8") as file:
                lines = islice(one_line_texts(), count)
                file.writelines(json.dumps({"text": line}) + "\n" for line in lines)
            flags = [path, "-o", os.devnull, "--format", "jsonl"]
            extract = run(BIN / "keygraph", "extract", *flags).seconds
            seconds[count], _, megabytes, _ = run(BIN / "keygraph", "overview", *flags)
        ratios = seconds[count] / extract, seconds[count] / seconds[100_000]
        rows.append(
            [
                f"{count:,}",
                f"{seconds[count]:.1f}",
                *(f"{x:.2f}" for x in ratios),
                f"{megabytes:.0f}",
            ]
        )
    show(["one-line texts", "seconds", "over `extract`", "over 100,000", "peak MB"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--tables", nargs="+", choices=["quality", "scale"], default=["quality", "scale"]
    )
    parser.add_argument("--odd-ids", action="store_true", help="score only those, as when tuning")
    args = parser.parse_args()
    if "quality" in args.tables:
        quality(args.odd_ids)
    if "scale" in args.tables:
        scale()


if __name__ == "__main__":
    main()
