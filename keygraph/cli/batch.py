"""Run a job for a command: from its flags to its messages and its exit status."""

from __future__ import annotations

import argparse
import io
import os
import stat
import sys
from collections import Counter
from contextlib import suppress
from functools import partial
from pathlib import Path

from keygraph.cli.options import extractor_from, reading_from
from keygraph.cli.table_writer import Table
from keygraph.cli.terminal import progress, warn
from keygraph.cli.wildcards import expand_wildcards
from keygraph.documents.reader import Finder
from keygraph.errors import KeygraphError
from keygraph.jobs.job import Job, Planner, Runner
from keygraph.jobs.task import Task
from keygraph.jobs.writers import Csv, Writer

_KINDS_LISTED = 6


def run_job(
    args: argparse.Namespace, writer: Writer, runner: Runner, planner: Planner | None = None
) -> int:
    """Write the keywords of ``args.paths`` to ``args.output``, and return the exit status."""
    paths, finder = _paths(args.paths, output_of(args)), Finder(**reading_from(args), warn=warn)
    job = Job(
        paths,
        finder,
        Task(extractor_from(args), writer),
        runner,
        lambda outcomes, done: progress(outcomes, partial(finder.count, paths), done=done),
        planner,
    )
    try:
        _write(job, writer, output_of(args), getattr(args, "resume", False))
    finally:
        if finder.skipped:
            warn(_skipped_message(finder.skipped))
    if job.failures and job.documents > 1:
        warn(f"{job.failures:,} of {job.documents:,} documents failed")
    return 1 if job.failures else 0


def output_of(args: argparse.Namespace) -> str | None:
    """The file to write, or None for standard output."""
    return None if args.output == "-" else args.output


def _paths(arguments: list[str], output: str | None) -> list[str]:
    outputs = [output + ending for ending in ("", ".partial", ".resume")] if output else []
    paths = expand_wildcards(arguments, outputs)
    if not paths and sys.stdin.isatty():
        raise KeygraphError("name a file or a folder, or - for standard input (see --help)")
    if paths and not any(path == "-" or os.path.lexists(path) for path in paths):
        raise KeygraphError(f"{', '.join(paths)}: no such file or folder")
    return paths or ["-"]


def _write(job: Job, writer: Writer, output: str | None, resume: bool) -> None:
    # Excel reads UTF-8 as a code page unless it has a byte-order mark. A pipe gets no mark.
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


def _skipped_message(kinds: Counter[str]) -> str:
    listed = [f"{count:,} {kind}" for kind, count in kinds.most_common(_KINDS_LISTED)]
    more = ", ..." if len(kinds) > _KINDS_LISTED else ""
    return f"skipped {kinds.total():,} in folders: {', '.join(listed)}{more}"
