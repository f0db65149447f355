"""Gives all the forms of a stem one lemma, whichever of them a text happens to hold."""

from __future__ import annotations

from collections.abc import Callable, Sequence

_SHORTEST_PART = 4  # Letters, in the last part of a compound.


class Headwords:
    """A dictionary form for each stem. Of `listed` words with one stem, the first counts."""

    def __init__(self, stem: Callable[[str], str], listed: Sequence[str]) -> None:
        self._stem = stem
        self._by_stem = dict(zip(map(stem, reversed(listed)), reversed(listed), strict=True))

    def of(self, word: str) -> str:
        """An unlisted stem is completed like the longest listed one that ends it, if any does."""
        stem = self._stem(word) or word
        if stem in self._by_stem:
            return self._by_stem[stem]
        for cut in range(1, len(stem) - _SHORTEST_PART + 1):
            last = self._by_stem.get(stem[cut:], "")
            if last[:_SHORTEST_PART] == stem[cut : cut + _SHORTEST_PART]:
                return stem[:cut] + last
        return stem
