"""Where a command's results go, and in which format."""

from __future__ import annotations

import argparse
import io
import os
import stat
import sys
from contextlib import suppress
from pathlib import Path

from keygraph.documents.format_table import extension_of
from keygraph.errors import KeygraphError

_FORMAT_OF_EXTENSION = {"txt": "table", "csv": "csv"}
_NOT_WRITTEN = ("xlsx", "xls", "tsv", "parquet", "html", "md", "pdf", "docx")


def output_of(args: argparse.Namespace) -> str | None:
    """The file to write, or None for standard output."""
    return None if args.output == "-" else args.output


def format_from(args: argparse.Namespace) -> str:
    if args.format or (output := output_of(args)) is None:
        return str(args.format or "table")
    if (extension := extension_of(output)) in _NOT_WRITTEN:
        raise KeygraphError(
            f"cannot write .{extension}: name the file .csv (which Excel opens), .jsonl or .txt"
        )
    return _FORMAT_OF_EXTENSION.get(extension, "jsonl")


def is_file_or_new(path: str) -> bool:
    """False for what cannot be replaced by renaming: /dev/stdout, a named pipe, a folder."""
    if path.startswith(("/dev/std", "/dev/fd/")) or path.endswith(("/", os.sep)):
        return False
    return Path(path).is_file() or not Path(path).exists()


def opening_mark(format: str) -> str:
    """What a new file starts with. Excel reads UTF-8 as a code page without a byte-order mark."""
    return "\ufeff" if format == "csv" else ""


def begin_standard_output(format: str) -> str:
    """Have data written as UTF-8 whatever the locale, and give the mark to open with.

    A pipe gets none, but `> file` does.
    """
    if isinstance(sys.stdout, io.TextIOWrapper) and format != "table":
        sys.stdout.reconfigure(encoding="utf-8", newline="")
    with suppress(OSError):
        status = os.fstat(sys.stdout.fileno())
        if stat.S_ISREG(status.st_mode) and not status.st_size:
            return opening_mark(format)
    return ""
