"""The lines of a PDF, read with PDFium, and the reasons why one may have none."""

from __future__ import annotations

import ctypes
import math
import re
import threading
import zlib
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from contextlib import closing

import pypdfium2
import pypdfium2.raw as pdfium

from keygraph.decoding import MAX_BYTES, too_large
from keygraph.documents.formats.content import Content
from keygraph.documents.formats.layout import Line, prose
from keygraph.errors import KeygraphError

_PDFIUM = threading.Lock()  # PDFium allows one thread at a time, even on different documents.
_LINE = re.compile(r"[^\s\ufffe][^\r\n\ufffe]*\ufffe?")  # U+FFFE: a hyphen that ends a line.
_NO_LETTER = re.compile(r"[\x00-\x08\ue000-\uf8ff\ufffd]")
_STREAM = re.compile(rb"(?<!end)stream\r?\n")
_MAX_STREAM_BYTES_IN_ALL = 10 * MAX_BYTES
# A scanned page may still carry a stamp or a page number as text.
_CHARACTERS_IN_A_STAMP = 100
# In type sizes: the width per character past which a line may be a table's row, and the distance
# from one character's origin to the next past which they are in different cells.
_SPARSE_LINE, _GAP_BETWEEN_CELLS = 0.55, 2.5
_PIECE = 1 << 16


def read_pdf(content: Content) -> str:
    """The prose of a PDF, with a blank line between paragraphs."""
    data, path, warn = content.data, content.path, content.warn
    if b"%PDF-" not in data[:1024]:
        raise KeygraphError(f"{path}: not a PDF, in spite of its name")
    _refuse_bombs(data, path)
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
                lines = list(_lines(text))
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


def _lines(page: pypdfium2.PdfTextPage) -> Iterator[Line]:
    text = page.get_text_range(errors="replace")
    # PDFium counts in UTF-16 units, of which a character outside the basic plane takes two.
    doubles = [match.start() for match in re.finditer("[\U00010000-\U0010ffff]", text)]
    x, y, matrix = ctypes.c_double(), ctypes.c_double(), pdfium.FS_MATRIX()

    def place(at: int) -> tuple[int, float, float]:
        """PDFium's index for a character of the text, and its origin."""
        index = pdfium.FPDFText_GetCharIndexFromTextIndex(page, at + bisect_left(doubles, at))
        pdfium.FPDFText_GetCharOrigin(page, index, x, y)
        return index, x.value, y.value

    def distance(first: int, last: int) -> float:
        return math.dist(place(first)[1:], place(last)[1:])

    for match in _LINE.finditer(text):
        start, line = match.start(), match[0].rstrip().replace("\t", " ")
        # A line is measured at its middle: its ends are where the footnote marks and bullets are.
        index, across, height = place(start + len(line[: len(line) // 2 + 1].rstrip()) - 1)
        pdfium.FPDFText_GetMatrix(page, index, matrix)
        size = abs(pdfium.FPDFText_GetFontSize(page, index)) * math.hypot(matrix.c, matrix.d)
        if abs(matrix.b) > abs(matrix.a):  # The text is turned on its side.
            height = -across * math.copysign(1, matrix.b)
        if not math.isfinite(height + size):
            height = size = 0.0
        if distance(start, start + len(line) - 1) > _SPARSE_LINE * size * len(line):
            words, at = [], start
            for word in re.findall(r" *[^ ]+", line):
                gap = len(word) - len(word.lstrip(" "))
                apart = gap and distance(at - 1, at + gap) > _GAP_BETWEEN_CELLS * size
                words.append("\t" + word[gap:] if apart else word)
                at += len(word)
            line = "".join(words)
        yield Line(line.replace("\ufffe", "-"), height, size)


def _refuse_bombs(data: bytes, path: str) -> None:
    """PDFium unpacks a stream whole, so measure first each one that it might unpack."""
    view, total, previous = memoryview(data), 0, 0
    for match in _STREAM.finditer(data):
        header = data[max(previous, match.start() - 1000) : match.start()].rpartition(b" obj")[2]
        previous = match.end()
        if re.search(rb"/Subtype\s*/Image|/EmbeddedFile", header):
            continue
        pieces: Iterable[bytes | memoryview] = (
            view[at : at + _PIECE] for at in range(match.end(), len(data), _PIECE)
        )
        for _ in range(min(header.count(b"/Fl"), 4)):
            pieces = _inflated(pieces, path)
        if b"/Fl" in header and (total := total + sum(map(len, pieces))) > _MAX_STREAM_BYTES_IN_ALL:
            raise too_large(path, _MAX_STREAM_BYTES_IN_ALL)


def _inflated(pieces: Iterable[bytes | memoryview], path: str) -> Iterator[bytes]:
    inflater, size = zlib.decompressobj(), 0
    for piece in pieces:
        while piece:
            try:
                unpacked = inflater.decompress(piece, _PIECE)
            except zlib.error:  # Encrypted or damaged: PDFium will say which.
                return
            if (size := size + len(unpacked)) > MAX_BYTES:
                raise too_large(path)
            yield unpacked
            if inflater.eof:
                return
            piece = inflater.unconsumed_tail
