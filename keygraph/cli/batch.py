"""Run a job for a command: from its flags to its messages and its exit status."""

from __future__ import annotations

import argparse
import os
import sys
from functools import partial

from keygraph.cli.options import BY_FOLDER, extractor_from, reading_from
from keygraph.cli.output import begin_standard_output, is_file_or_new, opening_mark, output_of
from keygraph.cli.terminal import progress, warn
from keygraph.cli.wildcards import expand_wildcards
from keygraph.documents.reader import Finder
from keygraph.errors import KeygraphError
from keygraph.jobs.job import Job, Plan, Planner, Runner, on_this_machine
from keygraph.jobs.task import Task
from keygraph.jobs.writers import Writer
from keygraph.parallel import count_jobs

_KINDS_LISTED = 6


def add_input_flags(parser: argparse.ArgumentParser) -> None:
    """Add the paths, and the number of processes that read them."""
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", help="a file, a folder, or - for standard input")
    add("-j", "--jobs", type=int, default=1, metavar="N", help="processes; -1 for every core")


def add_job_flags(parser: argparse.ArgumentParser) -> None:
    """Add those, and the flags that say what to write and on which cluster to work."""
    add_input_flags(parser)
    add = parser.add_argument
    add("-o", "--output", metavar="FILE", help="write to a file, replaced only when all is done")
    add(
        "--format",
        choices=["table", "jsonl", "csv"],
        help="default: table; with -o, csv for .csv, table for .txt, otherwise jsonl",
    )
    add("--scheduler", metavar="ADDRESS", help="run on the Dask cluster at this address")


def run_job(
    args: argparse.Namespace, format: str, writer: Writer, runner: Runner, planner: Planner = Plan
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
        _write(job, writer.header, format, output_of(args), args.resume)
    finally:
        report_skipped(finder)
    return exit_status(job.documents, job.failures)


def exit_status(documents: int, failures: int) -> int:
    if failures and documents > 1:
        warn(f"{failures:,} of {documents:,} documents failed")
    return 1 if failures else 0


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


def _write(job: Job, header: str, format: str, output: str | None, resume: bool) -> None:
    if output is not None and is_file_or_new(output):
        job.to_file(output, opening_mark(format) + header, resume=resume)
    elif resume:
        raise KeygraphError("--resume needs the result file of the run to go on with: -o FILE")
    elif output is not None:
        with open(output, "w", encoding="utf-8", newline="") as device:  # noqa: PTH123
            job.to_stream(device, header)
    else:
        job.to_stream(sys.stdout, begin_standard_output(format) + header)


def report_skipped(finder: Finder) -> None:
    if kinds := finder.skipped:
        listed = [f"{count:,} {kind}" for kind, count in kinds.most_common(_KINDS_LISTED)]
        more = ", ..." if len(kinds) > _KINDS_LISTED else ""
        warn(f"skipped {kinds.total():,} in folders: {', '.join(listed)}{more}")
