"""From a file of records to its rows: run its reader, and choose the fields of each table."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import suppress
from itertools import chain, groupby, islice
from typing import Any

from keygraph.decoding import AnyPath, Warn, open_bytes, warn_of_guess
from keygraph.documents.format_table import FORMATS, Format, format_of
from keygraph.documents.losses import ALMOST_NONE
from keygraph.documents.records.fields import Fields, choose_fields, has_prose, share_of_prose
from keygraph.documents.records.record import Record, RecordFile
from keygraph.documents.sources import Failure, Row
from keygraph.errors import KeygraphError
from keygraph.parallel import batches

_RECORDS_SAMPLED = 20
# The first fields of what the commands write, as JSON Lines and as CSV.
_OWN_RESULTS = (
    ["id", "lang", "keywords"],
    ["id", "error"],
    ["id", "lang", "rank"],
    ["kind", "name", "size"],
)


class EarlierResults(Exception):
    """A file in a folder is the output of an earlier run, and no input."""


def read_records(
    path: AnyPath,
    *,
    encoding: str | None = None,
    columns: Collection[str] = (),
    warn: Warn = warn_of_guess,
) -> Iterator[Record]:
    """The records of a file, gzipped or not. One whose name gives no such format is read as JSON.

    Args:
        columns: Names that the caller expects in a table's header, which help to find it.
    """
    row = FORMATS[format_of(str(path)) or "json"]
    with open_bytes(path) as stream:
        file = RecordFile(stream, str(path), encoding, warn, columns)
        yield from _records(file, row if row.has_records else FORMATS["json"])


def rows_of(
    file: RecordFile, format: Format, asked: Fields, *, in_folder: bool
) -> Iterator[Row | Failure]:
    """A source for each record. The fields are chosen for each sheet, from its first records.

    `asked` has those that the user named.
    """
    without_text: list[Failure] = []
    found = False
    for sheet, records in groupby(_records(file, format), lambda record: record.sheet):
        first, sample, damage = _first_records(records)
        if in_folder and not sheet and sample and list(sample[0])[:3] in _OWN_RESULTS:
            raise EarlierResults
        name = f"{file.path}#{sheet}" if sheet else file.path
        try:
            fields = _fields(sample, file, format, asked, name)
        except KeygraphError as error:
            if sheet and (file.wanted or not has_prose(sample)):
                reason = str(error) if file.wanted else "no column holds running text"
                without_text.append(Failure(name, reason))
            else:
                found = True
                yield Failure(name, str(error))
            if sheet:
                continue
            return
        found = True
        for number, record in enumerate(chain(first, () if damage else records), 1):
            yield Row(record, number, fields)
        if damage:
            raise damage
    # Beside a sheet of texts, one of figures is no fault.
    if not found:
        yield from without_text
    for failure in without_text if found else ():
        file.warn(f"{failure.id}: this sheet was passed over: {failure.error}")
    if not found and not without_text:
        file.warn(f"{file.path}: no records")


def read_ahead(rows: Iterator[Row | Failure]) -> Iterator[Row | Failure]:
    """The same rows, found a batch at a time. Finding one between two extractions takes twice as
    long, since by then the code for it has left the processor's caches."""
    return chain.from_iterable(batches(rows, lambda row: row.size()))


def _records(file: RecordFile, format: Format) -> Iterator[Record]:
    if format.native:
        from keygraph.documents.isolation import read_in_worker

        return read_in_worker(format.load_reader(), file)
    records: Iterator[Record] = format.load_reader()(file)
    return records


def _first_records(
    records: Iterator[Record],
) -> tuple[list[Record], list[dict[str, Any]], KeygraphError | None]:
    """The first records, the fields of those that are sound, and any error that ended the file."""
    first, sample = [], []
    try:
        for record in islice(records, _RECORDS_SAMPLED):
            first.append(record)
            with suppress(KeygraphError):
                sample.append(record.fields())
    except KeygraphError as error:
        return first, sample, error
    return first, sample, None


def _fields(
    sample: list[dict[str, Any]], file: RecordFile, format: Format, asked: Fields, name: str
) -> Fields:
    wanted = asked.text or format.fields
    if not sample:
        return asked._replace(text=wanted or ("text",))
    fields = choose_fields(sample, wanted, asked.id, asked.group)
    if not any(map(fields.is_filled, sample)):
        file.warn(f"{name}: {fields.text[-1]!r} is empty in the first {len(sample)} records")
    elif not wanted and share_of_prose(sample, fields) < ALMOST_NONE:
        file.warn(
            f"{name}: the text was taken from {' and '.join(map(repr, fields.text))}, but nearly "
            "all the prose is in other fields; to choose, give --text-field"
        )
    return fields
