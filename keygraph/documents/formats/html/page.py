"""The prose of a web page: no scripts, styles, code or navigation."""

# As list literals, the sets of tag names would take a line for each name.

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import accumulate, groupby
from typing import Any

from lxml import etree

from keygraph.documents.formats.content import Content
from keygraph.documents.formats.html.charset import decode_html
from keygraph.errors import KeygraphError

_INLINE = frozenset(
    "a abbr acronym b bdi bdo big br cite code data del dfn em font i img ins kbd mark math nobr "
    "q rb rp rt ruby s samp small span strike strong sub sup svg time tt u var wbr".split()
)
_NOT_PROSE = frozenset(
    "script style noscript template svg math iframe object canvas audio video select textarea "
    "button dialog rt rp del xml".split()
)
_FURNITURE = frozenset(("nav", "menu", "aside", "footer"))
_FURNITURE_ROLES = frozenset(
    "navigation banner contentinfo complementary search menu menubar dialog alertdialog".split()
)
_FURNITURE_CLASS = re.compile(
    r"(?<![a-z])((top|main|site|sub)?(nav|menu)(bar|igation|box|header|footer)?|sidebar|footer|"
    r"breadcrumbs?|cookies?|consent|toc|pagination|masthead|advert(isement)?s?)(?![a-z])"
)
_UNSEEN_CLASS = re.compile(r"\b(sr-only|visually-hidden|headerlink|skip-link|mw-editsection)\b")
_UNSEEN_STYLE = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden")

# The parser searches the open elements for each end tag, so depth must have a bound.
_DEEPEST = 2000
_LINKS_IN_A_MENU = 3
# The share of a page's prose that makes an element a wrapper, whatever its class. Less is needed
# if it holds the main heading.
_WRAPPER_SHARE, _ANCHORED_WRAPPER_SHARE = 2 / 3, 1 / 2


def read_html(content: Content) -> str:
    """The title and prose of a web page."""
    markup = decode_html(content.data, content.path, content.encoding, content.warn)
    return html_text(markup, content.path)


def html_text(markup: str, path: str) -> str:
    """The page's title and prose, with a blank line between blocks."""
    page = _Page(path)
    target: Any = page
    parser = etree.HTMLParser(target=target, encoding="utf-8", huge_tree=True, no_network=True)
    data = markup.replace("\0", " ").encode(errors="replace") or b" "
    for start in range(0, len(data), 1 << 16):  # In pieces, so that a refusal stops the parser.
        parser.feed(data[start : start + (1 << 16)])
    with suppress(etree.XMLSyntaxError):  # A page without a single element.
        parser.close()
    return page.prose()


@dataclass(slots=True)
class _Block:
    text: str
    links: int
    unlinked: int  # Letters outside links.
    heading: bool  # The page's main one.
    in_main: bool
    in_furniture: bool

    def only_links(self) -> bool:
        return bool(self.links) and self.unlinked <= self.links and not self.heading


@dataclass
class _Page:
    """Receives the parser's events, and gathers the blocks of text with where each one lies."""

    path: str
    title: str = ""
    blocks: list[_Block] = field(default_factory=list)
    suspects: list[tuple[int, int]] = field(default_factory=list)  # Ranges of likely furniture.
    open: list[tuple[str, int]] = field(default_factory=list)  # Each element's part, first block.
    within: dict[str, int] = field(default_factory=dict)  # How many of each part are open.
    pieces: list[str] = field(default_factory=list)
    links: int = 0
    unlinked: int = 0

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if len(self.open) >= _DEEPEST:
            raise KeygraphError(f"{self.path}: elements are nested more than {_DEEPEST} deep")
        if tag not in _INLINE:
            self._end_block()
        elif tag == "br":
            self.pieces.append("\n")
        elif tag == "sup":  # Or a footnote's number would join the word before it.
            self.pieces.append(" ")
        part = self._part(tag, attributes)
        self.links += part == "link"
        self.within[part] = self.within.get(part, 0) + 1
        self.open.append((part, len(self.blocks)))

    def end(self, tag: str) -> None:
        if tag not in _INLINE:
            self._end_block()
        if self.open:
            part, first = self.open.pop()
            self.within[part] -= 1
            if part in ("suspect", "pre"):
                self.suspects.append((first, len(self.blocks)))

    def data(self, text: str) -> None:
        if self.within.get("unseen"):
            return
        if self.within.get("title"):
            self.title += text
            return
        self.pieces.append(text if self.within.get("pre") else re.sub(r"[ \t\r\n\f]+", " ", text))
        if not self.within.get("link"):
            self.unlinked += len(re.sub(r"[\W\d]+", "", text[:1000]))

    def close(self) -> None:
        self._end_block()

    def prose(self) -> str:
        """The blocks that are the page's own. No step is taken that would leave nothing."""
        blocks = self._without_suspects() or self.blocks
        blocks = [b for b in blocks if not b.in_furniture] or blocks
        if any(b.in_main for b in blocks):
            blocks = [b for b in blocks if b.in_main or b.heading]
        blocks = _without_menus(blocks) or blocks
        title = " ".join(self.title.split())
        if next((b.text in title for b in blocks if b.heading), False):
            title = ""  # It is the heading again, most often with the site's name added.
        return "\n\n".join(filter(None, [title, *(block.text for block in blocks)]))

    def _part(self, tag: str, attributes: Mapping[str, str]) -> str:
        """What an element means for the text within it."""
        role, classes = attributes.get("role"), attributes.get("class", "").lower()
        if tag in ("html", "body"):
            return ""
        if (
            tag in _NOT_PROSE
            or (tag == "code" and self.within.get("pre"))
            or "hidden" in attributes
            or _UNSEEN_CLASS.search(classes)
            or _UNSEEN_STYLE.search(attributes.get("style", "").lower())
        ):
            return "unseen"
        if tag == "main" or role == "main":
            return "main"
        if tag in _FURNITURE or role in _FURNITURE_ROLES:
            return "furniture"
        if tag in ("title", "h1", "pre", "article"):
            return tag
        if tag == "header" and not (self.within.get("main") or self.within.get("article")):
            return "masthead"
        if tag in _INLINE:
            return "link" if tag == "a" and "href" in attributes else ""
        # An id with a hyphen, or on a section, is often made from a heading: "cookie-recipes".
        own_id = "" if tag == "section" else attributes.get("id", "").lower()
        named = _FURNITURE_CLASS.search(classes) or _FURNITURE_CLASS.fullmatch(own_id)
        if attributes.get("title") in ("header", "footer"):  # As LibreOffice marks a page's.
            return "furniture"
        return "suspect" if named else ""

    def _end_block(self) -> None:
        if text := "".join(self.pieces).strip():
            within = self.within.get
            heading = bool(within("h1"))
            furniture = bool(within("furniture") or (within("masthead") and not heading))
            text = re.sub(r"  +", " ", text)
            main = bool(within("main"))
            self.blocks.append(_Block(text, self.links, self.unlinked, heading, main, furniture))
        self.pieces, self.links, self.unlinked = [], 0, 0

    def _without_suspects(self) -> list[_Block]:
        """Class names mislead: the page's own text may be in a wrapper called "has-sidebar"."""
        before = [0, *accumulate(0 if b.in_furniture else b.unlinked for b in self.blocks)]
        anchors = [0, *accumulate(b.heading or b.in_main for b in self.blocks)]
        marks = [0] * len(before)
        for start, stop in self.suspects:
            share = (before[stop] - before[start]) / max(before[-1], 1)
            anchored = anchors[stop] > anchors[start]
            if share < (_ANCHORED_WRAPPER_SHARE if anchored else _WRAPPER_SHARE):
                marks[start] += 1
                marks[stop] -= 1
        covers = accumulate(marks)
        return [b for b, n in zip(self.blocks, covers, strict=False) if not n or b.heading]


def _without_menus(blocks: list[_Block]) -> list[_Block]:
    """Drop the menus that nothing marks as such: runs of links with no words between them."""
    kept: list[_Block] = []
    for only_links, group in groupby(blocks, _Block.only_links):
        run = list(group)
        if not only_links or sum(block.links for block in run) < _LINKS_IN_A_MENU:
            kept += run
    return kept
