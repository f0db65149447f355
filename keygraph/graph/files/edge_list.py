"""An edge a line: SNAP's lists, CSV and TSV, with or without comments, a title and a header."""

from __future__ import annotations

import csv
import re
import string
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, count, islice
from reprlib import repr as brief

import numpy as np
from numpy.typing import NDArray

from keygraph.graph.files.collector import Collector, Malformed
from keygraph.graph.files.table_layout import Layout, Row, find_delimiter, find_layout
from keygraph.tables import NUMBER, declared_separator

Lines = Iterator[tuple[int, str]]

_SAMPLE = 200  # the lines from which the layout is told
_BATCH = 5_000
_NO_DIGITS = str.maketrans("", "", string.digits)
_POWERS_OF_TEN = 10 ** np.arange(1, 18, dtype=np.int64)
_TWO_NUMBERS = re.compile(r'\s*"?\d+"?[\s,;|]+"?\d+')
# Where nodes have names, "#ai,#ml" is an edge.
_PLAIN_COMMENT = re.compile(r"\s*[#%]([#%\s]|[^,;|\t]*$)")
_ANY_COMMENT = re.compile(r"\s*[#%]")


def read_edge_list(lines: Iterator[str], graph: Collector, columns: Sequence[str] | None) -> None:
    """Read the two ends of an edge from each line, and ignore the other fields."""
    head = list(islice(lines, 10 * _SAMPLE))
    if declared := declared_separator(head[0]) if head else None:
        head[0] = "\n"
    sample = [line for line in head if line.strip() and not _ANY_COMMENT.match(line)][:_SAMPLE]
    starts_with_digits = 2 * sum(bool(_TWO_NUMBERS.match(line)) for line in sample) > len(sample)
    sample = sample or [line for line in head if not _PLAIN_COMMENT.match(line)]
    delimiter = declared or find_delimiter(sample, graph.path, columns)
    comment = _ANY_COMMENT if starts_with_digits or delimiter == " " else _PLAIN_COMMENT

    lines, numbers = chain(head, lines), count(1)
    first = list(islice(_rows(zip(numbers, lines, strict=False), delimiter, comment), _SAMPLE))
    layout = find_layout(first, columns)
    _report_guesses(first, layout, graph)
    ends = [end for edge in _edges(first[layout.body :], layout) for end in edge]
    numbered = 4 * sum(map(str.isdecimal, ends)) > 3 * len(ends)

    def add(rows: Iterable[Row]) -> None:
        graph.add_edges(
            _edges(_warning_of_first_name(rows, layout, graph) if numbered else rows, layout)
        )

    add(first[layout.body :])
    # Take batches of plain integers for as long as they last, and then go line by line.
    number = next(numbers)
    while batch := list(islice(lines, _BATCH)):
        if (table := _integer_table(batch, delimiter, layout.width)) is None:
            break
        graph.add_integer_edges(table[:, [layout.source, layout.target]])
        number += len(batch)
    add(_rows(enumerate(chain(batch, lines), number), delimiter, comment))
    graph.report_lookalikes()


def _report_guesses(rows: list[Row], layout: Layout, graph: Collector) -> None:
    for number, cells in rows[: layout.titles]:
        graph.warn(f"line {number} was skipped as a title: {brief(' '.join(cells))}")
    if layout.guessed:
        header = rows[layout.titles][1]
        graph.warn(
            f"the columns {brief(header[layout.source])} and {brief(header[layout.target])} were "
            "taken as the ends of the edges; to choose, give --columns"
        )


def _integer_table(lines: list[str], delimiter: str, width: int) -> NDArray[np.int64] | None:
    """Lines of nothing but plain integers, as in most large files, read many times faster."""
    text = "".join(lines).replace("\t", " ") if delimiter == " " else "".join(lines)
    if text.translate(_NO_DIGITS) != (delimiter * (width - 1) + "\n") * len(lines):
        return None
    cells = np.fromstring(text.replace(delimiter, " "), np.int64, sep=" ")
    # The counts differ if a cell is empty, has a leading zero, or is too long for 64 bits.
    digits = int(np.searchsorted(_POWERS_OF_TEN, cells, side="right").sum()) + len(cells)
    if len(cells) != width * len(lines) or digits != len(text) - len(cells):
        return None
    return cells.reshape(-1, width)


def _rows(numbered: Lines, delimiter: str, comment: re.Pattern[str]) -> Iterator[Row]:
    """The number and the cells of each line that has any, without the empty ones at its end."""
    for number, line in numbered:
        if ("#" in line or "%" in line) and comment.match(line):
            continue
        if '"' in line:
            cells = _quoted(number, chain([line], (more for _, more in numbered)), delimiter)
        elif delimiter == " ":
            cells = line.split()
        else:
            cells = [cell.strip() for cell in line.split(delimiter)]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield number, cells


def _quoted(number: int, lines: Iterator[str], delimiter: str) -> list[str]:
    """One record, which takes as many lines as its quotes span."""
    if delimiter == " ":
        lines = (line.replace("\t", " ") for line in lines)
    else:  # the csv module takes no space between a closing quote and the delimiter
        lines = (re.sub(rf'" +(?=[{re.escape(delimiter)}\n])', '"', line) for line in lines)
    try:
        cells = next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error as error:
        raise Malformed(
            f"line {number}: a quoted field is not closed properly ({error}); "
            "within a quoted field, write a quote twice"
        ) from None
    return [cell.strip() for cell in cells]


def _warning_of_first_name(rows: Iterable[Row], layout: Layout, graph: Collector) -> Iterator[Row]:
    """Pass rows on, and warn of the first node that is no number: "n/a" is likely a slip."""
    rows = iter(rows)
    for number, cells in rows:
        yield number, cells  # a row without both ends is refused before the next line runs
        for end in cells[layout.source], cells[layout.target]:
            if not (end.isdecimal() or NUMBER.fullmatch(end)):
                graph.warn(f"line {number}: {brief(end)} is no number, and was taken as a name")
                yield from rows
                return


def _edges(rows: Iterable[Row], layout: Layout) -> Iterator[tuple[str, str]]:
    u, v, width = layout.source, layout.target, layout.width
    for number, cells in rows:
        if len(cells) <= max(u, v) or not (cells[u] and cells[v]):
            raise Malformed(f"line {number}: an edge needs two nodes, but found {brief(cells)}")
        if len(cells) > width and not _are_attributes(cells[width:], layout):
            raise Malformed(
                f"line {number}: expected {width} fields, but found {brief(cells)}; "
                "put a name that holds the separator in double quotes"
            )
        yield cells[u], cells[v]


def _are_attributes(extra: list[str], layout: Layout) -> bool:
    """Whether cells past the usual ones are a comment, NetworkX's attributes, or a weight."""
    if extra[0].startswith("#") or extra[-1].endswith("}"):
        return True
    return not layout.has_header and len(extra) == 1 and bool(NUMBER.fullmatch(extra[0]))
