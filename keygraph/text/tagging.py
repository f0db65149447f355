"""The shipped model of a language: its lexicon and its tagger's weights."""

from __future__ import annotations

import json
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from keygraph.text._lexicon import COLUMNS, Lexicon

DATA = Path(__file__).with_name("data")
_VERSION = 1


class TaggerModel(NamedTuple):
    """A lexicon and, unless the language has no tagger, int8 weights for `_tagger.tag`."""

    lexicon: Lexicon
    weights: NDArray[np.int8] | None


def load_model(path: Path) -> TaggerModel:
    """Read what `save_model` wrote."""
    with np.load(path, allow_pickle=False) as stored:
        header = json.loads(stored["header"].tobytes())
        if header["version"] != _VERSION:
            raise ValueError(f"{path} has format version {header['version']}, not {_VERSION}")
        words = stored["words"].tobytes().decode().split("\n")
        table = np.ascontiguousarray(stored["columns"].T)
        return TaggerModel(Lexicon(words, table, header["edits"]), stored.get("weights"))


def save_model(
    path: Path,
    words: Sequence[str],
    table: NDArray[np.uint16],
    edits: Sequence[tuple[int, str]],
    weights: NDArray[np.int8] | None,
) -> None:
    """Write a lexicon's parts, as `Lexicon` takes them, and the weights, as plain arrays."""
    header = json.dumps({"version": _VERSION, "columns": COLUMNS, "edits": edits})
    arrays = {
        "header": np.frombuffer(header.encode(), np.uint8),
        "words": np.frombuffer("\n".join(words).encode(), np.uint8),
        "columns": np.ascontiguousarray(table.T),  # A column at a time compresses far better.
    }
    np.savez_compressed(path, **arrays, **({} if weights is None else {"weights": weights}))
