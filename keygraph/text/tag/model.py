"""The shipped model of a language: its lexicon and its tagger's weights."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from keygraph.text._strings import Strings
from keygraph.text.tag._lexicon import ENTRY, Lexicon

MODELS = Path(__file__).with_name("data")
_VERSION = 1


class TaggerModel(NamedTuple):
    """A lexicon and, unless the language has no tagger, int8 weights for `_tagger.tag`.

    A language with a stemmer also has `headwords`: a dictionary form for each common stem.
    """

    lexicon: Lexicon
    weights: NDArray[np.int8] | None
    headwords: Sequence[str]


class StoredModel(NamedTuple):
    """A model as its file holds it. `Lexicon` describes the first three attributes."""

    words: Sequence[str] | Strings
    entries: NDArray[np.void]
    edits: Sequence[tuple[int, str]]
    weights: NDArray[np.int8] | None = None
    headwords: Sequence[str] = ()

    @classmethod
    def of_frequencies(cls, zipf: Mapping[str, float]) -> StoredModel:
        """A model that knows only how common these folded words are."""
        words = sorted(zipf)
        entries = np.zeros(len(words), ENTRY)
        entries["frequency"] = [10 * round(10 * zipf[word]) for word in words]
        # Of the forms of one stem, the shortest is the likeliest to be the dictionary's.
        return cls(words, entries, edits=[(0, "")], headwords=sorted(words, key=len))

    @classmethod
    def read(cls, path: Path) -> StoredModel:
        """Read what `write` wrote."""
        with np.load(path, allow_pickle=False) as stored:
            header = json.loads(stored["header"].tobytes())
            if header["version"] != _VERSION:
                raise ValueError(f"{path} has format version {header['version']}, not {_VERSION}")
            words = Strings.of_lines(stored["words"].tobytes().decode())
            entries = np.zeros(len(words), ENTRY)
            for name, column in zip(header["columns"], stored["columns"], strict=True):
                entries[name] = column
            headwords = stored.get("headwords", np.zeros(0)).tobytes().decode().split()
            return cls(words, entries, header["edits"], stored.get("weights"), headwords)

    def write(self, path: Path) -> None:
        """Save the model as plain arrays."""
        names = list(ENTRY.names or ())
        header = json.dumps({"version": _VERSION, "columns": names, "edits": self.edits})
        arrays: dict[str, Any] = {
            "header": np.frombuffer(header.encode(), np.uint8),
            "words": np.frombuffer("\n".join(self.words).encode(), np.uint8),
            # A column at a time compresses far better than a row at a time.
            "columns": np.array([self.entries[name] for name in names]),
        }
        if self.weights is not None:
            arrays["weights"] = self.weights
        if self.headwords:
            arrays["headwords"] = np.frombuffer("\n".join(self.headwords).encode(), np.uint8)
        np.savez_compressed(path, **arrays)

    def compiled(self) -> TaggerModel:
        """The model as the kernels take it."""
        return TaggerModel(
            Lexicon(self.words, self.entries, self.edits), self.weights, self.headwords
        )

    def frequencies(self) -> dict[str, float]:
        """The Zipf value of each word."""
        return dict(zip(self.words, (self.entries["frequency"] / 100).tolist(), strict=True))
