"""What is no prose, and is known by its symbols: LaTeX, lines of code, paths and emoticons.

A name that the prose itself mentions, such as `numpy.dot` or setup.py, stays.
"""

from __future__ import annotations

import re
from functools import cache

_DIRECTORY = r"(?:[\w.~-]{1,60}/)"
_SITES = "|".join(rf"(?<=\.{ending}/)" for ending in "com org net edu gov io ly co uk de".split())
_END_OF_CODE_LINE = r"[ \t]{0,40} (?://.{0,200})? \r? (?![^\n])"  # Perhaps after a comment.
_FORMULA_SIGN = r"(?=[^$]{0,200}[\\_^=])"

# The pattern to search for if a text has each sign. Each opens with a symbol, so that the search
# skips quickly over prose. Every token that a match touches is debris; so is the word just before
# it, if the group `joined` took part.
_PATTERNS = {
    "latex": r"""\\ (?:
        begin\{(?P<environment>equation|align|eqnarray|array|\w?matrix)\*?\}
            (?: [^\\] | \\(?!begin\{(?P=environment)) ){0,2000}? \\end\{(?P=environment)\*?\}
      | (?:begin|end)\{[\w*]{1,30}\}
      | (?P<joined> (?<=\b[A-Z]:\\) )? [A-Za-z]{1,60}  # Or a folder on Windows.
    )""",
    # Between prices, as in "$5 or $10", the second sign follows a space or precedes a digit.
    "formula": rf"""\$ (?<![\w$]\$) (?:
        \$ {_FORMULA_SIGN} [^$]{{1,2000}} \$\$
      | (?: {_FORMULA_SIGN} [^$\s] [^$\n]{{0,200}} | [A-Za-z] [^$\s]{{0,20}} ) (?<!\s) \$ (?![\w$])
    )""",
    "fence": r"``` (?<![^\n]```) [^`\n]{0,30} \n (?: [^`] | `(?!``) ){0,20000} ```",
    "directive": r"""\# (?<![^\n]\#)
        (?: include [ ]* [<"] | (?:define|ifn?def) [ ]+ [A-Z_]{2} ) .{0,200}
    """,
    # Of a path, the file's own name stays: it is often what a question is about.
    "path": rf"""/ (?:
        (?<![^\s(\["'`=:~.]/) {_DIRECTORY}{{1,20}}
      | (?P<joined>) (?:
            (?:{_SITES}) [\w@~%?=&\#./-]{{1,200}}
          | (?<=[a-z]/) (?:[a-z_][\w-]{{0,60}}/){{1,20}} (?=[\w-]{{1,60}}\.[a-z]{{1,4}}\b)
        )
    )""",
    "emoticon": r": (?<!\S:) (?: -?[DPpO](?!\w) | [a-z_]{3,30}:(?!\w) )",
    "code": rf"; {_END_OF_CODE_LINE}",
    "block": rf"\{{ {_END_OF_CODE_LINE}",
}
_LONGEST_CODE_LINE = 200
_CODE = r"\w\(|\w ?[-+]?= ?\S|->|::|^\s*(?:using|import|package|return|class|struct) "
_PROSE = r"(?:\b[^\W\d_]+,? ){4}"


@cache
def _compiled(sign: str) -> re.Pattern[str]:
    return re.compile(_PATTERNS[sign], re.VERBOSE | re.ASCII)


def find_notation(text: str, signs: set[str]) -> list[tuple[int, int]]:
    """The start and end of each stretch of notation, in characters, given the text's signs."""
    stretches = []
    for sign in _PATTERNS.keys() & signs:
        for found in _compiled(sign).finditer(text):
            if sign not in ("code", "block"):
                stretches.append((found.start() - 2 * (found.lastgroup == "joined"), found.end()))
            elif (start := _code_line_start(text, found.start())) is not None:
                stretches.append((start, found.end()))
    return stretches


def _code_line_start(text: str, end: int) -> int | None:
    """Where the line up to `end` starts, if it holds a call or an assignment, and no sentence."""
    earliest = max(end - _LONGEST_CODE_LINE, 0)
    start = text.rfind("\n", earliest, end) + 1
    if earliest and not start:
        return None
    line = re.sub('"[^"]*"', '""', text[start:end])
    return start if re.search(_CODE, line) and not re.search(_PROSE, line) else None
