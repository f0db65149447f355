"""The prose of a Markdown file: no syntax, link targets, code, formulas or front matter."""

from __future__ import annotations

import re

import pyromark
from pyromark import Options

from keygraph.documents.formats.content import Content, with_title
from keygraph.documents.formats.html.blocks import Block, parse_page
from keygraph.documents.formats.html.preformatted import preformatted_prose
from keygraph.documents.formats.markdown.containers import unwrap_containers
from keygraph.documents.formats.markdown.inline import without_extensions, without_formulas
from keygraph.documents.formats.markdown.mdx import has_imports, without_javascript

# Not formulas or strikethrough: the parser would take the prose between two prices for the one, and
# between two ranges such as 10~20 for the other.
_EXTENSIONS = (
    Options.ENABLE_TABLES
    | Options.ENABLE_FOOTNOTES
    | Options.ENABLE_TASKLISTS
    | Options.ENABLE_DEFINITION_LIST
    | Options.ENABLE_WIKILINKS
)
_FRONT_MATTER = re.compile(r"\s*(---|\+\+\+) *\n([\w\"#].*?\n)(?:\1|\.\.\.) *(?:\n|\Z)", re.DOTALL)
_FIELD = re.compile(r"^[\w\"-]+ *[:=]", re.MULTILINE)
_TITLE = re.compile(r"^title *[:=] *(?:[>|]-?)?(.*(?:\n +.*)*)", re.MULTILINE | re.IGNORECASE)


def read_markdown(content: Content) -> str:
    """The prose of a Markdown file."""
    return markdown_text(content.text(), content.path)


def read_mdx(content: Content) -> str:
    """The prose of an MDX file, which is Markdown with JavaScript in it."""
    return markdown_text(content.text(), content.path, mdx=True)


def markdown_text(source: str, path: str, *, mdx: bool = False) -> str:
    """The text as a reader of the rendered page sees it, with a blank line between blocks."""
    source = re.sub(r"\r\n?", "\n", source.encode(errors="replace").decode())
    title, source = _split_front_matter(source)
    markup = pyromark.html(_as_plain_markdown(source, mdx), options=_EXTENSIONS)
    text = "\n\n".join(filter(None, map(_prose, parse_page(markup, path).blocks)))
    return with_title(title, text)


def _split_front_matter(source: str) -> tuple[str, str]:
    """The title that the front matter gives, if any, and what follows the front matter."""
    front = _FRONT_MATTER.match(source)
    if not front or not _FIELD.search(front[2]):
        return "", source
    named = _TITLE.search(front[2])
    return " ".join(named[1].split()).strip("\"'") if named else "", source[front.end() :]


def _as_plain_markdown(source: str, mdx: bool) -> str:
    stretches = list(unwrap_containers(source))
    # Docusaurus reads files named .md as MDX too.
    mdx = mdx or any(has_imports(text) for text, is_code in stretches if not is_code)
    parts = []
    for text, is_code in stretches:
        if mdx:
            parts.append("" if is_code else without_formulas(text))
        else:
            parts.append(text if is_code else without_extensions(without_formulas(text)))
    plain = "\n".join(parts)
    return without_extensions(without_javascript(plain)) if mdx else plain


def _prose(block: Block) -> str:
    element = block.element
    in_contents = not element.heading and element.attributes.get("href", "").startswith("#")
    if element.hidden or in_contents:
        return ""
    return preformatted_prose(block) if element.preformatted else block.text
