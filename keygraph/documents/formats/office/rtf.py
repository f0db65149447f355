"""The text of an RTF document, read with striprtf.

That library drops footnotes and text boxes, keeps deleted and hidden text and the addresses of
links, and joins cells with bars. So the document is first rewritten to have none of these.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from striprtf.striprtf import charset_map, rtf_to_text

from keygraph.decoding import MAX_BYTES, too_large
from keygraph.documents.formats.content import Content
from keygraph.documents.refusals import DEEPEST, nested_too_deep, only_pictures
from keygraph.errors import KeygraphError

_TOKEN = re.compile(
    r"\\(?P<word>[a-zA-Z]{1,32})(?P<number>-?\d{1,10})? ?|(?:\\'[0-9a-fA-F]{2})+|\\.|[{}]|[^\\{}]+",
    re.DOTALL,
)
_PARAGRAPH = r"\par\par "
_ENDS_A_PARAGRAPH = frozenset(("par", "cell", "nestcell", "row", "sect"))
_MOVED_TO_THE_END = frozenset(("footnote", "shptxt"))
_LEFT_OUT = frozenset(
    "pict objdata fldinst listtext pntext themedata datastore colorschememapping latentstyles "
    "shprslt header headerl headerr headerf footer footerl footerr footerf annotation".split()
)
_HIDES = ("v", "deleted")
_FONT = re.compile(r"\\f(\d{1,10})(?!\d)[^;]{0,200}?\\fcharset(\d{1,3})")


@dataclass
class _Group:
    """The state within a pair of braces."""

    output: list[str]
    left_out: bool = False
    hidden: bool = False
    in_font_table: bool = False


def read_rtf(content: Content) -> str:
    """The paragraphs and cells, then the notes and text boxes, with a blank line between them."""
    source = content.data.decode("latin-1").lstrip("\xef\xbb\xbf \t\r\n")
    if not source.startswith("{\\rtf"):
        raise KeygraphError(
            f"{content.path}: not RTF, in spite of its name; try --input-format text"
        )
    plain, hidden = _rewritten(source, content)
    if len(plain) > MAX_BYTES:
        raise too_large(content.path)
    encoding = content.encoding or "cp1252"  # Unless the document names its code page.
    try:
        text: str = rtf_to_text(plain, encoding, "replace")  # type: ignore[no-untyped-call]
    except (ValueError, LookupError, TypeError, OverflowError) as error:
        raise KeygraphError(f"{content.path}: not valid RTF, or damaged ({error})") from None
    # A character outside the basic plane is written as its two halves in UTF-16.
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    text = "\n\n".join(filter(None, map(str.strip, text.split("\n\n"))))
    content.note_loss(text, hidden)
    if not text and "\\pict" in source:
        raise only_pictures(content.path)
    return text


def _rewritten(source: str, content: Content) -> tuple[str, str]:
    """The plainer document, and the text that was hidden or deleted."""
    hidden: list[str] = []
    body: list[str] = []
    moved: list[str] = []
    fonts: list[str] = []
    groups = [_Group(body)]
    for token in _tokens(source):
        group, word = groups[-1], token["word"]
        if token[0] == "{":
            if len(groups) > DEEPEST:
                raise KeygraphError(f"{content.path}: {nested_too_deep('groups')}")
            group.output.append("{")
            groups.append(replace(group))
        elif token[0] == "}":
            groups.pop()
            if len(groups) == 1:
                break
            if group.output is not groups[-1].output:
                group.output.append("}")
            groups[-1].output.append("}")
        elif word == "fonttbl" or group.in_font_table:
            group.in_font_table = True
            fonts.append(token[0])
        elif word in _MOVED_TO_THE_END and not (group.left_out or group.output is moved):
            group.output = moved
            moved += ["{", _PARAGRAPH]
        elif word in _LEFT_OUT:
            group.left_out = True
        elif word in _HIDES or word == "plain":
            group.hidden = word != "plain" and token["number"] != "0"
        elif group.hidden and word not in _ENDS_A_PARAGRAPH:
            hidden.append(token[0])
        elif not group.left_out:
            group.output.append(_plainly(token))
    else:
        content.note("the RTF has no end, so the file may be cut short")
        body += "}" * (len(groups) - 2)
    return "".join(["{", _font_table(fonts), *body[1:], *moved, "}"]), " ".join(hidden)


def _tokens(source: str) -> Iterator[re.Match[str]]:
    """The control words, braces and runs of text, without the raw bytes of pictures."""
    at = 0
    while token := _TOKEN.match(source, at):
        at = token.end()
        if token["word"] == "bin":
            at += max(0, int(token["number"] or 0))
        else:
            yield token


def _plainly(token: re.Match[str]) -> str:
    """A token as the library should see it."""
    if token["word"] in _ENDS_A_PARAGRAPH or token[0] in ("\\\n", "\\\r"):
        return _PARAGRAPH
    if token["word"]:  # Without a space it could run into the text after a word that is taken out.
        return token[0].rstrip(" ") + " "
    # Some programs leave bytes of the code page unescaped.
    return re.sub(r"[\x80-\xff]", lambda byte: f"\\'{ord(byte[0]):02x}", token[0])


def _font_table(tokens: list[str]) -> str:
    """Only the fonts with a code page that Python has. The rest use the document's."""
    fonts = dict(_FONT.findall("".join(tokens)))
    known = {
        n: charset
        for n, charset in fonts.items()
        if charset_map.get(int(charset), "").startswith("cp")
    }
    return "{\\fonttbl" + "".join(f"{{\\f{n}\\fcharset{c} x;}}" for n, c in known.items()) + "}"
