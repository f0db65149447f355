"""Sources: documents that have been found but not yet read.

Finding them is cheap and done in order. Reading them is the costly part, which any worker can do.
Every kind of source has these methods:

- ``read`` gives the document or a failure, and ``name`` gives its id;
- ``size`` estimates the work, so that it can be shared out;
- ``checksum`` changes when the input does. Stopped jobs store it, so its formula must not change;
- ``portable`` gives the source with its content in it, for a machine without this one's files.
"""

from __future__ import annotations

import os
import zlib
from typing import NamedTuple, TypeAlias

from keygraph.decoding import Warn, read_bytes
from keygraph.documents.format_table import FORMATS, text_of
from keygraph.documents.losses import warn_of_loss_from_markup
from keygraph.documents.records.fields import Fields
from keygraph.documents.records.record import Record
from keygraph.errors import KeygraphError


class Document(NamedTuple):
    """A text, and its id: the path of its file, then for a record ``#`` and its own id or row."""

    id: str
    text: str


class Failure(NamedTuple):
    """A file or a record that could not be read, and why."""

    id: str
    error: str

    @classmethod
    def of(cls, id: str, path: str, error: Exception) -> Failure:
        """The failure for an exception, whose message need not repeat the path."""
        reason = error.strerror if isinstance(error, OSError) else None
        return cls(id, reason or str(error).removeprefix(f"{path}: "))

    def read(self, warn: Warn) -> Failure:
        return self

    def name(self) -> str:
        return self.id

    def portable(self) -> Failure:
        return self

    def size(self) -> int:
        return 0

    def checksum(self) -> int:
        return _checksum(self.id)


class File(NamedTuple):
    """A file of one document. ``data`` is its content, where a worker could not open the path."""

    id: str
    format: str
    encoding: str | None
    bytes_on_disk: int
    version: int  # Changes when the content does.
    data: bytes | Failure | None = None

    @classmethod
    def on_disk(cls, path: str, format: str, encoding: str | None, status: os.stat_result) -> File:
        """The source for a file that a worker can open."""
        return cls(path, format, encoding, status.st_size, status.st_mtime_ns)

    def read(self, warn: Warn) -> Document | Failure:
        data = self._content()
        if isinstance(data, Failure):
            return data
        try:
            text = text_of(data, self.id, self.format, self.encoding, warn)
        except KeygraphError as error:
            return Failure.of(self.id, self.id, error)
        return Document(self.id, text)

    def name(self) -> str:
        return self.id

    def portable(self) -> File:
        return self._replace(data=self._content())

    def size(self) -> int:
        return self.bytes_on_disk

    def checksum(self) -> int:
        return _checksum(f"{self.id} {self.bytes_on_disk} {self.version}")

    def _content(self) -> bytes | Failure:
        limit = FORMATS[self.format].size_limit
        try:
            return read_bytes(self.id, limit) if self.data is None else self.data
        except (KeygraphError, OSError) as error:
            return Failure.of(self.id, self.id, error)


class Row(NamedTuple):
    """A record of a file of many, and its place among them, from 1."""

    record: Record
    number: int
    fields: Fields

    def read(self, warn: Warn) -> Document | Failure:
        path, line, _, sheet = self.record
        prefix = f"{path}#{sheet}!" if sheet else f"{path}#"
        try:
            values = self.record.fields()
        except KeygraphError as error:
            return Failure.of(f"{prefix}{self.number}", path, error)
        id = f"{prefix}{self.fields.id_of(values) or self.number}"
        try:
            text = written = self.fields.text_of(values)
            if "<" in written or "&" in written:
                from keygraph.documents.embedded_html import without_html

                text = self.fields.text_of(values, without_html)
                warn_of_loss_from_markup(text, written.encode(errors="replace"), id, warn)
        except KeygraphError as error:
            return Failure(id, f"line {line}: {error}")
        return Document(id, text)

    def name(self) -> str:
        return self.read(lambda _: None).id

    def portable(self) -> Row:
        return self

    def size(self) -> int:
        content = self.record.content
        if isinstance(content, dict):
            return sum(len(v) if isinstance(v, str) else 100 for v in content.values())
        return len(str(content))

    def checksum(self) -> int:
        return _checksum(f"{self.record.path} {self.record.content}")


Source: TypeAlias = File | Row | Failure


def reads_natively(source: Source) -> bool:
    """Whether reading the source runs native code, which a damaged file could crash."""
    return isinstance(source, File) and FORMATS[source.format].native


def _checksum(text: str) -> int:
    return zlib.crc32(text.encode(errors="surrogatepass"))
