"""The table of file formats. A format is one reader and one row here.

A reader in ``formats`` takes a ``Content`` and returns the prose of one document. A reader in
``records`` takes a ``RecordFile`` and yields a ``Record`` for each document.
"""

from __future__ import annotations

import io
import re
from importlib import import_module
from typing import Any, NamedTuple

from keygraph.decoding import MAX_BYTES, MAX_CONTAINER_BYTES, Warn, too_large
from keygraph.documents.formats.content import Content
from keygraph.documents.losses import warn_of_loss_from_markup
from keygraph.documents.refusals import OLD_OFFICE, ZIP, has_stream, refuse_binary
from keygraph.errors import KeygraphError


class Format(NamedTuple):
    """A kind of file: how it is known, and how it is read."""

    name: str
    extensions: str
    reader: str
    """A function below this package. It is imported when the format first turns up."""
    starts: str = ""
    """A pattern for the start of such a text file, by which it is known without its extension."""
    root: str = ""
    """For XML, a pattern for the name of the root element. It counts in an .xml file too."""
    magic: bytes = b""
    """The first bytes of such a binary file. These and the next overrule any extension."""
    part: str = ""
    """For a ZIP archive, a pattern for the name of a part or for its declared media type."""
    native: bool = False
    """Whether the reader is native code, which runs in a worker because it could crash."""
    fields: tuple[str, ...] = ()
    """For records whose fields are always the same, those that make the text."""
    markup: bool = False
    """Whether the file is text among tags or code, against which to measure what is kept."""

    @property
    def has_records(self) -> bool:
        """Whether a file holds many documents."""
        return self.reader.startswith("records.")

    @property
    def is_binary(self) -> bool:
        """Whether a file is packed, and so may be larger than one of text."""
        return bool(self.magic or self.part)

    @property
    def size_limit(self) -> int:
        """The most bytes that a file of one document may have."""
        return MAX_CONTAINER_BYTES if self.is_binary else MAX_BYTES

    def load_reader(self) -> Any:
        """The function that reads this format."""
        module, _, function = self.reader.rpartition(".")
        return getattr(import_module(f"keygraph.documents.{module}"), function)


_REFERENCE = ("title", "abstract")
_OPEN_DOCUMENT = r"application/vnd\.oasis\.opendocument\."
_MAIL_HEADERS = r"(?:[\w.-]+:.*\n(?:[ \t].*\n)*)*?"
_EXPORT_NOTICE = r"(?:(?=%|[\w -]{1,20}:|\S* *\n).*\n)*?"  # Such as "Provider: ...".
_TIME = r"[\d:]+:\d\d[,.]\d+"

# Where two patterns could match, the earlier row wins.
# fmt: off
TABLE = (
    Format("text", "txt text", "formats.text.read_text"),
    Format("markdown", "md markdown mdown mkd qmd rmd", "formats.markdown.read_markdown",
           markup=True),
    Format("mdx", "mdx", "formats.markdown.read_mdx", markup=True),
    Format("html", "html htm xhtml", "formats.html.read_html", markup=True, root="(?i:html)",
           starts=r"(?i:<(?:!doctype html|head|body|meta|div|h1)[\s>]|<p[\s>][\s\S]*</p>)"),
    Format("pdf", "pdf", "formats.pdf.read_pdf", magic=b"%PDF-", native=True),
    Format("docx", "docx docm", "formats.office.docx.read_docx", part=r"word/document\d*\.xml"),
    Format("pptx", "pptx pptm ppsx", "formats.office.pptx.read_pptx",
           part=r"ppt/presentation\.xml"),
    Format("odt", "odt fodt", "formats.office.odf.read_odf", part=_OPEN_DOCUMENT + "text.*",
           root="office:document"),
    Format("odp", "odp", "formats.office.odf.read_odf", part=_OPEN_DOCUMENT + "presentation.*"),
    Format("rtf", "rtf", "formats.office.rtf.read_rtf", magic=b"{\\rtf"),
    Format("epub", "epub", "formats.epub.read_epub", part=r"META-INF/container\.xml"),
    Format("latex", "tex ltx latex", "formats.latex.prose.read_latex", markup=True,
           starts=r"(?:%.*\n|\s)*\\(?:documentclass|documentstyle|usepackage|RequirePackage|"
                  r"PassOptionsToPackage|pdfoutput|(?:begin|chapter|section|title)\*?\{)"),
    Format("notebook", "ipynb", "formats.notebook.read_notebook",
           starts=r'\{\s*"(?:cells"\s*:\s*\[\s*\{[\s\S]*"cell_type|nbformat)"'),
    Format("srt", "srt sbv", "formats.subtitles.read_subtitles",
           starts=rf"(?:\d+\s*\n)?{_TIME} *--> *{_TIME}"),
    Format("vtt", "vtt", "formats.subtitles.read_subtitles", starts=r"WEBVTT\b"),
    Format("eml", "eml", "formats.mail.message.read_eml",
           starts=_MAIL_HEADERS + r"(?i:message-id: *\n? *<|mime-version: *1|return-path: *<|"
                                  r"received: +(?:from|by) \S+\.|content-type: *\w+/)"),
    Format("mbox", "mbox mbx", "records.mbox.read_mbox", fields=("subject", "body"),
           starts=r"From \S+ +[A-Z][a-z]{2},? .* \d\d?:\d\d\b.*\n[\w-]+:"),
    Format("jsonl", "jsonl ndjson", "records.json.read_json"),
    Format("json", "json", "records.json.read_json", starts=r'(?:\[\s*)?\{\s*"[^"\n]*"\s*:'),
    Format("csv", "csv", "records.delimited.read_csv"),
    Format("tsv", "tsv tab", "records.delimited.read_tsv"),
    Format("xlsx", "xlsx xlsm xlsb", "records.workbook.read_workbook", native=True,
           part=r"xl/workbook\.(?:xml|bin)"),
    Format("xls", "xls", "records.workbook.read_workbook", native=True, magic=OLD_OFFICE),
    Format("ods", "ods", "records.workbook.read_workbook", native=True,
           part=_OPEN_DOCUMENT + "spreadsheet.*"),
    Format("parquet", "parquet pq", "records.parquet.read_parquet", native=True, magic=b"PAR1\x15"),
    Format("ris", "ris", "records.tagged.read_ris", fields=_REFERENCE,
           starts=_EXPORT_NOTICE + r"TY\s\s-\s+[A-Z]+\s*\n\s*[A-Z][A-Z0-9]\s\s-"),
    Format("pubmed", "nbib medline", "records.tagged.read_pubmed", fields=_REFERENCE,
           starts=r"PMID-\s+\d+\s*\n"),
    Format("wos", "ciw isi", "records.tagged.read_web_of_science", fields=_REFERENCE,
           starts=r"FN .*\nVR \d|PT [A-Z]\s*\n[A-Z]{2} "),
    Format("bibtex", "bib bibtex", "records.bibtex.read_bibtex", fields=_REFERENCE,
           starts=_EXPORT_NOTICE + r" *@(?:(?i:string|preamble) *\{|"
                                   r"[a-zA-Z]+ *\{[^\s,]*,\s*[\w-]+\s*=)"),
    Format("feed", "rss atom", "records.xml_items.read_feed", fields=("title", "body"),
           root=r"rss|(?:\w+:)?feed|rdf:RDF(?=[^>]*purl\.org/rss)"),
    Format("pubmed-xml", "", "records.xml_items.read_pubmed_xml", fields=_REFERENCE,
           root="PubmedArticleSet"),
    Format("endnote-xml", "", "records.xml_items.read_endnote_xml", fields=_REFERENCE,
           root=r"xml(?=>\s*<records>)"),
    Format("xml", "xml nxml jats tei", "formats.xml.read_xml",
           starts=r"<\?xml\s|<!DOCTYPE\s|<[A-Za-z][\w:.-]*(?:\s+[\w:]+=[^<>]*)?>\s*<[A-Za-z]"),
)
# fmt: on

FORMATS = {row.name: row for row in TABLE}
_FORMAT_OF = {extension: row.name for row in TABLE for extension in row.extensions.split()}


def extension_of(path: str) -> str:
    """The extension in lower case, without its dot, and looking past ``.gz``."""
    _, dot, extension = path.lower().removesuffix(".gz").rpartition(".")
    return extension if dot and "/" not in extension and "\\" not in extension else ""


def format_of(path: str) -> str | None:
    """The format that a file's name promises."""
    return _FORMAT_OF.get(extension_of(path))


def binary_format(data: bytes, path: str, promised: str | None) -> str | None:
    """The format that the bytes make certain, whatever the file is called, or None for text.

    ``data`` is all of a ZIP or old Office file, and may be just the start of any other.

    Raises:
        KeygraphError: For a well-known kind of binary file that is not read.
    """
    found: str | None
    if data.startswith(ZIP):
        found = _format_of_archive(data, promised)
    elif data.startswith(OLD_OFFICE):  # Word and Outlook files may have a workbook inside.
        others = ("WordDocument", "PowerPoint Document", "__substg1.0_")
        signs = (
            has_stream(data, "Workbook\0") or has_stream(data, "Book\0"),
            not any(has_stream(data, name) for name in (*others, "EncryptedPackage")),
            promised == "xls",
        )
        found = "xls" if sum(signs) >= 2 else None
    else:
        found = next((row.name for row in TABLE if row.magic and data.startswith(row.magic)), None)
    if not found:
        refuse_binary(data, path)
    return found


def _format_of_archive(data: bytes, promised: str | None) -> str | None:
    import zipfile
    import zlib

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = [name.replace("\\", "/") for name in archive.namelist()]
            if "mimetype" in names and archive.getinfo("mimetype").compress_type in (0, 8):
                with archive.open("mimetype") as declared:
                    names.append(declared.read(100).decode("latin-1").strip())
    except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, RuntimeError, OverflowError):
        return promised if promised and FORMATS[promised].part else None  # Its reader says why.
    if "mimetype" not in names and "content.xml" in names and promised in ("odt", "odp", "ods"):
        return promised
    rows = (row for row in TABLE if row.part)
    return next((row.name for row in rows if any(re.fullmatch(row.part, n) for n in names)), None)


def text_of(data: bytes, path: str, kind: str, encoding: str | None, warn: Warn) -> str:
    """The text of a file of one document."""
    row = FORMATS[binary_format(data, path, kind) or kind]
    if row.has_records:
        raise KeygraphError(
            f"{path}: this is {row.name.upper()}; rename it, or give --input-format {row.name}"
        )
    if len(data) > row.size_limit:
        raise too_large(path, row.size_limit)
    text: str = row.load_reader()(Content(data, path, encoding, warn))
    if row.name != "text" and data.strip() and not text.strip():
        warn(f"{path}: no prose was found in it")
    elif row.markup:
        warn_of_loss_from_markup(text, data, path, warn)
    return text
