"""Finds the user's own phrases in a text, whatever their case, number, hyphens or spaces."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from keygraph.keywords.candidates._aliases import set_wording_keys
from keygraph.keywords.candidates._spans import SPAN, Fit
from keygraph.text._tokens import Tokens
from keygraph.text.languages import Language
from keygraph.text.reading import read_tokens, untagged_lemmas
from keygraph.text.tokenise._words import Shape

_BETWEEN_ENTRIES = " .\n\n"  # So that no entry runs on into the next.


class PhraseList:
    """Phrases of one language, to be found by their words or by the keys of their wordings.

    An entry in capitals that spells a stop word, such as IT or WHO, matches only capitals.
    """

    def __init__(self, phrases: Iterable[str], language: Language, lemmatize: bool) -> None:
        self._lemmatize = lemmatize
        # Read as one text, which is far quicker than reading each by itself.
        phrases = list(phrases)
        tokens = read_tokens(_BETWEEN_ENTRIES.join(phrases), language.code, nouns=lemmatize)
        spans = _spans_of_entries(phrases, tokens)
        self._keys = np.sort(_wording_keys(spans, tokens, np.zeros(len(tokens.terms), np.uint32)))

        words, ids = self._comparable(tokens)
        by_token = np.array(words, object)[ids].tolist()
        firsts, ends = spans["first"].tolist(), (spans["first"] + spans["length"]).tolist()
        entries = [" ".join(by_token[first:end]) for first, end in zip(firsts, ends, strict=True)]
        self._words, self._entries = set(words), set(entries)
        # For each first word, the length of the longest entry that opens with it.
        self._longest = {entry.partition(" ")[0]: len(entry) for entry in sorted(entries, key=len)}
        in_capitals = tokens.entries.words.shapes[spans["first"]] == Shape.CAPITALS
        in_any_case = set(compress(entries, ~in_capitals))
        self._only_in_capitals = (self._entries & language.stopwords) - in_any_case

    def spans_in(self, tokens: Tokens) -> NDArray[np.void]:
        """Each mention within a sentence, whatever its parts of speech, in order of the text."""
        words, ids = self._comparable(tokens)
        reach = np.array([self._longest.get(word.partition(" ")[0], 0) for word in words])[ids]
        shapes, spans = tokens.entries.words.shapes, []
        for first in np.flatnonzero(reach).tolist():
            found, end = words[ids[first]], first + 1
            while len(found) <= reach[first]:
                if found in self._entries and (
                    found not in self._only_in_capitals or shapes[first] == Shape.CAPITALS
                ):
                    spans.append((0, first, end - first, Fit.WHOLE_RUN))
                if end == len(ids) or tokens.opens[end]:
                    break
                found, end = f"{found} {words[ids[end]]}", end + 1
        return np.array(spans, SPAN)

    def names(
        self, spans: NDArray[np.void], tokens: Tokens, roles: NDArray[np.uint32]
    ) -> NDArray[np.bool_]:
        """For each span, whether its own words are those of an entry."""
        named = np.isin(places_of(spans), places_of(self.spans_in(tokens)))
        if len(self._keys):
            keys = _wording_keys(spans, tokens, roles)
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

    def _comparable(self, tokens: Tokens) -> tuple[list[str], NDArray[np.int32]]:
        """The distinct words to compare, with spaces for hyphens, and each token's. They do not
        depend on the tags, which a phrase out of context would not share with its mentions."""
        if self._lemmatize:
            words, ids = untagged_lemmas(tokens)
        else:
            words, ids = tokens.entries.words.spellings, tokens.entries.words.ids
        return [word.replace("-", " ").strip() or word for word in words], ids


def places_of(spans: NDArray[np.void]) -> NDArray[np.int64]:
    """A number for each span's stretch of tokens. They rise in order of the text."""
    places: NDArray[np.int64] = spans["first"].astype(np.int64) << 32 | spans["length"]
    return places


def with_same_key(spans: NDArray[np.void], chosen: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """For each span, whether it mentions the same thing as one of the chosen."""
    return np.isin(spans["key"], spans["key"][chosen])


def _wording_keys(
    spans: NDArray[np.void], tokens: Tokens, roles: NDArray[np.uint32]
) -> NDArray[np.uint64]:
    """The key of each span's own words, even if it is an alias."""
    copy = spans.copy()
    set_wording_keys(copy, tokens, roles)
    keys: NDArray[np.uint64] = copy["key"]
    return keys


def _spans_of_entries(entries: list[str], tokens: Tokens) -> NDArray[np.void]:
    sizes = np.array(list(map(len, entries)), np.int64)
    ends = np.cumsum(sizes + len(_BETWEEN_ENTRIES)) - len(_BETWEEN_ENTRIES)
    spans = np.zeros(len(entries), SPAN)
    spans["first"] = tokens.starts.searchsorted(ends - sizes)
    spans["length"] = tokens.starts.searchsorted(ends) - spans["first"]
    with_words: NDArray[np.void] = spans[spans["length"] > 0]
    return with_words
