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

    def to_dict(self) -> dict[str, Any]:
        """The fields as plain values, for `json.dumps`, a data frame or Parquet.

        >>> Keyword("Heat pumps", "heat pump", 1.0, False, ((0, 10),)).to_dict()["spans"]
        [[0, 10]]
        """
        return {
            "text": self.text,
            "lemma": self.lemma,
            "score": self.score,
            "in_core": self.in_core,
            "spans": [list(span) for span in self.spans],
        }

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
