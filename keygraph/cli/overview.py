"""Say what a collection of documents is about.

Prints the keywords of the whole, what sets each group apart from the rest, and
the themes that the documents fall into. It reads what `keygraph extract` reads.

Exit status: 0 all done, 1 some documents failed, 2 a wrong call.
"""

from __future__ import annotations

import argparse
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import partial
from pathlib import Path

from keygraph.cli import batch, overview_writers
from keygraph.cli.options import (
    BY_FOLDER,
    add_extractor_flags,
    add_grouping_flags,
    add_reading_flags,
    extractor_from,
)
from keygraph.cli.output import format_from, output_of
from keygraph.cli.terminal import progress, warn
from keygraph.cli.whole_output import check_writable, write_whole
from keygraph.collection.overview import check_number_of_themes
from keygraph.collection.tables import Section, sections
from keygraph.jobs.job import find_inputs
from keygraph.jobs.profiling import ProfileTask, gather
from keygraph.jobs.task import Outcome

EXAMPLES = """\
keygraph overview papers/
keygraph overview survey.xlsx --text-field answer --by department
keygraph overview mail/ --by folder --themes 8 -o themes.csv
keygraph overview tickets.jsonl --jobs 4 -o overview.jsonl
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    batch.add_job_flags(parser)
    add_grouping_flags(parser)
    add_extractor_flags(parser, top_k="keywords of the whole and of each group (20 and 10)")
    add_reading_flags(parser)


def run(args: argparse.Namespace) -> int:
    output, format, runner = output_of(args), format_from(args), batch.runner_from(args)
    paths, finder = batch.paths_from(args), batch.finder_from(args)
    task = ProfileTask(extractor_from(args), paths if args.by == BY_FOLDER else None)
    check_number_of_themes(args.themes, "--themes")
    check_writable(output)
    failed: Counter[bool] = Counter()
    try:
        sources = find_inputs(finder, paths, [Path(output) if output else sys.stdout])
        with closing(runner(task, sources)) as outcomes:
            shown = progress(_reported(outcomes, failed), partial(finder.count, paths))
            collection, ids = gather(task, shown)
    finally:
        batch.report_skipped(finder)
    if collection.documents:
        listed = sections(collection, args.top_k, args.themes)
        write_whole(overview_writers.WRITERS[format](listed, ids), output, format)
        _warn_of_shortfalls(listed, args.by, args.themes)
    return batch.exit_status(failed.total(), failed[True])


def _warn_of_shortfalls(listed: list[Section], by: str | None, themes: int | None) -> None:
    found = Counter(section.kind for section in listed)
    if by and found["group"] < 2:
        how = "subfolders, or several folders" if by == BY_FOLDER else "records that differ in it"
        warn(f"--by {by} gives no two groups to compare; it needs {how}")
    if themes and found["theme"] < themes:
        warn(f"{themes} themes were asked for, but the documents give {found['theme']}")


def _reported(outcomes: Iterable[Outcome], failed: Counter[bool]) -> Iterator[Outcome]:
    for outcome in outcomes:
        failed[outcome.failed] += 1
        for message in outcome.messages:
            warn(message)
        yield outcome
