"""The shipped model of a language: its lexicon and its tagger's weights."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from keygraph.text.tag._lexicon import COLUMNS, Lexicon

DATA = Path(__file__).parents[1] / "data"
_VERSION = 1
_FREQUENCY = COLUMNS.index("frequency")

Parts = tuple[list[str], NDArray[np.uint16], list[tuple[int, str]], NDArray[np.int8] | None]


class TaggerModel(NamedTuple):
    """A lexicon and, unless the language has no tagger, int8 weights for `_tagger.tag`."""

    lexicon: Lexicon
    weights: NDArray[np.int8] | None


def load_model(path: Path) -> TaggerModel:
    """Read what `save_model` wrote."""
    words, table, edits, weights = _read(path)
    return TaggerModel(Lexicon(words, table, edits), weights)


def load_frequencies(path: Path) -> dict[str, float]:
    """The Zipf value of each word of a saved model."""
    words, table, _, _ = _read(path)
    return dict(zip(words, (table[:, _FREQUENCY] / 100).tolist(), strict=True))


def untagged_parts(zipf: Mapping[str, float]) -> Parts:
    """The parts of a model that knows only how common these folded words are."""
    words = sorted(zipf)
    table = np.zeros((len(words), len(COLUMNS)), np.uint16)
    table[:, _FREQUENCY] = [10 * round(10 * zipf[word]) for word in words]
    return words, table, [(0, "")], None


def _read(path: Path) -> Parts:
    with np.load(path, allow_pickle=False) as stored:
        header = json.loads(stored["header"].tobytes())
        if header["version"] != _VERSION:
            raise ValueError(f"{path} has format version {header['version']}, not {_VERSION}")
        words = stored["words"].tobytes().decode().split("\n")
        table = np.ascontiguousarray(stored["columns"].T)
        return words, table, header["edits"], stored.get("weights")


def save_model(
    path: Path,
    words: Sequence[str],
    table: NDArray[np.uint16],
    edits: Sequence[tuple[int, str]],
    weights: NDArray[np.int8] | None,
) -> None:
    """Write a lexicon's parts, as `Lexicon` takes them, and the weights, as plain arrays."""
    header = json.dumps({"version": _VERSION, "columns": COLUMNS, "edits": edits})
    arrays: dict[str, Any] = {
        "header": np.frombuffer(header.encode(), np.uint8),
        "words": np.frombuffer("\n".join(words).encode(), np.uint8),
        "columns": np.ascontiguousarray(table.T),  # A column at a time compresses far better.
    }
    if weights is not None:
        arrays["weights"] = weights
    np.savez_compressed(path, **arrays)
