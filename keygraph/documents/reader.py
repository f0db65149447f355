"""From paths to documents: files, folders and standard input."""

from __future__ import annotations

import os
import stat
import warnings
import zlib
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import chain
from typing import BinaryIO, NamedTuple

from keygraph import decoding
from keygraph.decoding import AnyPath, Warn
from keygraph.documents import first_release
from keygraph.documents.detection import HEAD, text_format
from keygraph.documents.folders import walk
from keygraph.documents.format_table import FORMATS, binary_format, format_of
from keygraph.documents.record_files import EarlierResults, read_ahead, rows_of
from keygraph.documents.records.fields import Fields
from keygraph.documents.records.record import RecordFile
from keygraph.documents.refusals import OLD_OFFICE, ZIP
from keygraph.documents.sources import Document, Failure, File, Source
from keygraph.errors import KeygraphError

#: The options of `read_documents` that decide what is read.
READING_OPTIONS = ("text_field", "id_field", "encoding", "input_format")
# Exports and feeds are saved under these formats' extensions, so such a file has to be opened.
_VAGUE_FORMATS = ("text", "xml")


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

    A guess, such as that of an encoding, and text that could not be read give a warning.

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


class _Found(NamedTuple):
    path: str
    status: os.stat_result | OSError | None  # None for a pipe.
    in_folder: bool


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
    group_field: str | None = None
    as_first_release: bool = False
    """Whether to list the documents as version 0.1 did, to go on with a job that it began."""

    def __post_init__(self) -> None:
        decoding.check_encoding(self.encoding)
        if self.input_format not in (None, *FORMATS):
            known = ", ".join(FORMATS)
            raise KeygraphError(f"unknown input format {self.input_format!r}: use one of {known}")

    def find(self, paths: Iterable[AnyPath]) -> Iterator[Source]:
        """A source for each document, in order."""
        new_kinds = []
        for found in self._files(paths, self.skipped):
            if not self.as_first_release or self.input_format:
                yield from self._sources(found)
            elif found.in_folder and first_release.passed_over(found.path):
                new_kinds.append(found)
            else:
                yield from self._sources(found, as_first_release=True)
        for found in new_kinds:
            yield from self._sources(found)

    def count(self, paths: Iterable[AnyPath]) -> int | None:
        """The number of documents, if the files' names suggest that each holds one."""
        total = 0
        for path, status, _ in self._files(paths, Counter()):
            kind = self.input_format or format_of(path)
            if not status or (kind and FORMATS[kind].has_records):
                return None
            total += 1
        return total

    def _files(self, paths: Iterable[AnyPath], skipped: Counter[str]) -> Iterator[_Found]:
        for given in paths:
            path = os.fspath(given)
            try:
                status = None if path == "-" else os.stat(path)  # noqa: PTH116 ("" is not ".")
            except OSError as error:
                yield _Found(path, error, in_folder=False)
                continue
            if status and stat.S_ISDIR(status.st_mode):
                found = walk(path, skipped, any_type=bool(self.input_format), ignore=self.ignore)
                yield from (_Found(inner, outcome, in_folder=True) for inner, outcome in found)
            else:
                is_file = status and stat.S_ISREG(status.st_mode)
                yield _Found(path, status if is_file else None, in_folder=False)

    def _sources(self, found: _Found, *, as_first_release: bool = False) -> Iterator[Source]:
        path, status, in_folder = found
        if isinstance(status, OSError):
            yield Failure.of(path, path, status)
            return
        promised = self.input_format or format_of(path)
        is_one = promised is not None and not FORMATS[promised].has_records
        if status and promised and is_one and (self.input_format or promised not in _VAGUE_FORMATS):
            yield File.on_disk(path, promised, self.encoding, status)
            return
        kind = None
        try:
            with decoding.open_bytes(path) as file:
                kind, stream = self._identify(file, path, promised)
                if as_first_release:
                    kind = first_release.format_to_read(kind, path, self._wanted(), self.warn)
                if FORMATS[kind].has_records:
                    records = RecordFile(stream, path, self.encoding, self.warn, self._wanted())
                    asked = Fields(tuple(self._wanted()), self.id_field, self.group_field)
                    rows = rows_of(records, FORMATS[kind], asked, in_folder=in_folder)
                    yield from read_ahead(rows) if status else rows  # A pipe may be slow to fill.
                elif status:
                    yield File.on_disk(path, kind, self.encoding, status)
                else:
                    data = decoding.read_all(stream, path, FORMATS[kind].size_limit)
                    yield File(path, kind, self.encoding, len(data), zlib.crc32(data), data)
        except EarlierResults:
            self.skipped["earlier results"] += 1
        except (KeygraphError, OSError) as error:
            failure = Failure.of(path, path, error)
            if status and not kind and (is_one or not promised):
                # As a file, it has a checksum that changes when it is mended.
                yield File.on_disk(path, "text", self.encoding, status)._replace(data=failure)
            else:
                yield failure

    def _identify(self, file: BinaryIO, path: str, promised: str | None) -> tuple[str, BinaryIO]:
        """A file's format, and the file from its start again."""
        head = file.read(HEAD)
        if head.startswith((ZIP, OLD_OFFICE)):  # What these hold is listed anywhere in them.
            head += decoding.read_all(file, path, decoding.MAX_CONTAINER_BYTES)
        kind = binary_format(head, path, promised) or self.input_format
        kind = kind or text_format(head, path, promised, self._wanted(), self.warn)
        if file.seekable() and path != "-":
            file.seek(0)
            return kind, file
        return kind, decoding.stream_of(chain([head], iter(partial(file.read, HEAD), b"")))

    def _wanted(self) -> Sequence[str]:
        return [self.text_field] if isinstance(self.text_field, str) else self.text_field or []
