"""The journal from which a job is resumed.

It is JSON Lines: the format's version and the job's settings, then checkpoints. A checkpoint holds
a checksum of the output so far, so nothing has to reach the disk in any order: after a kill or a
power cut, the last checkpoint that the output bears out is the one to go on from.
"""

from __future__ import annotations

import json
import zlib
from collections.abc import Mapping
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


def recover(journal: BinaryIO, output: BinaryIO, settings: Mapping[str, str]) -> Checkpoint:
    """The last checkpoint that the output bears out. Both files are left just past it."""
    journal.seek(0)
    output.seek(0)
    good = Checkpoint()
    first = journal.readline()
    if not first.endswith(b"\n"):  # Stopped before it had begun.
        return good
    _check_settings(first, settings)
    journal_bytes = len(first)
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


def _check_settings(line: bytes, settings: Mapping[str, str]) -> None:
    try:
        header = json.loads(line)
        before = dict(header["settings"]) if header["version"] == VERSION else None
    except (ValueError, TypeError, KeyError):
        before = None
    if before is None:
        raise KeygraphError(
            "cannot resume: the journal is damaged or from another version of keygraph; "
            "leave out --resume to start again"
        )
    changes = [
        f"{name} was {before.get(name)} and is now {value}"
        for name, value in settings.items()
        if before.get(name) != value
    ]
    if changes:
        raise KeygraphError(
            f"cannot resume with other options ({'; '.join(changes)}): "
            "give the same ones, or leave out --resume to start again"
        )
