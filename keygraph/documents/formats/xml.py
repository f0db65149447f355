"""The prose of an XML document. JATS, TEI and DocBook also lose their front and back matter."""

from __future__ import annotations

from xml.etree.ElementTree import Element

from keygraph.documents.embedded_html import without_html
from keygraph.documents.formats.content import Content
from keygraph.documents.safe_xml import root_of
from keygraph.documents.xml_text import Markup, paragraphs_of
from keygraph.errors import KeygraphError

_JATS_PARTS = (
    *("front//title-group/article-title", "front//subtitle", "front//abstract"),
    *("body", "floats-group", "back/app-group", "back/fn-group"),
)
_JATS = Markup(
    left_out=frozenset(
        "xref label math tex-math inline-formula disp-formula ref-list ack object-id code "
        "contrib-group aff author-notes permissions kwd-group front-stub sub-article alt-text "
        "supplementary-material funding-group".split()
    ),
    notes=frozenset({"fn"}),
)
_TEI = Markup(
    left_out=frozenset("listBibl biblStruct formula fw del sic abbr orig label speaker".split()),
    notes=frozenset({"note"}),
    characters={"lb": "\n"},
)
_DOCBOOK = Markup(
    left_out=frozenset(
        "author authorgroup editor affiliation address copyright legalnotice revhistory date "
        "pubdate bibliography citation indexterm programlisting screen synopsis remark math "
        "inlineequation equation informalequation".split()
    ),
    notes=frozenset({"footnote"}),
)
_WORD = Markup(  # What Word saves as "XML Document".
    blocks=frozenset({"p"}),
    left_out=frozenset(("del", "Fallback", "hdr", "ftr", "comments", "tabs")),
    characters={"tab": "\t", "br": "\n"},
    text_in=frozenset({"t"}),
)
_ANY = Markup(left_out=frozenset(("script", "style", "math", "svg")))


def read_xml(content: Content) -> str:
    """The text of the elements, with a blank line between blocks. Attributes are left out."""
    root = root_of(content)
    if root.tag == "Workbook":
        raise KeygraphError(
            f"{content.path}: an Excel 2003 XML workbook is not read; save it as XLSX"
        )
    parts, markup = _parts_to_read(root)
    paragraphs = [paragraph for part in parts for paragraph in paragraphs_of(part, markup)]
    if markup is _ANY:
        with content.naming_errors():
            paragraphs = list(map(without_html, paragraphs))
    text = "\n\n".join(filter(None, paragraphs))
    # Some dumps keep their prose in attributes.
    values = (value for element in root.iter() for value in element.attrib.values())
    whole = " ".join([*root.itertext(), *(value for value in values if " " in value)])
    content.note_loss(text, whole)
    return text


def _parts_to_read(root: Element) -> tuple[list[Element], Markup]:
    articles = [root] if root.tag == "article" else root.findall("article")
    if any(article.find("front") is not None for article in articles):
        return [part for a in articles for path in _JATS_PARTS for part in a.iterfind(path)], _JATS
    if root.find("teiHeader") is not None and root.find("text") is not None:
        for citation in root.iterfind(".//ref[@type='bibr']"):
            citation.text = " "
        paths = ("teiHeader//titleStmt/title", "teiHeader//abstract", "text")
        return [part for path in paths for part in root.iterfind(path)], _TEI
    if root.tag in ("wordDocument", "package") and root.find(".//body//p/r/t") is not None:
        return root.findall(".//body") + root.findall(".//footnotes"), _WORD
    is_docbook = root.tag in ("article", "book", "chapter", "section", "refentry")
    return [root], _DOCBOOK if is_docbook and root.find(".//para") is not None else _ANY
