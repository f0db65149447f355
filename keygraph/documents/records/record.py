"""What every reader of many documents is given, and what it yields."""

from __future__ import annotations

import json
from collections.abc import Collection
from typing import Any, BinaryIO, NamedTuple, TextIO

from keygraph.decoding import Warn, as_text
from keygraph.errors import KeygraphError

JSON_DECODER = json.JSONDecoder(strict=False)  # Not strict: people leave tabs in strings.


class RecordFile(NamedTuple):
    """An open file, with gzip undone. Every warning and error about it starts with its path."""

    stream: BinaryIO
    path: str
    encoding: str | None  # The one that the user gave, if any.
    warn: Warn
    wanted: Collection[str] = ()  # Fields that the caller will ask for, to help find a header.

    def text(self) -> TextIO:
        """The file as text, in the encoding that was given or else detected."""
        return as_text(self.stream, self.path, self.encoding, warn=self.warn)


class Record(NamedTuple):
    """A row, a message or a reference: its fields, or what is wrong with it.

    A line of JSON is held as a string and parsed on request, so that a worker can do it.
    """

    path: str
    line: int
    content: str | dict[str, Any] | KeygraphError
    sheet: str = ""  # Set only in a workbook that has several.

    def fields(self) -> dict[str, Any]:
        """The values by field or column name. Raises, with the line, if the row is malformed."""
        content = self.content
        try:
            if isinstance(content, str):
                return as_fields(_parse_json(content))
            if isinstance(content, KeygraphError):
                raise content
        except KeygraphError as error:
            raise KeygraphError(f"{self.path}: line {self.line}: {error}") from None
        return content


def as_fields(value: Any) -> dict[str, Any]:
    """A JSON object as it is, and a bare string as a record with only a text."""
    if isinstance(value, dict):
        return value
    if isinstance(value, str):
        return {"text": value}
    found = "an array" if isinstance(value, list) else json.dumps(value)[:20]
    raise KeygraphError(f"a record must be a JSON object or a string, not {found}")


def invalid_json(error: Exception) -> KeygraphError:
    """Our error for one that the JSON decoder raised."""
    if isinstance(error, json.JSONDecodeError):
        problem = f"{error.msg.removesuffix(' at')} at column {error.colno}"
    else:
        problem = "nested too deeply, or a number of too many digits"
    return KeygraphError(f"not valid JSON ({problem})")


def _parse_json(line: str) -> Any:
    try:
        if line.startswith("{"):  # As nearly always. This way skips two searches for spaces.
            value, end = JSON_DECODER.raw_decode(line)
            if line[end:] == "\n":
                return value
        return JSON_DECODER.decode(line.lstrip("\ufeff"))
    except (ValueError, RecursionError) as error:
        raise invalid_json(error) from None
