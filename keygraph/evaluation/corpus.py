"""Read a gold corpus."""

from __future__ import annotations

import gzip
import json
import os
from collections.abc import Iterable

from keygraph.evaluation.gold import GoldDocument


def read_corpus(path: str | os.PathLike[str]) -> list[GoldDocument]:
    """Read a JSON Lines corpus, gzipped or not."""
    with (gzip.open if os.fspath(path).endswith(".gz") else open)(path, "rb") as lines:
        return [
            GoldDocument(r["id"], r["text"], r["keyphrases"], r["lang"], r.get("stemmed", False))
            for r in map(json.loads, lines)
        ]


def check_corpus(documents: Iterable[GoldDocument], name: str) -> list[GoldDocument]:
    return list(documents)
