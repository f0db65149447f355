"""A result file that appears whole or not at all, and can be resumed.

Output goes to ``NAME.partial``, with a journal in ``NAME.resume``, and is renamed at the end.
"""

from __future__ import annotations

import errno
import os
import shutil
import sys
import time
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import islice
from pathlib import Path
from typing import BinaryIO

from keygraph import __version__
from keygraph.documents.sources import Source
from keygraph.errors import KeygraphError
from keygraph.jobs.journal import (
    Checkpoint,
    append,
    chained,
    last_checkpoint,
    read_settings,
    start_journal,
)
from keygraph.jobs.settings import Settings
from keygraph.jobs.task import Outcome

_SECONDS_BETWEEN_CHECKPOINTS = 0.2
_MOST_PENDING = 2000  # Documents whose output waits in memory for a checkpoint.


class ResultFile:
    """The files of a job in progress. Leaving the ``with`` block unfinished keeps them."""

    def __init__(self, path: str, settings: Settings) -> None:
        self.name, self.settings = path, settings
        self.path = Path(path).resolve()  # So that a link to the result stays a link.
        self.partial_path = Path(f"{self.path}.partial")
        self.journal_path = Path(f"{self.path}.resume")
        self.saved = Checkpoint()
        self.begun_by = __version__  # The version that wrote the first results.
        self._pending: list[Outcome] = []
        self._next_checkpoint_time = 0.0

    def __enter__(self) -> ResultFile:
        with self._naming_errors(), ExitStack() as stack:
            if self.path.exists() and not os.access(self.path, os.W_OK):
                raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
            self._journal = stack.enter_context(_open_or_create(self.journal_path))
            self._lock()
            self._partial = stack.enter_context(_open_or_create(self.partial_path))
            self._files = stack.pop_all()
        self._keep_for_resuming = self.has_earlier_work()
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(OSError):  # A full disk has been reported already.
            self._files.close()
        if not self._keep_for_resuming:
            self.partial_path.unlink(missing_ok=True)
            self.journal_path.unlink(missing_ok=True)

    def has_earlier_work(self) -> bool:
        """Whether an unfinished run left something to resume."""
        return self.journal_path.stat().st_size > 0 and self.partial_path.stat().st_size > 0

    def recover(self) -> None:
        """Find how far an earlier run came. A refusal changes nothing on disk."""
        recorded = read_settings(self._journal)
        if recorded is None:
            return
        self.settings.check_same_as(recorded)
        self.saved = last_checkpoint(self._journal, self._partial)
        if self.saved.documents:
            self.begun_by = recorded.get("version", __version__)

    def skip_finished(self, sources: Iterator[Source]) -> None:
        """Take from ``sources`` those that the earlier run did, and refuse if they have changed."""
        checksum = 0
        for source in islice(sources, self.saved.documents):
            checksum = chained(checksum, source.checksum())
        if checksum != self.saved.input_checksum:
            is_ours = self.begun_by == __version__
            or_else = "" if is_ours else f", or keygraph {self.begun_by} read them differently"
            raise KeygraphError(
                f"cannot resume: the first {self.saved.documents:,} documents are not those that "
                f"were done{or_else}; give the same paths to unchanged files, or leave out "
                "--resume to start again"
            )

    def begin(self, header: str) -> None:
        """Cut both files back to the last checkpoint, or start them afresh if nothing is done."""
        with self._naming_errors():
            if self.saved.documents:
                self._journal.truncate()
                self._partial.truncate()
                return
            self._keep_for_resuming, self.saved = False, Checkpoint()
            start_journal(self._journal, self.settings.values)
            self._partial.seek(0)
            self._partial.truncate()
            self._save(header)

    def write(self, outcome: Outcome) -> None:
        """Add a document's output."""
        self._pending.append(outcome)
        if len(self._pending) >= _MOST_PENDING or time.monotonic() > self._next_checkpoint_time:
            self._checkpoint()

    def finish(self) -> bool:
        """Put the result in place, and return whether that was done.

        A result that holds only failures does not replace an earlier one.
        """
        self._checkpoint()
        replaces = self.saved.documents > self.saved.failures or not self.path.exists()
        with self._naming_errors():
            os.fsync(self._partial.fileno())
            self._partial.close()
            if replaces and self.name.lower().endswith(".gz"):
                self._pack_into_place()
            elif replaces:
                self._move_into_place(self.partial_path)
        self._keep_for_resuming = False
        return replaces

    def _checkpoint(self) -> None:
        pending, self._pending = self._pending, []
        checksum = self.saved.input_checksum
        for outcome in pending:
            checksum = chained(checksum, outcome.checksum)
        with self._naming_errors():
            text = "".join(outcome.output for outcome in pending)
            self._save(text, len(pending), sum(outcome.failed for outcome in pending), checksum)
        self._keep_for_resuming = True
        self._next_checkpoint_time = time.monotonic() + _SECONDS_BETWEEN_CHECKPOINTS

    def _save(self, text: str, documents: int = 0, failures: int = 0, checksum: int = 0) -> None:
        data, saved = text.encode(), self.saved
        self._partial.write(data)
        self._partial.flush()
        point = Checkpoint(
            saved.documents + documents,
            saved.failures + failures,
            checksum,
            saved.output_bytes + len(data),
            zlib.crc32(data, saved.output_checksum),
        )
        append(self._journal, point)
        self.saved = point

    def _pack_into_place(self) -> None:
        import gzip

        packed = self.path.with_name(f".{self.path.name}.packing")
        try:
            with self.partial_path.open("rb") as plain, packed.open("wb") as file:
                with gzip.GzipFile("", "wb", 6, file, mtime=0) as packer:
                    shutil.copyfileobj(plain, packer)
                file.flush()
                os.fsync(file.fileno())
            self._move_into_place(packed)
        finally:
            packed.unlink(missing_ok=True)

    def _move_into_place(self, finished: Path) -> None:
        with suppress(OSError):
            shutil.copymode(self.path, finished)
        finished.replace(self.path)

    def _lock(self) -> None:
        """Keep a second run off the same files. Workers do not inherit a lock of this kind."""
        try:
            if sys.platform == "win32":
                import msvcrt

                msvcrt.locking(self._journal.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                import fcntl

                fcntl.lockf(self._journal, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            if error.errno in (errno.EACCES, errno.EAGAIN):  # Else the file system has no locks.
                raise KeygraphError(f"{self.name}: another run is writing it") from None

    @contextmanager
    def _naming_errors(self) -> Iterator[None]:
        """Report an error of the file system under the name that the user gave the result."""
        try:
            yield
        except OSError as error:
            raise KeygraphError(f"cannot write {self.name}: {error.strerror}") from None


def _open_or_create(path: Path) -> BinaryIO:
    """Open a file to read and write without emptying it. A symbolic link is refused."""
    flags = os.O_CREAT | getattr(os, "O_NOFOLLOW", 0)
    return open(path, "r+b", opener=lambda name, usual: os.open(name, usual | flags, 0o666))
