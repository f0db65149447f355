"""The documents that the rankers are tuned on. No test split is among them."""

from __future__ import annotations

import json
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from keygraph.evaluation import GoldDocument, read_corpus
from measuring import data_path

EVERYDAY = (
    "email-enron", "news-health", "news-celebrity", "talks-bitcoin", "se-cooking", "se-robotics",
    "reviews-products", "scopus-biomed", "scopus-social",
)  # fmt: skip
OTHER_LANGUAGES = (
    "dhd-de", "web-de", "news-ng-ru", "news-mst-pt", "blog-es", "blog-it", "press-cs",
    "librarian-fi", "logmani-ar", "keps-id",
)  # fmt: skip


class DevSet(NamedTuple):
    """Documents of one kind, and how much their F1 counts in a mean."""

    documents: list[GoldDocument]
    weight: float = 1


def corpus(name: str) -> list[GoldDocument]:
    """A split of the public data, such as "inspec/dev"."""
    return read_corpus(data_path(f"corpora/{name}.jsonl.gz"))


def news() -> list[GoldDocument]:
    """News with about eight model-labelled keys each: 39 KPCrowd articles, and the sample.

    KPCrowd's own keys, about 49 an article and mostly single words, say little about a top 10.
    """
    here = Path(__file__).parent
    lines = (here / "news_keys.jsonl").read_text(encoding="utf-8").splitlines()
    keys = {record["id"]: tuple(record["keyphrases"]) for record in map(json.loads, lines)}
    articles = [replace(d, keyphrases=keys[d.id]) for d in corpus("kpcrowd/dev") if d.id in keys]
    return articles + read_corpus(here.parent / "corpora" / "sample.jsonl")


def dev_splits(*names: str) -> dict[str, DevSet]:
    return {name: DevSet(corpus(f"{name}/dev")) for name in names}


def english() -> dict[str, DevSet]:
    """Inspec also stands for SemEval-2017, and `news` for DUC-2001, which have no dev split."""
    return dev_splits(*EVERYDAY) | {
        "inspec": DevSet(corpus("inspec/dev"), 3.6),
        "se-cooking": DevSet(corpus("se-cooking/dev"), 3.5),
        "se-robotics": DevSet(corpus("se-robotics/dev"), 2),
        "semeval2010": DevSet(corpus("semeval2010/train"), 1.5),
        "krapivin": DevSet(corpus("krapivin/train")[:600], 1.2),
        "news": DevSet(news(), 2.5),
    }
