"""The title and body of a web page."""

from __future__ import annotations

import re

from keygraph.documents.formats.content import Content
from keygraph.documents.formats.html.blocks import Page, count_letters, parse_page
from keygraph.documents.formats.html.body import BodyChooser, reveal_if_nearly_all_is_hidden
from keygraph.documents.formats.html.charset import decode_html
from keygraph.documents.formats.html.preformatted import preformatted_prose

_THREAD = re.compile(r"""(schema\.org/|"@type"\s*:\s*\[?\s*")(DiscussionForumPosting|QAPage)""")
_ARTICLE = re.compile(
    r"""(schema\.org/|"@type"\s*:\s*\[?\s*")(\w{0,20}Article|BlogPosting)\b|content=["']article["']"""
)
_WITH_SITE_NAME = re.compile(r"(?P<title>.+) (\||::|·|•|») (?P<site>.{1,60})")


def read_html(content: Content) -> str:
    """The title and body of a web page, with a blank line between blocks."""
    markup = decode_html(content.data, content.path, content.encoding, content.warn)
    page = parse_page(markup, content.path)
    reveal_if_nearly_all_is_hidden(page)
    code = _separate_code(page)
    title, headline = _title_and_headline(page)
    chooser = BodyChooser(page, headline, content.note)
    body = chooser.choose(
        code, is_thread=bool(_THREAD.search(markup)), is_article=bool(_ARTICLE.search(markup))
    )
    if headline is not None:
        title = title or page.blocks[headline].text
        if page.blocks[headline].text in title:
            body.discard(headline)
    return "\n\n".join(filter(None, [title, *(page.blocks[n].text for n in sorted(body))]))


def _separate_code(page: Page) -> set[int]:
    """Cut each preformatted block down to its prose, and give the numbers of those with none."""
    code = set()
    for number, block in enumerate(page.blocks):
        if block.element.preformatted:
            if prose := preformatted_prose(block):
                page.blocks[number] = block._replace(text=prose, unlinked=count_letters(prose))
            else:
                code.add(number)
    return code


def _title_and_headline(page: Page) -> tuple[str, int | None]:
    """The title, unless the main heading says the same, and the number of that heading's block."""
    headings = [n for n, b in enumerate(page.blocks) if b.element.heading and not b.element.hidden]
    headings.sort(key=lambda n: page.blocks[n].element.heading)
    title = page.title
    if (named := _WITH_SITE_NAME.fullmatch(title)) and len(named["site"]) < len(named["title"]):
        title = named["title"]
    whole, shortest = _squeezed(page.title), len(_squeezed(title)) / 2
    for number in headings:
        heading = _squeezed(page.blocks[number].text)
        if len(heading) > shortest and heading in whole:
            return "", number
    main_headings = [n for n in headings if page.blocks[n].element.heading == 1]
    # The site's logo is often a main heading too, and links to the front page.
    return title, next((n for n in main_headings if not page.blocks[n].links), None)


def _squeezed(text: str) -> str:
    return re.sub(r"\W+", "", text[:1000]).lower()
