"""Matrix Market adjacency matrices. Nodes are numbered from 1, as in the file.

SciPy's reader is not used: it makes room for whatever size a file claims.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from reprlib import repr as brief

from keygraph.graph.files.collector import Collector, Malformed

Lines = Iterator[tuple[int, list[str]]]


def read_matrix_market(lines: Iterator[str], graph: Collector) -> None:
    """Each entry that is not zero is an edge."""
    rows = ((number, cells) for number, line in enumerate(lines, 1) if (cells := line.split()))
    number, banner = next(rows)
    words = [word.lower() for word in banner]
    if words[1:3] not in (["matrix", "coordinate"], ["matrix", "array"]):
        raise Malformed(f"line {number}: expected 'matrix coordinate' or 'matrix array'")
    sparse = words[2] == "coordinate"

    rows = (row for row in rows if not row[1][0].startswith("%"))
    number, sizes = next(rows, (number + 1, []))
    if len(sizes) != 2 + sparse or not all(s.isdecimal() and len(s) < 20 for s in sizes):
        raise Malformed(f"line {number}: expected the size of the matrix, but found {brief(sizes)}")
    n = int(sizes[0])
    if n != int(sizes[1]):
        raise Malformed(f"line {number}: an adjacency matrix is square, not {n} by {sizes[1]}")

    if sparse:
        graph.add_edges(_entries(_counted(rows, int(sizes[2]), number), n))
    else:
        # Columns are stored in turn; of a symmetric matrix, only from the diagonal down.
        skew, general = "skew-symmetric" in words, "general" in words
        count = n * n if general else n * (n + 1) // 2 - skew * n
        places = (
            [str(i), str(j)]
            for j in range(1, n + 1)
            for i in range(1 if general else j + skew, n + 1)
        )
        placed = ((line, next(places) + value) for line, value in _counted(rows, count, number))
        graph.add_edges(_entries(placed, n))


def _counted(rows: Lines, count: int, promised_on: int) -> Lines:
    """Pass rows on, and raise unless there are as many as the line of sizes promised."""
    seen = 0
    for seen, row in enumerate(rows, 1):
        if seen > count:
            raise Malformed(f"line {row[0]}: more than the {count:,} entries of line {promised_on}")
        yield row
    if seen < count:
        raise Malformed(f"line {promised_on}: {count:,} entries, but the file ends after {seen:,}")


def _number(cell: str) -> float:
    """Fortran writes 1.0D+00, and drops the letter to fit an exponent of three digits: 1.0-100."""
    try:
        return float(cell)
    except ValueError:
        return float(re.sub(r"[dDqQ]|(?<=[\d.])(?=[-+]\d{3}$)", "e", cell))


def _entries(rows: Lines, n: int) -> Iterator[tuple[str, str]]:
    for number, cells in rows:
        try:
            i, j = map(int, cells[:2])
            values = list(map(_number, cells[2:]))
        except ValueError:
            raise Malformed(
                f"line {number}: expected a row, a column and any value, but found {brief(cells)}"
            ) from None
        if not (1 <= i <= n and 1 <= j <= n):
            raise Malformed(f"line {number}: the entry lies outside the {n} by {n} matrix")
        if not values or any(values):
            yield str(i), str(j)
