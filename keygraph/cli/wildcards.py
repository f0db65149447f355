"""Expand ``*.pdf`` where the shell has not. Those of Windows never do."""

from __future__ import annotations

import glob
import os
from collections.abc import Collection, Iterable
from pathlib import Path


def expand_wildcards(arguments: Iterable[str], outputs: Collection[str] = ()) -> list[str]:
    """The arguments, with each pattern replaced by the paths that match it, in order of name.

    An argument that names a file, or matches none, stays as it is. No pattern matches the
    command's ``outputs``, so that running it again reads the same files.
    """
    excluded = {Path(output).resolve() for output in outputs}
    return [path for argument in arguments for path in _matches(argument, excluded) or [argument]]


def _matches(pattern: str, excluded: Collection[Path]) -> list[str]:
    if not ("*" in pattern or "?" in pattern) or os.path.lexists(pattern):
        return []
    # Brackets are ordinary characters on Windows, and common in the names of downloads.
    found = sorted(glob.glob(pattern.replace("[", "[[]"), recursive=True))  # noqa: PTH207
    paths = set(map(Path, found))
    return [
        name
        for name in found
        if paths.isdisjoint(Path(name).parents)  # A folder that matched is read whole already.
        and not Path(name).name.startswith("~$")  # The lock that Word keeps by an open document.
        and Path(os.path.realpath(name)) not in excluded
    ]
