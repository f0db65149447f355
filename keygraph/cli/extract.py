"""Find the keywords of files, folders or standard input.

Reads text, web pages, PDF, office files, e-books, LaTeX, notebooks, subtitles
and mail. Spreadsheets, CSV, JSON, mailboxes, feeds and exports of references
give a document for each record. Any file may be gzipped.

Exit status: 0 all done, 1 some documents failed, 2 a wrong call.
"""

from __future__ import annotations

import argparse
from functools import partial

from keygraph.cli.batch import output_of, run_job
from keygraph.cli.options import (
    add_extractor_flags,
    add_reading_flags,
)
from keygraph.cli.table_writer import Table
from keygraph.cli.terminal import warn
from keygraph.documents.format_table import extension_of
from keygraph.errors import KeygraphError
from keygraph.jobs.job import Runner, on_this_machine
from keygraph.jobs.writers import Csv, JsonLines, Writer
from keygraph.parallel import count_jobs

EXAMPLES = """\
keygraph extract paper.pdf
keygraph extract papers/ --top-k 5 -o keywords.csv
keygraph extract reviews.csv --text-field comment --format jsonl
keygraph extract abstracts.jsonl.gz -o keywords.jsonl --jobs 8 --resume
cat notes.txt | keygraph extract -
"""


_WRITERS: dict[str, Writer] = {"table": Table(), "jsonl": JsonLines(), "csv": Csv()}
_FORMAT_OF_EXTENSION = {"txt": "table", "csv": "csv"}
_NOT_WRITTEN = ("xlsx", "xls", "tsv", "parquet", "html", "md", "pdf", "docx")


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
    writer = _WRITERS[args.format or _format_for(output_of(args))]
    return run_job(args, writer, _runner(args))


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
    from keygraph.integrations.dask_cluster import on_cluster

    return partial(on_cluster, address=args.scheduler, warn=warn)
