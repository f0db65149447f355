"""Tell a file's format from its name and its first bytes, and hand it to that format's reader."""

from __future__ import annotations

import re

from keygraph.decoding import MAX_BYTES, Warn, decode, too_large
from keygraph.errors import KeygraphError

_EXTENSIONS = {
    "text": ("txt", "text"),
    "markdown": ("md", "markdown"),
    "html": ("html", "htm", "xhtml"),
    "pdf": ("pdf",),
    "docx": ("docx",),
    "jsonl": ("jsonl", "ndjson"),
    "json": ("json",),
    "csv": ("csv",),
    "tsv": ("tsv", "tab"),
}
_FORMAT_OF = {extension: name for name, known in _EXTENSIONS.items() for extension in known}
FORMATS = tuple(_EXTENSIONS)
RECORD_FORMATS = ("jsonl", "json", "csv", "tsv")

MAX_CONTAINER_BYTES = 500_000_000
"""The largest PDF or DOCX file. Most of a large one is pictures, which are never unpacked."""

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


def size_limit(kind: str) -> int:
    """The most bytes that a file of one document may have."""
    return MAX_CONTAINER_BYTES if kind in ("pdf", "docx") else MAX_BYTES


def refuse_binary(head: bytes, path: str) -> None:
    """Name a file that is of a well-known kind that is not read as text."""
    if head.startswith((_ZIP, OLD_OFFICE)):
        raise KeygraphError(f"{path}: a workbook or an archive, not text; export it as CSV")
    for magic, reason in _UNREAD.items():
        if head.startswith(magic):
            raise KeygraphError(f"{path}: {reason}")


def text_of(data: bytes, path: str, kind: str, encoding: str | None, warn: Warn) -> str:
    """The text of a file of one document. Each reader is imported when it is first needed."""
    kind = _container(data) or kind
    if kind == "docx":
        from keygraph.documents.docx import docx_text

        return docx_text(data, path)
    if kind == "pdf":
        from keygraph.documents.pdf import pdf_text

        return pdf_text(data, path, warn)
    refuse_binary(data, path)
    if len(data) > MAX_BYTES:
        raise too_large(path)
    if kind == "html":
        from keygraph.documents.html import decode_html, html_text

        return html_text(decode_html(data, path, encoding, warn), path)
    text = decode(data, path, encoding, warn=warn)
    if kind == "markdown":
        from keygraph.documents.markdown import markdown_text

        return markdown_text(text, path)
    return text


def _container(head: bytes) -> str | None:
    """These formats are sure from their first bytes, whatever the file is called."""
    if head.startswith(b"%PDF-"):
        return "pdf"
    return "docx" if head.startswith((_ZIP, OLD_OFFICE)) else None
