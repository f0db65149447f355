"""Take the prose out of the boxes of site generators, where plain Markdown would see code.

MkDocs indents a box under ``!!! note``, ``??? note`` or ``=== "Tab"``, or fences it with ``///``.
Docusaurus, Pandoc and MyST fence it with ``:::``, and MyST also with backticks. GitHub and Obsidian
start a quotation with ``[!NOTE]``. A box's title is kept, but not a tab's label or the word "note".
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

_MARGIN = r"(?P<margin>[ >]*(?:(?:[-*+]|\d{1,9}[.)]) +)?)"
_INDENTED_BOX = re.compile(
    _MARGIN + r"""(?:(?:!!!|\?\?\?\+?)\ ?(?P<kind>[\w-]+)(?P<title>.*) | ===[!+]{0,2}\ +["'].*)""",
    re.VERBOSE,
)
_FENCE = re.compile(_MARGIN + r"(?P<fence>`{3,}(?=[^`]*$)|~{3,}|:{3,}|/{3,}) *(?P<info>.*)")
_DIRECTIVE = re.compile(r"\{?\.?(?P<name>[\w:.-]*)(?:[^{}]*\}(?= |$))?(?P<title>.*)")
_PROSE_DIRECTIVE = re.compile(
    r"ad-\w+|\{(admonition|attention|caution|danger|error|hint|important|note|seealso|tip|warning|"
    r"todo|deprecated|version\w+|dropdown|toggle|tab[\w-]*|card|grid[\w-]*|panels|div|container|"
    r"margin|sidebar|aside|topic|epigraph|highlights|pull-quote|glossary|list-table|only|"
    r"exercise|solution|prf:\w+)\}"
)
_CODE_DIRECTIVE = re.compile(r"\{(code[\w-]*|math|mermaid|toctree|raw|eval-rst|\w*include)\}")
_UNTITLED = re.compile(r"tab.*|grid.*|figure|image|div|container|only|html|version.*|deprecated")
_OPTION = re.compile(r" *:[\w-]+:( |$)")
_QUOTED_TITLE = re.compile(r'title="([^"]*)"')
_ALERT = re.compile(r"^( *>[ >]*)\[![\w-]+\][+-]?(.*)")
_INDENT = 4


def unwrap_containers(source: str) -> Iterator[tuple[str, bool]]:
    """The source without the boxes' markers, in stretches, with whether each is a code block."""
    lines = _Unwrapper().unwrap(source.expandtabs(_INDENT).split("\n"))
    for is_code, group in groupby(lines, key=lambda line: line[1]):
        yield "\n".join(text for text, _ in group), is_code


class _Unwrapper:
    def __init__(self) -> None:
        self.indented_boxes: list[int] = []  # The column of each open one's marker.
        self.prose_fences: list[str] = []
        self.code_fence = ""
        self.before_body = False  # Here a directive's options may stand.

    def unwrap(self, lines: Iterable[str]) -> Iterator[tuple[str, bool]]:
        for whole_line in lines:
            line = self._dedented(whole_line)
            fence = _FENCE.match(line)
            if self.code_fence:
                if fence and not fence["info"] and fence["fence"].startswith(self.code_fence):
                    line = line.replace(":", "~") if self.code_fence[0] == ":" else line
                    self.code_fence = ""
                yield line, True
            elif fence:
                yield self._at_fence(fence)
            elif box := _INDENTED_BOX.match(line):
                self.indented_boxes.append(len(whole_line) - len(line) + len(box["margin"]))
                title = box["title"] or ""
                quoted = (
                    title.partition('"')[2] if '"' in title else title.replace("inline end", "")
                )
                yield _as_paragraph(box["margin"], quoted.strip(' "').removesuffix("inline")), False
            elif not (self.before_body and _OPTION.match(line)):
                self.before_body = False
                yield _ALERT.sub(r"\1\2\n\1", line), False

    def _dedented(self, line: str) -> str:
        """A line without the indentation that its boxes give it. One with less ends the box."""
        if not self.indented_boxes or not line.strip(" >"):
            return line
        column = len(line) - len(line.lstrip(" >"))
        while self.indented_boxes and column <= self.indented_boxes[-1]:
            self.indented_boxes.pop()
        if not self.indented_boxes:
            return line
        start = self.indented_boxes[0]
        rest = line[start:]
        spaces = len(rest) - len(rest.lstrip(" "))
        return line[:start] + rest[min(spaces, _INDENT * len(self.indented_boxes)) :]

    def _at_fence(self, match: re.Match[str]) -> tuple[str, bool]:
        margin, fence, info = match["margin"], match["fence"], match["info"].strip()
        for_code = fence[0] in "`~"
        if not info and (not for_code or fence in self.prose_fences[-1:]):
            if for_code:
                self.prose_fences.pop()
            return _as_paragraph(margin, ""), False
        if _CODE_DIRECTIVE.match(info) or (for_code and not _PROSE_DIRECTIVE.match(info)):
            self.code_fence = fence
            return match[0] if for_code else f"{margin}{'~' * len(fence)}code", True
        if for_code:
            self.prose_fences.append(fence)
        self.before_body = True
        return _as_paragraph(margin, _title(info)), False


def _title(info: str) -> str:
    """The title in ``note Title``, ``note[Title]``, ``note | Title`` or ``{note} Title``."""
    if quoted := _QUOTED_TITLE.search(info):
        return quoted[1]
    directive = _DIRECTIVE.match(info)
    if not directive or _UNTITLED.fullmatch(directive["name"]):
        return ""
    title = directive["title"].strip(" |:")
    return title[1:].rpartition("]")[0] if title.startswith("[") and "](" not in title else title


def _as_paragraph(margin: str, text: str) -> str:
    """Text set off by empty lines, within the same list or quotation."""
    empty = re.sub(r"[^>]", " ", margin)
    return f"{empty}\n{margin}{text}\n{empty}"
