"""Write a result that is made all at once, at the end of a command."""

from __future__ import annotations

import gzip
import os
import shutil
import sys
from contextlib import suppress
from pathlib import Path
from uuid import uuid4

from keygraph.cli.output import begin_standard_output, is_file_or_new, opening_mark
from keygraph.errors import KeygraphError


def check_writable(output: str | None) -> None:
    """Refuse now what would fail only after all the work."""
    if output is None:
        return
    path = Path(output).resolve()
    if path.is_dir() or not os.access(path if path.exists() else path.parent, os.W_OK):
        raise KeygraphError(f"cannot write {output}; name a file in a folder that you can write to")


def write_whole(text: str, output: str | None, format: str) -> None:
    """A file is replaced in one step."""
    if output is None:
        mark = begin_standard_output(format)
        sys.stdout.write(mark + text)
    elif not is_file_or_new(output):
        Path(output).write_bytes(text.encode())
    else:
        data, path = (opening_mark(format) + text).encode(), Path(output).resolve()
        draft = path.with_name(f".{path.name}.{uuid4().hex}")
        try:
            draft.write_bytes(gzip.compress(data, mtime=0) if path.suffix == ".gz" else data)
            with suppress(OSError):
                shutil.copymode(path, draft)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
