"""What a logger writes before each message: the time, the level, the thread and its own name."""

from __future__ import annotations

import re

from keygraph.text.debris.formulas import Formulas, Mention
from keygraph.text.debris.passage import Passage

_LONGEST_PREFIX = 16  # Tokens before the level, and again in the brackets of a thread's name.
_KEY = r'(?:level|lvl|severity)(?:=|": ?")'
_TIME = r"\d:\d\d:\d\d|\d{4}-\d\d-\d\d"


def mark_log_prefixes(passage: Passage, mentions: list[Mention], formulas: Formulas) -> None:
    """Mark a level such as ERROR, with what surrounds it, where the line is one of a log."""
    for level, end in mentions:
        before, after = passage.word(level - 1), passage.word(end)
        in_brackets = before == "[" and after == "]"
        key = level - 2 if before == "=" else level - 4  # level=warn, or "level": "warn"
        if before in ("=", '"') and re.fullmatch(_KEY, passage.written(key, level)):
            passage.mark(key, end)
        elif in_brackets or passage.written(level, end).isupper():
            start = passage.line_start(level, _LONGEST_PREFIX)
            if start is not None and _is_prefix(passage, start, level):
                passage.mark(start, _prefix_end(passage, end + in_brackets))
            elif in_brackets or (start == level and re.search(rf"^[:\[]|{_TIME}", after)):
                passage.mark(level, _prefix_end(passage, end + in_brackets))


def _is_prefix(passage: Passage, start: int, level: int) -> bool:
    """Whether the line opens with a time, and so is no sentence that mentions one."""
    return re.search(_TIME, passage.written(start, min(start + 6, level))) is not None


def _prefix_end(passage: Passage, i: int) -> int:
    """Where the message starts, after any "[main]" and "org.example.Server -" from token i on."""
    for _ in range(_LONGEST_PREFIX):
        word = passage.word(i)
        if passage.starts_line(i):
            break
        if word == "[":
            ahead = range(i, i + _LONGEST_PREFIX)
            closing = next((j for j in ahead if passage.word(j) == "]"), None)
            if closing is None:
                break
            i = closing + 1
        elif word in (":", "-", "---", "|") or (word.isdigit() and passage.word(i + 1) == "---"):
            i += 1
        elif "." in word[1:]:  # A capital after its last dot starts another token.
            named = i + 1 + 2 * (passage.word(i + 1) == "." and not passage.gap(i + 2))
            if passage.word(named) not in (":", "-"):
                break
            i = named
        else:
            break
    return i
