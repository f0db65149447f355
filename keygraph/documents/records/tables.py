"""Rows from CSV and TSV as spreadsheets save them: any delimiter, titles, empty rows."""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple, TextIO

from keygraph.decoding import MAX_BYTES, too_large
from keygraph.documents.records.fields import plain_name
from keygraph.documents.records.lines import bounded_lines
from keygraph.errors import KeygraphError

_DELIMITERS = ",;\t|"
_NO_DELIMITER = "\x1f"
_SAMPLE_LINES, _SAMPLE_CHARACTERS = 200, 1 << 20
_MOST_TITLE_ROWS = 12
_LONGEST_NAME = 200


class _Row(NamedTuple):
    line: int
    cells: list[str]
    well_quoted: bool = True

    def filled(self) -> int:
        return sum(bool(cell.strip()) for cell in self.cells)


def table_rows(
    file: TextIO, path: str, usual_delimiter: str, names: Collection[str]
) -> Iterator[tuple[int, dict[str, str] | KeygraphError]]:
    """Each row's line, with its cells by column name or its error. ``names`` suggest a header."""
    csv.field_size_limit(max(csv.field_size_limit(), MAX_BYTES))
    lines = bounded_lines(file, path)
    sample, size = [], 0
    for line in islice(lines, _SAMPLE_LINES):
        sample.append(line)
        if (size := size + len(line)) > _SAMPLE_CHARACTERS:
            break
    delimiters = usual_delimiter + _DELIMITERS.replace(usual_delimiter, "")
    if sample and (declared := re.fullmatch(r'"?sep=([^"\r\n])"?\s*', sample[0])):  # For Excel.
        delimiters, sample[0] = declared[1], "\n"
    delimiter, top = _layout(sample, path, delimiters, {plain_name(n) for n in names})

    header = _column_names(top.cells)
    for row in _rows(chain(sample, lines), path, delimiter):
        if row.line <= top.line or [cell.strip("\ufeff ") for cell in row.cells] == header:
            continue  # A title, the header, or the header again where files were joined.
        if any(cell.strip() for cell in row.cells[len(header) :]):
            problem = f"{len(row.cells)} cells under a header of {len(header)}"
            yield row.line, KeygraphError(f"{problem}; quote the cells that hold {delimiter!r}")
        elif not row.well_quoted and len(row.cells) != len(header):
            yield (
                row.line,
                KeygraphError("a quoted cell is not closed, or holds an undoubled quote"),
            )
        else:
            yield row.line, dict(zip(header, chain(row.cells, [""] * len(header)), strict=False))


def _rows(lines: Iterable[str], path: str, delimiter: str) -> Iterator[_Row]:
    """The rows that are not empty. A stray quote costs no row: its lines are read one by one."""
    held: list[str] = []
    number, size = 1, 0

    def recorded() -> Iterator[str]:
        nonlocal size
        for line in lines:
            held.append(line)
            if (size := size + len(line)) > MAX_BYTES:
                raise too_large(f"{path}: line {number}: a row")
            yield line

    reader = csv.reader(recorded(), delimiter=delimiter, strict=True, skipinitialspace=True)
    while True:
        try:
            rows = [_Row(number, cells)] if (cells := next(reader)) else []
        except StopIteration:
            return
        except csv.Error:
            rows = [_row_alone(at, line, delimiter) for at, line in enumerate(held, number)]
        number, size = number + len(held), 0
        held.clear()
        yield from (row for row in rows if any(cell.strip("\x1a \t\xa0\r\n") for cell in row.cells))


def _row_alone(number: int, line: str, delimiter: str) -> _Row:
    try:
        return _Row(number, next(csv.reader([line], delimiter=delimiter, strict=True)))
    except csv.Error:
        return _Row(number, line.rstrip("\r\n").split(delimiter), well_quoted=False)


def _layout(sample: list[str], path: str, delimiters: str, names: set[str]) -> tuple[str, _Row]:
    """The delimiter and the header. A table without one is given an empty one, above its rows."""
    readings = {delimiter: list(_rows(sample, path, delimiter)) for delimiter in delimiters}
    named = [
        (delimiter, row)
        for delimiter, rows in readings.items()
        for row in rows[:_MOST_TITLE_ROWS]
        if (known := [plain_name(cell[:_LONGEST_NAME]) in names for cell in row.cells]).count(True)
        and not any(_is_data(cell) for cell, k in zip(row.cells, known, strict=True) if not k)
    ]
    # A row that names a known column is the header, if it and the rows below have several cells.
    for delimiter, row in sorted(named, key=lambda pair: pair[1].line):
        below = [other for other in readings[delimiter] if other.line > row.line]
        if any(row.cells[1:]) and (not below or _usual_width(below)[1] > 1):
            return delimiter, row
    for delimiter, row in named:
        if row is readings[delimiter][0]:
            return (delimiter if len(row.cells) > 1 else _NO_DELIMITER), row

    # Otherwise it is the first row that fills most of the columns.
    delimiter = max(readings, key=lambda delimiter: _regularity(readings[delimiter]))
    if not _regularity(readings[delimiter]):
        delimiter = _NO_DELIMITER
    rows = list(_rows(sample, path, delimiter))
    width = max((row.filled() for row in rows), default=0)
    full = (r for r in rows if 2 * (r.filled() + (not r.cells[0])) > width)  # An index has no name.
    first = named[0][1] if named and width == 1 else next(full, _Row(0, []))
    if any(map(_is_data, first.cells)):
        return delimiter, _Row(first.line - 1, [""] * len(first.cells))
    return delimiter, first


def _is_data(cell: str) -> bool:
    """Whether a cell reads as a sentence. A column's name can be long too, as in a survey."""
    return len(cell) > _LONGEST_NAME or (cell.count(" ") > 3 and cell.rstrip()[-1:] in ".!")


def _usual_width(rows: list[_Row]) -> tuple[int, int]:
    """How many rows have the commonest number of cells, and that number."""
    widths = Counter(len(row.cells) for row in rows)
    return max(((count, width) for width, count in widths.items()), default=(0, 0))


def _regularity(rows: list[_Row]) -> float:
    """The share of rows that have the usual width, or 0 if it is one cell or mere chance."""
    count, width = _usual_width(rows)
    return count / len(rows) if width > 1 and 2 * count > len(rows) else 0.0


def _column_names(cells: list[str]) -> list[str]:
    """A distinct name for each column: an empty or repeated one gets the column's number."""
    names: dict[str, None] = {}
    for number, cell in enumerate(cells, 1):
        name = cell.strip()
        while not name or name in names:
            name = f"{name or 'column'} {number}"
        names[name] = None
    return list(names)
