"""Gather the text of HTML in blocks: paragraphs, headings, list items and table cells."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from keygraph.documents.formats.html.nesting import HEADINGS, nested
from keygraph.documents.formats.html.tags import StartTag

_INLINE = frozenset(
    "a abbr acronym b bdi bdo big br cite code data del dfn em embed font i img input ins kbd "
    "label mark math nobr picture q rb rp rt ruby s samp script small source span strike strong "
    "style sub sup svg time tt u var wbr".split()
)
_NOT_TEXT = frozenset(
    "script style template svg math iframe noembed canvas audio video select datalist textarea "
    "rt rp del xml".split()
)
_HIDDEN_CLASS = re.compile(
    r"(?<![\w-])(sr-only|visually-?hidden|screen-reader-text|headerlink|skip-link|mw-editsection|"
    r"katex|mathjax_preview|math(?= (inline|display|notranslate|math-))|footnote-reference|"
    r"footnote-definition-label|material-icons|material-symbols-\w+)(?![\w-])"
)
_HIDDEN_STYLE = re.compile(r"(?<![\w-])(display\s*:\s*none|visibility\s*:\s*hidden)", re.IGNORECASE)
_WHITE_SPACE = re.compile(r"[ \t\r\n\f\0]+")
_SPACES_AT_A_BREAK = re.compile(r" ?\n ?")
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n")
_NOT_LETTERS = re.compile(r"[\W\d_]+")
_SYLLABLES = re.compile(r"[\u3040-\u9fff\uac00-\ud7af]+")


@dataclass(slots=True, eq=False)
class Element:
    """An element, the blocks within it, and what it passes on to the elements within it."""

    tag: str
    attributes: dict[str, str]
    parent: Element | None = None
    start: int = 0  # It holds blocks[start:stop]. While it is open, stop is -1.
    stop: int = -1
    depth: int = 0
    heading: int = 0  # The level of the heading that it is or lies in.
    linked: bool = False
    preformatted: bool = False
    hidden: bool = False  # It is or lies in a hidden block, which a script may yet show.
    muted: bool = False  # Its own text is hidden within a line.
    textless: bool = False  # A script or a drawing.

    def outwards(self) -> Iterator[Element]:
        """This element and those around it, innermost first."""
        element: Element | None = self
        while element:
            yield element
            element = element.parent


class Block(NamedTuple):
    """A stretch of text that stands on its own."""

    text: str
    element: Element  # The innermost one that holds all of it.
    links: int
    linked: int  # Characters within links.
    unlinked: int  # Letters outside links.

    def is_only_links(self) -> bool:
        """Whether it has no words of its own."""
        return bool(self.links) and self.unlinked <= self.links


class Page(NamedTuple):
    """What a piece of HTML holds."""

    title: str
    blocks: list[Block]
    elements: list[Element]  # Those that hold a block, each after the ones within it.


def fragment_text(html: str, path: str = "") -> str:
    """All the visible text of markup that is no whole web page, with a blank line between blocks.

    It suits a record's field, a mail, a chapter or a feed item. ``path`` starts an error's message.

    >>> fragment_text("<h2>Caf&eacute;s</h2><p>Open<br>daily<p hidden>Not this")
    'Cafés\\n\\nOpen\\ndaily'
    """
    blocks = parse_page(html, path).blocks
    return "\n\n".join(block.text for block in blocks if not block.element.hidden)


def parse_page(markup: str, path: str) -> Page:
    """The title and the blocks of text, with where each one lies."""
    builder = _PageBuilder()
    for token in nested(markup, path):
        if isinstance(token, str):
            builder.add_text(token)
        elif isinstance(token, StartTag):
            builder.start_element(token)
        else:
            builder.end_element()
    builder.end_element()  # The root.
    return Page(builder.title, builder.blocks, builder.elements)


def count_letters(text: str) -> int:
    """The number of letters. A Chinese, Japanese or Korean character says as much as three."""
    letters = _NOT_LETTERS.sub("", text)
    return len(letters) + (0 if letters.isascii() else 2 * sum(map(len, _SYLLABLES.findall(text))))


def is_inline(tag: str) -> bool:
    """Whether an element leaves the line unbroken."""
    prefix, _, name = tag.rpartition(":")
    # Word and XBRL wrap single words in elements of their own, such as <st1:place>.
    return name not in ("p", "sec", "title", "div", "li") if prefix else tag in _INLINE


def _is_hidden(tag: StartTag) -> bool:
    attributes = tag.attributes
    if attributes.get("role") == "tabpanel" or attributes.get("hidden") == "until-found":
        return False  # It is one click away.
    return bool(
        "hidden" in attributes
        or tag.name in ("noscript", "dialog")
        or ("class" in attributes and _HIDDEN_CLASS.search(attributes["class"].lower()))
        or ("style" in attributes and _HIDDEN_STYLE.search(attributes["style"]))
    )


@dataclass
class _PageBuilder:
    title: str = ""
    blocks: list[Block] = field(default_factory=list)
    elements: list[Element] = field(default_factory=list)
    current: Element = field(default_factory=lambda: Element("body", {}))
    # The block under way.
    pieces: list[str] = field(default_factory=list)
    holder: Element | None = None
    links: int = 0
    linked: int = 0
    unlinked: int = 0
    new_link: bool = False
    just_closed: bool = False
    between_siblings: bool = False

    def start_element(self, tag: StartTag) -> None:
        parent, name = self.current, tag.name
        inline = parent.textless or is_inline(name)
        hidden = parent.muted or _is_hidden(tag)
        if not inline:
            self._end_block()
        elif name == "br" and not (hidden or parent.textless):
            self.pieces.append("\n")
        elif name == "sup":  # Or a footnote's number would join the word before it.
            self.pieces.append(" ")
        is_link = name == "a" and "href" in tag.attributes
        self.new_link |= is_link
        self.between_siblings |= self.just_closed
        self.current = Element(
            name,
            tag.attributes,
            parent,
            start=len(self.blocks) + (self.holder is not None),
            depth=parent.depth + 1,
            heading=int(name[1]) if name in HEADINGS else parent.heading,
            linked=parent.linked or is_link,
            preformatted=parent.preformatted or name in ("pre", "xmp", "listing", "plaintext"),
            hidden=parent.hidden or (hidden and not inline),
            muted=hidden and inline,
            textless=parent.textless or name in _NOT_TEXT,
        )

    def end_element(self) -> None:
        element, parent = self.current, self.current.parent
        if not (parent and parent.textless) and not is_inline(element.tag):
            self._end_block()
        element.stop = len(self.blocks)
        if element.stop > element.start:
            self.elements.append(element)
        self.just_closed = element.tag in ("a", "span", "label", "time")
        self.current = parent or element

    def add_text(self, text: str) -> None:
        element = self.current
        if element.textless or element.muted:
            return
        if element.tag == "title":
            self.title = self.title or " ".join(text.split())
            return
        if element.preformatted:
            text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\0", " ")
        else:
            text = _WHITE_SPACE.sub(" ", text)
        # <span>Home</span><span>News</span> are two words, which a style sheet sets apart.
        after_a_word = self.pieces and self.pieces[-1][-1:].islower()
        if self.between_siblings and after_a_word and text[:1].isupper():
            self.pieces.append(" ")
        self.just_closed = self.between_siblings = False
        self.pieces.append(text)
        if not text.strip():
            return
        self.holder = self.holder or element
        while self.holder.stop >= 0 and self.holder.parent:
            self.holder = self.holder.parent
        if element.linked:
            self.links += self.new_link or not self.links
            self.linked += len(text)
            self.new_link = False
        else:
            self.unlinked += count_letters(text)

    def _end_block(self) -> None:
        if self.holder:
            text = "".join(self.pieces)
            if not self.holder.preformatted:
                text = _SPACES_AT_A_BREAK.sub("\n", re.sub(r"  +", " ", text))
            text = re.sub(r"\n{3,}", "\n\n", _BLANK_LINE.sub("\n\n", text)).strip()
            self.blocks.append(Block(text, self.holder, self.links, self.linked, self.unlinked))
            inner = self.holder  # Inline elements that hold all of the block have ended before it.
            while inner.stop >= 0 and inner.parent:
                if inner.stop == inner.start:
                    self.elements.append(inner)
                inner.stop, inner = len(self.blocks), inner.parent
        self.pieces, self.holder = [], None
        self.links = self.linked = self.unlinked = 0
