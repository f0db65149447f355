"""Cut HTML into tags and text, in time that is linear in its length.

No library does this for us. libxml2 drops end tags that a browser obeys, so that a hidden element
may swallow the rest of a page, and the parsers that follow the standard take minutes over a few
kilobytes of misnested tags.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from html import unescape
from typing import NamedTuple

# Once it has a tag's name this cannot fail, so it never backtracks.
_MARKUP = re.compile(
    r"""<(?P<slash>/?)(?P<name>[a-zA-Z][\w:.-]*)(?=[\s/>])
         (?P<attributes>(?:[^>=]+|=\s*"[^"]*"|=\s*'[^']*'|=)*)(?P<bracket>>?)
      | (?P<comment><!--)
      | <[!?][^<>]*>""",
    re.VERBOSE,
)
_ATTRIBUTE = re.compile(r"""([^\s/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?""")
_CLOSES_ITSELF = re.compile(r"""(^|[\s"']|\s[\w-]+)/$""")  # But not href=/folder/
_COMMENT_END = re.compile(r"--!?>")
_PARAGRAPH_END = re.compile("</p>")
# Within these elements a "<" starts no tag.
_RAW_TEXT_END = {
    name: re.compile(rf"</{name}(?=[\s/>])", re.IGNORECASE)
    for name in ("script", "style", "title", "textarea", "iframe", "noembed", "xmp")
}
_ENDLESS_NUMBER = re.compile(r"&#\d{20,};?")  # Python refuses to convert thousands of digits.


class StartTag(NamedTuple):
    """A start tag. Its name and those of its attributes are in lower case."""

    name: str
    attributes: dict[str, str]
    closes_itself: bool  # As <script/> does in XHTML.


class EndTag(NamedTuple):
    """An end tag."""

    name: str


def tags_and_text(markup: str) -> Iterator[StartTag | EndTag | str]:
    """The tags, and the text between them with its character references resolved."""
    at = 0
    never_ended: set[str] = set()  # Remembered, or each one would search to the end again.

    def find_end(kind: str, pattern: re.Pattern[str], start: int) -> re.Match[str] | None:
        found = None if kind in never_ended else pattern.search(markup, start)
        if not found:
            never_ended.add(kind)
        return found

    while match := _MARKUP.search(markup, at):
        if match.start() > at:
            yield _resolved(markup[at : match.start()])
        at = match.end()
        if match["comment"]:
            if end := find_end("comment", _COMMENT_END, at - 2):
                at = end.end()
        elif not match["name"]:
            continue  # A doctype or a processing instruction.
        elif not match["bracket"]:
            if "=" not in match["attributes"]:  # "a <b and so on", not a tag that was cut short.
                yield _resolved(match[0])
        elif match["slash"]:
            yield EndTag(match["name"].lower())
        else:
            tag = _start_tag(match["name"].lower(), match["attributes"])
            if tag.closes_itself or tag.name not in _RAW_TEXT_END:
                yield tag
            elif end := find_end(tag.name, _RAW_TEXT_END[tag.name], at):
                yield tag
                yield _resolved(markup[at : end.start()])
                at = end.start()
            elif tag.name in ("script", "style") and not find_end("p", _PARAGRAPH_END, at):
                return  # The file was cut short within it. Otherwise prose only spoke of the tag.
    if at < len(markup):
        yield _resolved(markup[at:])


def _start_tag(name: str, source: str) -> StartTag:
    attributes: dict[str, str] = {}
    for key, double_quoted, single_quoted, bare in _ATTRIBUTE.findall(source):
        attributes.setdefault(key.lower(), double_quoted or single_quoted or bare)
    closes_itself = source.endswith("/") and bool(_CLOSES_ITSELF.search(source[-40:]))
    return StartTag(name, attributes, closes_itself)


def _resolved(text: str) -> str:
    return unescape(_ENDLESS_NUMBER.sub("\ufffd", text)) if "&" in text else text
