"""CSV and TSV as spreadsheets and scripts save them: any separator, titles, stray quotes."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, tee

from keygraph.documents.records.header import judge_names, records_under_header
from keygraph.documents.records.lines import bounded_lines
from keygraph.documents.records.record import Record, RecordFile
from keygraph.tables import (
    ONE_COLUMN,
    Row,
    declared_separator,
    find_header,
    find_separator,
    first_rows,
    split_rows,
)


def read_csv(file: RecordFile) -> Iterator[Record]:
    """A record for each row. Where several separators would do, it is the comma."""
    return _read(file, ",;\t|")


def read_tsv(file: RecordFile) -> Iterator[Record]:
    """A record for each row. Where several separators would do, it is the tab."""
    return _read(file, "\t,;|")


def _read(file: RecordFile, candidates: str) -> Iterator[Record]:
    lines = bounded_lines(file.text(), file.path)
    first = next(lines, "")
    if separator := declared_separator(first):
        lines = chain(["\n"], lines)
    else:
        separator, lines = _separator(chain([first], lines), file, candidates)
    rows = _warning_of_open_quotes(split_rows(lines, file.path, separator), file)
    yield from records_under_header(rows, file, separator)


def _separator(
    lines: Iterator[str], file: RecordFile, candidates: str
) -> tuple[str, Iterator[str]]:
    """The separator, and the lines from their start again."""
    lines, to_split, to_keep_whole = tee(lines, 3)
    judge = judge_names(file.wanted)
    to_split, to_check = tee(to_split)
    separator = find_separator(to_split, file.path, candidates, judge)
    if separator is None:
        return ONE_COLUMN, lines
    # Under the single name "text", commas that happen to be in every line are part of the text.
    if find_header(first_rows(split_rows(to_keep_whole, file.path, ONE_COLUMN)), judge) == 0:
        rows = first_rows(split_rows(to_check, file.path, separator))
        if not find_header(rows, judge):
            return ONE_COLUMN, lines
    return separator, lines


def _warning_of_open_quotes(rows: Iterator[Row], file: RecordFile) -> Iterator[Row]:
    for row in rows:
        yield row
        if row.stray_quote and row.text.count('"') % 2:
            file.warn(
                f"{file.path}: line {row.line}: a quote that is not closed was taken as text, "
                "and the next line as a new row"
            )
            break
    yield from rows
