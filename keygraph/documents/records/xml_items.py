"""XML that lists documents: RSS and Atom feeds, and the XML exports of PubMed and EndNote."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from xml.etree.ElementTree import Element

from keygraph.documents.records.record import Record, RecordFile
from keygraph.documents.safe_xml import XmlError, decoded_pieces, elements_named
from keygraph.documents.xml_text import Markup, paragraphs_of
from keygraph.errors import KeygraphError

_ATOM_XHTML = Markup(left_out=frozenset(("script", "style", "pre")))


def read_feed(file: RecordFile) -> Iterator[Record]:
    """A record for each item. Its body is the full text if the feed has it, or else the summary."""
    return _records(file, ("item", "entry"), _feed_item)


def read_pubmed_xml(file: RecordFile) -> Iterator[Record]:
    """A record for each article or book."""
    return _records(file, ("PubmedArticle", "PubmedBookArticle"), _pubmed_article)


def read_endnote_xml(file: RecordFile) -> Iterator[Record]:
    """A record for each reference."""
    return _records(file, ("record",), _endnote_record)


def _records(
    file: RecordFile, names: tuple[str, ...], fields_of: Callable[[Element], dict[str, str]]
) -> Iterator[Record]:
    chunks = iter(partial(file.stream.read, 1 << 16), b"")
    pieces = decoded_pieces(chunks, file.path, file.encoding, file.warn)
    try:
        for line, element in elements_named(pieces, names):
            yield Record(file.path, line, fields_of(element))
    except XmlError as error:
        raise KeygraphError(f"{file.path}: {error}") from None


def _feed_item(item: Element) -> dict[str, str]:
    # Other vocabularies add elements of the same names, which are often empty: media:content.
    def longest(*names: str) -> str:
        found = (element for name in names for element in item.iterfind(name))
        texts = ("\n\n".join(paragraphs_of(e, _ATOM_XHTML)) if len(e) else _text(e) for e in found)
        return max(texts, key=len, default="")

    return {
        "id": _first(item, "guid", "id", "link"),
        "title": _first(item, "title"),
        "body": longest("encoded", "content", "description", "summary", "group/description"),
        "summary": longest("description", "summary"),
        "date": _first(item, "pubDate", "published", "updated", "date"),
    }


def _pubmed_article(article: Element) -> dict[str, str]:
    return {
        "id": _first(article, ".//PMID"),
        "title": _first(article, ".//ArticleTitle", ".//BookTitle", ".//VernacularTitle"),
        "abstract": "\n\n".join(map(_text, article.iterfind(".//Abstract/AbstractText"))),
        "year": _first(article, ".//PubDate/Year"),
    }


def _endnote_record(record: Element) -> dict[str, str]:
    return {
        "id": _first(record, "rec-number"),
        "title": _first(record, "titles/title"),
        "abstract": _first(record, "abstract"),
        "year": _first(record, "dates/year"),
    }


def _first(parent: Element, *paths: str) -> str:
    texts = (_text(element) for path in paths for element in parent.iterfind(path))
    return next(filter(None, texts), "")


def _text(element: Element) -> str:
    return "".join(element.itertext()).strip()
