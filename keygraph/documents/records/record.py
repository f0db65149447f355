"""Records from JSON Lines, JSON, CSV and TSV files, one at a time."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import Any, NamedTuple, TextIO

from keygraph.decoding import AnyPath, Warn, open_text, warn_of_guess
from keygraph.documents.format_table import format_of
from keygraph.documents.records.fields import KNOWN_NAMES
from keygraph.documents.records.json_records import as_fields, json_rows, parse_json
from keygraph.errors import KeygraphError


class Record(NamedTuple):
    """A row of a file. A line of JSON is parsed only on request, which a worker can make."""

    path: str
    line: int
    content: str | dict[str, Any] | KeygraphError

    def fields(self) -> dict[str, Any]:
        """The values by field or column name. Raises, with the line, if the row is malformed."""
        try:
            if isinstance(self.content, KeygraphError):
                raise self.content
            if isinstance(self.content, str):
                return as_fields(parse_json(self.content))
        except KeygraphError as error:
            raise KeygraphError(f"{self.path}: line {self.line}: {error}") from None
        return self.content


def read_records(
    path: AnyPath,
    *,
    encoding: str | None = None,
    columns: Collection[str] = (),
    warn: Warn = warn_of_guess,
) -> Iterator[Record]:
    """The records of a file, gzipped or not. Empty rows and titles above a header are passed over.

    Args:
        columns: Names that the caller expects in a table's header, which help to find it.
    """
    with open_text(path, encoding, warn=warn) as file:
        kind = format_of(str(path))
        yield from records_in(file, str(path), kind if kind in ("csv", "tsv") else "json", columns)


def records_in(file: TextIO, path: str, kind: str, columns: Collection[str]) -> Iterator[Record]:
    """The records of an open file of a known format."""
    rows: Iterator[tuple[int, Any]]
    if kind in ("csv", "tsv"):
        from keygraph.documents.records.tables import table_rows

        rows = table_rows(file, path, "\t" if kind == "tsv" else ",", {*KNOWN_NAMES, *columns})
    else:
        rows = json_rows(file, path, columns)
    return (Record(path, line, content) for line, content in rows)
