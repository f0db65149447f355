"""The documents that the rankers are tuned on. No test split is among them."""

from __future__ import annotations

import json
import os
from dataclasses import replace
from pathlib import Path

from keygraph.evaluation import GoldDocument, read_corpus

# How much each set counts. Inspec also stands for SemEval-2017, which has no dev split.
WEIGHTS = {"inspec": 1.5, "semeval2010": 1, "krapivin": 0.8, "acm": 0.4, "news": 0.6}


def corpus(name: str) -> list[GoldDocument]:
    """A split of the public data, such as "inspec/dev"."""
    return read_corpus(Path(os.environ["KEYGRAPH_DATA"]) / "corpora" / f"{name}.jsonl.gz")


def news() -> list[GoldDocument]:
    """News with about eight model-labelled keys each: 39 KPCrowd articles, and the sample.

    KPCrowd's own keys, about 49 an article and mostly single words, say little about a top 10.
    """
    here = Path(__file__).parent
    lines = (here / "news_keys.jsonl").read_text(encoding="utf-8").splitlines()
    keys = {record["id"]: tuple(record["keyphrases"]) for record in map(json.loads, lines)}
    articles = [replace(d, keyphrases=keys[d.id]) for d in corpus("kpcrowd/dev") if d.id in keys]
    return articles + read_corpus(here.parent / "corpora" / "sample.jsonl")


def dev_sets() -> dict[str, list[GoldDocument]]:
    return {
        "inspec": corpus("inspec/dev") + corpus("inspec/train")[:300],
        "semeval2010": corpus("semeval2010/train"),
        "krapivin": corpus("krapivin/train")[:900],
        "acm": corpus("acm/dev"),
        "news": news(),
    }
