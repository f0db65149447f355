"""The paragraphs in a tree of XML, given what the elements of its vocabulary mean."""

from __future__ import annotations

import re
from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple
from xml.etree.ElementTree import Element


class Markup(NamedTuple):
    """What the elements of one vocabulary of XML mean for its text."""

    blocks: frozenset[str] | None = None
    """The elements that hold a paragraph. For None, all but those with text beside them."""
    left_out: frozenset[str] = frozenset()
    notes: frozenset[str] = frozenset()
    """These lie within a sentence, and are moved to the end so as not to break it."""
    characters: Mapping[str, str] = MappingProxyType({})
    """Empty elements that stand for a character."""
    text_in: frozenset[str] | None = None
    """The only elements whose text counts, if others hold settings."""


_ALWAYS_INLINE = frozenset("a b i u em strong span sub sup bold italic emphasis hi sc link".split())
_NEVER_INLINE = frozenset("p para div li item list-item title head td th entry cell br".split())


def paragraphs_of(root: Element, markup: Markup) -> list[str]:
    """The text below an element, a string for each paragraph, with white space collapsed."""
    pieces: list[str | None] = []  # None ends a paragraph.
    roots = [root]
    for top in roots:
        stack: list[Element | str | None] = [None, top]
        while stack:  # Not by recursion, whose limit is lower than that of the nesting.
            node = stack.pop()
            if not isinstance(node, Element):
                pieces.append(node)
            elif node.tag in markup.characters:
                pieces.append(markup.characters[node.tag])
            elif node.tag in markup.notes and node is not top:
                roots.append(node)
            else:
                stack += reversed(_contents(node, markup))
    text = "".join("\0" if piece is None else piece for piece in pieces)
    paragraphs = (re.sub(r" {2,}", " ", part).strip() for part in text.split("\0"))
    return [paragraph for paragraph in paragraphs if paragraph]


def _contents(element: Element, markup: Markup) -> list[Element | str | None]:
    """An element's text and children in order, with None on each side of a block."""
    texts = [element.text or "", *(child.tail or "" for child in element)]
    if markup.text_in is not None and element.tag not in markup.text_in:
        texts = [""] * len(texts)
    has_own_text = any(map(str.strip, texts))
    texts = [re.sub(r"[ \t\r\n]+", " ", text) for text in texts]
    contents: list[Element | str | None] = [texts[0]]
    for child, tail in zip(element, texts[1:], strict=True):
        if markup.blocks is not None:
            is_block = child.tag in markup.blocks
        else:
            is_block = child.tag in _NEVER_INLINE or not (
                has_own_text or child.tag in _ALWAYS_INLINE
            )
        if child.tag not in markup.left_out:
            contents += [None, child, None] if is_block else [child]
        contents.append(tail)
    return contents
