"""Tell a paper from other documents, and take out its byline and its lists of references."""

from __future__ import annotations

import re
from itertools import accumulate, pairwise

from keygraph.documents.formats.pdf.byline import (
    ABSTRACT,
    INTRODUCTION,
    KEYWORDS,
    author_statements,
    byline,
    first_page_notes,
    is_affiliation,
)
from keygraph.documents.formats.pdf.lines import Line, body_size, line_spacing
from keygraph.documents.formats.pdf.references import reference_lists

_OPENING_PAGES = 2  # A cover may come first.
_IDENTIFIER = re.compile(r"\b10\.\d{4,5}/\S|arXiv:\d")


def without_credits(pages: list[list[Line]]) -> list[list[Line]]:
    """A paper's pages without its authors, venue and references. Other pages stay as they are."""
    lines = [line for page in pages for line in page]
    starts = [0, *accumulate(map(len, pages))]
    size, spacing = body_size(pages), line_spacing(pages)
    references = reference_lists(lines, spacing)
    opening = lines[: sum(map(len, pages[:_OPENING_PAGES]))]
    if not _is_paper(
        [line for n, line in enumerate(opening) if n not in references], size, bool(references)
    ):
        return pages

    dropped = references | author_statements(lines, spacing)
    abstract = next((n for n, line in enumerate(opening) if ABSTRACT.match(line.text)), 0)
    for page, start in zip(pages, starts, strict=False):
        if start <= abstract:
            found = byline(page, size) | first_page_notes(page, size, spacing)
            dropped.update(start + number for number in found)
    return [[lines[n] for n in range(*span) if n not in dropped] for span in pairwise(starts)]


def _is_paper(opening: list[Line], usual_size: float, has_references: bool) -> bool:
    """Two signs are needed, of which one is seldom seen outside papers."""
    texts = [line.text for line in opening]
    strong = [has_references, any(map(ABSTRACT.match, texts))]
    weak = [
        any(map(KEYWORDS.match, texts)),
        any(map(INTRODUCTION.match, texts)),
        any(map(_IDENTIFIER.search, texts)),
        any(is_affiliation(opening[number]) for number in byline(opening, usual_size)),
    ]
    return any(strong) and sum(strong + weak) >= 2
