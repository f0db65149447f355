"""The journal from which a job is resumed.

It is JSON Lines: the format's version and the job's settings, then checkpoints. A checkpoint holds
a checksum of the output so far, so nothing has to reach the disk in any order: after a kill or a
power cut, the last checkpoint that matches the output is the one to go on from.
"""

from __future__ import annotations

import json
import zlib
from collections.abc import Mapping
from contextlib import suppress
from typing import BinaryIO, NamedTuple

from keygraph.errors import KeygraphError

VERSION = 1


class Checkpoint(NamedTuple):
    """How far a job has come."""

    documents: int = 0
    failures: int = 0
    input_checksum: int = 0
    output_bytes: int = 0
    output_checksum: int = 0


def chained(checksum: int, next_checksum: int) -> int:
    """The checksum of a sequence, from that of all but its last item and that of the last."""
    return (checksum * 1_000_003 + next_checksum) % (2**61 - 1)


def start_journal(journal: BinaryIO, settings: Mapping[str, str]) -> None:
    """Empty a journal and write its first line."""
    journal.seek(0)
    journal.truncate()
    append(journal, {"version": VERSION, "settings": settings})


def append(journal: BinaryIO, entry: object) -> None:
    """Add a line."""
    journal.write(json.dumps(entry).encode() + b"\n")
    journal.flush()


def read_settings(journal: BinaryIO) -> dict[str, str] | None:
    """The settings in the first line, or None if the job was stopped before that was written."""
    journal.seek(0)
    line = journal.readline()
    if not line.endswith(b"\n"):
        return None
    with suppress(ValueError, TypeError, KeyError, AttributeError):
        header = json.loads(line)
        if header["version"] == VERSION:
            return {name: str(value) for name, value in header["settings"].items()}
    raise KeygraphError(
        "cannot resume: the journal is damaged, or is in the format of a later version of "
        "keygraph; leave out --resume to start again"
    )


def last_checkpoint(journal: BinaryIO, output: BinaryIO) -> Checkpoint:
    """The last checkpoint that matches the output. Both files are left positioned just past it."""
    journal.seek(0)
    output.seek(0)
    good = Checkpoint()
    journal_bytes = len(journal.readline())
    for line in journal:
        try:
            point = Checkpoint(*map(int, json.loads(line)))
        except (ValueError, TypeError):
            break
        checksum, left = good.output_checksum, point.output_bytes - good.output_bytes
        while left > 0 and (chunk := output.read(min(left, 1 << 20))):
            checksum, left = zlib.crc32(chunk, checksum), left - len(chunk)
        if left or checksum != point.output_checksum or not line.endswith(b"\n"):
            break
        good, journal_bytes = point, journal_bytes + len(line)
    journal.seek(journal_bytes)
    output.seek(good.output_bytes)
    return good
