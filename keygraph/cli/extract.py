"""Find the keywords of files, folders or standard input.

Reads plain text, Markdown, HTML, PDF and DOCX, and a document for each record
of JSON Lines, JSON, CSV and TSV, gzipped or not.

Exit status: 0 all done, 1 some documents failed, 2 a wrong call.
"""

from __future__ import annotations

import argparse
import io
import os
import stat
import sys
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

from keygraph.cli.options import (
    add_extractor_flags,
    add_reading_flags,
    extractor_from,
    reading_from,
)
from keygraph.cli.terminal import printable, progress, table, warn
from keygraph.documents import Failure
from keygraph.documents.formats import extension_of
from keygraph.documents.reader import Finder
from keygraph.errors import KeygraphError
from keygraph.jobs.job import Job, Runner, on_this_machine
from keygraph.jobs.task import Task
from keygraph.jobs.writers import Csv, JsonLines, Writer
from keygraph.keywords.keyword import Keyword
from keygraph.parallel import count_jobs
from keygraph.text.characters import tidy

EXAMPLES = """\
keygraph extract paper.pdf
keygraph extract papers/ --top-k 5 -o keywords.csv
keygraph extract reviews.csv --text-field comment --format jsonl
keygraph extract abstracts.jsonl.gz -o keywords.jsonl --jobs 8 --resume
cat notes.txt | keygraph extract -
"""


class Table:
    """For reading: each document's name, over a table of its keywords."""

    header = ""

    def keywords(self, id: str, lang: str, keywords: Sequence[Keyword]) -> str:
        rows = [
            (tidy(k.text), f"{k.score:.3f}", len(k.spans), "yes" if k.in_core else "")
            for k in keywords
        ]
        lines = table(("keyword", "score", "mentions", "in core"), rows) if rows else "no keywords"
        return f"{printable(id)} ({lang})\n" + "".join(f"  {x}\n" for x in lines.split("\n")) + "\n"

    def failure(self, failure: Failure) -> str:
        return ""  # It is named on standard error, which the same person sees.


_WRITERS: dict[str, Writer] = {"table": Table(), "jsonl": JsonLines(), "csv": Csv()}
_FORMAT_OF_EXTENSION = {"txt": "table", "csv": "csv"}
_NOT_WRITTEN = ("xlsx", "xls", "tsv", "parquet", "html", "md", "pdf", "docx")
_KINDS_LISTED = 6


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", help="a file, a folder, or - for standard input")
    add("-o", "--output", metavar="FILE", help="write to a file, replaced only when all is done")
    add(
        "--format",
        choices=list(_WRITERS),
        help="default: table; with -o, csv for .csv, table for .txt, otherwise jsonl",
    )
    add(
        "-j", "--jobs", type=int, default=1, metavar="N", help="processes to use; -1 for every core"
    )
    add("--resume", action="store_true", help="go on with an unfinished run for the same -o FILE")
    add("--scheduler", metavar="ADDRESS", help="run on the Dask cluster at this address")
    add_extractor_flags(parser)
    add_reading_flags(parser)


def run(args: argparse.Namespace) -> int:
    output = None if args.output == "-" else args.output
    writer = _WRITERS[args.format or _format_for(output)]
    paths, finder = _paths(args.paths), Finder(**reading_from(args), warn=warn)
    job = Job(
        paths,
        finder,
        Task(extractor_from(args), writer),
        _runner(args),
        lambda outcomes, done: progress(outcomes, partial(finder.count, paths), done=done),
    )
    try:
        _write(job, writer, output, args.resume)
    finally:
        if finder.skipped:
            warn(_skipped(finder.skipped))
    if job.failures and job.documents > 1:
        warn(f"{job.failures:,} of {job.documents:,} documents failed")
    return 1 if job.failures else 0


def _paths(paths: list[str]) -> list[str]:
    if not paths and sys.stdin.isatty():
        raise KeygraphError("name a file or a folder, or - for standard input (see --help)")
    if paths and not any(path == "-" or os.path.lexists(path) for path in paths):
        raise KeygraphError(f"{', '.join(paths)}: no such file or folder")
    return paths or ["-"]


def _format_for(output: str | None) -> str:
    if output is None:
        return "table"
    if (extension := extension_of(output)) in _NOT_WRITTEN:
        raise KeygraphError(
            f"cannot write .{extension}: name the file .csv (which Excel opens), .jsonl or .txt"
        )
    return _FORMAT_OF_EXTENSION.get(extension, "jsonl")


def _runner(args: argparse.Namespace) -> Runner:
    if args.scheduler is None:
        return partial(on_this_machine, jobs=count_jobs(args.jobs))
    if args.jobs != 1:
        raise KeygraphError("--jobs is for this machine; with --scheduler every worker is used")
    from keygraph.integrations.dask import on_cluster

    return partial(on_cluster, address=args.scheduler, warn=warn)


def _write(job: Job, writer: Writer, output: str | None, resume: bool) -> None:
    # Without a byte-order mark Excel takes UTF-8 for a code page. A pipe's reader wants none.
    mark = "\ufeff" if isinstance(writer, Csv) else ""
    if output is not None and _is_file_or_new(output):
        job.to_file(output, mark + writer.header, resume=resume)
    elif resume:
        raise KeygraphError("--resume needs the result file of the run to go on with: -o FILE")
    elif output is not None:
        with open(output, "w", encoding="utf-8", newline="") as device:  # noqa: PTH123
            job.to_stream(device, writer.header)
    else:
        if isinstance(sys.stdout, io.TextIOWrapper) and not isinstance(writer, Table):
            sys.stdout.reconfigure(encoding="utf-8", newline="")
        job.to_stream(sys.stdout, (mark if _stdout_is_new_file() else "") + writer.header)


def _is_file_or_new(path: str) -> bool:
    """False for what cannot be replaced by renaming: /dev/stdout, a named pipe, a folder."""
    if path.startswith(("/dev/std", "/dev/fd/")) or path.endswith(("/", os.sep)):
        return False
    return Path(path).is_file() or not Path(path).exists()


def _stdout_is_new_file() -> bool:
    with suppress(OSError):
        status = os.fstat(sys.stdout.fileno())
        return stat.S_ISREG(status.st_mode) and not status.st_size
    return False


def _skipped(kinds: Counter[str]) -> str:
    listed = [f"{count:,} {kind}" for kind, count in kinds.most_common(_KINDS_LISTED)]
    more = ", ..." if len(kinds) > _KINDS_LISTED else ""
    return f"skipped {kinds.total():,} in folders: {', '.join(listed)}{more}"
