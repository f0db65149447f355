"""The prose of a Markdown file: no syntax, link targets, code blocks or front matter."""

from __future__ import annotations

import re

import pyromark
from pyromark import Options

from keygraph.documents.formats.content import Content
from keygraph.documents.formats.html.page import html_text

_EXTENSIONS = (
    Options.ENABLE_TABLES
    | Options.ENABLE_FOOTNOTES
    | Options.ENABLE_STRIKETHROUGH
    | Options.ENABLE_TASKLISTS
    | Options.ENABLE_HEADING_ATTRIBUTES
    | Options.ENABLE_MATH
    | Options.ENABLE_GFM
    | Options.ENABLE_WIKILINKS
)
_FRONT_MATTER = re.compile(r"\s*(---|\+\+\+) *\n([\w\"#].*?\n)(?:\1|\.\.\.) *(?:\n|\Z)", re.DOTALL)
_TITLE = re.compile(r"^title *[:=] *(.*)", re.MULTILINE)
# The tags of site generators: {% include x %}, {{< figure >}}, ":::note", "!!! warning".
_DIRECTIVE = re.compile(r"\{%[^{}\n]*%\}|\{\{[^{}\n]*\}\}|^:::.*|^!!! \w+.*", re.MULTILINE)
_FORMULA_OR_NOTE = re.compile(r'<(span class="math |sup class="footnote-)')


def read_markdown(content: Content) -> str:
    """The prose of a Markdown file."""
    return markdown_text(content.text(), content.path)


def read_mdx(content: Content) -> str:
    """The prose of an MDX file, which is Markdown with JavaScript in it."""
    return markdown_text(content.text(), content.path)


def markdown_text(source: str, path: str) -> str:
    """The text as a reader of the rendered page sees it, with a blank line between blocks."""
    source = re.sub(r"\r\n?", "\n", source.encode(errors="replace").decode())
    title = ""
    if (front := _FRONT_MATTER.match(source)) and re.search(r"(?m)^[\w\"-]+ *[:=]", front[2]):
        source = source[front.end() :]
        if named := _TITLE.search(front[2]):
            title = named[1].strip("\"' >|")
    markup = pyromark.html(_DIRECTIVE.sub("", source), options=_EXTENSIONS)
    text = html_text(_FORMULA_OR_NOTE.sub(r'<\1" hidden="', markup), path)
    return text if text.startswith(title) else f"{title}\n\n{text}"
