"""A text's tokens as the rules about debris see them."""

from __future__ import annotations

from bisect import bisect_left, bisect_right

import numpy as np
from numpy.typing import NDArray

from keygraph.text.debris.markup import PlainTokens
from keygraph.text.tokenise._words import Shape, Words

_LINE_BREAKS = frozenset("\n\r\v\f\x85\u2028\u2029")
_CLAUSE_MARKS = frozenset(".,;:!?…-–—()[]|*_=~¡¿/<>")
_PUNCTUATION, _ADDRESS = int(Shape.PUNCTUATION), int(Shape.ADDRESS)
#: Tokens. No rule looks further along a line, so that time stays linear.
LONGEST_LINE = 60


class Passage:
    """Answers questions about the token at an index, and records which tokens are debris.

    An index outside the text is allowed, and is taken for the edge of a paragraph.
    """

    def __init__(self, tokens: PlainTokens, words: Words, opens: NDArray[np.bool_]) -> None:
        self.size = len(opens)
        self.debris = bytearray(self.size)
        self._text, self._spellings = tokens.text, words.spellings
        # A memoryview gives up one item several times faster than an array does.
        self._starts, self._ends, self._opens = tokens.starts.data, tokens.ends.data, opens.data
        self._ids, self._shapes = words.ids.data, words.shapes.data

    def mark(self, first: int, end: int) -> None:
        """Record that these tokens are debris."""
        self.debris[first:end] = b"\1" * (end - first)

    def mark_characters(self, start: int, end: int) -> None:
        """Record that the tokens which hold any of these characters are debris."""
        self.mark(bisect_right(self._ends, start), bisect_left(self._starts, end))

    def word(self, i: int) -> str:
        """The token's folded spelling."""
        return self._spellings[self._ids[i]] if 0 <= i < self.size else ""

    def written(self, first: int, end: int) -> str:
        """These tokens as the text has them, with the white space between them."""
        first, end = max(first, 0), min(end, self.size)
        return self._text[self._starts[first] : self._ends[end - 1]] if first < end else ""

    def gap(self, i: int) -> str:
        """The white space before the token."""
        return self._text[self._ends[i - 1] : self._starts[i]] if 0 < i < self.size else "\n\n"

    def has_capital(self, i: int) -> bool:
        """Whether the token's first character is a capital."""
        return 0 <= i < self.size and self._text[self._starts[i]].isupper()

    def is_address(self, i: int) -> bool:
        return 0 <= i < self.size and self._shapes[i] == _ADDRESS

    def is_punctuation(self, i: int) -> bool:
        return 0 <= i < self.size and self._shapes[i] == _PUNCTUATION

    def starts_sentence(self, i: int) -> bool:
        return not 0 < i < self.size or bool(self._opens[i])

    def starts_line(self, i: int) -> bool:
        gap = self.gap(i)
        return gap != " " and not _LINE_BREAKS.isdisjoint(gap)

    def starts_paragraph(self, i: int) -> bool:
        gap = self.gap(i)
        return gap.count("\n") > 1 or gap.count("\r") > 1 or "\u2029" in gap

    def starts_clause(self, i: int) -> bool:
        """Whether the token opens a sentence, or follows a comma or the like, or debris."""
        return (
            self.starts_sentence(i)
            or bool(self.debris[i - 1])
            or self._is_clause_mark(i - 1)
            or (self.has_capital(i) and self.starts_line(i))
        )

    def ends_clause(self, end: int) -> bool:
        """Whether a clause ends before the token at `end`."""
        return (
            self.starts_sentence(end)
            or self._is_clause_mark(end)
            or (self.has_capital(end) and self.starts_line(end))
        )

    def line_start(self, i: int, reach: int = LONGEST_LINE) -> int | None:
        """The first token of this token's line, or None if that is more than `reach` back."""
        return next(filter(self.starts_line, range(i, i - reach - 1, -1)), None)

    def line_end(self, i: int, reach: int = LONGEST_LINE) -> int | None:
        """The first token of the next line, or None if that is more than `reach` ahead."""
        return next(filter(self.starts_line, range(i + 1, i + reach + 1)), None)

    def _is_clause_mark(self, i: int) -> bool:
        """A comma, a dash, a bracket or an emoji, but no quotation mark."""
        first = self._text[self._starts[i]]
        return first in _CLAUSE_MARKS or (first >= "☀" and self.is_punctuation(i))
