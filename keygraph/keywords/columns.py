"""Columns of texts as users hold them: lists, arrays and series, with gaps."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from numbers import Real
from typing import Any


def plain_texts(texts: Iterable[Any], taker: str) -> Iterator[Any]:
    """Each text as a plain str, and a missing one as "". Anything else is refused in its turn."""
    if isinstance(texts, str | bytes):
        raise TypeError(f"{taker} takes several texts; for one, use extract(text)")
    if getattr(texts, "ndim", 1) != 1 or hasattr(texts, "columns"):
        raise TypeError(f"{taker} takes one column, not a table; select it as table['name']")
    return map(_plain, texts)


def is_missing(value: Any) -> bool:
    """Whether this is None, NaN, or one of pandas' own marks for a gap."""
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return True
    return isinstance(value, Real) and bool(value != value)


def _plain(value: Any) -> Any:
    if isinstance(value, str):
        return str.__str__(value)
    return "" if is_missing(value) else value
