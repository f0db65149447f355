"""XML from files that cannot be trusted: bounded in depth and size, and never fetching anything.

Names lose their prefixes, because programs differ in the ones that they choose.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import partial
from html.entities import html5
from itertools import chain
from types import MappingProxyType
from typing import NamedTuple
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from keygraph.decoding import MAX_BYTES, Warn, as_text, declared_xml_encoding, stream_of
from keygraph.documents.formats.content import Content
from keygraph.errors import KeygraphError

DEEPEST = 1000
_LONGEST_ENTITY = 100
_MOST_ELEMENTS = 5_000_000  # In a tree, an element of four bytes takes about a hundred.
_PIECE = 1 << 16
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")


class XmlError(ValueError):
    """What is wrong with some XML, without the path of its file."""


class Parser:
    """Calls a function for each start tag, end tag and piece of text.

    XML that may be ``hand_written`` is fed as UTF-8, whatever encoding it names, and may
    declare harmless entities. The parts of an office file may declare none.
    """

    def __init__(
        self,
        start: Callable[[str, dict[str, str]], object],
        end: Callable[[str], object],
        text: Callable[[str], object],
        *,
        hand_written: bool = False,
    ) -> None:
        self._hand_written = hand_written
        self._start, self._end, self._depth = start, end, 0
        self._expat = parser = expat.ParserCreate("utf-8" if hand_written else None)
        parser.buffer_text = True
        parser.StartElementHandler = self._on_start
        parser.EndElementHandler = self._on_end
        parser.CharacterDataHandler = text
        parser.EntityDeclHandler = self._on_entity_declaration
        # A DTD is never read. The entities that files expect from one are nearly all HTML's.
        parser.UseForeignDTD(True)
        parser.SkippedEntityHandler = lambda name, _: text(html5.get(f"{name};", " "))

    @property
    def line(self) -> int:
        """The number of the line that is being parsed."""
        return self._expat.CurrentLineNumber

    def feed(self, data: bytes, *, last: bool = False) -> None:
        """Parse the next piece."""
        try:
            self._expat.Parse(data, last)
        except expat.ExpatError as error:
            problem = expat.ErrorString(error.code)
            raise XmlError(f"line {error.lineno}: not valid XML ({problem})") from None

    def _on_start(self, name: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth > DEEPEST:
            raise XmlError(f"elements are nested more than {DEEPEST} deep")
        self._start(name.rpartition(":")[2], attributes)

    def _on_end(self, name: str) -> None:
        self._depth -= 1
        self._end(name.rpartition(":")[2])

    def _on_entity_declaration(
        self, name: str, is_parameter: bool, value: str | None, *source: str | None
    ) -> None:
        """Allow an abbreviation, and a picture's name. Neither can grow, or bring in a file."""
        if not self._hand_written:
            raise XmlError("it declares XML entities, which office programs never do")
        is_picture = source[-1] is not None
        is_short = value is not None and len(value) <= _LONGEST_ENTITY and "&" not in value
        if not (is_picture or is_parameter or is_short):
            raise XmlError(
                f"it declares XML entities that are long, nested or external ({name:.40}); "
                "spell them out"
            )


class _Trees:
    """Builds a tree for each outermost element with one of the names, or for the root."""

    def __init__(self, names: Collection[str] | None, *, hand_written: bool) -> None:
        self.parser = Parser(self._start, self._end, self._text, hand_written=hand_written)
        self.finished: list[tuple[int, Element]] = []
        self._names, self._builder = names, TreeBuilder()
        self._depth = self._line = self._elements = self._characters = 0

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if not self._depth:
            if self._names is not None and tag not in self._names:
                return
            self._builder, self._line = TreeBuilder(), self.parser.line
            self._elements = self._characters = 0
        self._depth += 1
        self._elements += 1
        if self._elements > _MOST_ELEMENTS:
            raise XmlError(f"more than the limit of {_MOST_ELEMENTS:,} elements; split it")
        self._builder.start(tag, attributes)

    def _end(self, tag: str) -> None:
        if self._depth:
            self._depth -= 1
            element = self._builder.end(tag)
            if not self._depth:
                self.finished.append((self._line, element))

    def _text(self, text: str) -> None:
        if self._depth:
            self._characters += len(text)
            if self._characters > MAX_BYTES:
                raise XmlError(f"larger than the limit of {MAX_BYTES / 1e6:g} MB; split it")
            self._builder.data(text)


def parse_tree(xml: bytes) -> Element:
    """The root of XML that a program wrote, in the encoding that it declares."""
    trees = _Trees(None, hand_written=False)
    trees.parser.feed(xml, last=True)
    return trees.finished[0][1]


def root_of(content: Content) -> Element:
    """The root of an XML file that a person may have saved."""
    pieces = decoded_pieces([content.data], content.path, content.encoding, content.warn)
    try:
        [(_, root)] = elements_named(pieces, None)
    except XmlError as error:
        loose = "; if it is SGML or HTML, give --input-format html" * ("not valid" in str(error))
        raise KeygraphError(f"{content.path}: {error}{loose}") from None
    return root


def elements_named(
    pieces: Iterable[str], names: Collection[str] | None
) -> Iterator[tuple[int, Element]]:
    """Each outermost element with one of the names, or the root for None, after its line number.

    Only one is held at a time, and those that come before any damage are not lost.
    """
    trees = _Trees(names, hand_written=True)
    for piece in chain(pieces, [None]):
        try:
            trees.parser.feed((piece or "").encode(errors="replace"), last=piece is None)
        except XmlError:
            yield from trees.finished
            raise
        yield from trees.finished
        trees.finished.clear()


def decoded_pieces(
    chunks: Iterable[bytes], path: str, encoding: str | None, warn: Warn
) -> Iterator[str]:
    """The text of an XML file, less the control characters and first spaces that XML forbids."""
    chunks = iter(chunks)
    head = next(chunks, b"")
    encoding = encoding or declared_xml_encoding(head[: 1 << 20])
    text = as_text(stream_of(chain([head], chunks)), path, encoding, warn=warn)
    pieces = chain([text.read(_PIECE).lstrip()], iter(partial(text.read, _PIECE), ""))
    return (_CONTROL.sub(" ", piece) for piece in pieces)


def attribute(element: Element, name: str) -> str:
    """The value of an attribute, whatever its prefix, or an empty string."""
    return next((value for key, value in element.items() if key.rpartition(":")[2] == name), "")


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
