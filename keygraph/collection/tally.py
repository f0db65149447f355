"""Gathers the profiles of documents as they stream by. No text is kept."""

from __future__ import annotations

from array import array
from collections import defaultdict
from itertools import compress, count
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from keygraph.collection._profile import ENTRY, profile
from keygraph.keywords.pipeline import Analysis

#: A document's forms, and the bytes of an `ENTRY` for each. See _profile.pyx.
Profile: TypeAlias = tuple[list[str], bytes]
EMPTY: Profile = ([], b"")

# A form takes about 170 bytes. Past so many, those that were seen once are forgotten.
MOST_FORMS = 2_000_000


def profile_of(analysis: Analysis) -> Profile:
    return profile(analysis.tokens, analysis.roles, analysis.phrases, analysis.scores)


class Tally:
    """The entries of all the documents so far, in flat arrays."""

    def __init__(self) -> None:
        self._empty()

    def __len__(self) -> int:
        return len(self._ends)

    def add(self, document: Profile) -> None:
        forms, entries = document
        self._forms.extend(map(self._numbers.__getitem__, forms))
        self._entries += entries
        self._ends.append(len(self._forms))
        if len(self._numbers) > self._most_forms:
            self._forget_forms_seen_once()

    def take(self) -> tuple[list[str], NDArray[np.int32], NDArray[np.void], NDArray[np.int64]]:
        """The distinct forms; each entry's form; the entries; and where each document's end.

        The tally is left empty, so the caller alone decides when their memory is freed.
        """
        taken = (
            list(self._numbers),
            np.frombuffer(self._forms, np.int32),
            np.frombuffer(self._entries, ENTRY),
            np.frombuffer(self._ends, np.int64),
        )
        self._empty()
        return taken

    def _empty(self) -> None:
        self._numbers: defaultdict[str, int] = defaultdict(count().__next__)
        self._forms, self._entries, self._ends = array("i"), bytearray(), array("q")
        self._most_forms = MOST_FORMS

    def _forget_forms_seen_once(self) -> None:
        forms, numbers, entries, ends = self.take()
        repeated = np.bincount(numbers) > 1
        kept = repeated[numbers]
        self._numbers = defaultdict(
            count(int(repeated.sum())).__next__, zip(compress(forms, repeated), count())
        )
        renumbered = (np.cumsum(repeated, dtype=np.int32) - 1)[numbers[kept]]
        self._forms, self._entries = array("i", renumbered.tobytes()), bytearray(entries[kept].data)
        self._ends = array("q", np.flatnonzero(kept).searchsorted(ends).astype(np.int64).tobytes())
        self._most_forms = max(MOST_FORMS, 2 * len(self._numbers))
