"""Rows from JSON in its usual layouts, told apart by content because extensions often lie."""

from __future__ import annotations

import json
import re
from collections.abc import Collection, Iterator
from typing import Any, TextIO

from keygraph.decoding import MAX_BYTES, too_large
from keygraph.documents.records.fields import TEXT_NAMES, plain_name
from keygraph.documents.records.lines import bounded_lines
from keygraph.errors import KeygraphError

_HEAD = 1 << 20
_LONGEST_LABEL = 200
_DECODER = json.JSONDecoder(strict=False)  # Not strict: people leave tabs in strings.
_VALUE_START = re.compile(r"[^\s,\ufeff]")
_OBJECT_LINE = re.compile(r"\ufeff?\{.*\}\s*")


def json_rows(file: TextIO, path: str, names: Collection[str]) -> Iterator[tuple[int, Any]]:
    """Each row's line, with its fields, its error, or the line of JSON that is still to parse."""
    head = file.read(_HEAD)
    if _is_json_lines(head):
        for number, line in enumerate(bounded_lines(file, path, head), 1):
            if line.lstrip("\ufeff \t\r\n\x1a"):
                yield number, line
        return
    values = _Values(file, path, head)
    while values.next_character():
        if values.take("["):  # An array is read an element at a time, so it can be of any size.
            while not values.take("]"):
                yield _row(*values.read())
        else:
            number, value = values.read()
            alone = values.count == 1 and not values.next_character()
            for inner in _unwrapped(value, names) if alone else [value]:
                yield _row(number, inner)


def parse_json(line: str) -> Any:
    """The value on a line of JSON Lines."""
    try:
        return _DECODER.decode(line.lstrip("\ufeff"))
    except (ValueError, RecursionError) as error:
        raise KeygraphError(_invalid(error)) from None


def as_fields(value: Any) -> dict[str, Any]:
    """An object as it is, and a bare string as a record with only a text."""
    if isinstance(value, dict):
        return value
    if isinstance(value, str):
        return {"text": value}
    found = "an array" if isinstance(value, list) else json.dumps(value)[:20]
    raise KeygraphError(f"a record must be a JSON object or a string, not {found}")


def _row(line: int, value: Any) -> tuple[int, Any]:
    try:
        return line, as_fields(value)
    except KeygraphError as error:
        return line, error


def _invalid(error: Exception) -> str:
    if isinstance(error, json.JSONDecodeError):
        return f"not valid JSON ({error.msg.removesuffix(' at')} at column {error.colno})"
    return "not valid JSON (nested too deeply, or a number of too many digits)"


def _is_json_lines(head: str) -> bool:
    """Whether there are several lines, each a value. A damaged first line does not hide that."""
    lines = [line for line in re.split(r"[\r\n]+", head.strip(), maxsplit=5)[:5] if line.strip()]
    if (
        len(lines) < 2
        or lines[0].rstrip().endswith(("{", "[", "},"))
        or re.match(r'\[\s*[{"]', lines[0])
    ):
        return False
    return lines[0].startswith('"') or any(_OBJECT_LINE.fullmatch(line) for line in lines)


def _unwrapped(value: Any, names: Collection[str]) -> list[Any]:
    """The records in a file's only value, which may be one record or a wrapper around many."""
    if not isinstance(value, dict) or not value:
        return [value]
    wanted = {plain_name(name) for name in names} or TEXT_NAMES
    named = [inner for key, inner in value.items() if plain_name(key) in wanted]
    if any(isinstance(inner, str) and inner for inner in named):
        inner_records = [inner for inner in value.values() if _holds_texts(inner, wanted)]
        own = max(len(inner) for inner in named if isinstance(inner, str))
        # A short "description" beside a list of texts describes the file, and is not its text.
        is_wrapper = len(inner_records) == 1 and own < _LONGEST_LABEL and "text" not in value
        return inner_records[0] if is_wrapper else [value]
    strings = [inner for inner in value.values() if isinstance(inner, str)]
    if isinstance(value.get("id"), str | int) or any(len(s) >= _LONGEST_LABEL for s in strings):
        return [value]
    kinds = {type(inner) for inner in value.values()}
    if named and kinds == {dict} and all(str(key).isdigit() for key in named[0]):  # By pandas.
        return [{key: column.get(row) for key, column in value.items()} for row in named[0]]
    columns = named and kinds == {list} and len({len(column) for column in value.values()}) == 1
    if columns and not any(isinstance(cell, dict) for cell in named[0]):
        return [dict(zip(value, row, strict=True)) for row in zip(*value.values(), strict=True)]
    if any(name.split(".")[0] in value for name in names if "." in name):
        return [value]
    if kinds == {dict} and len(value) > 1 and not named:  # Records under their ids.
        return [{"id": key, **inner} for key, inner in value.items()]
    lists = [inner for inner in value.values() if isinstance(inner, list) and inner]
    if len(value) > 1:
        lists = [inner for inner in lists if isinstance(inner[0], dict)]
    return lists[0] if len(lists) == 1 else [value]


def _holds_texts(value: Any, wanted: Collection[str]) -> bool:
    first = value[0] if isinstance(value, list) and value else None
    return isinstance(first, dict) and any(plain_name(key) in wanted for key in first)


class _Values:
    """A cursor over the JSON values of a file, which holds little more than one of them."""

    def __init__(self, file: TextIO, path: str, head: str) -> None:
        self.file, self.path, self.text = file, path, head
        self.at, self.line, self.count = 0, 1, 0

    def next_character(self) -> str:
        """Move past spaces and commas. Empty at the end of the file."""
        while not (match := _VALUE_START.search(self.text, self.at)):
            self._move(len(self.text))
            if not self._read_more():
                return ""
        self._move(match.start())
        return match[0]

    def take(self, character: str) -> bool:
        found = self.next_character() == character
        self.at += found
        return found

    def read(self) -> tuple[int, Any]:
        """The next value, and the line on which it starts."""
        while True:
            try:
                value, end = _DECODER.raw_decode(self.text, self.at)
            except json.JSONDecodeError as error:
                cut = error.msg.startswith("Unterminated") or len(self.text) - error.pos < 16
                if cut and self._read_more():
                    continue
                self._move(error.pos)
                raise KeygraphError(f"{self.path}: line {self.line}: {_invalid(error)}") from None
            except (ValueError, RecursionError) as error:
                raise KeygraphError(f"{self.path}: line {self.line}: {_invalid(error)}") from None
            line = self.line
            self._move(end)
            self.count += 1
            return line, value

    def _move(self, to: int) -> None:
        self.line += self.text.count("\n", self.at, to)
        self.at = to

    def _read_more(self) -> bool:
        held = len(self.text) - self.at
        if held >= MAX_BYTES:
            raise too_large(f"{self.path}: line {self.line}: a JSON value")
        more = self.file.read(min(max(held, _HEAD), MAX_BYTES - held))  # Doubling keeps it linear.
        if more:
            self.text, self.at = self.text[self.at :] + more, 0
        return bool(more)
