"""The text of a PowerPoint presentation: its slides in order, each followed by its notes.

The XML is read directly: python-pptx unpacks every picture, and does not read SmartArt.
"""

from __future__ import annotations

from xml.etree.ElementTree import Element

from keygraph.documents.archive import Archive, open_archive
from keygraph.documents.formats.content import Content
from keygraph.documents.xml_text import Markup, paragraphs_of
from keygraph.errors import KeygraphError

_MARKUP = Markup(
    blocks=frozenset({"p"}),
    # Slide numbers and dates, a second copy of a shape, formulas, and the settings of animations.
    left_out=frozenset(("fld", "Fallback", "oMath", "timing", "extLst", "tblPr")),
    characters={"br": "\n"},
    text_in=frozenset({"t"}),
)
_ON_EVERY_SLIDE = ("ftr", "hdr", "dt", "sldNum")
_TITLES = ("title", "ctrTitle")


def read_pptx(content: Content) -> str:
    """The paragraphs and cells, with a blank line between them."""
    with open_archive(content.data, content.path, "a PPTX file") as archive:
        slides = [_slide(archive, name) for name in _slide_names(archive)]
        if not any(slides) and archive.names("ppt/media/.*"):
            raise KeygraphError(f"{content.path}: the slides hold only pictures; run OCR on them")
    return "\n\n".join(paragraph for slide in slides for paragraph in slide)


def _slide_names(archive: Archive) -> list[str]:
    """In the order in which they are shown, which is not that of their names."""
    main = "ppt/presentation.xml"
    links = archive.links(main)
    listed = archive.tree(main).iterfind("sldIdLst/sldId")
    ids = (value for slide in listed for name, value in slide.items() if name.endswith(":id"))
    return list(dict.fromkeys(links[id].part for id in ids))


def _slide(archive: Archive, name: str) -> list[str]:
    paragraphs = _shapes(archive.tree(name))
    links = archive.links(name).values()
    for kind in ("diagramData", "notesSlide"):
        for part in dict.fromkeys(link.part for link in links if link.kind == kind):
            paragraphs += _shapes(archive.tree(part))
    return paragraphs


def _shapes(root: Element) -> list[str]:
    """The title first, wherever it was drawn, and no footer."""
    for run in root.iter("r"):  # A footnote's raised number would join the word before it.
        style, text = run.find("rPr"), run.find("t")
        is_raised = style is not None and style.get("baseline", "0")[:1] not in "-0"
        if is_raised and text is not None and (text.text or "").isdigit():
            text.text = f" {text.text}"
    titles = []
    for shape in list(root.iter("sp")):
        placeholder = shape.find("nvSpPr/nvPr/ph")
        kind = None if placeholder is None else placeholder.get("type")
        if kind in _TITLES:
            titles += paragraphs_of(shape, _MARKUP)
        if kind in _TITLES or kind in _ON_EVERY_SLIDE:
            shape.clear()
    return list(dict.fromkeys(titles)) + paragraphs_of(root, _MARKUP)
