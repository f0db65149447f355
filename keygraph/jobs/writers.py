"""A document's keywords, or its failure, as JSON Lines or CSV."""

from __future__ import annotations

import csv
import io
import json
import re
from collections.abc import Iterable, Sequence
from json.encoder import encode_basestring
from typing import Protocol

from keygraph.documents import Failure
from keygraph.jobs._rows import csv_lines, json_rows
from keygraph.jobs.safe_text import UNSAFE, printable
from keygraph.keywords.pipeline import Analysis
from keygraph.text.tokenise.characters import tidy

_DECIMALS = 6
_JSON = json.JSONEncoder(ensure_ascii=False, check_circular=False)
_COLUMNS = ("id", "lang", "rank", "keyword", "lemma", "score", "in_core", "mentions", "error")
# Where Excel splits CSV at semicolons, as in much of Europe, a cell also starts after each one.
_FORMULA_START = re.compile(r'(^|;)(?=[\s"]{0,99}[-+=@＝＋－＠])')
_LONGEST_CELL = 32_000  # Excel spills what is past 32,767 characters into the next row.


class Writer(Protocol):
    """A result format. Its output is the header, then one piece for each document."""

    @property
    def header(self) -> str: ...
    def keywords(self, id: str, analysis: Analysis) -> str: ...
    def failure(self, failure: Failure) -> str: ...


class JsonLines:
    """One object for each document."""

    header = ""

    def keywords(self, id: str, analysis: Analysis) -> str:
        rows = json_rows(analysis.rows, _json_of_text, _json_of, _written_score)
        return f'{{"id": {_json_of(id)}, "lang": "{analysis.lang}", "keywords": [{rows}]}}\n'

    def failure(self, failure: Failure) -> str:
        return json_line(failure._asdict())


class Csv:
    """One row for each keyword. A document that has none, or failed, has one row all the same."""

    header = ",".join(_COLUMNS) + "\r\n"

    def keywords(self, id: str, analysis: Analysis) -> str:
        opening = f"{_cell(id)},{analysis.lang}"
        lines = csv_lines(analysis.rows, opening, _cell_of_text, _cell, _written_score)
        return lines or opening + "," * (len(_COLUMNS) - 2) + "\r\n"

    def failure(self, failure: Failure) -> str:
        return csv_rows(
            [(safe_cell(failure.id), *[""] * (len(_COLUMNS) - 2), safe_cell(failure.error))]
        )


def json_line(record: object) -> str:
    return _json_of(record) + "\n"


def _json_of(value: object) -> str:
    """JSON with no character in it that a terminal would obey."""
    written = encode_basestring(value) if isinstance(value, str) else _JSON.encode(value)
    if written.isascii() and "\x7f" not in written:
        return written
    return UNSAFE.sub(lambda match: f"\\u{ord(match[0]):04x}", written)


def _json_of_text(text: str) -> str:
    return _json_of(tidy(text))


def _cell(text: str) -> str:
    cell = safe_cell(text)
    return '"' + cell.replace('"', '""') + '"' if "," in cell or '"' in cell else cell


def _cell_of_text(text: str) -> str:
    return _cell(tidy(text))


def _written_score(score: float) -> str:
    return repr(rounded(score))


def csv_rows(rows: Iterable[Sequence[object]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


def rounded(score: float) -> float:
    """A score to six decimals. It is never rounded to zero, as scores are positive."""
    return max(round(score, _DECIMALS), 10**-_DECIMALS)


def safe_cell(text: str) -> str:
    """Text that a spreadsheet will show as text, and a terminal will not obey."""
    if text[:1].isalnum() and text.isprintable() and ";" not in text:  # Nearly always, and quick.
        return text[:_LONGEST_CELL]
    return _FORMULA_START.sub(r"\1'", printable(text))[:_LONGEST_CELL]
