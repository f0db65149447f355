"""Find the keywords of files, folders or standard input.

Reads text, web pages, PDF, office files, e-books, LaTeX, notebooks, subtitles
and mail. Spreadsheets, CSV, JSON, mailboxes, feeds and exports of references
give a document for each record. Any file may be gzipped.

Exit status: 0 all done, 1 some documents failed, 2 a wrong call.
"""

from __future__ import annotations

import argparse

from keygraph.cli import batch
from keygraph.cli.options import add_extractor_flags, add_reading_flags
from keygraph.cli.output import format_from
from keygraph.cli.table_writer import Table
from keygraph.jobs.writers import Csv, JsonLines, Writer

EXAMPLES = """\
keygraph extract paper.pdf
keygraph extract papers/ --top-k 5 -o keywords.csv
keygraph extract reviews.csv --text-field comment --format jsonl
keygraph extract abstracts.jsonl.gz -o keywords.jsonl --jobs 8 --resume
cat notes.txt | keygraph extract -
"""


_WRITERS: dict[str, Writer] = {"table": Table(), "jsonl": JsonLines(), "csv": Csv()}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    batch.add_job_flags(parser)
    parser.add_argument(
        "--resume", action="store_true", help="go on with an unfinished run for the same -o FILE"
    )
    add_extractor_flags(parser)
    add_reading_flags(parser)


def run(args: argparse.Namespace) -> int:
    format = format_from(args)
    return batch.run_job(args, format, _WRITERS[format], batch.runner_from(args))
