"""Read the lines of a page with PDFium."""

from __future__ import annotations

import ctypes
import math
import re
from bisect import bisect_left
from collections.abc import Iterator

import pypdfium2
import pypdfium2.raw as pdfium

from keygraph.documents.formats.pdf.lines import Line
from keygraph.documents.formats.pdf.right_to_left import Box, in_reading_order

_LINE = re.compile(r"[^\s\ufffe][^\r\n\ufffe]*\ufffe?")  # U+FFFE: a hyphen that ends a line.
# In type sizes: the width per character past which a line may be a table's row, and the distance
# from one character's origin to the next past which they are in different cells.
_SPARSE_LINE, _GAP_BETWEEN_CELLS = 0.55, 2.5


def page_lines(page: pypdfium2.PdfTextPage) -> Iterator[Line]:
    """The lines in the order in which they are drawn."""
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

    def box(at: int) -> Box:
        index = place(at)[0]
        return Box(*page.get_charbox(index)) if index >= 0 else Box(-at, 0, -at, 0)

    def is_upright(at: int) -> bool:
        pdfium.FPDFText_GetMatrix(page, place(at)[0], matrix)
        return bool(matrix.a > abs(matrix.b))

    for match in _LINE.finditer(in_reading_order(text, box, is_upright)):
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
