"""Parquet files, read with PyArrow a few rows at a time."""

from __future__ import annotations

import io
from collections.abc import Iterator
from typing import Any

from keygraph.decoding import MAX_BYTES, MAX_CONTAINER_BYTES, read_all, too_large
from keygraph.documents.records.record import Record, RecordFile
from keygraph.errors import KeygraphError

_ROWS_AT_A_TIME = 256


def read_parquet(file: RecordFile) -> Iterator[Record]:
    """A record for each row. Its "line" is its number."""
    try:
        import pyarrow
        import pyarrow.parquet
    except ImportError:
        raise KeygraphError(
            f"{file.path}: Parquet needs an extra: pip install 'keygraph[parquet]'"
        ) from None
    stream = file.stream
    if not stream.seekable():  # The index is at the end of the file.
        stream = io.BytesIO(read_all(stream, file.path, MAX_CONTAINER_BYTES))
    try:
        table = pyarrow.parquet.ParquetFile(stream, pre_buffer=False, buffer_size=1 << 20)
        batches = table.iter_batches(_ROWS_AT_A_TIME, use_threads=False)
        rows = (row for batch in batches for row in _rows(batch))
        for number, row in enumerate(rows, 1):
            too_long = any(isinstance(v, str) and len(v) > MAX_BYTES for v in row.values())
            yield Record(file.path, number, too_large("a row") if too_long else row)
    except (pyarrow.ArrowException, OSError, UnicodeDecodeError) as error:
        raise KeygraphError(
            f"{file.path}: not a Parquet file, or a damaged one ({str(error).strip():.200})"
        ) from None


def _rows(batch: Any) -> Iterator[dict[str, Any]]:
    columns = map(_values, batch.columns)
    return (dict(zip(batch.schema.names, row, strict=True)) for row in zip(*columns, strict=True))


def _values(column: Any) -> list[Any]:
    """A column's values as JSON would hold them. Bytes are kept only if they are text."""
    import pyarrow

    kind, types = column.type, pyarrow.types
    if types.is_timestamp(kind):  # Python's times lack nanoseconds, and Windows lacks time zones.
        column = column.cast(pyarrow.timestamp(kind.unit)).cast(pyarrow.string())
    elif types.is_date(kind) or types.is_time(kind) or types.is_decimal(kind):
        column = column.cast(pyarrow.string())
    elif types.is_binary(kind) or types.is_large_binary(kind):
        try:
            column = column.cast(pyarrow.large_string())
        except pyarrow.ArrowInvalid:
            return [None] * len(column)
    try:
        return list(column.to_pylist())
    except (ValueError, OverflowError):
        if types.is_string(kind) or types.is_large_string(kind):
            raise
        return [None] * len(column)  # A time that Python cannot hold, which is no text anyway.
