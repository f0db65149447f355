"""The rows, the separator and the header of a table in a text file.

Tables of documents and tables of edges are both laid out here. They differ only in the names that
they expect in a header, which the caller judges.
"""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import IntEnum
from itertools import islice, tee
from typing import NamedTuple, TypeAlias

from keygraph.decoding import MAX_BYTES, too_large

NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?")
ONE_COLUMN = "\x1f"
"""The separator with which to read a table that has none: a character that no text holds."""

MOST_TITLES = 11
ROWS_SAMPLED = 200
_CHARACTERS_SAMPLED = 1 << 20
_BLANK = "\x1a \t\xa0\r\n"  # DOS programs end a file with U+001A.
_QUOTED = re.compile(r'"[^"]*"')


class Row(NamedTuple):
    """A row's first line number, its cells, and the text from which they were read."""

    line: int
    cells: list[str]
    text: str = ""
    stray_quote: bool = False  # Its quotes broke the rules, and were taken as part of the text.

    def filled(self) -> int:
        """The number of cells that are not empty."""
        return sum(bool(cell.strip()) for cell in self.cells)


class Names(IntEnum):
    """How well a row would do as the header."""

    NONE = 0
    POSSIBLE = 1  # It has an expected name, which could also be a value.
    CERTAIN = 2


JudgeNames: TypeAlias = Callable[[Sequence[Row], int], Names]
"""Judges the row at an index among a table's first rows."""


def declared_separator(first_line: str) -> str | None:
    """The separator in a first line such as ``sep=;``, which Excel obeys."""
    declared = re.fullmatch(r'"?sep=([^"\r\n])"?\s*', first_line)
    return declared[1] if declared else None


def find_separator(
    lines: Iterable[str], path: str, candidates: str, judge: JudgeNames, *, of_labels: bool = False
) -> str | None:
    """The candidate that gives a header of expected names, or else the most even rows.

    An earlier candidate wins a tie. None means that no candidate splits the table. Only as many
    lines are taken as the first rows span.

    Args:
        of_labels: Whether the cells are names and numbers. Then a comma is never a sentence's, and
            it is enough that most rows are split, however many cells each has.
    """
    best, best_fit = None, _Fit()
    for separator, copy in zip(candidates, tee(lines, len(candidates)), strict=True):
        fit = _fit(first_rows(split_rows(copy, path, separator)), separator, judge, of_labels)
        if fit > best_fit:
            best, best_fit = separator, fit
    return best


def find_header(rows: Sequence[Row], judge: JudgeNames) -> int | None:
    """The index of the row that has expected names, and nothing but titles above it.

    A row of data may well hold the word "Text" or "to". What gives it away is the rows above,
    which are as full as it is.
    """
    verdicts = [judge(rows, index) for index in range(min(len(rows), MOST_TITLES + 1))]
    if Names.CERTAIN in verdicts:
        return verdicts.index(Names.CERTAIN)
    possible = [i for i, names in enumerate(verdicts) if names and _only_titles_above(rows, i)]
    # A title may be an expected name too, but it stands alone in its row.
    return next((i for i in possible if rows[i].filled() > 1), possible[0] if possible else None)


def first_full_row(rows: Sequence[Row]) -> int:
    """The index of the first row that fills most of the columns. Those above it are titles."""
    most = max(map(_columns_filled, rows), default=0)
    full = (i for i, row in enumerate(rows[: MOST_TITLES + 1]) if 2 * _columns_filled(row) > most)
    return next(full, 0)


def first_rows(rows: Iterable[Row]) -> list[Row]:
    """Enough whole rows to tell the layout from."""
    sample, size = [], 0
    for row in islice(rows, ROWS_SAMPLED):
        sample.append(row)
        if (size := size + len(row.text)) > _CHARACTERS_SAMPLED and len(sample) > 2:
            break
    return sample


def split_rows(lines: Iterable[str], path: str, separator: str) -> Iterator[Row]:
    """The rows that are not empty. A stray quote costs no row: its lines are read one by one."""
    csv.field_size_limit(max(csv.field_size_limit(), MAX_BYTES))
    lines = iter(lines)
    held: list[str] = []  # The lines of the row that is being read.
    again: list[str] = []
    number, size = 1, 0

    def recorded() -> Iterator[str]:
        nonlocal size
        while (line := again.pop() if again else next(lines, None)) is not None:
            held.append(line)
            if (size := size + len(line)) > MAX_BYTES:
                raise too_large(f"{path}: line {number}: a row")
            yield line

    def new_reader() -> Iterator[list[str]]:
        return csv.reader(recorded(), delimiter=separator, strict=True, skipinitialspace=True)

    reader = new_reader()
    while True:
        try:
            rows = [Row(number, next(reader), "".join(held))]
            if len(held) > 1 and separator == "\t" and _are_rows_of_their_own(held):
                rows = _line_by_line(held, number, separator)
        except StopIteration:
            return
        except csv.Error:
            if len(held) > 1:  # The quote that ended the search may open a sound cell.
                again.append(held.pop())
            rows, reader = _line_by_line(held, number, separator), new_reader()
        number, size = number + len(held), 0
        held.clear()
        yield from (row for row in rows if any(cell.strip(_BLANK) for cell in row.cells))


def _line_by_line(lines: list[str], first_number: int, separator: str) -> list[Row]:
    rows = []
    for number, line in enumerate(lines, first_number):
        try:
            rows.append(Row(number, next(csv.reader([line], delimiter=separator, strict=True))))
        except csv.Error:
            rows.append(Row(number, line.rstrip("\r\n").split(separator), line, stray_quote=True))
    return rows


def _are_rows_of_their_own(lines: list[str]) -> bool:
    """Whether lines that a pair of quotes would join are each a whole row of a TSV file.

    Many programs write TSV without quoting, so one cell may start with a quote and a later one
    end with one. Then the lines have the same columns, and the same kind of value in one of them.
    """
    rows = [line.rstrip("\r\n").split("\t") for line in lines if line.strip("\r\n")]
    if len({len(cells) for cells in rows}) > 1 or any('""' in line for line in lines):
        return False
    columns = ({_kind_of_value(cell) for cell in column} for column in zip(*rows, strict=True))
    return any(len(kinds) == 1 and not re.search('"|^$', kinds.pop()) for kinds in columns)


def _kind_of_value(cell: str) -> str:
    """What "r12" and "s7" have in common, or "spam" and "not spam"."""
    return re.sub(r"\w[\w .-]*", lambda word: "a" if word[0][-1].isalpha() else "9", cell.strip())


class _Fit(NamedTuple):
    """How well a separator splits a table. An earlier field outweighs the later ones."""

    names_in_first_row: bool = False
    all_rows_even: bool = False
    names_below_titles: bool = False
    evenness: float = 0.0


def _fit(rows: Sequence[Row], separator: str, judge: JudgeNames, of_labels: bool) -> _Fit:
    header = find_header(rows, judge)
    evenness = _share_split(rows, separator) if of_labels else _evenness(rows, separator)
    if header == 0 and _columns_filled(rows[0]) > 1:
        return _Fit(True, evenness == 1, True, evenness)
    if header and rows[header].filled() > 1 and _share_split(rows[header + 1 :], separator):
        heads_an_even_table = _evenness(rows[header:], separator) == 1
        if of_labels or heads_an_even_table or not _is_punctuation(rows, separator):
            return _Fit(False, evenness == 1, True, evenness)
    if not evenness or (not of_labels and _is_punctuation(rows, separator)):
        return _Fit()
    return _Fit(False, evenness == 1, False, evenness)


def _share_split(rows: Sequence[Row], separator: str) -> float:
    """The share of rows that have several cells, or 0 if it is under half."""
    split = sum(_width(row, separator) > 1 for row in rows)
    return split / len(rows) if split and 2 * split >= len(rows) else 0.0


def _evenness(rows: Sequence[Row], separator: str) -> float:
    """The share of rows that have the commonest number of cells, or 0 if that may be chance."""
    first = _width(rows[0], separator) if rows else 0
    # Some programs end each row but the header with a separator.
    ends_in_separator = (first > 1 and row.cells[first:] == [""] for row in rows)
    widths = Counter(
        _width(row, separator) - extra for row, extra in zip(rows, ends_in_separator, strict=True)
    )
    commonest = max((count for width, count in widths.items() if width > 1), default=0)
    if 2 * commonest <= len(rows):
        return 0.0
    # With the wrong separator, the quotes around cells seem to be strays.
    strays = sum(row.stray_quote for row in rows) / len(rows)
    return commonest / len(rows) * (1 - strays / 2)


def _width(row: Row, separator: str) -> int:
    return _QUOTED.sub("", row.text).count(separator) + 1 if row.stray_quote else len(row.cells)


def _is_punctuation(rows: Sequence[Row], separator: str) -> bool:
    """Whether this is one column under its name, whose texts happen to hold the separator."""
    if len(rows[0].cells) > 1:
        return False
    # Or else the first row is a title, and the next one that is split is a header or is like one.
    top = next(row for row in rows if len(row.cells) > 1)
    is_spaced = separator in ",;" and f"{separator} " in top.text
    return is_spaced or top.stray_quote or top.filled() < 2


def _columns_filled(row: Row) -> int:
    """The filled cells, and an empty first one: pandas gives its row numbers no name."""
    return row.filled() + (row.filled() > 0 and not row.cells[0] and any(row.cells[1:2]))


def _only_titles_above(rows: Sequence[Row], index: int) -> bool:
    header, below = rows[index], rows[index + 1 : index + 2]
    if index and below:
        above = rows[index - 1]
        if _empty_lines_between(above, header) > _empty_lines_between(header, below[0]):
            return True
    return all(_is_title(row, header) for row in rows[:index])


def _empty_lines_between(upper: Row, lower: Row) -> int:
    line_breaks = len(re.findall(r"\r\n?|\n", upper.text.rstrip("\r\n")))
    return lower.line - upper.line - line_breaks - 1


def _is_title(row: Row, header: Row) -> bool:
    """Whether a row is shorter than the header, is "Exported:" with a date, or is a phrase."""
    filled, columns = _columns_filled(row), _columns_filled(header)
    if filled < columns and filled <= max(2, columns / 2):
        return True
    if filled == 2 and row.cells[0].endswith(":"):
        return True
    return filled > 1 and ", ".join(row.cells) == row.text.strip() and ", " not in header.text
