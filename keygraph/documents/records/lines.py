"""The lines of a file, none so long that it could fill the memory."""

from __future__ import annotations

from collections.abc import Iterator
from io import StringIO
from typing import TextIO

from keygraph.decoding import MAX_BYTES, too_large


def bounded_lines(file: TextIO, path: str, head: str = "") -> Iterator[str]:
    """The lines of ``head``, which was read from the file already, and of the rest of the file."""
    yield from StringIO(head + _line(file, path), newline="")
    while line := _line(file, path):
        yield line


def _line(file: TextIO, path: str) -> str:
    line = file.readline(MAX_BYTES)
    if len(line) == MAX_BYTES:
        raise too_large(f"{path}: a line")
    return line
