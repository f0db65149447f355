"""Recognise what surrounds the body of a page, by its tags, its class names and its shape."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from enum import Enum, auto

from keygraph.documents.formats.html.blocks import Block, Element, Page


class Kind(Enum):
    """What an element is, if it is not the body."""

    FURNITURE = auto()  # Navigation, advertising, bylines, buttons.
    CONSENT = auto()  # A notice about cookies, which may outweigh a short page.
    COMMENTS = auto()
    CAPTION = auto()
    TEASERS = auto()


def _any_word(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z])({pattern})(?![a-z])")


_NAMES = {
    Kind.CONSENT: _any_word(r"cookies?|consent|gdpr|onetrust"),
    Kind.COMMENTS: _any_word(r"comments?|commentlist|disqus|respond|kommentare?|comentarios"),
    Kind.CAPTION: _any_word(r"(photo|image|thumb)?(caption|credits?)|gallery"),
    Kind.TEASERS: _any_word(
        r"related(posts)?|recommend(ed|ations)|recirc(ulation)?|trending|outbrain|taboola|"
        r"(more|top)-(stories|articles|news|from)|most-(read|popular|viewed)|read-(next|also)"
    ),
    Kind.FURNITURE: _any_word(
        r"(top|main|site|sub)?(nav|menu)(bar|igation|box|header|footer)?|sidebar|footer|"
        r"breadcrumbs?|toc|pagination|masthead|advert(isement)?s?|ads?|"
        r"share|sharing|sharedaddy|social|newsletter|subscribe|byline|author-(bio|box|info)|"
        r"(entry|post|article)-(meta|tags)|reflist|catlinks"
    ),
}
# These describe an element and do not name it: "has-sidebar", "tag-cookies".
_DESCRIBING_CLASS = re.compile(
    r"(?<!\S)(tag|category|topic|format)-\S*|\S*\b(has|no|with|without)-\S*"
)
_WORD_START = re.compile(r"(?<=[a-z])(?=[A-Z])|_+")
_TAGS = frozenset(("nav", "menu", "aside", "footer", "button"))
_ROLES = frozenset(
    "navigation banner contentinfo complementary search menu menubar dialog alertdialog".split()
)
_NOTE_CLASS = re.compile(r"note|admonition|callout|warning|caution|danger|\btip\b|topic|example")
_CREDIT = re.compile(
    r"\W*((photo(graph)?|image|picture|illustration|foto|bild|imagen|crédit photo)s?"
    r"( credits?)?( ?:| by | courtesy )|credits?:)|©|copyright (©|\(c\)|\d{4})",
    re.IGNORECASE,
)
_LONGEST_CREDIT = 150
_FEWEST_TEASERS = 3
_LONGEST_TEASER, _MOST_BLOCKS_IN_A_TEASER = 400, 8  # In letters outside links, and in blocks.
_SHORTEST_HEADLINE = 15


def named_furniture(page: Page) -> Iterator[tuple[Element, Kind]]:
    """The elements whose tag, role, class or id says that they are not the body."""
    named_after_headings = {e for e in page.elements if _has_the_id_of_its_heading(e, page)}
    if len(named_after_headings) < 3:  # A manual names all its sections so, a blog only "comments".
        named_after_headings.clear()
    for element in page.elements:
        own_id = "" if element in named_after_headings else element.attributes.get("id", "")
        if (kind := _kind(element, own_id)) and not _is_a_bill_of_fare(element, page):
            yield element, kind


def is_credit(block: Block) -> bool:
    """Whether a block only says whose picture or page it is."""
    return len(block.text) < _LONGEST_CREDIT and bool(_CREDIT.match(block.text))


def teaser_cards(page: Page) -> Iterator[Element]:
    """Short siblings that look alike, each with a headline that links to another page."""
    alike: defaultdict[tuple[object, ...], list[Element]] = defaultdict(list)
    for element in page.elements:
        if 2 <= element.stop - element.start <= _MOST_BLOCKS_IN_A_TEASER and element.tag != "tr":
            blocks = page.blocks[element.start : element.stop]
            short = sum(block.unlinked for block in blocks) <= _LONGEST_TEASER
            if short and any(map(_is_linked_headline, blocks[:3])):
                alike[element.parent, shape(element)].append(element)
    for cards in alike.values():
        if len(cards) >= _FEWEST_TEASERS:
            yield from cards


def shape(element: Element) -> tuple[str, ...]:
    """What the elements that a template repeats have in common: a tag and a first name."""
    attributes = element.attributes
    own_id = attributes.get("id", "") if element.tag in ("div", "td") else ""
    names = attributes.get("itemprop") or attributes.get("class") or own_id
    return element.tag, *re.sub(r"\d+", "", names).split()[:1]


def _is_a_bill_of_fare(element: Element, page: Page) -> bool:
    """Whether it is called a menu, but has words and leads nowhere."""
    names = f"{element.attributes.get('class')} {element.attributes.get('id')}"
    if "menu" not in names.lower() or element.tag in _TAGS:
        return False
    start = page.blocks[element.start : min(element.stop, element.start + 100)]
    return not any(block.links for block in start) and any(" " in block.text for block in start)


def _is_linked_headline(block: Block) -> bool:
    within_the_page = block.element.attributes.get("href", "").startswith("#")
    return block.is_only_links() and block.linked >= _SHORTEST_HEADLINE and not within_the_page


def _has_the_id_of_its_heading(element: Element, page: Page) -> bool:
    first = page.blocks[element.start]
    slug = re.sub(r"[\W_]+", "", element.attributes.get("id", "")).lower()
    return (
        bool(slug and first.element.heading)
        and slug in re.sub(r"\W+", "", first.text[:200]).lower()
    )


def _kind(element: Element, own_id: str) -> Kind | None:
    tag, attributes = element.tag, element.attributes
    classes = _DESCRIBING_CLASS.sub("", _words(attributes.get("class", "")))
    if tag == "aside" and _NOTE_CLASS.search(classes):
        return None
    if tag == "button" and (element.heading or "aria-expanded" in attributes):
        return None  # A question that unfolds its answer.
    if tag in _TAGS or attributes.get("role") in _ROLES:
        return Kind.FURNITURE
    if tag == "header" and not any(
        e.tag in ("main", "article", "section") for e in element.outwards()
    ):
        return Kind.FURNITURE
    if attributes.get("title") in ("header", "footer"):  # As LibreOffice marks a page's.
        return Kind.FURNITURE
    if tag == "figcaption":
        return Kind.CAPTION
    if not (classes or own_id):
        return None
    # An id of several words is often made from a heading: "cookie-recipes".
    own_id = _words(own_id)
    for kind, name in _NAMES.items():
        if name.search(classes) or (
            name.fullmatch(own_id) and (tag != "section" or kind is Kind.COMMENTS)
        ):
            return kind
    return None


def _words(name: str) -> str:
    """The name in lower case, with hyphens between its words: photoCredit as photo-credit."""
    return _WORD_START.sub("-", name).lower()
