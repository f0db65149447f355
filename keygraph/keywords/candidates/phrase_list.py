"""Finds the user's own phrases in a text, whatever their case, number, hyphens or spaces."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from keygraph.keywords.candidates._aliases import wording_keys
from keygraph.keywords.candidates._spans import SPAN, Fit
from keygraph.text.languages import Language
from keygraph.text.tokenise._words import Shape
from keygraph.text.tokens import Tokens, read_tokens

_BETWEEN_ENTRIES = " .\n\n"  # So that no entry runs on into the next.


@dataclass(slots=True)
class _Node:
    following: dict[str, _Node] = field(default_factory=dict)
    complete: bool = False


class PhraseList:
    """Phrases of one language, as a trie of their words and as the keys of their wordings.

    An entry in capitals that spells a stop word, such as IT or WHO, matches only capitals.
    """

    def __init__(self, phrases: Iterable[str], language: Language, lemmatize: bool) -> None:
        self._root, self._lemmatize = _Node(), lemmatize
        self._words: set[str] = set()
        self._only_in_capitals: set[str] = set()
        in_any_case: set[str] = set()
        # Read as one text, which is far quicker than reading each by itself.
        entries = list(phrases)
        tokens = read_tokens(_BETWEEN_ENTRIES.join(entries), language.code, nouns=lemmatize)
        spans = _spans_of_entries(entries, tokens)
        words, ids = self._comparable(tokens)
        parts = list(map(_parts, words))
        numbers, shapes = ids.tolist(), tokens.entries.words.shapes
        for first, length in spans[["first", "length"]].tolist():
            node = self._root
            for number in numbers[first : first + length]:
                for part in parts[number]:
                    node = node.following.get(part) or node.following.setdefault(part, _Node())
            node.complete = True
            if length == 1 and (word := words[numbers[first]]) in language.stopwords:
                is_capitals = shapes[first] == Shape.CAPITALS
                (self._only_in_capitals if is_capitals else in_any_case).add(word)
        self._words.update(words)
        self._only_in_capitals -= in_any_case
        self._keys = np.sort(wording_keys(spans, tokens, np.zeros(len(ids), np.uint32)))

    def spans_in(self, tokens: Tokens) -> NDArray[np.void]:
        """Each mention within a sentence, whatever its parts of speech, in order of the text."""
        words, ids = self._comparable(tokens)
        parts = list(map(_parts, words))
        may_open = np.array([each[0] in self._root.following for each in parts], np.bool_)[ids]
        if self._only_in_capitals:
            ambiguous = np.array([word in self._only_in_capitals for word in words], np.bool_)[ids]
            is_stop_word = ambiguous & (tokens.entries.words.shapes != Shape.CAPITALS)
        else:
            is_stop_word = np.zeros(len(ids), np.bool_)
        spans = [
            (0, first, end - first, Fit.WHOLE_RUN)
            for first in np.flatnonzero(may_open).tolist()
            for end in self._ends_of_matches(first, parts, ids, tokens.opens)
            if not (end == first + 1 and is_stop_word[first])
        ]
        return np.array(spans, SPAN)

    def names(
        self, spans: NDArray[np.void], tokens: Tokens, roles: NDArray[np.uint32]
    ) -> NDArray[np.bool_]:
        """For each span, whether its own words are those of an entry."""
        named = np.isin(places_of(spans), places_of(self.spans_in(tokens)))
        if len(self._keys):
            keys = wording_keys(spans, tokens, roles)
            named |= self._keys.take(self._keys.searchsorted(keys), mode="clip") == keys
        return named

    def tokens_on_topic(
        self, spans: NDArray[np.void], tokens: Tokens, roles: NDArray[np.uint32]
    ) -> NDArray[np.bool_]:
        """For each token, whether it is a word of an entry, or is in a span that mentions one."""
        words, ids = self._comparable(tokens)
        on_topic = np.array([word in self._words for word in words], np.bool_)[ids]
        mentions = spans[with_same_key(spans, self.names(spans, tokens, roles))]
        for first, length in mentions[["first", "length"]].tolist():
            on_topic[first : first + length] = True
        return on_topic

    def _ends_of_matches(
        self, first: int, parts: list[list[str]], ids: NDArray[np.int32], opens: NDArray[np.bool_]
    ) -> Iterator[int]:
        node = self._root
        for i in range(first, len(ids)):
            if i > first and opens[i]:
                return
            for part in parts[ids[i]]:
                if part not in node.following:
                    return
                node = node.following[part]
            if node.complete:
                yield i + 1

    def _comparable(self, tokens: Tokens) -> tuple[list[str], NDArray[np.int32]]:
        """The distinct words to compare, and each token's. They do not depend on the tags, which
        a phrase out of context would not share with its mentions."""
        if not self._lemmatize:
            return list(tokens.entries.words.spellings), tokens.entries.words.ids
        lemmas, terms = tokens.untagged_lemmas()
        return list(lemmas), terms


def places_of(spans: NDArray[np.void]) -> NDArray[np.int64]:
    """A number for each span's stretch of tokens. They rise in order of the text."""
    return spans["first"].astype(np.int64) << 32 | spans["length"]


def with_same_key(spans: NDArray[np.void], chosen: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """For each span, whether it mentions the same thing as one of the chosen."""
    return np.isin(spans["key"], spans["key"][chosen])


def _parts(word: str) -> list[str]:
    return [part for part in word.split("-") if part] or [word]


def _spans_of_entries(entries: list[str], tokens: Tokens) -> NDArray[np.void]:
    sizes = np.array(list(map(len, entries)), np.int64)
    ends = np.cumsum(sizes + len(_BETWEEN_ENTRIES)) - len(_BETWEEN_ENTRIES)
    spans = np.zeros(len(entries), SPAN)
    spans["first"] = tokens.starts.searchsorted(ends - sizes)
    spans["length"] = tokens.starts.searchsorted(ends) - spans["first"]
    with_words: NDArray[np.void] = spans[spans["length"] > 0]
    return with_words
