"""The ZIP archives in which office programs and e-books keep their parts, within limits."""

from __future__ import annotations

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from keygraph.decoding import MAX_BYTES, too_large
from keygraph.documents.refusals import locked, refuse_if_locked
from keygraph.documents.safe_xml import parse_tree
from keygraph.errors import KeygraphError

# What the zipfile module raises for one kind of damage or another. XmlError is a ValueError.
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    ValueError,
    LookupError,
    RuntimeError,
    OverflowError,
)


class Link(NamedTuple):
    """A part of an Office file that another refers to, and its kind, such as "notesSlide"."""

    kind: str
    part: str


class Archive:
    """An open archive, from which no more than ``MAX_BYTES`` can be unpacked in all."""

    def __init__(self, archive: zipfile.ZipFile, path: str) -> None:
        self._archive, self._path, self._unpacked = archive, path, 0
        self._parts = {part.filename.replace("\\", "/"): part for part in archive.infolist()}

    def __contains__(self, name: str) -> bool:
        return name in self._parts

    def names(self, pattern: str) -> list[str]:
        """The names of the parts that match a regular expression."""
        return [name for name in self._parts if re.fullmatch(pattern, name)]

    def read(self, name: str) -> bytes:
        """A part, unpacked."""
        if name not in self._parts:
            raise zipfile.BadZipFile(f"its part {name:.100} is missing")
        part = self._parts[name]
        if part.flag_bits & 1:
            raise locked(self._path)
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise zipfile.BadZipFile("a kind of compression that the format does not use")
        self._unpacked += part.file_size
        if self._unpacked > MAX_BYTES:
            raise too_large(self._path)
        with self._archive.open(part) as stream:
            return stream.read(part.file_size)  # No more, even if the size is a lie.

    def tree(self, name: str) -> Element:
        """The root element of a part."""
        return parse_tree(self.read(name))

    def links(self, name: str) -> dict[str, Link]:
        """The parts that a part of an Office file refers to, by the ids that it knows them by."""
        folder, base = posixpath.split(name)
        listing = posixpath.join(folder, "_rels", f"{base}.rels")
        return {
            link.get("Id", ""): Link(
                link.get("Type", "").rpartition("/")[2], resolve(name, link.get("Target", ""))
            )
            for link in (self.tree(listing) if listing in self else ())
            if link.get("TargetMode") != "External"
        }


@contextmanager
def open_archive(data: bytes, path: str, kind: str) -> Iterator[Archive]:
    """Open an archive. Damage that is met while it is open is reported as that of ``kind``."""
    refuse_if_locked(data, path)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as opened:
            archive = Archive(opened, path)
            manifest = "META-INF/manifest.xml"  # OpenDocument encrypts the parts, not the archive.
            if manifest in archive and b"encryption-data" in archive.read(manifest):
                raise locked(path)
            yield archive
    except KeygraphError:
        raise
    except _DAMAGE as error:
        raise KeygraphError(f"{path}: not {kind}, or a damaged one ({error})") from None


def resolve(part: str, reference: str) -> str:
    """The name of the part that a relative address in another part leads to."""
    target = unquote(reference.partition("#")[0])
    return posixpath.normpath(posixpath.join(posixpath.dirname(part), target)).lstrip("/")
