"""Run a job for a command: from its flags to its messages and its exit status."""

from __future__ import annotations

import argparse
import io
import os
import stat
import sys
from contextlib import suppress
from functools import partial
from pathlib import Path

from keygraph.cli.options import BY_FOLDER, extractor_from, reading_from
from keygraph.cli.table_writer import Table
from keygraph.cli.terminal import progress, warn
from keygraph.cli.wildcards import expand_wildcards
from keygraph.documents.format_table import extension_of
from keygraph.documents.reader import Finder
from keygraph.errors import KeygraphError
from keygraph.jobs.job import Job, Plan, Planner, Runner, on_this_machine
from keygraph.jobs.task import Task
from keygraph.jobs.writers import Csv, Writer
from keygraph.parallel import count_jobs

_KINDS_LISTED = 6
_FORMAT_OF_EXTENSION = {"txt": "table", "csv": "csv"}
_NOT_WRITTEN = ("xlsx", "xls", "tsv", "parquet", "html", "md", "pdf", "docx")


def add_job_flags(parser: argparse.ArgumentParser) -> None:
    """Add the paths, and the flags that say where to work and what to write."""
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", help="a file, a folder, or - for standard input")
    add("-o", "--output", metavar="FILE", help="write to a file, replaced only when all is done")
    add(
        "--format",
        choices=["table", "jsonl", "csv"],
        help="default: table; with -o, csv for .csv, table for .txt, otherwise jsonl",
    )
    add("-j", "--jobs", type=int, default=1, metavar="N", help="processes; -1 for every core")
    add("--scheduler", metavar="ADDRESS", help="run on the Dask cluster at this address")


def run_job(
    args: argparse.Namespace, writer: Writer, runner: Runner, planner: Planner = Plan
) -> int:
    """Write the keywords of ``args.paths`` to ``args.output``, and return the exit status."""
    paths, finder = paths_from(args), finder_from(args)
    job = Job(
        paths,
        finder,
        Task(extractor_from(args), writer),
        runner,
        lambda outcomes, done: progress(outcomes, partial(finder.count, paths), done=done),
        planner,
        {name: getattr(args, name) for name in ("by", "themes") if name in args},
    )
    try:
        _write(job, writer, output_of(args), args.resume)
    finally:
        report_skipped(finder)
    return exit_status(job.documents, job.failures)


def exit_status(documents: int, failures: int) -> int:
    if failures and documents > 1:
        warn(f"{failures:,} of {documents:,} documents failed")
    return 1 if failures else 0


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


def runner_from(args: argparse.Namespace) -> Runner:
    if getattr(args, "scheduler", None) is None:
        return partial(on_this_machine, jobs=count_jobs(args.jobs))
    if args.jobs != 1:
        raise KeygraphError("--jobs is for this machine; with --scheduler every worker is used")
    from keygraph.integrations.dask_cluster import on_cluster

    return partial(on_cluster, address=args.scheduler, warn=warn)


def finder_from(args: argparse.Namespace) -> Finder:
    by = getattr(args, "by", None)
    return Finder(**reading_from(args), warn=warn, group_field=None if by == BY_FOLDER else by)


def paths_from(args: argparse.Namespace) -> list[str]:
    output = output_of(args)
    outputs = [output + ending for ending in ("", ".partial", ".resume")] if output else []
    paths = expand_wildcards(args.paths, outputs)
    if not paths and sys.stdin.isatty():
        raise KeygraphError("name a file or a folder, or - for standard input (see --help)")
    if paths and not any(path == "-" or os.path.lexists(path) for path in paths):
        raise KeygraphError(f"{', '.join(paths)}: no such file or folder")
    return paths or ["-"]


def _write(job: Job, writer: Writer, output: str | None, resume: bool) -> None:
    # Excel reads UTF-8 as a code page unless it has a byte-order mark. A pipe gets no mark.
    mark = "\ufeff" if isinstance(writer, Csv) else ""
    if output is not None and is_file_or_new(output):
        job.to_file(output, mark + writer.header, resume=resume)
    elif resume:
        raise KeygraphError("--resume needs the result file of the run to go on with: -o FILE")
    elif output is not None:
        with open(output, "w", encoding="utf-8", newline="") as device:  # noqa: PTH123
            job.to_stream(device, writer.header)
    else:
        if isinstance(sys.stdout, io.TextIOWrapper) and not isinstance(writer, Table):
            sys.stdout.reconfigure(encoding="utf-8", newline="")
        job.to_stream(sys.stdout, (mark if stdout_is_new_file() else "") + writer.header)


def is_file_or_new(path: str) -> bool:
    """False for what cannot be replaced by renaming: /dev/stdout, a named pipe, a folder."""
    if path.startswith(("/dev/std", "/dev/fd/")) or path.endswith(("/", os.sep)):
        return False
    return Path(path).is_file() or not Path(path).exists()


def stdout_is_new_file() -> bool:
    with suppress(OSError):
        status = os.fstat(sys.stdout.fileno())
        return stat.S_ISREG(status.st_mode) and not status.st_size
    return False


def report_skipped(finder: Finder) -> None:
    if kinds := finder.skipped:
        listed = [f"{count:,} {kind}" for kind, count in kinds.most_common(_KINDS_LISTED)]
        more = ", ..." if len(kinds) > _KINDS_LISTED else ""
        warn(f"skipped {kinds.total():,} in folders: {', '.join(listed)}{more}")
