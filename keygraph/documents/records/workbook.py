"""Excel and OpenDocument workbooks, read with calamine. Each visible sheet is a table."""

from __future__ import annotations

import datetime
import io
from collections.abc import Iterator
from typing import Any

import numpy as np
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetVisibleEnum

from keygraph.decoding import MAX_BYTES, MAX_CONTAINER_BYTES, read_all, too_large
from keygraph.documents.archive import open_archive
from keygraph.documents.records.header import records_under_header
from keygraph.documents.records.record import Record, RecordFile
from keygraph.documents.refusals import DEEPEST, ZIP, locked, nested_too_deep, refuse_if_locked
from keygraph.documents.safe_xml import ENTITIES_DECLARED, XmlError
from keygraph.errors import KeygraphError
from keygraph.tables import Row

# calamine holds the whole rectangle between a sheet's first and last cells, empty or not.
_MOST_CELLS = 50_000_000
_PARTS_READ = r"(?i)(?!xl/pivotCache/|xl/calcChain|xl/vba|xl/embeddings/).*\.(xml|rels|bin)"


def read_workbook(file: RecordFile) -> Iterator[Record]:
    """A record for each row, by the same rules as in a CSV file."""
    data = read_all(file.stream, file.path, MAX_CONTAINER_BYTES)
    refuse_if_locked(data, file.path)
    if data.startswith(ZIP):
        with open_archive(data, file.path, "a workbook") as archive:
            for name in archive.names(_PARTS_READ):
                _check_part(name, archive.read(name))
    try:
        sheets = _visible_sheets(data, file)
    except CalamineError as error:
        if "cell limit" in str(error).lower():
            raise _too_many_cells(file.path) from None
        if "password" in str(error).lower():
            raise locked(file.path) from None
        raise KeygraphError(f"{file.path}: not a workbook, or a damaged one ({error})") from None
    for sheet in sheets:
        name = sheet.name if len(sheets) > 1 else ""
        yield from records_under_header(_rows(sheet, file.path), file, sheet=name)


def _check_part(name: str, part: bytes) -> None:
    """Apply the limits of other XML, since calamine unpacks and parses the parts by itself."""
    if name.lower().endswith(".bin"):
        return
    if b"<!ENTITY" in part:
        raise XmlError(ENTITIES_DECLARED)
    # The depth is counted from the brackets, since a parser would take longer than calamine does.
    codes = np.frombuffer(part, np.uint8)
    opens = np.flatnonzero(codes[:-1] == ord("<"))
    second = codes[opens + 1]
    starts, ends = opens[~np.isin(second, list(b"/?!"))], opens[second == ord("/")]
    empties = np.flatnonzero((codes[:-1] == ord("/")) & (codes[1:] == ord(">")))
    closed = np.searchsorted(ends, starts) + np.searchsorted(empties, starts)
    if (np.arange(len(starts)) - closed >= DEEPEST).any():
        raise XmlError(nested_too_deep("elements"))


def _visible_sheets(data: bytes, file: RecordFile) -> list[CalamineSheet]:
    """Those that are not empty."""
    workbook, sheets = CalamineWorkbook.from_filelike(io.BytesIO(data)), []
    for index, about in enumerate(workbook.sheets_metadata):
        if about.visible != SheetVisibleEnum.Visible:
            file.warn(f"{file.path}: the hidden sheet {about.name!r} was not read")
        elif (sheet := workbook.get_sheet_by_index(index)).height:
            sheets.append(sheet)
    if sum(sheet.height * sheet.width for sheet in sheets) > _MOST_CELLS:
        raise _too_many_cells(file.path)
    return sheets


def _too_many_cells(path: str) -> KeygraphError:
    return KeygraphError(
        f"{path}: spans more than the limit of {_MOST_CELLS:,} cells; delete any stray cells far "
        "from the table, or save it as CSV"
    )


def _rows(sheet: CalamineSheet, path: str) -> Iterator[Row]:
    size = 0
    first_number = sheet.start[0] + 1 if sheet.start else 1
    for number, values in enumerate(sheet.to_python(skip_empty_area=True), first_number):
        cells = [value if isinstance(value, str) else _as_shown(value) for value in values]
        # A workbook stores a repeated text once, so its size unpacked does not bound this.
        if (size := size + sum(map(len, cells))) > MAX_BYTES:
            raise too_large(path)
        if any(map(str.strip, cells)):
            yield Row(number, cells)


def _as_shown(value: Any) -> str:
    """A number or a date as a CSV file would have it: the id 7 is stored as 7.0."""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return value.isoformat() if isinstance(value, datetime.date) else str(value)
