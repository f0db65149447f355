"""Open a PDF with PDFium, and say why if it gives no text."""

from __future__ import annotations

import re
import threading
from contextlib import closing

import pypdfium2
import pypdfium2.raw as pdfium

from keygraph.decoding import MAX_BYTES, too_large
from keygraph.documents.formats.content import Content
from keygraph.documents.formats.pdf.layout import prose
from keygraph.documents.formats.pdf.lines import Line
from keygraph.documents.formats.pdf.page_text import page_lines
from keygraph.documents.formats.pdf.streams import refuse_large_streams
from keygraph.errors import KeygraphError

_PDFIUM = threading.Lock()  # PDFium allows one thread at a time, even on different documents.
# What PDFium gives for glyphs of unknown meaning: control codes, dingbats and private characters.
_NO_LETTER = re.compile(r"[\x00-\x08\u2701-\u27be\ue000-\uf8ff\ufffd]")
# A scanned page may still carry a stamp or a page number as text.
_CHARACTERS_IN_A_STAMP = 100


def read_pdf(content: Content) -> str:
    """The prose of a PDF, with a blank line between paragraphs."""
    data, path, warn = content.data, content.path, content.warn
    if b"%PDF-" not in data[:1024]:
        raise KeygraphError(f"{path}: not a PDF, in spite of its name")
    refuse_large_streams(data, path)
    try:
        with _PDFIUM, closing(pypdfium2.PdfDocument(data)) as document:
            pages, scans, damaged = _pages(document, path)
    except pypdfium2.PdfiumError as error:
        if error.err_code in (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY):
            raise KeygraphError(
                f"{path}: the PDF is locked with a password; save a copy without one"
            ) from None
        raise KeygraphError(f"{path}: the PDF is damaged or cut short") from None

    written = "".join(line.text for page in pages for line in page)
    if damaged and not written:
        raise KeygraphError(f"{path}: the PDF is damaged or cut short")
    if not written or scans == len(pages):
        raise KeygraphError(f"{path}: the PDF has no text layer, as when scanned; run OCR on it")
    if 10 * len(_NO_LETTER.findall(written)) > len(written):
        raise KeygraphError(
            f"{path}: the PDF's fonts do not say which letters they draw; run OCR on it"
        )
    if scans:
        warn(f"{path}: {scans} of {len(pages)} pages are scanned or pictures, and gave no text")
    if damaged:
        warn(f"{path}: {damaged} of {len(pages)} pages are damaged, and gave no text")
    return prose(pages)


def _pages(document: pypdfium2.PdfDocument, path: str) -> tuple[list[list[Line]], int, int]:
    """Each page's lines, and how many pages are scans and how many are damaged."""
    pages: list[list[Line]] = []
    scans = damaged = characters = 0
    for number in range(len(document)):
        try:
            with closing(document[number]) as page, closing(page.get_textpage()) as text:
                if (characters := characters + text.count_chars()) > MAX_BYTES:
                    raise too_large(path)
                lines = list(page_lines(text))
                scans += text.count_chars() < _CHARACTERS_IN_A_STAMP and _is_scan(page, lines)
        except pypdfium2.PdfiumError:
            lines, damaged = [], damaged + 1
        pages.append(lines)
    return pages, scans, damaged


def _is_scan(page: pypdfium2.PdfPage, lines: list[Line]) -> bool:
    """Whether the page has a picture and no text, or one that all but covers it."""
    width, height = page.get_size()
    for picture in page.get_objects([pdfium.FPDF_PAGEOBJ_IMAGE]):
        left, bottom, right, top = picture.get_bounds()
        if not lines or (right - left) * (top - bottom) > 0.8 * width * height:
            return True
    return False
