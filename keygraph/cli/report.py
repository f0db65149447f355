"""Write a web page that shows why each word is a keyword.

For a document: its text with the keywords marked, their ranking, the graph of words and its dense
core. For several: first their themes, groups and keywords, and a list to filter by them. The page
is one file, and works offline. Exit status: 0 all done, 1 some documents failed, 2 a wrong call.
"""

from __future__ import annotations

import argparse
from functools import partial

from keygraph.cli import batch
from keygraph.cli.options import (
    BY_FOLDER,
    add_extractor_flags,
    add_grouping_flags,
    add_reading_flags,
)
from keygraph.cli.terminal import progress
from keygraph.collection.overview import check_number_of_themes
from keygraph.documents.format_table import format_of
from keygraph.errors import KeygraphError
from keygraph.report.writer import PagePlanner, PageWriter

EXAMPLES = """\
keygraph report paper.pdf -o paper.html
keygraph report papers/ -o papers.html --jobs 4
keygraph report reviews.csv --text-field comment --by product -o reviews.html
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    batch.add_input_flags(parser)
    add = parser.add_argument
    add(
        "-o",
        "--output",
        required=True,
        metavar="FILE.html",
        help="the page, replaced only when all is done; - for standard output",
    )
    add("--resume", action="store_true", help="go on with an unfinished run for the same page")
    add_grouping_flags(parser)
    add_extractor_flags(parser)
    add_reading_flags(parser)


def run(args: argparse.Namespace) -> int:
    # `-o notes/*` would otherwise write the page over the first of the documents.
    if format_of(args.output) not in (None, "html"):
        raise KeygraphError(f"{args.output}: a report is a web page; name the file .html")
    runner = batch.runner_from(args)
    planner = PagePlanner(
        runner,
        partial(progress, unit="documents surveyed"),
        batch.paths_from(args) if args.by == BY_FOLDER else None,
        check_number_of_themes(args.themes, "--themes"),
    )
    return batch.run_job(args, "html", PageWriter(), runner, planner)
