"""Reads a string as it is meant to look: without HTML, or the "> " marks of a quoted reply.

Scraped reviews and pasted mail arrive as plain strings that still hold these. Whole pages are
read by `keygraph.documents`, which also leaves out their menus.
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

_NEW_PARAGRAPH = "\u2029"
# What each HTML element's tags are read as. Any other tag is read as a space.
_ELEMENTS = {
    "": "b big del em font i ins mark s small strike strong sub tt u wbr",
    " ": "a abbr cite code img input kbd q span sup",
    "\n": "br",
    _NEW_PARAGRAPH: """
        article aside blockquote body button caption center dd div dl dt figcaption figure footer
        h1 h2 h3 h4 h5 h6 head header hr html iframe li main nav ol option p pre section table
        tbody td tfoot th thead title tr ul
    """,
}
_READ_AS = {name: read_as for read_as, names in _ELEMENTS.items() for name in names.split()}
_OFTEN_UNCLOSED = {"br", "hr", "li", "p", "wbr"}

# No repetition here runs past the next place where the same branch could start, so time is linear.
_MARKUP = r"""
    \n (?P<quote> (?: [ \t]{0,8} (?: > | &gt; ) ){1,50} [ ]? )
  | \r (?P<quote_after_cr> (?: [ \t]{0,8} > ){1,50} [ ]? )
  | < (?P<comment> !-- (?: [^<>] | <(?!!--) | (?<!--)> ){0,50000}? --> )
  | < (?P<program> script | style ) \b [^<>]* >
      (?: [^<] | <(?!/?s(?:cript|tyle)\b) ){0,200000} </ (?P=program) >
  | < (?P<declaration> (?: !doctype | \?xml ) \s [^<>]* > )
  | < (?P<closing> /? ) (?P<name> [a-z] [\w:-]{0,40} ) (?P<attributes> \s [^<>]* | /? ) >
      (?: (?<=br>) \r?\n(?![>&]) | (?<=br/>) \r?\n(?![>&]) | (?<=br[ ]/>) \r?\n(?![>&]) )?
  | & (?:amp;){0,3} lt; /? (?P<escaped_name> [a-z] \w{0,10} ) [ ]? /? & (?:amp;){0,3} gt;
  | & (?:amp;){0,3} (?P<entity> \#\d{1,7}; | \#x[\da-f]{1,6}; | [a-z]\w{1,31}; | nbsp | quot\b )
"""


@dataclass(slots=True)
class PlainTokens:
    """A text without its markup, and where the tokens start and end in it."""

    text: str
    starts: NDArray[np.int32]
    ends: NDArray[np.int32]


class Replacements:
    """A string without its markup, as `text`, and the offsets that correspond in the two.

    Each piece of markup is replaced by one character, or by none.

    >>> found = Replacements("<b>caf&eacute;</b> noir")
    >>> found.text, found.original_ends(np.array([4], np.int32)).tolist()
    ('café noir', [14])
    """

    def __init__(self, original: str) -> None:
        pieces: list[str] = []
        starts, ends, sizes = array("i", [0]), array("i", [0]), array("i", [0])
        for start, end, replacement in _markup(original):
            pieces += original[ends[-1] : start], replacement
            starts.append(start)
            ends.append(end)
            sizes.append(len(replacement))
        self.text = "".join([*pieces, original[ends[-1] :]])
        # Each array opens with an empty replacement, so that every offset comes after one.
        self._starts, self._ends = np.asarray(starts), np.asarray(ends)
        self._removed = np.cumsum(self._ends - self._starts - sizes, dtype=np.int32)
        self._plain_ends = self._ends - self._removed
        self._plain_starts = self._plain_ends - np.asarray(sizes)

    def original_starts(self, starts: NDArray[np.int32]) -> NDArray[np.int32]:
        """Where tokens of `text` start in the original: after any tag that stood before them."""
        return starts + self._removed[np.searchsorted(self._plain_ends, starts, "right") - 1]

    def original_ends(self, ends: NDArray[np.int32]) -> NDArray[np.int32]:
        """Where tokens of `text` end in the original: before any tag that stood after them."""
        return ends + self._removed[np.searchsorted(self._plain_starts, ends) - 1]

    def plain_offsets(self, offsets: NDArray[np.int32]) -> NDArray[np.int32]:
        """Offsets of the original, in `text`. One inside a piece of markup moves to its end."""
        last = np.searchsorted(self._starts[1:], offsets)
        moved: NDArray[np.int32] = np.maximum(offsets, self._ends[last]) - self._removed[last]
        return moved


def find_markup(text: str) -> Replacements | None:
    """What replaces the text's markup, or None if it has none."""
    return Replacements(text) if next(_markup(text), None) else None


@cache
def _pattern() -> re.Pattern[str]:
    return re.compile(_MARKUP, re.VERBOSE | re.IGNORECASE | re.ASCII)


def _markup(text: str) -> Iterator[tuple[int, int, str]]:
    """The start and end of each piece of markup, in order, and what replaces it."""
    closed = set(re.findall(r"</([\w:-]{1,41})>", text)) if "</" in text else set()
    padded = "\n" + text  # So that the first line is like any other.
    for found in _pattern().finditer(padded):
        start, end = found.start() - 1, found.end() - 1
        if found["quote"] or found["quote_after_cr"]:
            yield start + 1, end, ""
        elif found["entity"]:
            if character := _character(found["entity"]):
                yield start, end, character
        elif found["escaped_name"]:
            if found["escaped_name"] in _READ_AS:
                yield start, end, _READ_AS[found["escaped_name"]]
            else:  # As in List&lt;String&gt;.
                yield start, text.index("lt;", start) + 3, "<"
                yield text.rindex("&", start, end), end, ">"
        elif not found["name"]:
            yield start, end, " "
        elif _is_tag(found, padded[start].isalnum(), closed):
            yield start, end, _READ_AS.get(found["name"].lower(), " ")


def _character(entity: str) -> str:
    """The character that "amp;" or "#39;" stands for, or "" if there is no such entity."""
    from html import unescape
    from html.entities import html5

    if not entity.startswith("#"):
        return html5.get(entity, "")[:1]
    # A control character or a change of writing direction must not appear where none was written.
    return re.sub("^$|[\x80-\x9f\u202a-\u202e\u2066-\u2069]", " ", unescape("&" + entity))


def _is_tag(found: re.Match[str], after_word: bool, closed: set[str]) -> bool:
    """Whether this is a tag, and not a type as in List<String>, nor "a<b and c>d"."""
    name, attributes = found["name"], found["attributes"].strip()
    known = name.lower() in _READ_AS and (name.islower() or name.isupper())
    if found["closing"] or attributes == "/":
        return attributes in ("", "/")
    if attributes:
        quoted = '="' in attributes or "='" in attributes
        return quoted or bool((known or name in closed) and re.match(r"[\w-]+ ?=", attributes))
    return name in closed or (known and (not after_word or name.lower() in _OFTEN_UNCLOSED))
