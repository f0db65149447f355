"""Greetings, thanks and sign-offs. Most of their words are ordinary ones elsewhere, so each rule
asks for a place in the sentence."""

from __future__ import annotations

from keygraph.text.debris.formulas import Formulas, Mention
from keygraph.text.debris.passage import Passage

_LONGEST_ADDRESSEE = 7  # Tokens, as in "Dear Dr. Jones and Mrs. Lee Smith,".
_QUOTES = frozenset("\"'«»‹›‚")


def mark_greetings(passage: Passage, mentions: list[Mention], formulas: Formulas) -> None:
    """Mark "Hello!" and "Hi all,", but not "Hello Kitty is forty"."""
    for greeting in mentions:
        end = _addressee_end(passage, greeting, formulas.words["addressee words"])
        if end is not None:
            passage.mark(greeting.first, end)


def mark_salutations(passage: Passage, mentions: list[Mention], formulas: Formulas) -> None:
    """Mark "Dear Ms Smith,". The first word is an ordinary one, so the rest must be there too."""
    addressees = formulas.words["addressee words"]
    for dear in mentions:
        end = _addressee_end(passage, dear, addressees)
        if end is None or end == dear.end:
            continue
        is_person = end == dear.end + 1 or passage.word(dear.end) in addressees
        if passage.word(end) in (",", ":", "!") or (is_person and passage.starts_line(end)):
            passage.mark(dear.first, end)


def _addressee_end(passage: Passage, greeting: Mention, addressees: set[str]) -> int | None:
    """The end of the clause, if it opens with the greeting and holds only names besides."""
    first, end = greeting
    if not passage.starts_clause(first):
        return None
    after_comma = passage.word(first - 1) == "," and not passage.starts_line(first)
    if after_comma and not (passage.starts_sentence(first - 2) or passage.debris[first - 2]):
        return None  # Only one word may come first, as in "Okay, hello everyone".
    for i in range(end, end + _LONGEST_ADDRESSEE + 1):
        if passage.starts_line(i):
            return i
        if passage.word(i) == "." and passage.word(i - 1) + "." in addressees:
            continue  # The full stop of a title, as in "Sig. Neri".
        after_title = passage.word(i - 1).endswith(".") and passage.has_capital(i)
        if passage.ends_clause(i) and not after_title:
            return i
        # Whoever writes "hi anna," gives a name no capital either.
        may_be_name = passage.has_capital(i) or (i == end and not passage.has_capital(first))
        if not (may_be_name or passage.word(i) in addressees or passage.is_address(i)):
            break
    return None


def mark_anywhere(passage: Passage, mentions: list[Mention], formulas: Formulas) -> None:
    """Mark phrases that are never anything else, unless they are quoted, and so talked about."""
    for first, end in mentions:
        if passage.word(first - 1) not in _QUOTES or passage.gap(first):
            passage.mark(first, end)


def mark_clause_openings(passage: Passage, mentions: list[Mention], formulas: Formulas) -> None:
    """Mark "Thanks for" and "Subject:" where a clause starts, and leave what follows them."""
    for first, end in mentions:
        if passage.starts_clause(first):
            passage.mark(first, end)


def mark_whole_clauses(passage: Passage, mentions: list[Mention], formulas: Formulas) -> None:
    """Mark "Take care!", but not "Take care of the roses"."""
    for first, end in mentions:
        if passage.starts_clause(first) and passage.ends_clause(end):
            passage.mark(first, end)


def mark_sign_offs(passage: Passage, mentions: list[Mention], formulas: Formulas) -> None:
    """Mark a "Love," that has a line to itself, or shares the end of a paragraph with a name."""
    for first, end in mentions:
        own_line = passage.starts_line(first) and passage.starts_line(end)
        before_name = passage.has_capital(end) and passage.starts_paragraph(end + 1)
        if own_line or (before_name and passage.starts_sentence(first)):
            passage.mark(first, end)
