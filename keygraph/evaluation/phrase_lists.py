"""Lists of phrases, in the shapes that files and other libraries give them."""

from __future__ import annotations

import ast
import json
import re
import warnings
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from numbers import Real
from typing import Any

from keygraph.documents.records.fields import plain_name
from keygraph.errors import KeygraphError

PHRASE_FIELDS = ("keyphrases", "keywords", "keyphrase", "keyword", "keys")

# From the least likely to be part of a phrase to the most.
_SEPARATORS = (r"[;；]", r"\|", r"[\r\n]", r"\t", r"[,，、]")
_WRITTEN_LIST = re.compile(r"""\s*\[\s*(?:["'(\[{].*)?\]\s*""", re.DOTALL)
_PHRASE_KEYS = ("text", "phrase", "keyphrase", "keyword")


def find_field(names: Iterable[str], wanted: Iterable[str]) -> str | None:
    """The first of the wanted names that a record has, as the record spells it."""
    spelling = {plain_name(name): name for name in names}
    return next((spelling[name] for name in map(plain_name, wanted) if name in spelling), None)


def separator_of(cells: Iterable[Any]) -> str:
    """The pattern between phrases in a column.

    It is chosen for the whole column: where one cell has semicolons, "Washington, D.C." alone in
    another is one phrase.
    """
    joined = " ".join(cell.strip() for cell in cells if isinstance(cell, str))
    return next((each for each in _SEPARATORS if re.search(each, joined)), _SEPARATORS[0])


def parse_cell(cell: Any, separator: str) -> list[list[str]]:
    """The wordings of each phrase in a field: a list, a list written out, or separated text."""
    if isinstance(cell, str):
        cell = _written_list(cell) if _WRITTEN_LIST.fullmatch(cell) else re.split(separator, cell)
    elif cell is None or isinstance(cell, int | float):
        cell = [cell]
    try:
        return [found for item in cell if (found := _wordings(item))]
    except TypeError as error:
        raise KeygraphError(str(error)) from None


def ranked_phrases(result: Any) -> list[str]:
    """The phrases in what an extractor returned: strings, pairs, or objects with a ``text``."""
    if isinstance(result, str | bytes | set | frozenset) or not isinstance(result, Iterable):
        raise TypeError(f"predictions must be a list, best first, not {type(result).__name__}")
    return [found[0] for item in result if (found := _wordings(item))]


def _wordings(item: Any) -> list[str]:
    if item is None or (isinstance(item, float) and item != item):  # pandas writes a gap as NaN.
        return []
    if type(item) is int:  # A year, in JSON.
        return [str(item)]
    parts: list[Any]
    if isinstance(item, Mapping):
        parts = [item.get(find_field(item, _PHRASE_KEYS))]
    elif isinstance(item, Sequence) and not isinstance(item, str | bytes):
        parts = [part for part in item if not isinstance(part, Real)]  # Without the score.
    else:
        parts = [getattr(item, "text", item)]
    if not all(isinstance(part, str) for part in parts):
        raise TypeError(f"a phrase must be a string or a (phrase, score) pair, not {item!r:.60}")
    return [" ".join(part.split()) for part in parts if part.strip()]


def _written_list(cell: str) -> Any:
    """A list as JSON or Python writes it, which is how pandas saves one in a table."""
    with suppress(ValueError, RecursionError):
        return json.loads(cell)
    # NumPy leaves out the commas, and Python would read 'a' 'b' as 'ab'.
    separated = re.sub(r"""(['"])\s+(?=['"])""", r"\1, ", cell.strip())
    unreadable = suppress(ValueError, SyntaxError, TypeError, RecursionError, MemoryError)
    with unreadable, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About unknown escapes, as in LaTeX.
        return ast.literal_eval(separated)
    raise KeygraphError(f"cannot read the list {cell!r:.60}; separate its phrases with semicolons")
