"""From the lines of printed pages back to prose.

A PDF says only where each line is drawn. Paragraphs, running headers and words broken by a hyphen
have to be inferred from that.
"""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median_low
from typing import NamedTuple

_ROWS_IN_A_MARGIN = 3
_SIZE_STEP = 1.12  # Type this much larger or smaller is another kind of text: 10 to 11 pt is not.
_PARAGRAPH_GAP = 1.25  # Times the usual distance between lines.
_SHORT_LINE = 0.8  # Of a full one, even with the next word added: the author broke it.
_CHARACTERS_PER_RARE_BREAK = 3000  # Hyphenated text breaks a word every few hundred.

_PAGE_NUMBER = re.compile(r"\W*(page )?(\d+|[ivx]+)(( of | ?/ ?)\d+)?\W*", re.IGNORECASE)
_CONTENTS_ENTRY = re.compile(r"(\. ?){6}\s*[\divx, ]+$")
_WORD = re.compile(r"\w+(?:-\w+)*")
_BREAK = "\ufffe"
_BROKEN_WORD = re.compile(rf"(?<![\w-])([\w-]+){_BREAK}(?=([\w-]+))")
_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
# TeX's bitmap fonts leave ligatures as control codes, and it draws accents before their letters.
_TEX_LIGATURES = {"\x0b": "ff", "\x0c": "fi", "\x0e": "ffi", "\x0f": "ffl"}  # OT1
_TEX_LIGATURES |= {"\x1b": "ff", "\x1c": "fi", "\x1d": "fl", "\x1e": "ffi", "\x1f": "ffl"}  # T1
_TEX_LIGATURE = re.compile(r"[\x0b\x0c\x0e\x0f\x1b-\x1f](?=[a-z])|(?<=[a-z])[\x0b\x1b]")
_ACCENTS = {"´": "\u0301", "¨": "\u0308", "ˆ": "\u0302", "˜": "\u0303", "¸": "\u0327"}
_ACCENTED = re.compile(r"[´¨ˆ][aeiouıAEIOU]|˜[anoANO]|¸[cC]")


class Line(NamedTuple):
    """A line of print: its text, the height of its baseline and its type size, in points.

    A tab parts the cells of a table's row.
    """

    text: str
    y: float
    size: float


def prose(pages: Sequence[Sequence[Line]]) -> str:
    """The text of the pages in paragraphs, without headers, footers or line-end hyphens."""
    bodies = _without_margins(pages)
    if not any(bodies):
        bodies = [list(page) for page in pages]
    bodies = [
        [line for line in page if not _CONTENTS_ENTRY.search(line.text[-80:])] for page in bodies
    ]
    text = "".join(_flow(bodies)).translate(_LIGATURES)
    text = _TEX_LIGATURE.sub(lambda match: _TEX_LIGATURES[match[0]], text)
    text = _ACCENTED.sub(_accented, text)
    return _mend_hyphens(text).replace("\t", "\n\n").strip()


def _accented(match: re.Match[str]) -> str:
    accent, letter = match[0][0], match[0][1]
    return unicodedata.normalize("NFC", letter.replace("ı", "i") + _ACCENTS[accent])


def _without_margins(pages: Sequence[Sequence[Line]]) -> list[list[Line]]:
    """Drop page numbers, and what recurs at the same place near the top or bottom of pages."""
    sizes: Counter[float] = Counter()
    for page in pages:
        for line in page:
            sizes[round(line.size, 1)] += len(line.text)
    large = _SIZE_STEP * max(sizes, key=sizes.__getitem__, default=0)
    pitch = _pitch(pages)
    margins = [_margins(page, pitch) for page in pages]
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


def _margins(page: Sequence[Line], pitch: float) -> list[Line]:
    """The lines that could be a header or footer: the outermost, and any set off with them."""
    rows = sorted({round(line.y) for line in page})
    outer: set[int] = set()
    for side in (rows, rows[::-1]):
        gaps = [
            abs(a - b) > _PARAGRAPH_GAP * pitch for a, b in pairwise(side[: _ROWS_IN_A_MARGIN + 1])
        ]
        outer.update(side[: gaps.index(True) + 1 if any(gaps) else 1])
    return [line for line in page if round(line.y) in outer]


def _signature(line: Line) -> tuple[int, str]:
    return round(line.y), re.sub(r"[\W\d]+", "", line.text)


def _pitch(pages: Sequence[Sequence[Line]]) -> float:
    """The usual distance from one line of a paragraph to the next."""
    steps = [(a.y - b.y, b) for page in pages for a, b in pairwise(page) if a.y - b.y > b.size / 2]
    within = [step for step, line in steps if not line.text[0].isupper()]
    return median_low(within or [min(step, 1.5 * line.size) for step, line in steps] or [12.0])


def _flow(pages: list[list[Line]]) -> Iterator[str]:
    """Each line, after what joins it to the one before."""
    pitch = _pitch(pages)
    previous, full_before = None, 0
    for page in filter(None, pages):
        lengths = sorted(len(line.text) for line in page)
        full = max(lengths[len(lengths) * 4 // 5], 30)
        for line in page:
            if previous:
                yield _joined(previous, line, pitch, full_before)
            previous, full_before = line, full
    if previous:
        yield previous.text


def _joined(line: Line, following: Line, pitch: float, full: int) -> str:
    """A line's text and what comes between it and the following one."""
    text, small, big = line.text, *sorted((line.size, following.size))
    goes_on = following.text[0].islower()
    resized = big > _SIZE_STEP * small
    if text[-1] in "-\u2010\xad" and text[-2:-1].isalnum() and (goes_on or not resized):
        return text[:-1] + _BREAK
    spaced = line.y - following.y > _PARAGRAPH_GAP * max(pitch, 1.2 * big)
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


def _mend_hyphens(text: str) -> str:
    """Join "distri-bution" and keep "peer-reviewed", going by the document's other words."""
    lower = text.lower()
    whole = Counter(_WORD.findall(lower))
    for match in _BROKEN_WORD.finditer(lower):  # The halves of broken words are no evidence.
        whole.subtract(match.groups())
    parts = {part for word in +whole for part in word.split("-")}

    def is_compound(left: str, right: str) -> bool | None:
        """Whether the hyphen belongs to the word, or None if nothing tells."""
        head, tail = left.lower().rpartition("-")[2], right.lower().partition("-")[0]
        if whole[f"{left}-{right}".lower()] > whole[(left + right).lower()]:
            return True
        if head + tail in parts:
            return False
        both_words = min(len(head), len(tail)) > 2 and head in parts and tail in parts
        case_changes = right[0].isupper() != left[-1].isupper() and len(left) > 1
        digit = left[-1].isdigit() or right[0].isdigit()
        return True if both_words or case_changes or digit else None

    verdicts = {pair: is_compound(*pair) for pair in _BROKEN_WORD.findall(text)}
    # Word processors do not hyphenate unless asked. Then every line-end hyphen is the author's.
    told = Counter(verdicts.values())
    unhyphenated = not told[False] and told[True] > told[None]
    seldom = not told[False] and len(text) > _CHARACTERS_PER_RARE_BREAK * len(verdicts)

    def mended(match: re.Match[str]) -> str:
        verdict = verdicts[match[1], match[2]]
        if verdict is None:
            verdict = unhyphenated or (seldom and len(match[1]) > 3 and match[1].lower() in parts)
        return match[1] + "-" * verdict

    return _BROKEN_WORD.sub(mended, text).replace(_BREAK, "-")
