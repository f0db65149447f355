"""Records from JSON in its usual layouts, told apart by content because extensions often lie."""

from __future__ import annotations

import json
import re
from collections.abc import Collection, Iterator
from typing import Any, TextIO

from keygraph.decoding import MAX_BYTES, too_large
from keygraph.documents.records.fields import TEXT_NAMES, plain_name
from keygraph.documents.records.lines import lines_or_gaps
from keygraph.documents.records.record import (
    JSON_DECODER,
    Record,
    RecordFile,
    as_fields,
    invalid_json,
)
from keygraph.errors import KeygraphError

_HEAD = 1 << 20
_LONGEST_LABEL = 200
_DEEPEST_INDENT = 80
_MOST_FAILURES_IN_A_ROW = 100  # Past this it is no slip, and each try may parse far ahead.
_VALUE_START = re.compile(r"[^\s,\ufeff\x1a]")
_OBJECT_LINE = re.compile(r"\ufeff?\{.*\}\s*")


def read_json(file: RecordFile) -> Iterator[Record]:
    """A record for each line of JSON Lines, or for each element of an array."""
    text = file.text()
    head = text.read(_HEAD)
    if _is_json_lines(head):
        for number, line in enumerate(lines_or_gaps(text, head), 1):
            if line is None:
                yield Record(file.path, number, too_large("the line"))
            elif line.lstrip("\ufeff \t\r\n\x1a"):
                yield Record(file.path, number, line)
        return
    values = _Values(text, file.path, head)
    while not values.given_up and values.next_character():
        if values.take("["):  # An array is read an element at a time, so it can be of any size.
            while not values.given_up and not values.take("]"):
                yield _record(file.path, *values.read())
        else:
            number, value = values.read()
            alone = values.count == 1 and not values.next_character()
            for inner in _unwrapped(value, file.wanted) if alone else [value]:
                yield _record(file.path, number, inner)


def _record(path: str, line: int, value: Any) -> Record:
    try:
        return Record(path, line, value if isinstance(value, KeygraphError) else as_fields(value))
    except KeygraphError as error:
        return Record(path, line, error)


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
    if own_texts := [inner for inner in named if isinstance(inner, str) and inner]:
        # A short "description" beside a list of texts describes the file, and is not its text.
        lists = [inner for inner in value.values() if _holds_texts(inner, wanted)]
        is_label = max(map(len, own_texts)) < _LONGEST_LABEL and "text" not in value
        return lists[0] if len(lists) == 1 and is_label else [value]
    strings = [inner for inner in value.values() if isinstance(inner, str)]
    if isinstance(value.get("id"), str | int) or any(len(s) >= _LONGEST_LABEL for s in strings):
        return [value]
    if named and (rows := _rows_of_columns(value, named[0])) is not None:
        return rows
    if any(name.split(".")[0] in value for name in names if "." in name):
        return [value]  # The user's dotted name starts at this object.
    if len(value) > 1 and not named and all(isinstance(inner, dict) for inner in value.values()):
        return [{"id": key, **inner} for key, inner in value.items()]
    lists = [inner for inner in value.values() if isinstance(inner, list) and inner]
    if len(value) > 1:  # Beside other fields, a list of strings is more likely tags than texts.
        lists = [inner for inner in lists if isinstance(inner[0], dict)]
    return lists[0] if len(lists) == 1 else [value]


def _rows_of_columns(columns: dict[str, Any], texts: Any) -> list[dict[str, Any]] | None:
    """The rows, if each field is a column: a list, or as pandas writes it, values by row number."""
    kinds = {type(column) for column in columns.values()}
    if kinds == {dict} and all(row.isdigit() for row in texts):
        return [{name: column.get(row) for name, column in columns.items()} for row in texts]
    same_length = kinds == {list} and len(set(map(len, columns.values()))) == 1
    if same_length and not any(isinstance(cell, dict) for cell in texts):
        return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    return None


def _holds_texts(value: Any, wanted: Collection[str]) -> bool:
    first = value[0] if isinstance(value, list) and value else None
    return isinstance(first, dict) and any(plain_name(key) in wanted for key in first)


class _Values:
    """A cursor over the JSON values of a file, which holds little more than one of them."""

    def __init__(self, file: TextIO, path: str, head: str) -> None:
        self.file, self.path, self.text = file, path, head
        self.at, self.line, self.count = 0, 1, 0
        self.failures_in_a_row = 0
        self.given_up = False  # After damage past which no record could be found.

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
        """The line on which the next value starts, and the value or what is wrong with it."""
        line = self.line
        self.count += 1
        while True:
            try:
                value, end = JSON_DECODER.raw_decode(self.text, self.at)
            except json.JSONDecodeError as error:
                cut = error.msg.startswith("Unterminated") or len(self.text) - error.pos < 16
                if cut and self._read_more():
                    continue
                return self._skip_damage(error, line + self.text.count("\n", self.at, error.pos))
            except (ValueError, RecursionError) as error:
                return self._skip_damage(error, line)
            self._move(end)
            self.failures_in_a_row = 0
            return line, value

    def _skip_damage(self, error: Exception, error_line: int) -> tuple[int, KeygraphError]:
        """Go on at the next line that opens an object as far in as the damaged one, if any does."""
        line, before = self.line, self.text[max(0, self.at - _DEEPEST_INDENT) : self.at]
        indent = re.split(r"[\r\n]", before)[-1]
        next_object = re.compile(rf"[\r\n]{indent if indent.isspace() else ''}(?=\{{)")
        self.failures_in_a_row += 1
        while self.failures_in_a_row <= _MOST_FAILURES_IN_A_ROW:
            if found := next_object.search(self.text, self.at):
                self._move(found.end())
                # A line that is cut short is noticed only on the next.
                return min(error_line, max(line, self.line - 1)), invalid_json(error)
            self._move(max(self.at, len(self.text) - _DEEPEST_INDENT - 1))
            if not self._read_more():
                break
        self.given_up = True
        return error_line, KeygraphError(f"{invalid_json(error)}; nothing after it was read")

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
