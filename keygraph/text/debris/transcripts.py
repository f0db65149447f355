"""What a transcript or a news page adds to the words: speakers' names, [applause], credits."""

from __future__ import annotations

import re
from collections import Counter
from functools import cache
from itertools import pairwise

from keygraph.text.debris._signs import FEWEST_TURNS
from keygraph.text.debris.formulas import Formulas, Mention
from keygraph.text.debris.passage import Passage

_SHORTEST_TURN = 15  # Characters, as a median. Less is a value in a form, and its label the topic.
_LONGEST_LABEL = 220  # Characters.
_LONGEST_ASIDE = 3  # Tokens on either side of a word such as "applause".
_LONGEST_CREDIT = 10  # Tokens.
_TIME = r"(?:[\[(]?\d\d?(?::\d\d){1,2}[\])]?)"
_LABEL = rf"""\n [ \t*]{{0,8}}
    (?P<time> [\[(]? \d[\d/.,: -]{{3,22}} (?:[AaPp][Mm])? [\])]? (?:[ ]-)? [ ] )?
    (?P<label>
        (?P<name> [^\W\d_][\w.'’-]{{0,30}} (?:[ ][\w.'’-]{{1,30}}){{0,3}} )
        (?: ,[ ][A-Z][A-Z ]{{1,40}} | [ ]\([^()\n]{{1,40}}\) | [ ]{_TIME} )?
    )
    \*{{0,2}} [ ]? (?: :(?=[\s*]) | ： )
"""


@cache
def _label() -> re.Pattern[str]:
    return re.compile(_LABEL, re.VERBOSE)


def find_speakers(text: str) -> list[tuple[int, int]]:
    """The start and end, in characters, of each "Ann Lee:" that opens a turn of a conversation."""
    lines = "\n" + text
    tried = (_label().match(lines, start) for start in _lines_with_early_colon(lines))
    labels = [found for found in tried if found and _is_name(found["name"])]
    if len(labels) < FEWEST_TURNS:
        return []
    # A speaker who is introduced as "ANN LEE, HOST:" goes on as "LEE:".
    names = {found["name"] for found in labels}
    speaker = {name: last if (last := name.split()[-1]) in names else name for name in names}
    turns = Counter(speaker[found["name"]] for found in labels)
    labels = [found for found in labels if turns[speaker[found["name"]]] > 1]
    lengths = sorted(after.start() - before.end() for before, after in pairwise(labels))
    if len(labels) < FEWEST_TURNS or lengths[len(lengths) // 2] < _SHORTEST_TURN:
        return []
    if not _is_talk(text, labels):
        return []
    return [(found.start("label") - 1, found.end("label") - 1) for found in labels]


def _lines_with_early_colon(text: str) -> list[int]:
    """The line break before each. Finding colons is ten times as fast as trying every line."""
    starts = set()
    for colon in ":：":
        place = text.find(colon)
        while place >= 0:
            starts.add(text.rfind("\n", max(place - _LONGEST_LABEL, 0), place))
            place = text.find(colon, place + 1)
    return sorted(starts - {-1})


def _is_talk(text: str, labels: list[re.Match[str]]) -> bool:
    """Whether what follows the labels is speech, and not notes such as "Slate: lasts for ever"."""
    openings = [text[found.end() - 1 : found.end() + 7].lstrip()[:1] for found in labels]
    in_lower_case = sum(map(str.islower, openings)) > len(labels) / 2
    return not in_lower_case or bool(labels[0]["time"]) or "?" in text


def _is_name(name: str) -> bool:
    """One word, as in a chat, or several of which the first and the last have a capital."""
    words = name.split()
    return len(words) == 1 or not (words[0][0].islower() or words[-1][0].islower())


def mark_asides(passage: Passage, mentions: list[Mention], formulas: Formulas) -> None:
    """Mark "[applause]" and "(LAUGHTER)", but not "the arts (music, dance)"."""
    for first, end in mentions:
        behind = range(first - 1, first - 2 - _LONGEST_ASIDE, -1)
        ahead = range(end - 1, end + 1 + _LONGEST_ASIDE)
        opening = next((i for i in behind if passage.word(i) in ("[", "(", "]", ")")), None)
        closing = next((i for i in ahead if passage.word(i) in ("[", "(", "]", ")")), None)
        if opening is None or closing is None:
            continue
        brackets = passage.word(opening) + passage.word(closing)
        is_link = passage.written(closing, closing + 2) == "]("
        if brackets == "[]" and not is_link:
            passage.mark(opening, closing)
        elif brackets == "()":
            alone = (opening + 1, closing) == (first, end)
            if passage.starts_sentence(opening) or (alone and passage.has_capital(first)):
                passage.mark(opening, closing)


def mark_credits(passage: Passage, mentions: list[Mention], formulas: Formulas) -> None:
    """Mark "Ann Lee/Getty Images" and "(Reuters) -", but not "Getty Images sued"."""
    for first, end in mentions:
        if passage.word(first - 1) == "/" and passage.has_capital(first):
            start, names = first - 1, 0
            while first - start < _LONGEST_CREDIT and not passage.starts_sentence(start):
                names = 0 if passage.word(start - 1) == "/" else names + 1
                if names > 2 or (names and not passage.has_capital(start - 1)):
                    break
                start -= 1
            passage.mark(start, end)
        elif (
            (passage.word(first - 1) == "(" and passage.word(end + 1) in ("-", "--", "–", "—"))
            or (passage.word(first - 1) in ("via", ":") and passage.ends_clause(end))
            or (passage.starts_sentence(first) and passage.starts_line(end))
        ):
            passage.mark(first, end)
