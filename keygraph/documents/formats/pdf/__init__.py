"""PDF.

``streams`` measures the file unpacked, ``reader`` opens it, and ``page_text`` reads its lines.
``layout`` joins those in paragraphs, once ``margins`` and ``papers`` have thinned them out.
"""

from keygraph.documents.formats.pdf.reader import read_pdf

__all__ = ["read_pdf"]
