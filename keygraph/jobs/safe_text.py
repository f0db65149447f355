"""Text from documents and file names, made safe to show."""

import re

# Control characters, line separators, overrides of the writing direction, and lone surrogates.
UNSAFE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """The text on one line, with every character that a terminal would obey spelled out."""
    return UNSAFE.sub(lambda match: ascii(match[0])[1:-1], text)
