"""Decode a web page by the encoding that it declares."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress

from keygraph.decoding import Warn, decode, larger_code_page
from keygraph.documents.formats.html.tags import StartTag, tags_and_text

_LONGEST_HEAD = 1 << 17
_XML_DECLARATION = re.compile(r"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)""")
_CONTENT_TYPE = re.compile(r"""charset\s*=\s*["']?([\w.:-]+)""", re.IGNORECASE)
_LABELS_THAT_PYTHON_LACKS = {
    "windows-874": "cp874",
    "dos-874": "cp874",
    "windows-31j": "cp932",
    "windows-949": "cp949",
    "iso-8859-8-i": "iso8859-8",
    "cn-big5": "big5",
    "x-big5": "big5",
    "koi8": "koi8-r",
    "koi8-ru": "koi8-u",
}
# A codec that changes this is none in which the declaration itself could have been written.
_ASCII_PROBE = "<meta> \\u0041 +AEE- .xn--a"
_CHARACTERS_PER_STRAY_BYTE = 20  # Counting those outside ASCII. With more strays, a claim is false.


def decode_html(data: bytes, path: str, encoding: str | None, warn: Warn) -> str:
    """The markup of a page. Its declaration counts unless it is in Unicode: pages get re-saved."""
    if encoding or b"\0" in data[:4096] or data.startswith(codecs.BOM_UTF8):
        return decode(data, path, encoding, warn=warn)
    escaped = b"\x1b$" in data  # ISO-2022 is written in ASCII's bytes, so it would pass for UTF-8.
    if not escaped:
        with suppress(UnicodeDecodeError):
            return data.decode()
    declared = _declared_encoding(data)
    if (
        declared
        and declared != "utf-8"
        and (declared.startswith("iso2022") or not _is_nearly_valid(data.decode(errors="replace")))
    ):
        text = data.decode(declared, "replace")
        if _is_nearly_valid(text):
            if strays := text.count("\ufffd"):
                warn(f"{path}: {strays} of its characters are not valid {declared}, as declared")
            return text
    return decode(data, path, warn=warn)


def _is_nearly_valid(text: str) -> bool:
    outside_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return _CHARACTERS_PER_STRAY_BYTE * text.count("\ufffd") <= outside_ascii


def _declared_encoding(data: bytes) -> str | None:
    """Python's name for the first code page that the head declares outside comments and scripts."""
    head = data[:_LONGEST_HEAD].decode("latin-1")
    return next(filter(None, map(_codec, _labels(head))), None)


def _labels(head: str) -> Iterator[str]:
    for tag in tags_and_text(head):
        if isinstance(tag, StartTag) and tag.name == "meta":
            if "charset" in tag.attributes:
                yield tag.attributes["charset"].strip("\"'/; ")
            elif "http-equiv" in tag.attributes:
                yield from _CONTENT_TYPE.findall(tag.attributes.get("content", ""))
    if declaration := _XML_DECLARATION.match(head):
        yield declaration[1]


def _codec(label: str) -> str | None:
    label = label.lower().removeprefix("x-")
    with suppress(LookupError, ValueError):
        name = codecs.lookup(_LABELS_THAT_PYTHON_LACKS.get(label, label)).name
        if _ASCII_PROBE.encode().decode(name) == _ASCII_PROBE:
            return "cp1252" if name == "ascii" else larger_code_page(name)  # As in browsers.
    return None
