"""Running headers, running footers and page numbers."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from keygraph.documents.formats.pdf.lines import (
    PARAGRAPH_GAP,
    SIZE_STEP,
    Line,
    Pages,
    body_size,
    line_spacing,
)

_ROWS_IN_A_MARGIN = 3
_PAGE_NUMBER = re.compile(r"\W*(page )?(\d+|[ivx]+)(( of | ?/ ?)\d+)?\W*", re.IGNORECASE)


def without_margins(pages: Pages) -> list[list[Line]]:
    """Drop page numbers, and what recurs at the same place near the top or bottom of pages."""
    large = SIZE_STEP * body_size(pages)
    spacing = line_spacing(pages)
    margins = [_margins(page, spacing) for page in pages]
    repeats = Counter(key for lines in margins for key in {_signature(line) for line in lines})
    running = [{line for line in lines if repeats[_signature(line)] > 1} for lines in margins]
    # Where most pages have a running header, the rest have one too, though its words may be new.
    heights = Counter(y for lines in running for y in {round(line.y) for line in lines})

    bodies, seen = [], set()
    for page, lines, repeated in zip(pages, margins, running, strict=True):
        dropped = {line for line in lines if _PAGE_NUMBER.fullmatch(line.text[:100])}
        for line in lines:
            if line.size > large:  # A title or a slide's heading: it counts once.
                if _signature(line) in seen:
                    dropped.add(line)
                seen.add(_signature(line))
            elif line in repeated or 2 * heights[round(line.y)] > len(pages):
                dropped.add(line)
        bodies.append([line for line in page if line not in dropped])
    return bodies


def _margins(page: Sequence[Line], spacing: float) -> list[Line]:
    """The lines that could be a header or footer: the outermost, and any set off with them."""
    rows = sorted({round(line.y) for line in page})
    outer: set[int] = set()
    for side in (rows, rows[::-1]):
        gaps = [
            abs(a - b) > PARAGRAPH_GAP * spacing for a, b in pairwise(side[: _ROWS_IN_A_MARGIN + 1])
        ]
        outer.update(side[: gaps.index(True) + 1 if any(gaps) else 1])
    return [line for line in page if round(line.y) in outer]


def _signature(line: Line) -> tuple[int, str]:
    return round(line.y), re.sub(r"[\W\d]+", "", line.text)
