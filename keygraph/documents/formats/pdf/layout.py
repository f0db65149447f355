"""From the lines of printed pages back to prose.

A PDF says only where each line is drawn. Paragraphs, running headers and words broken by a hyphen
have to be inferred from that.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from keygraph.documents.formats.pdf.lines import PARAGRAPH_GAP, SIZE_STEP, Line, Pages, line_spacing
from keygraph.documents.formats.pdf.margins import without_margins
from keygraph.documents.formats.pdf.papers import without_credits
from keygraph.documents.formats.pdf.words import BREAK, mend_words

# The author ended a line that fills less of the width than this, even with the next word added.
_SHORT_LINE = 0.8
_CONTENTS_ENTRY = re.compile(r"(\. ?){6}\s*[\divx, ]+$")


def prose(pages: Pages) -> str:
    """The body of the pages in paragraphs, without headers, footers or line-end hyphens."""
    bodies = without_margins(pages)
    if not any(bodies):
        bodies = [list(page) for page in pages]
    bodies = [
        [line for line in page if not _CONTENTS_ENTRY.search(line.text[-80:])]
        for page in without_credits(bodies)
    ]
    return mend_words("".join(_flow(bodies))).replace("\t", "\n\n").strip()


def _flow(pages: list[list[Line]]) -> Iterator[str]:
    """Each line, after what joins it to the one before."""
    spacing = line_spacing(pages)
    previous, full_before = None, 0
    for page in filter(None, pages):
        lengths = sorted(len(line.text) for line in page)
        full = max(lengths[len(lengths) * 4 // 5], 30)
        for line in page:
            if previous:
                yield _joined(previous, line, spacing, full_before)
            previous, full_before = line, full
    if previous:
        yield previous.text


def _joined(line: Line, following: Line, spacing: float, full: int) -> str:
    """A line's text and what comes between it and the following one."""
    text, small, big = line.text, *sorted((line.size, following.size))
    goes_on = following.text[0].islower()
    resized = big > SIZE_STEP * small
    if text[-1] in "-\u2010\xad" and text[-2:-1].isalnum() and (goes_on or not resized):
        return text[:-1] + BREAK
    spaced = line.y - following.y > PARAGRAPH_GAP * max(spacing, 1.2 * big)
    short = len(text) + len(following.text.split(maxsplit=1)[0]) < _SHORT_LINE * full
    if "\t" in text and "\t" in following.text:
        return text + "\n\n"
    if goes_on and not short:
        return text + " "
    if resized or spaced or (short and not goes_on):
        return text + "\n\n"
    return text if _is_ideograph(text[-1]) and _is_ideograph(following.text[0]) else text + " "


def _is_ideograph(character: str) -> bool:
    """Chinese and Japanese break lines within words, and put no spaces between them."""
    return "\u3000" <= character <= "\u9fff" or "\uff00" <= character <= "\uff9f"
