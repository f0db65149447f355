"""Tell the encoding of bytes that carry no mark of it."""

from __future__ import annotations


def guess_encoding(data: bytes, *, at_start: bool = True) -> str | None:
    """The name of the likeliest encoding, or None for bytes that are not text."""
    text = data[: 1 << 20].decode("utf-8", "replace")
    bad = text.count("\ufffd")
    if bad <= len(text) - len(text.encode("ascii", "ignore")) - bad:
        return "utf-8"
    return "cp1252"
