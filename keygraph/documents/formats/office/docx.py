"""The text of a Word document, with its tables, text boxes and notes, as it reads now.

The XML is streamed: python-docx holds all of it, and leaves out tracked insertions, content
controls, text boxes and footnotes.
"""

from __future__ import annotations

import io
import re
import zipfile
import zlib
from xml.parsers import expat

from keygraph.decoding import MAX_BYTES, too_large
from keygraph.documents.formats.content import Content
from keygraph.errors import KeygraphError

# Headers, footers and comments are parts of their own, and are left out.
_PARTS = (r"word/document\d*\.xml", r"word/footnotes\.xml", r"word/endnotes\.xml")
_OTHER_KINDS = {
    "xl/workbook.xml": "an Excel workbook is not read; save it as CSV",
    "ppt/presentation.xml": "a PowerPoint file is not read; export it as PDF",
    "content.xml": "an OpenDocument file is not read; save it as DOCX, PDF or CSV",
    "META-INF/container.xml": "an EPUB book is not read; unzip it and give the folder",
}
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# Text that was deleted or moved away, a second copy of a text box, formulas, phonetic guides.
_LEFT_OUT = frozenset(("del", "moveFrom", "Fallback", "oMath", "rt", "tabs", "rPrChange"))
_CONTENTS_STYLE = re.compile(r"(toc|contents)\d", re.IGNORECASE)
_DEEPEST = 1000
_DAMAGE = (zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, ValueError, LookupError)


def read_docx(content: Content) -> str:
    """The paragraphs and cells, with a blank line between them."""
    data, path = content.data, content.path
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise KeygraphError(f"{path}: locked with a password; save a copy without one")
        raise KeygraphError(f"{path}: the old Office format is not read; save it as DOCX or CSV")
    body = _Body(path)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            for part in _parts(archive, path):
                with archive.open(part) as xml:
                    body.parse(xml.read(part.file_size))  # No more, even if the size is a lie.
    except KeygraphError:
        raise
    except (*_DAMAGE, RuntimeError, OverflowError) as error:
        raise KeygraphError(f"{path}: not a DOCX file, or a damaged one ({error})") from None
    if not body.paragraphs and b"word/media/" in data:
        raise KeygraphError(f"{path}: the document holds only pictures; run OCR on it first")
    return "\n\n".join(body.paragraphs)


def _parts(archive: zipfile.ZipFile, path: str) -> list[zipfile.ZipInfo]:
    members = archive.infolist()
    parts = [part for name in _PARTS for part in members if re.fullmatch(name, part.filename)]
    if not parts:
        kinds = (_OTHER_KINDS[part.filename] for part in members if part.filename in _OTHER_KINDS)
        raise KeygraphError(f"{path}: {next(kinds, 'a ZIP archive is not read; unpack it')}")
    if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
        raise zipfile.BadZipFile("a kind of compression that Word does not use")
    if sum(part.file_size for part in parts) > MAX_BYTES:
        raise too_large(path)
    return parts


class _Body:
    """Receives the parser's events and gathers the paragraphs."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.paragraphs: list[str] = []
        self.unfinished: list[list[str]] = []  # Several: a text box lies within a paragraph.
        self.open: list[str] = []
        self.mute_from: int | None = None  # The depth of the element whose content is left out.

    def parse(self, xml: bytes) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = self._refuse_doctype
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text
        parser.Parse(xml, True)

    def _refuse_doctype(self, *_: object) -> None:
        raise expat.ExpatError("it declares XML entities, which Word never does")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if len(self.open) >= _DEEPEST:
            raise expat.ExpatError(f"elements are nested more than {_DEEPEST} deep")
        tag = name.rpartition(":")[2]
        self.open.append(tag)
        if tag == "p":
            self.unfinished.append([])
        if self.mute_from is not None:
            return
        value = attributes.get("w:val", "")
        if tag in _LEFT_OUT:
            self.mute_from = len(self.open)
        elif tag == "vanish" and value not in ("0", "false") and self.open[-3:-2] == ["r"]:
            self.mute_from = len(self.open) - 2  # Hidden text: the rest of this run.
        elif tag == "pStyle" and _CONTENTS_STYLE.match(value) and self.open[-3:-2] == ["p"]:
            self.mute_from = len(self.open) - 2
        elif tag in _CHARACTERS and self.unfinished:
            self.unfinished[-1].append(_CHARACTERS[tag])

    def _end(self, name: str) -> None:
        if self.mute_from == len(self.open):
            self.mute_from = None
        if self.open.pop() == "p" and (text := "".join(self.unfinished.pop()).strip()):
            self.paragraphs.append(text)

    def _text(self, text: str) -> None:
        if self.mute_from is None and self.unfinished and self.open[-1] == "t":
            self.unfinished[-1].append(text)
