"""Run a reader of records in a process of its own, so that a crash fails one file only.

Records are found in the main process, before any worker has them. But native code can abort the
process that it runs in: calamine does for a small sheet with a cell in its far corner.
"""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Callable, Collection, Iterator
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass, field
from itertools import count, islice
from typing import TypeAlias

from keygraph.decoding import MAX_CONTAINER_BYTES, open_bytes, read_all
from keygraph.documents.records.record import Record, RecordFile
from keygraph.errors import KeygraphError
from keygraph.parallel import BATCH_SIZE, ordered_map

Reader: TypeAlias = Callable[[RecordFile], Iterator[Record]]
_Event: TypeAlias = Record | str | KeygraphError  # A record, a warning, or why the reading ended.

_EVENTS_IN_A_PAGE = 500
_MOST_MEMORY = 4 << 30


def read_in_worker(reader: Reader, file: RecordFile) -> Iterator[Record]:
    """The records, warnings and errors of ``reader(file)``, which runs in another process."""
    on_disk = file.path != "-" and os.path.isfile(file.path)  # noqa: PTH113
    data = None if on_disk else read_all(file.stream, file.path, MAX_CONTAINER_BYTES)
    reading = _Reading(reader, file.path, data, file.encoding, file.wanted, os.getpid())
    reason = "it crashed its reader twice: the file may be damaged, or need more memory"
    crash: list[_Event] = [KeygraphError(f"{file.path}: {reason}")]
    pages = ordered_map(
        reading, count(), size=lambda _: BATCH_SIZE, risky=lambda _: True, on_crash=lambda _: crash
    )
    with closing(pages):
        for page in pages:
            for event in page:
                if isinstance(event, KeygraphError):
                    raise event
                if isinstance(event, str):
                    file.warn(event)
                else:
                    yield event
            if len(page) < _EVENTS_IN_A_PAGE:
                return


@dataclass
class _Reading:
    """Called in the worker with 0, 1, 2 and so on, it returns that page of the reader's events."""

    reader: Reader
    path: str
    data: bytes | None
    encoding: str | None
    wanted: Collection[str]
    caller: int  # The id of the process that asked.
    events: Iterator[_Event] | None = field(default=None, init=False)

    def __call__(self, page: int) -> list[_Event]:
        if self.events is None:  # After a crash, a new worker starts in the middle.
            self.events = islice(self._events(), page * _EVENTS_IN_A_PAGE, None)
        return list(islice(self.events, _EVENTS_IN_A_PAGE))

    def _events(self) -> Iterator[_Event]:
        if os.getpid() != self.caller:  # Another pool's worker can start none, and reads by itself.
            _confine_this_process()
        warnings: list[str] = []
        try:
            with ExitStack() as stack:
                stream = stack.enter_context(
                    open_bytes(self.path) if self.data is None else io.BytesIO(self.data)
                )
                file = RecordFile(stream, self.path, self.encoding, warnings.append, self.wanted)
                for record in self.reader(file):
                    yield from warnings
                    warnings.clear()
                    yield record
            yield from warnings
        except KeygraphError as error:
            yield from warnings
            yield error
        except MemoryError:
            yield KeygraphError(f"{self.path}: needs too much memory; split it, or save it as CSV")
        except (KeyboardInterrupt, SystemExit, GeneratorExit):
            raise
        except BaseException as error:  # A panic in Rust is not an Exception.
            yield KeygraphError(f"{self.path}: damaged, or beyond its reader ({error!s:.200})")


def _confine_this_process() -> None:
    """Limit the memory of the worker, and keep what a crashing library prints off the terminal."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
    if sys.platform == "linux":
        import resource

        with suppress(OSError, ValueError), open("/proc/self/statm") as sizes:  # noqa: PTH123
            limit = int(sizes.read().split()[0]) * resource.getpagesize() + _MOST_MEMORY
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (limit, limit))
