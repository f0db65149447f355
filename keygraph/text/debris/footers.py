"""Disclaimers, and notes on how to unsubscribe.

A footer is known by a sentence that speaks of the message itself, so a text that is about
confidentiality or about newsletters has none. The sentences around that one belong to the footer
for as long as they use a footer's words.
"""

from __future__ import annotations

from collections.abc import Iterator

from keygraph.text.debris.formulas import Formulas, Mention
from keygraph.text.debris.passage import Passage

_LONGEST_SENTENCE = 150  # Tokens. Anything longer is a text without punctuation.
_MANY = 3  # Distinct footer words in a sentence.


def mark_footers(passage: Passage, mentions: list[Mention], formulas: Formulas) -> None:
    """Mark the footer around a phrase such as "if you have received this message in error"."""
    for mention, first, end in _sentences(passage, mentions):
        if end - first > _LONGEST_SENTENCE:
            passage.mark(mention.first, mention.end)
        else:
            _mark_footer(passage, first, end, formulas.words["footer words"])


def mark_likely_footers(passage: Passage, mentions: list[Mention], formulas: Formulas) -> None:
    """Mark the footer around a phrase such as "this message", if its sentence reads like one."""
    vocabulary, warnings = formulas.words["footer words"], formulas.words["warning words"]
    for _, first, end in _sentences(passage, mentions):
        if (
            _count(passage, first, end, warnings)
            and _count(passage, first, end, vocabulary) >= _MANY
        ):
            _mark_footer(passage, first, end, vocabulary)


def _sentences(passage: Passage, mentions: list[Mention]) -> Iterator[tuple[Mention, int, int]]:
    """The first mention in each sentence, with the sentence's start and end."""
    end = 0
    for mention in mentions:
        is_quoted = passage.word(mention.first - 1) == '"'
        if mention.first >= end and not is_quoted and not passage.debris[mention.first]:
            # A capital starts the sentence even if what comes before lacks its full stop.
            has_capital = passage.has_capital(mention.first)
            first = mention.first if has_capital else _sentence_start(passage, mention.first)
            end = _sentence_end(passage, mention.end - 1)
            yield mention, first, end


def _mark_footer(passage: Passage, first: int, end: int, vocabulary: set[str]) -> None:
    """Mark a sentence and its like on either side. A footer's place is after the message, so a
    sentence before it needs the most evidence."""
    while not (passage.starts_paragraph(first) or passage.debris[first - 1]):
        before = _sentence_start(passage, first - 1)
        if _count(passage, before, first, vocabulary) < _MANY:
            break
        first = before
    while end < passage.size:
        after = _sentence_end(passage, end)
        if _count(passage, end, after, vocabulary) < (2 if passage.starts_paragraph(end) else 1):
            break
        end = after
    passage.mark(first, end)


def _count(passage: Passage, first: int, end: int, words: set[str]) -> int:
    """How many of the words a sentence has."""
    if end - first > _LONGEST_SENTENCE:
        return 0
    return len(words.intersection(map(passage.word, range(first, end))))


def _sentence_start(passage: Passage, i: int) -> int:
    while not passage.starts_sentence(i):
        i -= 1
    return i


def _sentence_end(passage: Passage, i: int) -> int:
    i += 1
    while not passage.starts_sentence(i):
        i += 1
    return i
