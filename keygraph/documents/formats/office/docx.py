"""The text of a Word document, with its tables, text boxes and notes, and tracked changes accepted.

The XML is streamed: python-docx holds all of it, and leaves out tracked insertions, content
controls, text boxes and footnotes.
"""

from __future__ import annotations

import re

from keygraph.documents.archive import open_archive
from keygraph.documents.formats.content import Content
from keygraph.documents.refusals import only_pictures
from keygraph.documents.safe_xml import Parser

# Headers, footers and comments are parts of their own, and are left out.
_PARTS = (r"word/document\d*\.xml", r"word/footnotes\.xml", r"word/endnotes\.xml")
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# Text that was deleted or moved away, a second copy of a text box, formulas, phonetic guides.
_LEFT_OUT = frozenset(("del", "moveFrom", "Fallback", "oMath", "rt", "tabs", "rPrChange"))
_CONTENTS_STYLE = re.compile(r"(toc|contents)\d", re.IGNORECASE)


def read_docx(content: Content) -> str:
    """The paragraphs and cells, with a blank line between them."""
    body = _Body()
    with open_archive(content.data, content.path, "a DOCX file") as archive:
        for name in (name for pattern in _PARTS for name in archive.names(pattern)):
            Parser(body.start, body.end, body.text).feed(archive.read(name), last=True)
        if not body.paragraphs and archive.names("word/media/.*"):
            raise only_pictures(content.path)
        if archive.names(r"(?i)word/(afchunk|altchunk).*|.*\.mht"):
            content.note("a file within it was not read; save it again with Word")
    text = "\n\n".join(body.paragraphs)
    content.note_loss(text, " ".join(body.left_out))
    return text


class _Body:
    """Receives the parser's events and gathers the paragraphs."""

    def __init__(self) -> None:
        self.left_out: list[str] = []
        self.paragraphs: list[str] = []
        self.unfinished: list[list[str]] = []  # Several: a text box lies within a paragraph.
        self.open: list[str] = []
        self.left_out_from: int | None = None  # The depth of the element whose content is left out.

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.open.append(tag)
        if tag == "p":
            self.unfinished.append([])
        if self.left_out_from is not None:
            return
        value = attributes.get("w:val", "")
        if tag in _LEFT_OUT:
            self.left_out_from = len(self.open)
        elif tag == "vanish" and value not in ("0", "false") and self.open[-3:-2] == ["r"]:
            self.left_out_from = len(self.open) - 2  # Hidden text: the rest of this run.
        elif tag == "pStyle" and _CONTENTS_STYLE.match(value) and self.open[-3:-2] == ["p"]:
            self.left_out_from = len(self.open) - 2
        elif tag in _CHARACTERS and self.unfinished:
            self.unfinished[-1].append(_CHARACTERS[tag])

    def end(self, tag: str) -> None:
        if self.left_out_from == len(self.open):
            self.left_out_from = None
        if self.open.pop() == "p" and (text := "".join(self.unfinished.pop()).strip()):
            self.paragraphs.append(text)

    def text(self, text: str) -> None:
        if self.left_out_from is not None:
            self.left_out.append(text)
        elif self.unfinished and self.open[-1] == "t":
            self.unfinished[-1].append(text)
