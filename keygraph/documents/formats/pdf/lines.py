"""A line of print, and what is usual among the lines of a document."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from statistics import median_low
from typing import NamedTuple

SIZE_STEP = 1.12
"""Type this much larger or smaller is another kind of text: 10 to 11 pt is not."""

PARAGRAPH_GAP = 1.25
"""Lines that are this many times the usual distance apart are in different paragraphs."""

_WORD = re.compile(r"(?<![^\s(])[^\W\d_][^\s@]+(?!\S)")
_IDEOGRAPH = re.compile(r"[\u3040-\u9fff]")


class Line(NamedTuple):
    """A line of print: its text, the height of its baseline and its type size, in points.

    A tab parts the cells of a table's row.
    """

    text: str
    y: float
    size: float

    def reads_as_prose(self) -> bool:
        """Whether it is a good part of a sentence, and no list of names."""
        if len(_IDEOGRAPH.findall(self.text)) > 20:
            return True
        words = _WORD.findall(self.text)
        # German capitalises a third of its words.
        return len(words) >= 5 and 2 * sum(not word[0].isupper() for word in words) > len(words)

    def follows(self, other: Line, spacing: float) -> bool:
        """Whether it stands beside or right below the other, given the usual line spacing."""
        return -self.size < other.y - self.y <= PARAGRAPH_GAP * max(spacing, 1.2 * self.size)

    def has_size_of(self, other: Line) -> bool:
        """Whether the two are set in the same size."""
        return abs(self.size - other.size) <= 0.04 * other.size


Pages = Sequence[Sequence[Line]]


def body_size(pages: Pages) -> float:
    """The size of type in which most of the text is set."""
    sizes: Counter[float] = Counter()
    for page in pages:
        for line in page:
            sizes[round(line.size, 1)] += len(line.text)
    return max(sizes, key=sizes.__getitem__, default=0)


def line_spacing(pages: Pages) -> float:
    """The usual distance from one line of a paragraph to the next."""
    steps = [(a.y - b.y, b) for page in pages for a, b in pairwise(page) if a.y - b.y > b.size / 2]
    within = [step for step, line in steps if not line.text[0].isupper()]
    return median_low(within or [min(step, 1.5 * line.size) for step, line in steps] or [12.0])


def paragraph_end(lines: Sequence[Line], start: int, spacing: float) -> int:
    """The number of the first line after the paragraph that starts at ``lines[start]``."""
    stop, longest = start + 1, len(lines[start].text)
    while stop < len(lines):
        last, line = lines[stop - 1], lines[stop]
        ended = last.text.endswith(".") and len(last.text) < 0.8 * max(longest, len(line.text))
        if ended or not (line.follows(last, spacing) and line.has_size_of(last)):
            break
        stop, longest = stop + 1, max(longest, len(line.text))
    return stop
