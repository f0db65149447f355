"""The table of file formats. A format is one reader and one row here."""

from __future__ import annotations

import re
from importlib import import_module
from typing import Any, NamedTuple

from keygraph.decoding import MAX_BYTES, Warn, too_large
from keygraph.documents.formats.content import Content
from keygraph.errors import KeygraphError

MAX_CONTAINER_BYTES = 500_000_000
"""The largest PDF or DOCX file. Most of a large one is pictures, which are never unpacked."""


class Format(NamedTuple):
    """A kind of file, and how it is read."""

    name: str
    extensions: str
    reader: str  # A function below this package, imported when the format first turns up.
    size_limit: int = MAX_BYTES
    native: bool = False  # Whether the reader is native code, which a damaged file could crash.

    def load_reader(self) -> Any:
        """The function that reads this format."""
        module, _, function = self.reader.rpartition(".")
        return getattr(import_module(f"{__package__}.{module}"), function)


TABLE = (
    Format("text", "txt text", "formats.text.read_text"),
    Format("markdown", "md markdown", "formats.markdown.read_markdown"),
    Format("mdx", "mdx", "formats.markdown.read_mdx"),
    Format("html", "html htm xhtml", "formats.html.read_html"),
    Format("pdf", "pdf", "formats.pdf.read_pdf", MAX_CONTAINER_BYTES, native=True),
    Format("docx", "docx", "formats.office.docx.read_docx", MAX_CONTAINER_BYTES),
    Format("jsonl", "jsonl ndjson", "records.json_records.json_rows"),
    Format("json", "json", "records.json_records.json_rows"),
    Format("csv", "csv", "records.tables.table_rows"),
    Format("tsv", "tsv tab", "records.tables.table_rows"),
)
FORMATS = {row.name: row for row in TABLE}
RECORD_FORMATS = tuple(row.name for row in TABLE if row.reader.startswith("records."))
_FORMAT_OF = {extension: row.name for row in TABLE for extension in row.extensions.split()}

_ZIP = b"PK\x03\x04"
OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_UNREAD = {
    b"{\\rtf": "RTF is not read; save it as DOCX or plain text",
    b"%!PS": "PostScript is not read; convert it to PDF",
    b"\x89PNG": "a picture, not text; run OCR on it first",
    b"\xff\xd8\xff": "a picture, not text; run OCR on it first",
    b"\xfd7zXZ": "xz is not read; unpack it, or pack it with gzip",
    b"BZh91AY": "bzip2 is not read; unpack it, or pack it with gzip",
    b"\x28\xb5\x2f\xfd": "Zstandard is not read; unpack it, or pack it with gzip",
    b"PAR1\x15": "Parquet is not read; export it as JSON Lines or CSV",
}


def extension_of(path: str) -> str:
    """The extension in lower case, without its dot, and looking past ``.gz``."""
    _, dot, extension = path.lower().removesuffix(".gz").rpartition(".")
    return extension if dot and "/" not in extension and "\\" not in extension else ""


def format_of(path: str) -> str | None:
    """The format that a file's name promises."""
    return _FORMAT_OF.get(extension_of(path))


def sniff(head: bytes) -> str:
    """The format of something without a telling name, from its first bytes."""
    start = head[:400].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    if re.match(rb'(\[\s*)?\{\s*"[^"\n]*"\s*:', start):
        return "json"
    if re.match(rb"(<\?xml[^>]*>\s*)?<(!doctype html|html)", start, re.IGNORECASE):
        return "html"
    return _container(head) or "text"


def refuse_binary(head: bytes, path: str) -> None:
    """Name a file that is of a well-known kind that is not read as text."""
    if head.startswith((_ZIP, OLD_OFFICE)):
        raise KeygraphError(f"{path}: a workbook or an archive, not text; export it as CSV")
    for magic, reason in _UNREAD.items():
        if head.startswith(magic):
            raise KeygraphError(f"{path}: {reason}")


def text_of(data: bytes, path: str, kind: str, encoding: str | None, warn: Warn) -> str:
    """The text of a file of one document."""
    row = FORMATS[_container(data) or kind]
    if row.size_limit == MAX_BYTES:
        refuse_binary(data, path)
        if len(data) > MAX_BYTES:
            raise too_large(path)
    text: str = row.load_reader()(Content(data, path, encoding, warn))
    return text


def _container(head: bytes) -> str | None:
    """These formats are sure from their first bytes, whatever the file is called."""
    if head.startswith(b"%PDF-"):
        return "pdf"
    return "docx" if head.startswith((_ZIP, OLD_OFFICE)) else None
