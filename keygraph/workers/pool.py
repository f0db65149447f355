"""A pool of worker processes that survives their deaths.

The standard pools lose every pending task, or hang, when a worker dies. Here a worker has one
batch at a time, so a death is traced to its batch, and then to its item by trying each alone.
One batch at a time also means that neither end of a pipe can block the other.

An item that cannot be pickled, or whose exception cannot, is traced in the same way and then done
in the main process. So input that works with one job works with several.
"""

from __future__ import annotations

import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto
from functools import partial
from multiprocessing.connection import wait
from typing import Any, Generic, TypeVar

from keygraph.errors import KeygraphError
from keygraph.workers.starting import Worker, start_worker

T = TypeVar("T")
R = TypeVar("R")

# How far the other workers may run ahead of one that is held up by a long item.
_BATCHES_AHEAD = 8
# Windows can wait on 63 handles at once, and Python needs some for itself.
_MOST_WORKERS_ON_WINDOWS = 60
_CANNOT_PICKLE = b""  # A worker's reply in place of a pickle.


class _Trouble(Enum):
    KILLED_ITS_WORKER = auto()
    CANNOT_BE_PICKLED = auto()


@dataclass(eq=False)
class _Batch:
    items: list[Any]
    is_retry: bool = False  # Then it holds one item of a batch that had trouble.
    reply: bytes | _Trouble | None = None  # None until it is finished.


def map_in_workers(
    function: Callable[[T], R],
    batches: Iterator[list[T]],
    jobs: int,
    on_crash: Callable[[T], R] | None,
    position: int,
) -> Iterator[R]:
    """Yield the result of each item of the batches. ``position`` is the first item's index."""
    if multiprocessing.current_process().daemon:  # Another pool's worker may not have children.
        yield from (function(item) for batch in batches for item in batch)
        return
    if sys.platform == "win32":
        jobs = min(jobs, _MOST_WORKERS_ON_WINDOWS)
    pool = _Pool(function, batches, jobs)
    try:
        while batch := pool.next_finished():
            if isinstance(batch.reply, bytes):
                results, error = pickle.loads(batch.reply)
                yield from results
                if error:
                    raise error
            elif batch.reply is _Trouble.CANNOT_BE_PICKLED:
                yield function(batch.items[0])
            elif on_crash:
                yield on_crash(batch.items[0])
            else:
                raise KeygraphError(
                    f"the item at index {position} killed a worker process twice, "
                    "perhaps for want of memory; leave it out or split it"
                )
            position += len(batch.items)
    finally:
        pool.close()


class _Pool(Generic[T]):
    def __init__(self, function: Callable[[T], Any], input: Iterator[list[T]], jobs: int) -> None:
        self.function, self.input, self.jobs = function, input, jobs
        self.batches: deque[_Batch] = deque()  # In input order, until they are handed back.
        self.unsent: deque[_Batch] = deque()
        self.input_error: Exception | None = None
        self.idle: list[Worker] = []
        self.busy: dict[Worker, _Batch] = {}

    def next_finished(self) -> _Batch | None:
        """Keep the workers busy until the earliest batch is finished. None when all are."""
        self._collect(timeout=0)
        self._feed()
        while self.batches and self.batches[0].reply is None:
            self._collect(timeout=None if self.busy else 0)
            self._feed()
        if not self.batches and self.input_error:
            raise self.input_error
        return self.batches.popleft() if self.batches else None

    def close(self) -> None:
        for worker in [*self.idle, *self.busy]:
            worker.stop()

    def _feed(self) -> None:
        """Give a batch to every free worker, and have one more ready."""
        while (self.unsent or self._read_batch()) and len(self.busy) < self.jobs:
            batch = self.unsent.popleft()
            try:
                message = pickle.dumps(batch.items)
            except Exception:
                self._retry_singly(batch, _Trouble.CANNOT_BE_PICKLED)
                continue
            worker = self.idle.pop() if self.idle else start_worker(partial(_serve, self.function))
            self.busy[worker] = batch
            with suppress(OSError):  # A dead worker is noticed when its reply is due.
                worker.pipe.send_bytes(message)

    def _read_batch(self) -> bool:
        """Take one more batch from the input, if there is one and room for it."""
        if len(self.batches) >= _BATCHES_AHEAD * self.jobs:
            return False
        try:
            batch = _Batch(next(self.input))
        except StopIteration:
            return False
        except Exception as error:
            self.input_error = error
            return False
        self.batches.append(batch)
        self.unsent.append(batch)
        return True

    def _collect(self, timeout: float | None) -> None:
        """Take the replies that are ready."""
        workers = {worker.pipe: worker for worker in self.busy}
        for pipe in wait(list(workers), timeout):
            worker = workers[pipe]
            try:
                reply = worker.pipe.recv_bytes()
            except (EOFError, OSError):
                self._retry_singly(self.busy.pop(worker), _Trouble.KILLED_ITS_WORKER)
                worker.stop()
                # Whatever killed it may have killed idle workers too, and a retry needs a live one.
                while self.idle:
                    self.idle.pop().stop()
                continue
            batch = self.busy.pop(worker)
            self.idle.append(worker)
            if reply == _CANNOT_PICKLE:
                self._retry_singly(batch, _Trouble.CANNOT_BE_PICKLED)
            else:
                batch.reply = reply

    def _retry_singly(self, batch: _Batch, trouble: _Trouble) -> None:
        """Put each item in a batch of its own. If that was done already, the trouble is final."""
        if batch.is_retry:
            batch.reply = trouble
            return
        singles = [_Batch([item], is_retry=True) for item in batch.items]
        batches = list(self.batches)
        at = batches.index(batch)
        self.batches = deque(batches[:at] + singles + batches[at + 1 :])
        self.unsent.extendleft(reversed(singles))


def _serve(function: Callable[[Any], Any], pipe: Any) -> None:
    """What a worker does: answer each batch until the pipe is closed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_die_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            pipe.send_bytes(_reply_to(pipe.recv_bytes(), function))


def _reply_to(message: bytes, function: Callable[[Any], Any]) -> bytes:
    """A pickle of a batch's results, and of the exception that cut it short if one did."""
    results, error = [], None
    try:
        items = pickle.loads(message)
    except Exception:  # An item's class may be in the user's script, which a worker does not run.
        return _CANNOT_PICKLE
    try:
        for item in items:
            results.append(function(item))
    except Exception as raised:
        error = raised
    if error:
        try:  # An exception whose class takes its own arguments pickles, but does not load.
            pickle.loads(pickle.dumps(error))
        except Exception:
            return _CANNOT_PICKLE
    return pickle.dumps((results, error))


def _die_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
