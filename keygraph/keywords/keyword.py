"""The result type. Users' pickles name this module, and hold the fields in this order."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias, overload

#: The fields of a `Keyword` in order, as plain values that are cheap to send between processes.
KeywordRow: TypeAlias = tuple[str, str, float, bool, tuple[tuple[int, int], ...]]


@dataclass(frozen=True, slots=True)
class Keyword:
    """A keyword or keyphrase of a text. It unpacks and indexes as ``(text, score)``.

    Attributes:
        text: The phrase as the document writes it.
        lemma: Its words' lemmas in lower case: the same for singular and plural, in any text.
        score: In (0, 1], relative to the text's best keyword. Higher is better.
        in_core: Whether one of its words is in the dense core of the graph of words.
        spans: The ``(start, end)`` character offsets of each mention, in order.
    """

    text: str
    lemma: str
    score: float
    in_core: bool
    spans: tuple[tuple[int, int], ...]

    def __iter__(self) -> Iterator[Any]:
        return iter((self.text, self.score))

    def __len__(self) -> int:
        return 2

    @overload
    def __getitem__(self, index: Literal[0]) -> str: ...
    @overload
    def __getitem__(self, index: Literal[1]) -> float: ...
    def __getitem__(self, index: int) -> str | float:
        return (self.text, self.score)[index]
