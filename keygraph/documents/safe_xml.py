"""XML from files that cannot be trusted: bounded in depth and size, and never fetching anything.

Names lose their prefixes, because programs differ in the ones that they choose.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial
from html.entities import html5
from itertools import chain
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from keygraph.decoding import MAX_BYTES, Warn, as_text, declared_xml_encoding, stream_of
from keygraph.documents.formats.content import Content
from keygraph.documents.refusals import DEEPEST, nested_too_deep
from keygraph.errors import KeygraphError

ENTITIES_DECLARED = "it declares XML entities, which office programs never do"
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
            raise XmlError(nested_too_deep("elements"))
        self._start(name.rpartition(":")[2], attributes)

    def _on_end(self, name: str) -> None:
        self._depth -= 1
        self._end(name.rpartition(":")[2])

    def _on_entity_declaration(
        self, name: str, is_parameter: bool, value: str | None, *source: str | None
    ) -> None:
        """Allow an abbreviation, and a picture's name. Neither can grow, or bring in a file."""
        if not self._hand_written:
            raise XmlError(ENTITIES_DECLARED)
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
