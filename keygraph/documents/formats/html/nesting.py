"""Pair each start tag with an end, also where the author left the end to the browser."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator

from keygraph.documents.formats.html.tags import EndTag, StartTag, tags_and_text
from keygraph.documents.refusals import nested_too_deep
from keygraph.errors import KeygraphError

MAX_DEPTH = 2000

HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
_VOID = frozenset(
    "area base basefont bgsound br col embed frame hr img input keygen link meta param source "
    "track wbr".split()
)
_ENDS_A_PARAGRAPH = frozenset(
    "address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption "
    "figure footer form header hgroup hr li listing main menu nav ol p pre search section summary "
    "table ul xmp".split()
).union(HEADINGS)
# These are often left open by the thousand, and mean nothing here unless they have a class or hide.
_FORMATTING = frozenset("a b big em font i nobr s small strike strong tt u".split())
_MEANINGFUL_ATTRIBUTES = frozenset(("class", "hidden", "href", "style"))
_TABLE_PARTS = ("caption", "td", "th", "tr", "thead", "tbody", "tfoot")

# For a start tag: the open elements that it ends, and those within which it looks for them.
_IMPLIED_ENDS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "a": (("a",), ("table",)),
    "button": (("button",), ("table",)),
    "li": (("li",), ("ul", "ol", "menu", "table")),
    "tr": (("tr", "td", "th", "caption", "colgroup"), ("table",)),
    **dict.fromkeys(("td", "th"), (("td", "th", "caption", "colgroup"), ("table",))),
    **dict.fromkeys(("thead", "tbody", "tfoot"), ((*_TABLE_PARTS, "colgroup"), ("table",))),
    **dict.fromkeys(("dd", "dt"), (("dd", "dt"), ("dl", "table"))),
    **dict.fromkeys(("rb", "rp", "rt"), (("rb", "rp", "rt"), ("ruby",))),
    **dict.fromkeys(("input", "select", "textarea"), (("select",), ())),
    **dict.fromkeys(("option", "optgroup"), (("option",), ("select",))),
    **dict.fromkeys(HEADINGS, (HEADINGS, ("div", "table"))),
}
_ENDED_BY_A_BLOCK = ("p", "svg", "math", "select")
_HOLDS_ITS_OWN_BLOCKS = ("table", "button", "object", "template", "foreignobject", "noscript")


def nested(markup: str, path: str) -> Iterator[StartTag | EndTag | str]:
    """Tags and text, in which every start tag has its end tag and no two elements overlap."""
    elements = _OpenElements()
    for token in tags_and_text(markup):
        if isinstance(token, str):
            yield token
        elif token.name in ("html", "head", "body"):
            continue  # A browser shows the text wherever it stands in relation to these.
        elif isinstance(token, EndTag):
            yield from _ended_by(token.name, elements)
        else:
            yield from _started_by(token, elements)
            if len(elements.names) > MAX_DEPTH:
                where = f"{path}: " if path else ""
                raise KeygraphError(where + nested_too_deep("elements", MAX_DEPTH))
    yield from elements.close_from(0)


class _OpenElements:
    """A stack of tag names, indexed so that no question about it needs a search."""

    def __init__(self) -> None:
        self.names: list[str] = []
        self._depths: defaultdict[str, list[int]] = defaultdict(list)

    def push(self, name: str) -> None:
        self._depths[name].append(len(self.names))
        self.names.append(name)

    def innermost(self, names: Iterable[str]) -> int:
        """The depth of the innermost element with one of these names, or -1."""
        return max([found[-1] for name in names if (found := self._depths.get(name))], default=-1)

    def close_from(self, depth: int) -> Iterator[EndTag]:
        while len(self.names) > depth:
            name = self.names.pop()
            self._depths[name].pop()
            yield EndTag(name)

    def close_all(self, names: Iterable[str], within: Iterable[str]) -> Iterator[EndTag]:
        while (depth := self.innermost(names)) >= 0 and depth > self.innermost(within):
            yield from self.close_from(depth)


def _started_by(tag: StartTag, elements: _OpenElements) -> Iterator[StartTag | EndTag]:
    if tag.name in _IMPLIED_ENDS:
        yield from elements.close_all(*_IMPLIED_ENDS[tag.name])
    if tag.name in _ENDS_A_PARAGRAPH:
        yield from elements.close_all(_ENDED_BY_A_BLOCK, _HOLDS_ITS_OWN_BLOCKS)
    if tag.name in _VOID or tag.closes_itself:
        yield tag
        yield EndTag(tag.name)
    elif tag.name not in _FORMATTING or not _MEANINGFUL_ATTRIBUTES.isdisjoint(tag.attributes):
        yield tag
        elements.push(tag.name)


def _ended_by(name: str, elements: _OpenElements) -> Iterator[StartTag | EndTag]:
    depth = elements.innermost(HEADINGS if name in HEADINGS else (name,))
    if depth < 0:
        if name in ("p", "br"):  # A browser supplies the start tag.
            yield StartTag(name, {}, closes_itself=True)
            yield EndTag(name)
    # A stray end tag within a table does not reach outside it.
    elif depth == len(elements.names) - 1 or depth >= elements.innermost(("table",)):
        yield from elements.close_from(depth)
