"""The text of an EPUB book: its chapters in reading order. EbookLib is not used: it is AGPL."""

from __future__ import annotations

import re
from xml.etree.ElementTree import Element

from keygraph.documents.archive import Archive, open_archive, resolve
from keygraph.documents.formats.content import Content, with_title
from keygraph.documents.formats.html import decode_html, fragment_text
from keygraph.documents.losses import warn_of_loss_from_markup
from keygraph.errors import KeygraphError

# The pages around the book itself, as EPUB 2's guide and EPUB 3's own markup call them.
_NOT_THE_BOOK = "cover|toc|copyright-page|index|colophon|imprint|bibliography|loi|lot"
_MARKED_AS_SUCH = re.compile(
    rf"""<body[^<>]*(?:>\s*<(?:section|div|nav)[^<>]*)?"""
    rf"""epub:type=["'][^"']*\b({_NOT_THE_BOOK})["' ]"""
)
_NOTE_MARK = re.compile(r"""<a\s[^<>]*(?:noteref|backlink|footnote-back)[^<>]*>[^<]{0,9}</a>""")
_NO_TITLE = ("unknown", "unknown title", "untitled")


def read_epub(content: Content) -> str:
    """The title and the chapters, without the cover, the contents, the index and the like."""
    with open_archive(content.data, content.path, "an EPUB book") as archive:
        listed = archive.tree("META-INF/container.xml").findall("rootfiles/rootfile")
        package_name = listed[0].get("full-path", "") if listed else "content.opf"
        package = archive.tree(package_name)
        names = _chapter_names(package, package_name)
        if _encrypted(archive).intersection(names):
            raise KeygraphError(f"{content.path}: the book is locked by DRM")
        present = [name for name in names if name in archive]
        if names and not present:
            raise ValueError("its chapters are missing")
        if missing := len(names) - len(present):
            content.note(f"{missing} of {len(names)} chapters are missing")
        pages = [
            decode_html(archive.read(name), content.path, None, content.warn) for name in present
        ]
    chapters = [page for page in pages if not _MARKED_AS_SUCH.search(page, 0, 5000)] or pages
    chapters = [_NOTE_MARK.sub("", page) for page in chapters]
    text = "\n\n".join(filter(None, (fragment_text(page, content.path) for page in chapters)))
    if not text:
        return ""
    warn_of_loss_from_markup(
        text, " ".join(pages).encode(errors="replace"), content.path, content.warn
    )
    title = " ".join(package.findtext("metadata/title", "").split())
    return text if title.lower() in _NO_TITLE else with_title(title, text)


def _chapter_names(package: Element, package_name: str) -> list[str]:
    files = {
        item.get("id"): resolve(package_name, item.get("href", ""))
        for item in package.iterfind("manifest/item")
        if "nav" not in item.get("properties", "").split()
        and not item.get("media-type", "").startswith("image/")
    }
    in_order = (files.get(item.get("idref")) for item in package.iterfind("spine/itemref"))
    names = list(dict.fromkeys(filter(None, in_order)))
    around = {
        resolve(package_name, page.get("href", ""))
        for page in package.iterfind("guide/reference")
        # With "#", it is only a part of its file.
        if re.fullmatch(_NOT_THE_BOOK, page.get("type", "")) and "#" not in page.get("href", "")
    }
    return [name for name in names if name not in around] or names


def _encrypted(archive: Archive) -> set[str]:
    """The parts that are encrypted. Fonts often are, even in a book that anyone can read."""
    listing = "META-INF/encryption.xml"
    parts = archive.tree(listing).iter("CipherReference") if listing in archive else ()
    return {resolve("", part.get("URI", "")) for part in parts}
