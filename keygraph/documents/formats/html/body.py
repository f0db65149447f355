"""Choose the blocks of a web page that are its body.

Trafilatura finds where an article lies, but on other pages it may keep one post of many, and within
an article it drops some lists and sections. So its choice is widened to what belongs with it, and
is set aside if it still lacks much of the page's prose.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from itertools import accumulate, groupby

from keygraph.decoding import Warn
from keygraph.documents.formats.html.article import article_blocks
from keygraph.documents.formats.html.blocks import Block, Element, Page, is_inline
from keygraph.documents.formats.html.furniture import (
    Kind,
    is_credit,
    named_furniture,
    shape,
    teaser_cards,
)

# Amounts of text are in letters outside links.
_STANDFIRST, _SENTENCE, _SHORT_BODY, _SHORT_ARTICLE = 40, 60, 150, 300
_FAR_MORE = 3  # Times as much.
_LINKS_IN_A_MENU = 3
# The share of the article that makes an element its wrapper, whatever it is called. Less is needed
# if it holds the headline.
_WRAPPER_SHARE, _WRAPPER_SHARE_WITH_HEADLINE = 2 / 3, 1 / 3
_TEXT_TAGS = frozenset("p li dd dt td th caption blockquote pre summary button".split())


def reveal_if_nearly_all_is_hidden(page: Page) -> None:
    """Some pages hide their text until a script shows it, or give it only in <noscript>."""
    hidden = sum(block.unlinked for block in page.blocks if block.element.hidden)
    visible = sum(block.unlinked for block in page.blocks) - hidden
    if visible < _SHORT_BODY and hidden > max(_SHORT_ARTICLE, _FAR_MORE * visible):
        for element in page.elements:
            element.hidden = False


class BodyChooser:
    """Chooses the blocks of a page's body. Blocks are known by their numbers."""

    def __init__(self, page: Page, headline: int | None, warn: Warn) -> None:
        self.page, self.blocks, self.warn = page, page.blocks, warn
        self.headline = set() if headline is None else {headline}

    def choose(self, code: set[int], is_thread: bool, is_article: bool) -> set[int]:
        """The body. The page may say of itself that it is a forum's thread, or an article."""
        visible = {n for n, block in enumerate(self.blocks) if not block.element.hidden}
        article = article_blocks(self.page) - code
        named = self._named_parts(article or visible - code)
        content = visible - named[Kind.FURNITURE] - named[Kind.CONSENT]
        candidates = self._within_main(content, article) - code
        asides = (
            named[Kind.CAPTION]
            | named[Kind.TEASERS]
            | {n for n in candidates if is_credit(self.blocks[n])}
        )
        if not is_thread:
            asides |= named[Kind.COMMENTS]
        body = self._without_teasers(candidates - asides)
        body -= self._menus(body)
        if not is_thread:
            widened = self._widened(article & body, body)
            body = widened if self._can_stand_alone(widened, body, is_article) else body
        # Some pages have little but captions, comments, links or preformatted text.
        for wider in (
            candidates - self._menus(candidates),
            candidates,
            candidates | (code & content),
        ):
            letters = self._all_letters(body - self.headline)
            if (
                letters < _SHORT_BODY
                and self._all_letters(wider) > _SHORT_BODY + _FAR_MORE * letters
            ):
                body = wider
        for last_resort in (body, candidates, content, visible):
            if last_resort - self.headline:
                return last_resort | self.headline
        return set(self.headline)

    def _named_parts(self, article: set[int]) -> dict[Kind, set[int]]:
        """The blocks of each kind. Names mislead: an article may lie in "sidebar-layout"."""
        before = [0, *accumulate(b.unlinked * (n in article) for n, b in enumerate(self.blocks))]
        elements: dict[Kind, list[Element]] = {kind: [] for kind in Kind}
        for element, kind in named_furniture(self.page):
            share = (before[element.stop] - before[element.start]) / max(before[-1], 1)
            has_headline = any(element.start <= n < element.stop for n in self.headline)
            if has_headline:
                is_wrapper = share >= _WRAPPER_SHARE_WITH_HEADLINE or kind is Kind.CONSENT
            else:
                is_wrapper = share >= _WRAPPER_SHARE and kind is not Kind.CONSENT
            if not is_wrapper:
                elements[kind].append(element)
        return {kind: _blocks_in(found) - self.headline for kind, found in elements.items()}

    def _within_main(self, candidates: set[int], article: set[int]) -> set[int]:
        main = candidates & _blocks_in(
            e for e in self.page.elements if e.tag == "main" or e.attributes.get("role") == "main"
        )
        outside = self._letters(candidates & article - main)
        return main if main and outside <= max(self._letters(main), _SENTENCE) else candidates

    def _without_teasers(self, body: set[int]) -> set[int]:
        """Drop the cards that stand before or after an article. A listing keeps its cards."""
        cards = body & _blocks_in(teaser_cards(self.page)) - self.headline
        prose = self._sentences(body - cards)
        if not cards or not self._is_long_enough(prose):
            return body
        teasers = {n for n in cards if not prose[0] < n < prose[-1]}
        if self._letters(teasers) > _FAR_MORE * self._letters(prose):
            self.warn("most of its text is in linked summaries, which were left out as teasers")
        return body - teasers

    def _is_long_enough(self, prose: list[int]) -> bool:
        """Whether enough of the prose stands together, as a front page's blurbs do not."""
        letters: Counter[Element] = Counter()
        for number in prose:
            letters[_container(self.blocks[number].element)] += self.blocks[number].unlinked
        return max(letters.values(), default=0) >= _SHORT_ARTICLE

    def _menus(self, numbers: set[int]) -> set[int]:
        """The menus that nothing marks as such: runs of links with no words between them."""
        menus: set[int] = set()
        in_order = sorted(numbers - self.headline)
        for only_links, group in groupby(in_order, lambda n: self.blocks[n].is_only_links()):
            run = list(group)
            if only_links and sum(self.blocks[n].links for n in run) >= _LINKS_IN_A_MENU:
                menus.update(run)
        return menus

    def _widened(self, article: set[int], body: set[int]) -> set[int]:
        """The article, and the blocks of the body that belong with it."""
        sentences = self._sentences(article - self.headline)
        if not sentences:
            return body
        # Paragraphs that the template sets as it sets the article's are more of the same.
        paths = self._paths()
        usual = {paths[self.blocks[n].element] for n in sentences}
        sentences = [n for n in self._sentences(body) if paths[self.blocks[n].element] in usual]
        first = _container(self.blocks[sentences[0]].element)
        nearby = _blocks_in([next(e for e in first.outwards() if e.stop > sentences[-1])])
        for headline in self.headline:
            lead = range(headline, sentences[0])
            nearby.update(n for n in lead if self.blocks[n].unlinked >= _STANDFIRST)
        repeats = Counter(self.blocks[n].text for n in nearby)
        return article.union(
            sentences,
            (n for n in nearby & body if _is_running_text(self.blocks[n], repeats)),
        )

    def _can_stand_alone(self, article: set[int], body: set[int], is_article: bool) -> bool:
        """Whether the rest of the body can be done without."""
        inside, outside = self._letters(article), self._letters(body - article)
        if inside >= outside:
            return True
        around_headline = (e for n in self.headline for e in self.blocks[n].element.outwards())
        is_article |= any(element.tag == "article" for element in around_headline)
        if not (is_article and self._is_long_enough(self._sentences(article))):
            return False
        if outside > _FAR_MORE * inside:
            self.warn("most of its text lies outside its article, and was left out")
        return True

    def _paths(self) -> dict[Element | None, int]:
        """A number for each element, shared by those of one shape within elements of one shape."""
        known: dict[object, int] = {}
        paths: dict[Element | None, int] = {None: -1}
        for element in sorted(self.page.elements, key=lambda element: element.depth):
            paths[element] = known.setdefault((paths[element.parent], shape(element)), len(known))
        return paths

    def _sentences(self, numbers: Iterable[int]) -> list[int]:
        return sorted(n for n in numbers if self.blocks[n].unlinked >= _SENTENCE)

    def _letters(self, numbers: Iterable[int]) -> int:
        return sum(self.blocks[n].unlinked for n in numbers)

    def _all_letters(self, numbers: Iterable[int]) -> int:
        return sum(self.blocks[n].unlinked + self.blocks[n].linked for n in numbers)


def _is_running_text(block: Block, repeats: Counter[str]) -> bool:
    """Whether a block is written as an article's text is, and not as a widget's label."""
    if repeats[block.text] > 2:
        return False
    if block.element.heading:
        return True
    holder = next(e for e in block.element.outwards() if not is_inline(e.tag))
    plain = holder.tag in _TEXT_TAGS or "class" not in holder.attributes
    return (plain or block.unlinked >= _SHORT_BODY) and not block.is_only_links()


def _container(element: Element) -> Element:
    """The element in which a paragraph stands beside its neighbours."""
    return next((e for e in element.outwards() if e.stop - e.start > 1), element)


def _blocks_in(elements: Iterable[Element]) -> set[int]:
    numbers: set[int] = set()
    done = 0
    for start, stop in sorted((element.start, element.stop) for element in elements):
        numbers.update(range(max(start, done), stop))
        done = max(done, stop)
    return numbers
