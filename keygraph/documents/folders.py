"""Walk folders in a stable order."""

# Paths stay strings: an id is spelled as the user gave it, and pathlib is slow for many files.
# ruff: noqa: PTH116, PTH118, PTH208

from __future__ import annotations

import os
import stat
from collections import Counter
from collections.abc import Collection, Iterator

from keygraph.documents.format_table import extension_of, format_of

_HIDDEN = (".", "~$")  # The second is the lock that Word keeps beside an open document.


def identity(status: os.stat_result) -> tuple[int, int]:
    """What is the same for every path to one file."""
    return status.st_dev, status.st_ino


def walk(
    folder: str,
    skipped: Counter[str],
    *,
    any_type: bool = False,
    ignore: Collection[tuple[int, int]] = (),
) -> Iterator[tuple[str, os.stat_result | OSError]]:
    """The files below a folder, depth first and by name, each with its status or its error.

    Links are followed, but no folder is entered twice. What is passed over is counted in
    ``skipped`` by kind, except for the files whose identity is in ``ignore``.
    """
    entered: set[tuple[int, int]] = set()
    stack = [iter([folder])]
    while stack:
        path = next(stack[-1], None)
        if path is None:
            stack.pop()
            continue
        wanted = any_type or format_of(path)
        try:
            status = os.stat(path)
        except OSError as error:
            if wanted or isinstance(error, PermissionError):
                yield path, error
            else:
                skipped["broken link"] += 1
            continue
        if stat.S_ISDIR(status.st_mode):
            if identity(status) in entered:
                skipped["folder seen before"] += 1
                continue
            if status.st_ino:  # Some network drives number every file 0.
                entered.add(identity(status))
            try:
                stack.append(_children(path, sorted(os.listdir(path)), skipped))
            except OSError as error:
                yield path, error
        elif status.st_ino and identity(status) in ignore:
            continue
        elif not stat.S_ISREG(status.st_mode):
            skipped["pipe or device"] += 1
        elif wanted:
            yield path, status
        else:
            extension = extension_of(path)
            skipped[f".{extension}" if extension else "without extension"] += 1


def _children(folder: str, names: list[str], skipped: Counter[str]) -> Iterator[str]:
    prefix = os.path.join(folder, "")
    for name in names:
        if name.startswith(_HIDDEN):
            skipped["hidden"] += 1
        else:
            yield prefix + name
