"""What a mail program writes around a message, and the contact details of a signature."""

from __future__ import annotations

import re
from collections.abc import Iterator

from keygraph.text.debris.formulas import Formulas, Mention
from keygraph.text.debris.passage import LONGEST_LINE, Passage

_LONGEST_FIELD = 400  # Tokens. A list of recipients can be long.
_LONGEST_ATTRIBUTION = 30  # Tokens on either side of "wrote".
_TIME_OR_ADDRESS = r"\d[:h]\d\d\b|\b\d{1,4}[./-]\d\d?[./-]\d{2,4}\b|\w@\w"
_TELEPHONE = r"(?:\.? ?(?:no|nr|number)\b)?[.:# ]{0,4}[+(]{0,2}\d(?:[ ()./-]{0,3}\d){6,}"


def mark_headers(passage: Passage, mentions: list[Mention], formulas: Formulas) -> None:
    """Mark the fields of a header, such as "From: Ann Lee", but only the label of its subject."""
    subjects = formulas.words["subject words"]
    for block in _blocks(passage, [label for label in mentions if _is_label(passage, label)]):
        names = {passage.word(label.first) for label in block}
        # "From: Oslo" and "To: Rome" alone may be a journey, whose places matter.
        is_mail = (len(names) > 1 and not names.isdisjoint(subjects)) or any(
            map(passage.is_address, range(block[0].first, _field_end(passage, block[-1])))
        )
        for label, following in zip(block, [*block[1:], None], strict=True):
            if is_mail and passage.word(label.first) not in subjects:
                end = following.first if following else _field_end(passage, label)
                passage.mark(label.first, end)
            elif is_mail or passage.starts_line(label.first):
                passage.mark(label.first, label.end)


def _is_label(passage: Passage, label: Mention) -> bool:
    """A capital will do, because a header that was pasted may have lost its line breaks."""
    return passage.has_capital(label.first) or passage.starts_line(label.first)


def _blocks(passage: Passage, labels: list[Mention]) -> Iterator[list[Mention]]:
    """The labels, in groups that each follow one another as those of one header do."""
    block: list[Mention] = []
    for label in labels:
        if block and label.first < block[-1].end:  # The "To:" of "Reply To:".
            continue
        if block and not _is_one_field(passage, block[-1].end, label.first):
            yield block
            block = []
        block.append(label)
    if block:
        yield block


def _is_one_field(passage: Passage, first: int, end: int) -> bool:
    """Whether these tokens are a line, or a list of recipients that runs over several."""
    if end - first > _LONGEST_FIELD:
        return False
    lines = [i for i in range(first + 1, end) if passage.starts_line(i)]
    if any(map(passage.starts_paragraph, lines)):
        return False
    # In lower case are only a date's "at" and a name's "van", unless the field is a subject.
    plain_words = sum(
        passage.written(i, i + 1).islower() and not passage.is_address(i)
        for i in range(lines[0] if lines else first, end)
    )
    return plain_words <= (2 if lines else 12)


def _field_end(passage: Passage, label: Mention) -> int:
    """The end of a header's last field, which no label shows."""
    end = passage.line_end(label.end - 1)
    if end is None or not passage.starts_line(label.first):
        end = label.end + passage.is_address(label.end)
    return end


def mark_dividers(passage: Passage, mentions: list[Mention], formulas: Formulas) -> None:
    """Mark "--- Forwarded by Ann Lee on 3 March ---" from one row of dashes to the other."""
    for first, end in mentions:
        if _is_dashes(passage, first - 1):
            ahead = range(end, min(end + LONGEST_LINE // 2, passage.size))
            passage.mark(first, next((i for i in ahead if _is_dashes(passage, i)), end))
        elif passage.starts_line(first) and (passage.starts_line(end) or passage.word(end) == ":"):
            passage.mark(first, end)


def _is_dashes(passage: Passage, i: int) -> bool:
    return passage.word(i)[:2] in ("--", "__", "==", "——")


def mark_attributions(passage: Passage, mentions: list[Mention], formulas: Formulas) -> None:
    """Mark "On 3 March at 09:14, Ann wrote:", but not "On 3 March 1861, Lincoln wrote:"."""
    for first, end in mentions:
        ahead = range(first, end + _LONGEST_ATTRIBUTION)  # In German the name follows the verb.
        colon = next((i for i in ahead if passage.word(i) in (":", "")), None)
        if colon is None or colon == passage.size:
            continue
        if colon >= end and not passage.starts_line(colon + 1):
            continue
        start = _attribution_start(passage, first, formulas.words["date words"])
        if start is not None and re.search(_TIME_OR_ADDRESS, passage.written(start, colon)):
            passage.mark(start, colon + 1)


def _attribution_start(passage: Passage, verb: int, date_words: set[str]) -> int | None:
    """The "On" before the date, or else the start of a short line that has only an address."""
    for i in range(verb - 1, max(verb - _LONGEST_ATTRIBUTION, -1), -1):
        if passage.word(i) in date_words and passage.has_capital(i) and passage.starts_clause(i):
            return i
        if passage.starts_paragraph(i):
            break
    start = passage.line_start(verb, 8)
    has_address = start is not None and any(map(passage.is_address, range(start, verb + 8)))
    return start if has_address else None


def mark_contact_details(passage: Passage, mentions: list[Mention], formulas: Formulas) -> None:
    """Mark "Tel: 555-0100", and the "Email" of "Email: ann@example.org"."""
    for first, end in mentions:
        end -= passage.word(end - 1) == ":"
        if passage.word(end) == ":" and passage.is_address(end + 1):
            if passage.starts_clause(first) or passage.has_capital(first):
                passage.mark(first, end)
        elif not passage.word(end).isalpha() or passage.word(end) in ("no", "nr", "number"):
            number = re.match(_TELEPHONE, passage.written(end, end + 14), re.IGNORECASE)
            if number and (passage.word(end) == ":" or passage.starts_clause(first)):
                last = end
                while len(passage.written(end, last + 1)) < number.end():
                    last += 1
                passage.mark(first, last + 1)
