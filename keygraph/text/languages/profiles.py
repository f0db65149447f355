"""The commonest words and letter sequences of each language, by which they are told apart."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from keygraph.text._strings import Strings

PATH = Path(__file__).with_name("data") / "profiles.npz"
BUCKETS = 1 << 14
_VERSION = 1

# Tuned on translated software messages and on the English dev corpora. The unit is a factor of ten.
_UNLISTED = 1.2  # How much rarer a word is taken to be in a language that does not list it.
_LETTER_WEIGHT = 0.15  # The sequences of a word overlap, so each says little that is new.
_MOST_EVIDENCE = 4.0  # Any one word may be a name or a loan.


def letter_sequences(words: Sequence[str]) -> NDArray[np.intp]:
    """For each letter, and the space after each word, three hashes: of itself, of itself and the
    next, and of itself and both its neighbours."""
    joined = f" {' '.join(words)}  ".encode("utf-32-le", "replace")
    codes = np.frombuffer(joined, "<u4").astype(np.uint64)
    before, one, after = codes[:-2], codes[1:-1], codes[2:]
    two = one << np.uint64(21) | after
    three = np.where(one == ord(" "), 0, two << np.uint64(21) | before)
    hashes: NDArray[np.uint64] = np.stack([one, two, three], axis=1) * np.uint64(0x9E3779B97F4A7C15)
    return (hashes // np.uint64(2**64 // BUCKETS)).astype(np.intp)


class Profiles:
    """What `save_profiles` wrote. `codes` are the languages, in the order of `scores`."""

    def __init__(self, path: Path) -> None:
        with np.load(path, allow_pickle=False) as stored:
            if stored["version"] != _VERSION:
                raise ValueError(f"{path} has format version {stored['version']}, not {_VERSION}")
            self.codes: list[str] = stored["codes"].tolist()
            self._words = Strings.of_lines(stored["words"].tobytes().decode())
            self._rows = np.repeat(np.arange(len(self._words), dtype=np.int32), stored["counts"])
            self._columns, self._zipf = stored["columns"], stored["zipf"] / 10
            self._rarest = stored["rarest"] / 10
            self._surprise = np.ascontiguousarray(stored["surprise"])  # Read a row at a time.

    def frequencies(self, code: str) -> dict[str, float]:
        """The Zipf values of a language's commonest words. Empty if it has no profile."""
        if code not in self.codes:
            return {}
        own = self._columns == self.codes.index(code)
        words = map(self._words.__getitem__, self._rows[own].tolist())
        return dict(zip(words, self._zipf[own].tolist(), strict=True))

    def scores(self, words: Sequence[str], weights: NDArray[np.float64]) -> NDArray[np.float64]:
        """How well each language explains these folded words: 0 at best, else negative."""
        rows = np.array([self._words.find(word) for word in words], np.int32)
        first, end = self._rows.searchsorted(rows), self._rows.searchsorted(rows, "right")
        owner = np.repeat(np.arange(len(words)), end - first)
        entries = np.arange(len(owner)) + (end - np.cumsum(end - first))[owner]
        listed = np.zeros((len(words), len(self.codes)))
        listed[owner, self._columns[entries]] = self._zipf[entries]
        # A short list says little by lacking a word that is rarer than all that it has.
        unlisted = np.minimum(listed.max(axis=1, keepdims=True), self._rarest) - _UNLISTED
        evidence = np.where(listed, listed, unlisted)

        sizes = np.array([len(word) + 1 for word in words])
        surprise = self._surprise[letter_sequences(words).ravel()]
        by_word = np.add.reduceat(surprise, 3 * (np.cumsum(sizes) - sizes), dtype=np.int32)
        evidence -= _LETTER_WEIGHT / 10 * by_word
        evidence -= evidence.max(axis=1, keepdims=True)
        capped: NDArray[np.float64] = np.maximum(evidence, -_MOST_EVIDENCE)
        return weights @ capped


@cache
def profiles() -> Profiles:
    """The shipped profiles, read on first use."""
    return Profiles(PATH)


def save_profiles(
    path: Path, zipf: Mapping[str, Mapping[str, float]], chances: NDArray[np.float64]
) -> None:
    """Write each language's Zipf values, and in a column its chance of each of the `BUCKETS`."""
    entries = sorted(
        (word, column, value)
        for column, values in enumerate(zipf.values())
        for word, value in values.items()
    )
    words, columns, values = zip(*entries, strict=True)
    distinct, counts = np.unique(words, return_counts=True)

    def tenths(numbers: object) -> NDArray[np.uint8]:
        return np.round(10 * np.asarray(numbers, np.float64)).astype(np.uint8)

    np.savez_compressed(
        path,
        version=_VERSION,
        codes=list(zipf),
        words=np.frombuffer("\n".join(distinct).encode(), np.uint8),
        counts=counts.astype(np.uint8),
        columns=np.array(columns, np.uint8),
        zipf=tenths(values),
        rarest=tenths([min(values.values()) for values in zipf.values()]),
        surprise=tenths(-np.log10(chances)),
    )
