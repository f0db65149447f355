"""What an overview gives. Users' pickles name this module."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class SharedKeyword:
    """A keyword of many documents. It unpacks and indexes as ``(text, score)``.

    Attributes:
        text: Its commonest spelling in the collection.
        lemma: Its words' lemmas in lower case, as in `Keyword`.
        score: In (0, 1], relative to the best keyword of its list.
        documents: How many documents mention it: of the collection, the group or the theme.
    """

    text: str
    lemma: str
    score: float
    documents: int

    def __iter__(self) -> Iterator[Any]:
        return iter((self.text, self.score))

    def __len__(self) -> int:
        return 2

    def __getitem__(self, index: int) -> Any:
        return (self.text, self.score)[index]


@dataclass(frozen=True)
class Theme:
    """Documents that are about one thing.

    Attributes:
        keywords: What sets them apart from the rest, best first.
        members: Their positions among the texts, from 0, most typical first.
    """

    keywords: list[SharedKeyword]
    members: list[int] = field(repr=False)
