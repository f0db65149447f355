"""HTML: the body of a web page, and the visible text of a piece of markup.

``tags`` cuts markup into tags and text, ``nesting`` pairs the tags, and ``blocks`` gathers the text
in paragraphs. ``body`` chooses among those, with the help of ``furniture`` and ``article``, and
``page`` puts the title before them.
"""

from keygraph.documents.formats.html.blocks import fragment_text
from keygraph.documents.formats.html.charset import decode_html
from keygraph.documents.formats.html.page import read_html

__all__ = ["decode_html", "fragment_text", "read_html"]
