"""The lines of a file, none so long that it could fill the memory."""

from __future__ import annotations

from collections.abc import Iterator
from io import StringIO
from typing import TextIO

from keygraph.decoding import MAX_BYTES, too_large


def bounded_lines(file: TextIO, path: str) -> Iterator[str]:
    """The lines of a file. One that is too long ends it with an error."""
    for line in lines_or_gaps(file):
        if line is None:
            raise too_large(f"{path}: a line")
        yield line


def lines_or_gaps(file: TextIO, head: str = "") -> Iterator[str | None]:
    """The lines of a file, with None for each that is too long.

    ``head`` is the start of the file, if that has been read already.
    """
    lines = StringIO(head, newline="").readlines()
    start = lines.pop() if lines else ""
    yield from lines
    while line := start + file.readline(MAX_BYTES):
        if len(line) >= MAX_BYTES:
            yield None
            while line and not line.endswith(("\n", "\r")):
                line = file.readline(1 << 20)
        elif start:  # It may have been a whole line, or have been cut between CR and LF.
            yield from StringIO(line, newline="")
        else:
            yield line
        start = ""
