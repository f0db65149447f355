"""Mailboxes, read a message at a time. The standard library's reader cannot read from a stream."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial
from itertools import chain

from keygraph.decoding import MAX_BYTES, too_large
from keygraph.documents.formats.mail.message import parse_message, with_narrow_characters
from keygraph.documents.records.record import Record, RecordFile
from keygraph.errors import KeygraphError

# Not every program escapes a line of a body that starts with "From", so the time is looked for.
_FIRST_LINE = re.compile(rb"From \S.* \d\d?:\d\d\b.*|From -?\s*")
_ESCAPED_FROM = re.compile(rb"^>(>*From )", re.MULTILINE)


def read_mbox(file: RecordFile) -> Iterator[Record]:
    """A record for each message: ``subject``, ``body``, and headers such as ``from``."""
    notes: dict[str, list[int]] = {}
    for line, data in _messages(file):
        found: list[str] = []
        try:
            if data is None:
                raise too_large("a message")
            fields = parse_message(_ESCAPED_FROM.sub(rb"\1", data), file.encoding, found.append)
        except KeygraphError as error:
            yield Record(file.path, line, error)
        else:
            yield Record(file.path, line, fields)
        for note in found:
            notes.setdefault(note, []).append(line)
    for note, lines in notes.items():  # Once each: a mailbox may hold thousands.
        more = f" and {len(lines) - 1:,} more" if len(lines) > 1 else ""
        file.warn(f"{file.path}: the message at line {lines[0]}{more}: {note}")


def _messages(file: RecordFile) -> Iterator[tuple[int, bytes | None]]:
    """Each message's first line number, and its bytes unless they are too many."""
    stream = with_narrow_characters(file.stream, file.path)
    pieces = iter(partial(stream.readline, MAX_BYTES), b"")
    lines = chain.from_iterable(piece.splitlines(keepends=True) for piece in pieces)
    message, first_line = bytearray(), 1
    for number, line in enumerate(chain(lines, [b"From -"]), 1):
        if line.startswith(b"From ") and _FIRST_LINE.fullmatch(line.rstrip(b"\r\n")[:1000]):
            if message.strip():
                yield first_line, bytes(message) if len(message) <= MAX_BYTES else None
            message, first_line = bytearray(), number
        elif len(message) <= MAX_BYTES:
            message += line
