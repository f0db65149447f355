"""Tells what a machine wrote, such as a hash, from a name with digits, such as SHA-256."""

from __future__ import annotations

import re
from functools import cache

# The edges of a piece: a run of letters and digits within a token.
_START, _END = r"(?<![^\W_])", r"(?![^\W_])"
_THREE_CHANGES = r"(?:[a-zA-Z]*\d+(?=[a-zA-Z])){3}"  # From digits to letters.

# Each is searched for in a token as it is written.
_PATTERNS = {
    "UUID": r"(?i:[0-9a-f]{8}(?:-[0-9a-f]{4}){3})",
    # With one change from letters to digits, it may be a name: ed25519.
    "short hash": _START
    + r"(?=[0-9a-f]{7,}(?![^\W_]))(?:\d+[a-f]+\d|[a-f]+\d+[a-f]|\d{4,}[a-f]{2})",
    "long hash": _START + r"(?i:(?:0x)?(?=[a-f]*\d)[0-9a-f]{12,})" + _END,
    "colour": r"^#(?i:(?=[a-f]*\d|fff)(?:[0-9a-f]{3}){1,2})$",
    "serial number": r"\d{9}",
    # A formula or a part number changes as often, but has no digit before a small letter.
    "random letters": _START + r"(?=[^\W_]{12})(?=[^\W_]*\d[a-z])" + _THREE_CHANGES,
    "long random letters": _START + r"(?=[^\W_]{20})" + _THREE_CHANGES,
    "request id": r"^(?i:req|request|trace|span|txn?|sess|session|job|msg|id)[-_](?=\w*\d)\w{5,}",
    "thread": r"(?i:(?:^|-)(?:thread|exec|executor|worker)-\d+$)",
    "time": r"(?<![\d.,])(?:[01]?\d|2[0-3]):[0-5]\d(?::[0-5]\d|(?i:[ap]\.?m|z|h)\b)|^\d\d:[0-5]\d$",
    "hour": r"^(?:[\d.:]+(?i:[ap]m)?-)?(?:1[0-2]|0?\d)(?:[.:][0-5]\d)?(?i:[ap]m)$",
    "date": r"^(?:\d{4}([-/.])\d\d\1\d\d(?!\d)|\d\d?([-/.])(?:\d\d?|[A-Za-z]{3})\2\d{4}|\d{8}T\d)",
    "network address": r"^\d{1,3}(?:\.\d{1,3}){3}(?::\d+)?$",
}


@cache
def _pattern() -> re.Pattern[str]:
    return re.compile("|".join(_PATTERNS.values()))


def is_identifier(token: str) -> bool:
    """Whether a token is a UUID, a hash, a timestamp or the like.

    >>> is_identifier("a94f3c2e1b7d"), is_identifier("x86_64")
    (True, False)
    """
    return _pattern().search(token) is not None
