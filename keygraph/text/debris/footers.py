"""Disclaimers, and notes on how to unsubscribe.

A footer is known by a sentence that speaks of the message itself, so a text that is about
confidentiality or about newsletters has none. The sentences around that one belong to the footer
for as long as they use a footer's words.
"""

from __future__ import annotations

from keygraph.text.debris.formulas import Formulas, Mention
from keygraph.text.debris.passage import Passage

_LONGEST_SENTENCE = 150  # Tokens. Anything longer is a text without punctuation.
_ENOUGH_WORDS = 2  # Distinct footer words, for a sentence that nothing else shows to be a footer's.


def mark_footers(passage: Passage, mentions: list[Mention], formulas: Formulas) -> None:
    """Mark the footer around a phrase such as "if you have received this message in error"."""
    _mark(passage, mentions, formulas.words["footer words"], 0)


def mark_likely_footers(passage: Passage, mentions: list[Mention], formulas: Formulas) -> None:
    """Mark the footer around a phrase such as "this message", if its sentence reads like one."""
    _mark(passage, mentions, formulas.words["footer words"], _ENOUGH_WORDS + 1)


def _mark(passage: Passage, mentions: list[Mention], vocabulary: set[str], needed: int) -> None:
    def footer_words(first: int, end: int) -> int:
        if end - first > _LONGEST_SENTENCE:
            return 0
        return len(vocabulary.intersection(map(passage.word, range(first, end))))

    done = 0  # No token is read twice, so that time is linear.
    for mention in mentions:
        if mention.first < done or passage.word(mention.first - 1) == '"':
            continue
        first = _sentence_start(passage, mention.first, done)
        if passage.has_capital(mention.first):  # What comes before may lack its full stop.
            first = mention.first
        end = _sentence_end(passage, mention.end - 1)
        if end - first > _LONGEST_SENTENCE:
            if not needed:
                passage.mark(mention.first, mention.end)
        elif footer_words(first, end) >= needed:
            while first > done and not passage.starts_paragraph(first):
                before = _sentence_start(passage, first - 1, done)
                if footer_words(before, first) <= _ENOUGH_WORDS:
                    break
                first = before
            while end < passage.size:
                after = _sentence_end(passage, end)
                least = _ENOUGH_WORDS if passage.starts_paragraph(end) else 1
                if footer_words(end, after) < least:
                    break
                end = after
            passage.mark(first, end)
        done = end


def _sentence_start(passage: Passage, i: int, earliest: int) -> int:
    while i > earliest and not passage.starts_sentence(i):
        i -= 1
    return i


def _sentence_end(passage: Passage, i: int) -> int:
    i += 1
    while not passage.starts_sentence(i):
        i += 1
    return i
