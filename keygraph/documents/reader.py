"""From paths to documents: files, folders and standard input."""

from __future__ import annotations

import os
import stat
import warnings
import zlib
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import chain, islice
from typing import BinaryIO

from keygraph import decoding
from keygraph.decoding import AnyPath, Warn
from keygraph.documents import format_table
from keygraph.documents.folders import walk
from keygraph.documents.records.fields import Fields, choose_fields
from keygraph.documents.records.record import records_in
from keygraph.documents.sources import Document, Failure, File, Row, Source
from keygraph.errors import KeygraphError

_RECORDS_SAMPLED = 20
_BYTES_SNIFFED = 1024
# The first fields of what `keygraph extract` writes, as JSON Lines and as CSV.
_OWN_RESULTS = (["id", "lang", "keywords"], ["id", "error"], ["id", "lang", "rank"])


def read_documents(
    paths: AnyPath | Iterable[AnyPath],
    *,
    text_field: str | Sequence[str] | None = None,
    id_field: str | None = None,
    encoding: str | None = None,
    input_format: str | None = None,
    skipped: Counter[str] | None = None,
) -> Iterator[Document | Failure]:
    """Read files and folders lazily, in a stable order. What cannot be read is a ``Failure``.

    An encoding that had to be guessed, or pages without text, give a warning.

    Args:
        paths: Files, folders, or ``-`` for standard input.
        text_field: The field of a record that holds its text, or several to join. By default
            the obvious one, after the title.
        id_field: The field that names a record. By default ``id``, or else its row.
        encoding: The encoding of every text file. By default it is detected for each.
        input_format: The format of every file, whatever its extension.
        skipped: Counts, by kind, the files in folders that were passed over.
    """
    finder = Finder(text_field, id_field, encoding, input_format)
    if skipped is not None:
        finder.skipped = skipped
    listed = [paths] if isinstance(paths, str | os.PathLike) else paths
    return (source.read(finder.warn) for source in finder.find(listed))


@dataclass
class Finder:
    """Finds the documents under paths, without reading more of them than it must."""

    text_field: str | Sequence[str] | None = None
    id_field: str | None = None
    encoding: str | None = None
    input_format: str | None = None
    warn: Warn = warnings.warn
    ignore: Collection[tuple[int, int]] = ()
    skipped: Counter[str] = field(default_factory=Counter)

    def __post_init__(self) -> None:
        decoding.check_encoding(self.encoding)
        if self.input_format not in (None, *format_table.FORMATS):
            known = ", ".join(format_table.FORMATS)
            raise KeygraphError(f"unknown input format {self.input_format!r}: use one of {known}")

    def find(self, paths: Iterable[AnyPath]) -> Iterator[Source]:
        """A source for each document, in order."""
        for path, status, in_folder in self._files(paths):
            if isinstance(status, OSError):
                yield Failure.of(path, path, status)
                continue
            kind = self.input_format or format_table.format_of(path)
            if status and kind and kind not in format_table.RECORD_FORMATS:
                yield File(path, kind, self.encoding, status.st_size, status.st_mtime_ns)
                continue
            try:
                with decoding.open_bytes(path) as file:
                    yield from self._open_file(file, path, kind, status, in_folder)
            except (KeygraphError, OSError) as error:
                yield Failure.of(path, path, error)

    def count(self, paths: Iterable[AnyPath]) -> int | None:
        """The number of documents, if it can be told without opening a file."""
        total = 0
        for path, status, _ in replace(self, skipped=Counter())._files(paths):
            if (
                not status
                or (self.input_format or format_table.format_of(path))
                in format_table.RECORD_FORMATS
            ):
                return None
            total += 1
        return total

    def _files(
        self, paths: Iterable[AnyPath]
    ) -> Iterator[tuple[str, os.stat_result | OSError | None, bool]]:
        """Each file's path, its status (None for a pipe), and whether it was found in a folder."""
        for given in paths:
            path = os.fspath(given)
            try:
                status = None if path == "-" else os.stat(path)  # noqa: PTH116 ("" is not ".")
            except OSError as error:
                yield path, error, False
                continue
            if status and stat.S_ISDIR(status.st_mode):
                any_type = bool(self.input_format)
                found = walk(path, self.skipped, any_type=any_type, ignore=self.ignore)
                yield from ((inner, outcome, True) for inner, outcome in found)
            else:
                yield path, status if status and stat.S_ISREG(status.st_mode) else None, False

    def _open_file(
        self,
        file: BinaryIO,
        path: str,
        kind: str | None,
        status: os.stat_result | None,
        in_folder: bool,
    ) -> Iterator[Source]:
        """The sources of a file that holds records, has no telling name, or is a pipe."""
        head = file.read(_BYTES_SNIFFED)
        whole = decoding.stream_of(chain([head], iter(partial(file.read, 1 << 16), b"")))
        if not kind:
            kind = format_table.sniff(head)
            if kind == "text" and self.text_field and path == "-":
                kind = "csv"
        if kind in format_table.RECORD_FORMATS:
            format_table.refuse_binary(head, path)
            yield from self._rows(whole, path, kind, in_folder)
        elif status:
            yield File(path, kind, self.encoding, status.st_size, status.st_mtime_ns)
        else:
            data = decoding.read_all(whole, path, format_table.FORMATS[kind].size_limit)
            yield File(path, kind, self.encoding, len(data), zlib.crc32(data), data)

    def _rows(self, file: BinaryIO, path: str, kind: str, in_folder: bool) -> Iterator[Source]:
        wanted = [self.text_field] if isinstance(self.text_field, str) else self.text_field or []
        text = decoding.as_text(file, path, self.encoding, warn=self.warn)
        records = records_in(text, path, kind, wanted)
        first, sample, cut_short = [], [], None
        try:
            for record in islice(records, _RECORDS_SAMPLED):
                first.append(record)
                with suppress(KeygraphError):
                    sample.append(record.fields())
        except KeygraphError as error:  # The records before the damage are still good.
            cut_short = error
        if in_folder and sample and list(sample[0])[:3] in _OWN_RESULTS:
            self.skipped["earlier results"] += 1
            return
        if not first and not cut_short:
            self.warn(f"{path}: no records")
        fields = Fields(tuple(wanted) or ("text",), self.id_field)
        if sample:
            fields = choose_fields(sample, wanted, self.id_field)
        for number, record in enumerate(chain(first, records), 1):
            yield Row(record, number, fields)
        if cut_short:
            raise cut_short
