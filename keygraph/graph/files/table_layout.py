"""Where the edges of a table are, told from its first lines and the names of its nodes."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from keygraph import tables
from keygraph.graph.files.collector import Malformed
from keygraph.tables import MOST_TITLES, NUMBER, Names

Row = tuple[int, list[str]]  # a line's number and its cells

_QUOTED = re.compile(r'"[^"]*"')
# Spaces separate these, whatever commas follow in a weight or in NetworkX's attributes.
_SPACED = re.compile(r"\s*(\d+ +\d+(\s|$)|[^\s,;|]+ [^\s,;|]+ \{)")
_TWO_INTEGERS = re.compile(r"\s*\d+ +\d+\s*")
_ZERO_OR_ONE = re.compile(r"[01](\.0+(e\+00)?)?")
_FILLER_IN_A_NAME = re.compile(r"[\W_]|node|vertex|name|id(?![a-z])")
_END_NAMES = [
    ("source", "target"),
    ("source", "destination"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("start", "end"),
    ("origin", "destination"),
]
# Headers such as "person1 person2", "gene_a gene_b" and "nodeA nodeB".
_FIRST_AND_SECOND = re.compile(r"(.+)1 \1[2]|(.+[ _])a \2b|(node)a \3b")


class Layout(NamedTuple):
    """Where the edges start, and the columns of their ends."""

    titles: int  # how many rows come before the header, or before the edges if there is none
    has_header: bool
    source: int
    target: int
    width: int
    guessed: bool = False  # the header has no known pair, and leaves doubt about the two ends

    @property
    def body(self) -> int:
        """The index of the first row that is an edge."""
        return self.titles + self.has_header


def find_delimiter(lines: Sequence[str], path: str, columns: Sequence[str] | None) -> str:
    """What separates the cells. A space stands for any run of white space."""
    unquoted = [_QUOTED.sub("x", line.rstrip()) for line in lines]
    if any(map(_TWO_INTEGERS.fullmatch, unquoted)) and not re.search("[,;|]", "".join(unquoted)):
        return " "  # a list of numbers may mix tabs and spaces
    spaced = sum(bool(_SPACED.match(line)) for line in unquoted)
    judge = partial(_judge_names, columns)
    found = tables.find_separator(lines, path, "\t;,|", judge, of_labels=True)
    if found is None:  # Either spaces do it, or lines have a node missing and will be refused.
        return " " if any(len(line.split()) > 1 for line in unquoted) else ","
    return " " if found != "\t" and spaced >= sum(found in line for line in unquoted) else found


def find_layout(rows: Sequence[Row], columns: Sequence[str] | None) -> Layout:
    """The layout of a table, in which wholly empty columns do not count."""
    used = sorted({i for _, cells in rows for i, cell in enumerate(cells) if cell})
    if len(used) < 2:
        return _layout_of_used_columns(rows, columns)
    layout = _layout_of_used_columns(
        [(line, [r[i] for i in used if i < len(r)]) for line, r in rows], columns
    )
    source, target, last = (used[i] for i in (layout.source, layout.target, layout.width - 1))
    return layout._replace(source=source, target=target, width=last + 1)


def _layout_of_used_columns(rows: Sequence[Row], columns: Sequence[str] | None) -> Layout:
    """The header is the row that names the two ends, or else one unlike the rows below it."""
    table = [cells for _, cells in rows]
    uses = Counter(cell for cells in table for cell in set(cells))
    i = tables.find_header([tables.Row(*row) for row in rows], partial(_judge_names, columns))
    if i is not None and (ends := _ends(table[i], columns)):
        # R writes no name over its row numbers.
        width, body = len(table[i]), table[i + 1 :]
        shift = bool(body) and all(
            len(row) == width + 1 and row[0] == str(n) for n, row in enumerate(body, 1)
        )
        return Layout(i, True, ends[0] + shift, ends[1] + shift, width + shift)
    if columns and table:
        raise Malformed(
            f"no header has the columns {columns[0]!r} and {columns[1]!r}; "
            f"line {rows[0][0]} has {', '.join(table[0][:20])}"
        )
    if _is_matrix(table):
        raise Malformed(
            "this looks like an adjacency matrix, which is not supported; "
            "save the graph as an edge list, with two nodes on each line"
        )

    start = _first_edge(table, uses)
    below = table[start:]
    if not below:
        return Layout(0, False, 0, 1, 2)
    widths = Counter(map(len, below))
    width = max(2, min(widths, key=lambda n: (-widths[n], n)))
    has_header = start > 0 and width <= len(table[start - 1]) <= max(widths)
    header = table[start - 1] if has_header else []
    # A header that begins with an empty cell stands over row numbers, from pandas or R.
    first = int(len(header) > 2 and not header[0])
    guessed = len(header) > first + 2 and header[first + 2].lower() not in ("weight", "value")
    guessed = guessed or (has_header and header[first + 1].lower() == "weight")
    return Layout(start - has_header, has_header, first, first + 1, len(header) or width, guessed)


def _judge_names(columns: Sequence[str] | None, rows: Sequence[tables.Row], index: int) -> Names:
    if not _ends([cell.strip() for cell in rows[index].cells], columns):
        return Names.NONE
    if columns or index == 0:
        return Names.CERTAIN
    # Past the first row, "from" and "to" may be nodes. Then some node up to here comes again.
    uses = Counter(cell for row in rows for cell in set(row.cells))
    once = all(uses[cell] == 1 for row in rows[: index + 1] for cell in row.cells[:2] if cell)
    if once:
        return Names.CERTAIN
    return Names.POSSIBLE if all(row.filled() == 1 for row in rows[:index]) else Names.NONE


def _ends(cells: list[str], columns: Sequence[str] | None) -> tuple[int, int] | None:
    """The places of the two ends of an edge, if these cells name them."""
    return _chosen_ends(cells, columns) if columns else _named_ends(cells)


def _is_matrix(table: list[list[str]]) -> bool:
    """Whether the rows begin with the names of the columns, or are a square of zeros and ones."""
    if len(table) < 3 or len(table[-1]) < max(3, len(table)):
        return False
    names = [cells[0] for cells in table[1:]]
    if len(names) > 2 and names == table[0][1 : len(table)] and not NUMBER.fullmatch(table[0][0]):
        return True
    return all(_ZERO_OR_ONE.fullmatch(cell) for cells in table for cell in cells)


def _chosen_ends(cells: list[str], columns: Sequence[str]) -> tuple[int, int] | None:
    names = [cell.casefold() for cell in cells]
    u, v = (column.strip().casefold() for column in columns)
    return (names.index(u), names.index(v)) if u in names and v in names else None


def _named_ends(cells: list[str]) -> tuple[int, int] | None:
    for names in [c.lower() for c in cells], [_FILLER_IN_A_NAME.sub("", c.lower()) for c in cells]:
        for u, v in _END_NAMES:
            if u in names and v in names:
                return names.index(u), names.index(v)
    return None


def _first_edge(table: list[list[str]], uses: Counter[str]) -> int:
    """The index of the row after any titles and any header of unknown names."""

    def has_no_node(cells: list[str]) -> bool:
        """Whether its first cells are no numbers, and stand in no other row."""
        return all(uses[c] == 1 and not NUMBER.fullmatch(c) for c in cells[:2] if c)

    if table and len(table[0]) > 2 and not table[0][0]:
        return 1
    # Edges between numbers start at the first row of numbers.
    numeric = [len(cells) > 1 and all(map(NUMBER.fullmatch, cells[:2])) for cells in table]
    if any(numeric[: MOST_TITLES + 1]):
        start = numeric.index(True)
        if 2 * sum(numeric) > len(table) - start and all(map(has_no_node, table[:start])):
            return start

    # Among names, a title has one cell, and a header stands over numbers or names a pair.
    start = 0
    while start < min(MOST_TITLES, len(table) - 1) and len(table[start]) == 1:
        if not has_no_node(table[start]):
            break
        start += 1
    if start + 1 >= len(table) or not has_no_node(table[start]):
        return start
    top, below = table[start], table[start + 1 :]
    over_numbers = any(
        not NUMBER.fullmatch(name) and all(NUMBER.fullmatch("".join(r[i : i + 1])) for r in below)
        for i, name in enumerate(top)
    )
    paired = _FIRST_AND_SECOND.fullmatch(" ".join(top[:2]).lower()) and not any(
        cell.lower().startswith(top[0][:-1].lower()) for cells in below for cell in cells[:2]
    )
    return start + bool(over_numbers or paired)
