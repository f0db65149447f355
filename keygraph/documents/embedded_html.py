"""HTML where plain text is expected: in a field of a record, or escaped within XML."""

from __future__ import annotations

import re
from html import unescape
from html.entities import html5

_INLINE = (
    "a|abbr|b|big|code|em|font|i|img|ins|mark|s|small|span|strike|strong|sub|sup|u|"
    "italic|bold|inf|sc"
)  # These four are those of JATS and of Scopus.
_BLOCKS = "p|div|ul|ol|li|h[1-6]|table|tr|td|blockquote|pre|html|body|section|article|style|script"
# An attribute has a value, which tells <b class="x"> from "a<b and c>d".
_ATTRIBUTES = r"""(?:\s+[\w:-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'|[^\s<>"']+))*\s*/?>"""
# A text may mention a tag. It takes an end tag, a break or an attribute to show that it uses them.
_EVIDENCE = re.compile(
    rf"""</(?:jats:\w+|{_INLINE}|{_BLOCKS})>|<br\s*/?>|<(?:img|a|p|div|span)\s+[\w-]+=["']|\A\s*<p>|[.!?]<p>""",
    re.IGNORECASE,
)
_BLOCK_TAG = re.compile(rf"</?(?:{_BLOCKS})(?:\s[^<>]*)?/?>", re.IGNORECASE)
_CODE = re.compile(r"<(script|style)\b[^<>]*>[^<]*</\1>", re.IGNORECASE)
_INLINE_TAG = re.compile(rf"</?(?:{_INLINE}){_ATTRIBUTES}", re.IGNORECASE)
_BREAK = re.compile(r"<br\s*/?>(?:\r?\n)?", re.IGNORECASE)
_ENTITY = re.compile(r"&([a-zA-Z]\w{1,30};)|&#(?:\d{1,7}|[xX][\da-fA-F]{1,6});")
_JATS_INLINE = re.compile(r"</?jats:(?:italic|bold|sub|sup|sc|underline)>")


def without_html(text: str) -> str:
    """The text that a browser would show. Text that has no HTML in it is not changed."""
    if "<" not in text and "&" not in text:
        return text
    if not _uses_tags(text):
        text = _unescaped(text)
        if not _uses_tags(text):  # Or else it was HTML, escaped once more.
            return text
    text = re.sub(r"(</?)jats:\w+", r"\1div", _JATS_INLINE.sub("", text))
    blocks = len(_BLOCK_TAG.findall(text))
    if blocks and (text.lstrip().startswith("<") or blocks > text.count("\n")):
        from keygraph.documents.formats.html import fragment_text

        return fragment_text(text)
    # With only a few tags thrown in, the text's own line breaks and "<" signs still count.
    text = _BLOCK_TAG.sub("\n\n", _BREAK.sub("\n", _INLINE_TAG.sub("", _CODE.sub("", text))))
    return _unescaped(text)


def _uses_tags(text: str) -> bool:
    return "<" in text and bool(_EVIDENCE.search(text))


def _unescaped(text: str) -> str:
    """Only whole entities, with their semicolon: "&copy=1" in an address is none."""
    return _ENTITY.sub(
        lambda found: html5.get(found[1], found[0]) if found[1] else unescape(found[0]), text
    )
