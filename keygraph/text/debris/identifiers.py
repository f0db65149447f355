"""Tells what a machine wrote, such as a hash, from a name with digits, such as SHA-256."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache

_THREE_CHANGES = r"(?:[a-zA-Z]*\d+(?=[a-zA-Z])){3}"  # From digits to letters.

# Each is matched at the start of a token as it is written.
_TOKENS = {
    "UUID": r"(?:\w+[-_])?(?i:[0-9a-f]{8}(?:-[0-9a-f]{4}){3})",
    "colour": r"#(?i:(?=[a-f]*\d|fff)(?:[0-9a-f]{3}){1,2})$",
    "order number": r"#[A-Za-z]{1,3}-?\d{5,}$",
    "request id": r"(?i:req|request|trace|span|txn?|sess|session|job|msg|id)[-_](?=\w*\d)\w{5}",
    "thread": r"(?:.*-)?(?i:thread|exec|executor|worker)-\d+$",
    "time": r"(?:.*\D)?\d\d?:[0-5]\d(?::[0-5]\d|(?i:[ap]\.?m|z|h)\b)|\d\d:[0-5]\d$",
    "hour": r"(?:[\d.:]+(?i:[ap]m)?-)?(?:1[0-2]|0?\d)(?:[.:][0-5]\d)?(?i:[ap]m)$",
    "date": r"\d{4}([-/.])\d\d\1\d\d(?!\d)|\d\d?([-/.])(?:\d\d?|[A-Za-z]{3})\2\d{4}|\d{8}T\d",
    "network address": r"\d{1,3}(?:\.\d{1,3}){3}(?::\d+)?$",
}
# Each is matched at the start of every piece of a token: a run of seven or more letters and digits.
_PIECES = {
    # With only one change from letters to digits, it may be a name: ed25519.
    "short hash": r"(?=[0-9a-f]+$)(?:\d+[a-f]+\d|[a-f]+\d+[a-f]|\d{4,}[a-f]{2})",
    "long hash": r"(?i:(?:0x)?(?=[a-f]*\d)[0-9a-f]{12,})$",
    "serial number": r".*\d{9}",
    # A formula or a part number changes as often, but has no digit before a small letter.
    "random letters": r"(?=.{12})(?=.*\d[a-z])" + _THREE_CHANGES,
    "long random letters": r"(?=.{20})" + _THREE_CHANGES,
}


@cache
def _patterns() -> tuple[re.Pattern[str], re.Pattern[str], re.Pattern[str]]:
    def any_of(patterns: Iterable[str]) -> re.Pattern[str]:
        return re.compile("|".join(patterns))

    return any_of(_TOKENS.values()), any_of(_PIECES.values()), re.compile("[A-Za-z0-9]{7,}")


def is_identifier(token: str) -> bool:
    """Whether a token is a UUID, a hash, a timestamp or the like.

    >>> is_identifier("a94f3c2e1b7d"), is_identifier("x86_64")
    (True, False)
    """
    whole_token, one_piece, pieces = _patterns()
    return bool(whole_token.match(token)) or any(map(one_piece.match, pieces.findall(token)))
