"""Ask trafilatura which blocks of a page are its article.

It is shown an outline of the page in which each block starts with a mark of its own, and only the
marks are read from its answer. So the text stays as we read it, and we know what was left out.
"""

from __future__ import annotations

import re
import warnings
from functools import cache
from typing import Any

from keygraph.documents.formats.html.blocks import Block, Element, Page, is_inline

# Trafilatura recurses, and its time grows faster than the page. No article is this large.
_MAX_ELEMENTS, _MAX_DEPTH = 10_000, 150
_LONGEST_EXCERPT = 2000  # More of a block would not change the verdict on it.
_FIRST_MARK = 0xF0000  # A private use area.
_MARK = re.compile("[\U000f0000-\U000ffffd]")
_UNFIT_FOR_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff\U000f0000-\U000fffff]")
_TELLING_ATTRIBUTES = ("class", "id", "role", "itemprop")


def article_blocks(page: Page) -> set[int]:
    """The numbers of the blocks in the article. There are none if no article is found."""
    too_large = max(len(page.elements), len(page.blocks)) > _MAX_ELEMENTS
    if too_large or not page.blocks or max(e.depth for e in page.elements) > _MAX_DEPTH:
        return set()
    # Given a tree and no address, it has nothing to fetch.
    found = _trafilatura().bare_extraction(_outline(page), fast=True, include_comments=False)
    text = "".join(found.body.itertext()) if found else ""
    return {ord(mark) - _FIRST_MARK for mark in _MARK.findall(text)}


@cache
def _trafilatura() -> Any:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Its downloader, which we do not use, misses SOCKS.
        import trafilatura
    return trafilatura


def _outline(page: Page) -> Any:
    from lxml.html import html_parser

    root: Any = html_parser.makeelement("html")
    nodes: dict[Element | None, Any] = {None: root}

    def add(parent: Any, tag: str, attributes: dict[str, str]) -> Any:
        parent.append(node := root.makeelement(tag, attributes))
        return node

    def node_of(element: Element | None) -> Any:
        if element and element not in nodes:
            tag = element.tag
            if not (tag.isascii() and tag.isalnum()):
                tag = "span" if is_inline(tag) else "div"
            attributes = {
                name: _UNFIT_FOR_XML.sub(" ", value)
                for name, value in element.attributes.items()
                if name in _TELLING_ATTRIBUTES
            }
            nodes[element] = add(node_of(element.parent), tag, attributes)
        return nodes[element]

    for number, block in enumerate(page.blocks):
        if block.element.hidden:
            continue
        node = node_of(block.element)
        own, links = _excerpt(block)
        mark = chr(_FIRST_MARK + number)
        if node.text:
            add(node, "br", {})
        if own and len(node):
            node[-1].tail = (node[-1].tail or "") + mark + own
        elif own:
            node.text = mark + own
        for n, link in enumerate(links):
            add(node, "a", {"href": "#"}).text = link if own or n else mark + link
    return root


def _excerpt(block: Block) -> tuple[str, list[str]]:
    """The text, cut up to have as many links, and as large a share within them, as the block."""
    text = _UNFIT_FOR_XML.sub(" ", block.text[:_LONGEST_EXCERPT])
    if not block.links or block.element.linked:
        return text, []
    own = max(0, len(text) - len(text) * block.linked // len(block.text))
    step = max(1, -(-(len(text) - own) // block.links))
    return text[:own], [text[at : at + step] for at in range(own, len(text), step)]
