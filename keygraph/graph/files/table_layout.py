"""Telling from a table's first lines what separates its cells, and where its edges are."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from keygraph.graph.files.collector import Malformed

Row = tuple[int, list[str]]  # a line's number and its cells

NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?")

_MOST_TITLES = 10
_QUOTED = re.compile(r'"[^"]*"')
# Spaces separate these, whatever commas follow in a weight or in NetworkX's attributes.
_SPACED = re.compile(r"\s*(\d+ +\d+(\s|$)|[^\s,;|]+ [^\s,;|]+ \{)")
_TWO_INTEGERS = re.compile(r"\s*\d+ +\d+\s*")
_NOISE = re.compile(r"[\W_]|node|vertex|name|id(?![a-z])")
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
_FIRST_AND_SECOND = re.compile(r"(.+)1 \1[2]|(.+[ _])a \2b|(node)a \3b")


class Layout(NamedTuple):
    titles: int  # how many rows come before the header, or before the edges if there is none
    has_header: bool
    source: int
    target: int
    width: int

    @property
    def body(self) -> int:
        """The index of the first row that is an edge."""
        return self.titles + self.has_header


def find_delimiter(lines: Sequence[str]) -> str:
    """The separator that most lines hold. A space stands for any run of white space."""
    lines = [_QUOTED.sub("x", line.rstrip()) for line in lines]
    if any(map(_TWO_INTEGERS.fullmatch, lines)) and not re.search("[,;|]", "".join(lines)):
        return " "  # a list of numbers may mix tabs and spaces
    counts = {"\t": sum("\t" in line.lstrip(" ") for line in lines)}
    counts[" "] = sum(bool(_SPACED.match(line)) for line in lines)
    counts |= {mark: sum(mark in line for line in lines) for mark in ";,|"}
    best = max(counts, key=counts.__getitem__)
    rest = sum(best not in line and len(line.split()) > 1 for line in lines)
    return best if counts[best] >= max(rest, 1) else " "


def find_layout(rows: Sequence[Row], columns: Sequence[str] | None) -> Layout:
    """The header is the row that names the two ends, or else one unlike the rows below it."""
    table = [cells for _, cells in rows]
    uses = Counter(cell for cells in table for cell in cells)
    for i, cells in enumerate(table[: _MOST_TITLES + 1]):
        ends = _chosen_ends(cells, columns) if columns else _named_ends(cells)
        # Words such as "from" and "to" can be nodes too, but then they come again.
        if ends and (columns or i == 0 or all(uses[c] == 1 for r in table[:i] for c in r[:1] if c)):
            return Layout(i, True, *ends, len(cells))
    if columns and table:
        raise Malformed(
            f"no header has the columns {columns[0]!r} and {columns[1]!r}; "
            f"line {rows[0][0]} has {', '.join(table[0][:20])}"
        )

    start = _first_edge(table, uses)
    below = table[start:]
    if not below:
        return Layout(0, False, 0, 1, 2)
    widths = Counter(map(len, below))
    width = max(2, min(widths, key=lambda n: (-widths[n], n)))
    has_header = start > 0 and len(table[start - 1]) >= width
    header = table[start - 1] if has_header else []
    # A header that begins with an empty cell stands over row numbers, from pandas or R.
    first = int(len(header) > 2 and not header[0])
    return Layout(start - has_header, has_header, first, first + 1, len(header) or width)


def _chosen_ends(cells: list[str], columns: Sequence[str]) -> tuple[int, int] | None:
    names = [cell.casefold() for cell in cells]
    u, v = (column.strip().casefold() for column in columns)
    return (names.index(u), names.index(v)) if u in names and v in names else None


def _named_ends(cells: list[str]) -> tuple[int, int] | None:
    for names in [c.lower() for c in cells], [_NOISE.sub("", c.lower()) for c in cells]:
        for u, v in _END_NAMES:
            if u in names and v in names:
                return names.index(u), names.index(v)
    return None


def _first_edge(table: list[list[str]], uses: Counter[str]) -> int:
    """The index of the row after any titles and any header of unknown names."""

    def is_new(cells: list[str]) -> bool:
        return all(uses[c] == 1 and not NUMBER.fullmatch(c) for c in cells[:2] if c)

    numeric = [len(cells) > 1 and all(map(NUMBER.fullmatch, cells[:2])) for cells in table]
    if any(numeric[: _MOST_TITLES + 1]):
        start = numeric.index(True)
        if 2 * sum(numeric) > len(table) - start and all(map(is_new, table[:start])):
            return start

    start = 0
    while start < min(_MOST_TITLES, len(table) - 1) and len(table[start]) == 1:
        if not is_new(table[start]):
            break
        start += 1
    if start + 1 >= len(table) or not is_new(table[start]):
        return start
    top, below = table[start], table[start + 1 :]
    over_numbers = any(
        not NUMBER.fullmatch(name) and all(NUMBER.fullmatch("".join(r[i : i + 1])) for r in below)
        for i, name in enumerate(top)
    )
    paired = _FIRST_AND_SECOND.fullmatch(" ".join(top[:2]).lower()) and not any(
        cell.lower().startswith(top[0][:-1].lower()) for cells in below for cell in cells[:2]
    )
    return start + bool(over_numbers or paired or not top[0] and len(top) > 2)
