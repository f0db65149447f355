"""Remove the JavaScript from MDX: imports and exports, expressions, and the tags of components."""

from __future__ import annotations

import re
from collections.abc import Iterator

from keygraph.documents.formats.markdown.inline import CODE_SPAN, prose_arguments

_IMPORT = re.compile(
    r"""^import (?:[\w*, ]{0,200}(?:\{[^{}]*\} *)?from )?(["'])[^\s"']+\1 *(?:;|$)""", re.MULTILINE
)
_EXPORT = re.compile(r"export (?:(?:const|let|var) \w+ *[=:]|default |(?:async )?function|[{*])")
_BRACE = re.compile(rf"{CODE_SPAN}|\\.|[{{}}]")
_STRING = re.compile(r"""\{ *(["'])([^"'{}]*)\1 *\}""")
_COMPONENT = re.compile(
    rf"""(?P<code>{CODE_SPAN})|</?(?:[A-Z][\w.]*(?:\s(?:"[^"]*"|'[^']*'|[^<>"'])*)?/?)?>"""
)
_HTML_ON_ITS_OWN_LINE = re.compile(r"^(</?[a-z][^<>]*>) *$", re.MULTILINE)


def has_imports(text: str) -> bool:
    """Whether the text imports a JavaScript module."""
    return bool(_IMPORT.search(text))


def without_javascript(text: str) -> str:
    """The Markdown in MDX that has no code blocks. What a component holds is kept."""
    text = _without_expressions("\n\n".join(_without_statements(text)))
    text = re.sub(r"(?m)^ +", "", text)  # Indentation makes no code block in MDX.
    text = _COMPONENT.sub(_in_place_of_component, text)
    # MDX reads Markdown within HTML, which plain Markdown does only after an empty line.
    return _HTML_ON_ITS_OWN_LINE.sub("\\1\n", text)


def _without_statements(text: str) -> Iterator[str]:
    """The paragraphs that are no import or export. One of those runs until its brackets close."""
    statement: list[str] = []
    depth = 0
    for paragraph in text.split("\n\n"):
        start = paragraph.lstrip("\n")
        if statement or _IMPORT.match(start) or _EXPORT.match(start):
            statement.append(paragraph)
            depth += sum(map(paragraph.count, "{[(")) - sum(map(paragraph.count, "}])"))
            if depth <= 0:
                statement, depth = [], 0
        else:
            yield paragraph
    yield from statement[1:]  # A bracket within a string misled us.


def _without_expressions(text: str) -> str:
    opened: list[int] = []
    outermost: list[tuple[int, int]] = []
    for match in _BRACE.finditer(text):
        if match[0] == "{":
            opened.append(match.start())
        elif match[0] == "}" and opened:
            start = opened.pop()
            while outermost and outermost[-1][0] > start:
                outermost.pop()
            outermost.append((start, match.end()))
    pieces, at = [], 0
    for start, stop in outermost:
        string = _STRING.fullmatch(text, start, stop)
        value = string[2] if string else ""
        pieces += [text[at:start], f'"{value}"' if text[start - 1 : start] == "=" else value]
        at = stop
    return "".join(pieces) + text[at:]


def _in_place_of_component(tag: re.Match[str]) -> str:
    if tag["code"]:
        return tag[0]
    prose = prose_arguments(tag[0])
    before, after = tag.string[tag.start() - 1 : tag.start()], tag.string[tag.end() : tag.end() + 1]
    starts_line, ends_line = before in ("", "\n"), after in ("", "\n")
    return "\n" * starts_line + prose + ("\n\n" if ends_line or (prose and starts_line) else "")
