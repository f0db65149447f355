"""Picks the keywords to show from a ranking, with one entry for one thing."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from os.path import commonprefix

import numpy as np

from keygraph.collection.index import Terms
from keygraph.collection.ranking import Ranking

_SPARE = 400  # So many more terms are looked at than are wanted.
_MOSTLY = 0.6  # A phrase stands for its piece if it is in this share of the piece's documents.
# Words are related, as "verify" and "verification" are, if they open with the same letters.
_ROOT_LETTERS, _ROOT_SHARE = 4, 0.7
_WORD = re.compile(r"[\u3040-\u30ff\u3400-\u9fff]|[^\s\u3040-\u30ff\u3400-\u9fff-]+")


@dataclass
class Choice:
    """A term of a ranking."""

    term: int
    score: float
    documents: int
    words: tuple[str, ...]
    text: str
    is_name: bool


def choose(ranking: Ranking, keywords: Terms, top_k: int, diversity: float) -> list[Choice]:
    """The best terms. Each one chosen marks down by `diversity` those that share its words."""
    best = np.argsort(-ranking.scores, kind="stable")[: top_k + _SPARE]
    rows = zip(*(column[best].tolist() for column in ranking), strict=True)
    pool = [
        Choice(
            term,
            score,
            n,
            _words(keywords.lemma(term)),
            keywords.text(term),
            keywords.is_name(term),
        )
        for term, score, n in rows
        if score > 0
    ]
    if not diversity:
        return pool[:top_k]
    pool = _without_pieces(pool)
    by_opening = defaultdict(list)
    for place, choice in enumerate(pool):
        for opening in {word[:_ROOT_LETTERS] for word in choice.words}:
            by_opening[opening].append(place)

    scores = np.array([choice.score for choice in pool])
    chosen: list[Choice] = []
    while len(chosen) < top_k and scores.any():
        taken = pool[(place := int(scores.argmax()))]
        taken.score, scores[place] = float(scores[place]), 0
        chosen.append(taken)
        for other in {other for word in taken.words for other in by_opening[word[:_ROOT_LETTERS]]}:
            scores[other] *= _share_kept(pool[other], taken, diversity)
    return chosen


def _words(lemma: str) -> tuple[str, ...]:
    """In Chinese and Japanese, each character."""
    return tuple(_WORD.findall(lemma))


def _without_pieces(pool: list[Choice]) -> list[Choice]:
    """A piece that is mostly inside one longer phrase hands that phrase its score."""
    by_words = {choice.words: choice for choice in reversed(pool)}
    pieces = set()
    for choice in sorted(pool, key=lambda choice: len(choice.words)):
        for piece in filter(None, map(by_words.get, _parts(choice.words))):
            if choice.documents >= _MOSTLY * piece.documents:
                choice.score = max(choice.score, piece.score)
                pieces.add(piece.term)
    return [choice for choice in pool if choice.term not in pieces]


def _parts(words: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    for size in range(1, len(words)):
        for first in range(len(words) - size + 1):
            yield words[first : first + size]


def _share_kept(choice: Choice, taken: Choice, diversity: float) -> float:
    shorter, longer = sorted([choice.words, taken.words], key=len)
    is_surname = choice.is_name and taken.is_name and len(longer) == 2 and shorter == longer[1:]
    if is_surname or shorter == longer or choice.text.lower() == taken.text.lower():
        return 0
    related = sum(any(_are_related(word, other) for other in taken.words) for word in choice.words)
    return float((1 - diversity) ** related)


def _are_related(a: str, b: str) -> bool:
    shared = len(commonprefix([a, b]))  # noqa: RUF071
    shorter = min(len(a), len(b))
    if shorter <= _ROOT_LETTERS + 1:
        return a == b or shared == shorter >= _ROOT_LETTERS
    return shared >= _ROOT_SHARE * shorter
