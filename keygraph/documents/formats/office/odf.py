"""The text of an OpenDocument text or presentation, zipped or flat, with tracked changes accepted.

The XML is read directly: odfpy unpacks every part, with no limit on its size.
"""

from __future__ import annotations

from keygraph.documents.archive import open_archive
from keygraph.documents.formats.content import Content
from keygraph.documents.refusals import only_pictures
from keygraph.documents.safe_xml import attribute, root_of
from keygraph.documents.xml_text import Markup, paragraphs_of
from keygraph.errors import KeygraphError

_MARKUP = Markup(
    blocks=frozenset(("p", "h")),
    left_out=frozenset(
        # Deleted and hidden text, comments, numbers, generated lists, and pictures.
        "tracked-changes annotation hidden-text hidden-paragraph note-citation number ruby-text "
        "page-number date-time table-of-content alphabetical-index illustration-index table-index "
        "bibliography bibliography-mark header-decl footer-decl date-time-decl script forms "
        "binary-data object title desc".split()
    ),
    notes=frozenset({"note"}),
    characters={"s": " ", "tab": "\t", "line-break": "\n"},
)
_ON_EVERY_SLIDE = ("footer", "header", "date-time", "page-number")


def read_odf(content: Content) -> str:
    """The paragraphs and cells, then the footnotes, with a blank line between them."""
    has_pictures = False
    if content.data.lstrip(b"\xef\xbb\xbf \r\n").startswith(b"<"):
        root = root_of(content)
    else:
        with open_archive(content.data, content.path, "an OpenDocument file") as archive:
            root, has_pictures = archive.tree("content.xml"), bool(archive.names("Pictures/.+"))
    body = root.find("body")
    if body is None or not root.tag.startswith("document"):
        raise KeygraphError(f"{content.path}: not an OpenDocument file, in spite of its name")
    for frame in list(body.iter("frame")):
        if attribute(frame, "class") in _ON_EVERY_SLIDE:
            frame.clear()
    text = "\n\n".join(paragraphs_of(body, _MARKUP))
    content.note_loss(text, " ".join(body.itertext()))
    if has_pictures and not text:
        raise only_pictures(content.path)
    return text
