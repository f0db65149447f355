"""Tell prose that is set in ``<pre>``, as in mail archives, standards and poems, from code."""

from __future__ import annotations

import re

from keygraph.documents.formats.html.blocks import Block, count_letters

_CODE_CLASS = re.compile(
    r"highlight|code|lang|listing|syntax|prettyprint|brush|screen|synopsis", re.I
)
# Quoting marks, bullets and underlines start lines of prose too.
_MARGIN = re.compile(r"^[ \t>|*+-]+|^[ \t=_~-]+$|https?://\S+", re.MULTILINE)
_CODE_SIGN = re.compile(
    r"[{}=<>|\\$#_*+\[]|\w[(/]|[a-z]\.[a-z]{2}| --?[a-z]|;$|\S {3,}\S", re.MULTILINE
)
_LETTERS_PER_SIGN = 40  # Code has a sign every ten letters or so.
_FEWEST_LETTERS = 30  # A shorter block is more often a command than a sentence.


def preformatted_prose(block: Block) -> str:
    """The paragraphs of a preformatted block that are prose, if a good part of it is."""
    for element in block.element.outwards():
        if element.stop - element.start > 1:
            break  # It holds more than this block, so its class says nothing of it.
        if _CODE_CLASS.search(element.attributes.get("class", "")):
            return ""
    prose = "\n\n".join(filter(_reads_as_prose, block.text.split("\n\n")))
    enough = max(_FEWEST_LETTERS, count_letters(block.text) / 3)
    return prose if count_letters(prose) >= enough else ""


def _reads_as_prose(paragraph: str) -> bool:
    text = _MARGIN.sub("", paragraph)
    return count_letters(text) > _LETTERS_PER_SIGN * len(_CODE_SIGN.findall(text))
