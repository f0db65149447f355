"""What the commands show to a person: safe text, tables, warnings and progress."""

from __future__ import annotations

import re
import sys
import time
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from typing import TypeVar

from keygraph.jobs.safe_text import printable

__all__ = ["printable", "progress", "table", "warn"]

T = TypeVar("T")

_NUMBER = re.compile(r"[-+]?[\d,.]*%?")
_SECONDS_BEFORE_PROGRESS = 1.0


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Aligned columns under a header, numbers to the right, without a final line break."""
    lines = [[printable(str(cell)) for cell in row] for row in (header, *rows)]
    columns = []
    for cells in zip(*lines, strict=True):
        widths = [_width(cell) for cell in cells]
        widest = max(widths)
        right = all(_NUMBER.fullmatch(cell) for cell in cells[1:])
        align = str.rjust if right else str.ljust
        columns.append([align(c, len(c) + widest - w) for c, w in zip(cells, widths, strict=True)])
    return "\n".join("  ".join(cells).rstrip() for cells in zip(*columns, strict=True))


def warn(message: str) -> None:
    """Write one line to standard error, in place of the progress bar if there is one."""
    erase = "\r" + " " * _columns() + "\r" if "tqdm" in sys.modules and sys.stderr.isatty() else ""
    with suppress(OSError):  # A log that is full or closed is no reason to end a job.
        print(f"{erase}keygraph: {printable(message)}", file=sys.stderr)


def progress(
    iterable: Iterable[T],
    total: int | Callable[[], int | None] | None = None,
    *,
    done: int = 0,
    unit: str = "documents",
) -> Iterator[T]:
    """The items, with a bar on standard error once they have taken a second, if it is a terminal.

    ``total`` may be a function, called only if the bar is shown. ``done`` is how many of them
    were finished before the first item.
    """
    items = iter(iterable)
    if sys.stderr.isatty():
        deadline = time.monotonic() + _SECONDS_BEFORE_PROGRESS
        for count, item in enumerate(items, done + 1):
            yield item
            if time.monotonic() > deadline:
                from tqdm import tqdm

                tqdm.monitor_interval = 0  # No thread: with one, workers cannot be forked.
                total = total() if callable(total) else total
                yield from tqdm(
                    items, total=total, initial=count, unit=f" {unit}", leave=False, miniters=1
                )
    yield from items


def _columns() -> int:
    from shutil import get_terminal_size

    return get_terminal_size().columns - 1


def _width(text: str) -> int:
    """Terminal cells: two for an East Asian character, none for a combining mark."""
    if text.isascii():
        return len(text)
    return sum(
        1 + (unicodedata.east_asian_width(character) in "WF")
        for character in text
        if unicodedata.category(character) not in ("Mn", "Me", "Cf")
    )
