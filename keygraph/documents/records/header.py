"""From the rows of a table or a sheet to records: which row is the header, if any is."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from functools import partial
from itertools import chain
from reprlib import repr as brief

from keygraph.documents.records.fields import ID_NAMES, KNOWN_NAMES, plain_name, prose_length
from keygraph.documents.records.record import Record, RecordFile
from keygraph.errors import KeygraphError
from keygraph.tables import (
    NUMBER,
    JudgeNames,
    Names,
    Row,
    find_header,
    first_full_row,
    first_rows,
)

_LONGEST_NAME = 200
_WORDS_IN_A_DOUBTFUL_NAME = 6


def records_under_header(
    rows: Iterator[Row], file: RecordFile, separator: str = "", sheet: str = ""
) -> Iterator[Record]:
    """A record for each row below the header. Without a header, the columns are numbered."""
    sample = first_rows(rows)
    if not sample:
        return
    where = f"{file.path}: sheet {sheet!r}" if sheet else file.path
    start = find_header(sample, judge_names(file.wanted))
    if start is None:
        start = first_full_row(sample)
        if any(_is_sentence(cell) for row in sample[:start] for cell in row.cells[1:]):
            start = 0  # Those are no titles, but rows with few cells filled.
        elif _has_groups(sample[start]) and _names_a_column_of_numbers(sample, start + 1):
            start += 1
        has_header = not looks_like_data(sample, start)
        if has_header and (doubtful := next(filter(_is_long_phrase, sample[start].cells), None)):
            file.warn(
                f"{where}: line {sample[start].line} was taken as the header: {brief(doubtful)}"
            )
    else:
        has_header = True
    for title in sample[:start]:
        if title.filled() > 2 or any(map(_is_sentence, title.cells)):
            shown = brief(" ".join(title.cells).strip())
            file.warn(f"{where}: line {title.line} was skipped as a title: {shown}")

    top = sample[start].cells
    names = _column_names(top if has_header else [""] * len(top))
    for row in chain(sample[start + has_header :], rows):
        if [cell.strip("\ufeff ") for cell in row.cells] != names:  # Joined files repeat it.
            yield Record(file.path, row.line, _by_name(row, names, separator), sheet)


def judge_names(wanted: Collection[str]) -> JudgeNames:
    """The judge of headers for a caller that will ask for the fields in ``wanted``."""
    return partial(_judge, {plain_name(name) for name in wanted} - KNOWN_NAMES)


def _judge(unusual_wanted: set[str], rows: Sequence[Row], index: int) -> Names:
    row = rows[index]
    names = [plain_name(cell) if len(cell) <= _LONGEST_NAME else "" for cell in row.cells]
    known = [i for i, name in enumerate(names) if name in KNOWN_NAMES or name in unusual_wanted]
    if not known:
        return Names.NONE
    if looks_like_data(rows, index):
        # Unless the odd cell is a survey's question or a year, and the known names fit.
        fits = any(
            names[i] in ID_NAMES or any(map(prose_length, _below(rows, index, i))) for i in known
        )
        recurs = any(_recurs(rows, index, i) for i in known)
        return (
            Names.POSSIBLE
            if fits and not (recurs or NUMBER.fullmatch(row.cells[0]))
            else Names.NONE
        )
    under_groups = index == 1 and _has_groups(rows[0])
    if row.filled() > 1 and (unusual_wanted.intersection(names) or (under_groups and known[1:])):
        return Names.CERTAIN
    return Names.POSSIBLE


def looks_like_data(rows: Sequence[Row], index: int) -> bool:
    """Whether a row has a sentence, or a label or a number like those below it."""
    cells = rows[index].cells
    counted = [cell for cell in cells if cell]
    if len(counted) > 1 and counted == [str(n) for n in range(len(counted))]:
        return False  # These are the names that pandas gives to columns that have none.
    if any(_is_sentence(cell) or _recurs(rows, index, i) for i, cell in enumerate(cells)):
        return True
    numbers = [i for i, cell in enumerate(cells) if NUMBER.fullmatch(cell)]
    over_numbers = any(all(map(NUMBER.fullmatch, _below(rows, index, i))) for i in numbers)
    # Years may name columns, but then the other names are short.
    return over_numbers and any(map(prose_length, cells))


def _has_groups(row: Row) -> bool:
    """Whether names may span several columns: then they are repeated, or leave cells empty."""
    return len({*row.cells} - {""}) < len(row.cells)


def _names_a_column_of_numbers(rows: Sequence[Row], index: int) -> bool:
    """Whether a row is all short names, one of them above numbers only."""
    cells = rows[index].cells if index < len(rows) else []
    if not all(cell and not NUMBER.fullmatch(cell) and not prose_length(cell) for cell in cells):
        return False
    columns = (_below(rows, index, column) for column in range(len(cells)))
    return any(len(below) > 1 and all(map(NUMBER.fullmatch, below)) for below in columns)


def _below(rows: Sequence[Row], index: int, column: int) -> list[str]:
    """The filled cells of a column below a row, except in copies of that row."""
    others = (row.cells for row in rows[index + 1 :] if row.cells != rows[index].cells)
    return [cells[column] for cells in others if column < len(cells) and cells[column]]


def _recurs(rows: Sequence[Row], index: int, column: int) -> bool:
    """Whether a cell is one of the few labels of its column."""
    cell, below = rows[index].cells[column], _below(rows, index, column)
    return below.count(cell) >= max(2, len(below) / 5) and plain_name(cell) not in ID_NAMES


def _is_sentence(cell: str) -> bool:
    """Whether a cell reads as a sentence. A column's name can be long too, as in a survey."""
    return len(cell) > _LONGEST_NAME or (cell.count(" ") > 3 and cell.rstrip()[-1:] in ".!")


def _is_long_phrase(cell: str) -> bool:
    return len(cell.split()) >= _WORDS_IN_A_DOUBTFUL_NAME and not {"?", ":"}.intersection(cell)


def _column_names(cells: list[str]) -> list[str]:
    """A distinct name for each column: an empty or repeated one gets the column's number."""
    names: dict[str, None] = {}
    for number, cell in enumerate(cells, 1):
        name = cell.strip()
        while not name or name in names:
            name = f"{name or 'column'} {number}"
        names[name] = None
    return list(names)


def _by_name(row: Row, names: list[str], separator: str) -> dict[str, str] | KeygraphError:
    if any(cell.strip() for cell in row.cells[len(names) :]):
        problem = f"{len(row.cells)} cells under a header of {len(names)}"
        return KeygraphError(f"{problem}; quote the cells that hold {separator!r}")
    if row.stray_quote and len(row.cells) < len(names):
        return KeygraphError("a quoted cell is not closed, or holds an undoubled quote")
    return dict(zip(names, chain(row.cells, [""] * len(names)), strict=False))
