"""The worker processes behind ``ordered_map``.

The standard pools lose every pending task, or hang, when a worker dies. Here a worker has one
batch at a time, so a death is traced to its batch, and then to its item by trying each alone.
One batch at a time also means that neither end of a pipe can block the other.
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
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from multiprocessing.connection import wait
from types import ModuleType
from typing import Any, Generic, TypeVar

from keygraph.errors import KeygraphError

T = TypeVar("T")
R = TypeVar("R")

# How far the other workers may run ahead of one that is held up by a long item.
_BATCHES_AHEAD = 8


@dataclass(eq=False)
class _Task:
    items: list[Any]
    retry: bool = False
    finished: bool = False
    reply: bytes | None = None  # None on a finished task: it killed its worker twice.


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
    pool = _Pool(function, batches, jobs)
    try:
        while task := pool.next_finished():
            if task.reply is not None:
                results, error = pickle.loads(task.reply)
                yield from results
                if error:
                    raise error
            elif on_crash:
                yield on_crash(task.items[0])
            else:
                raise KeygraphError(
                    f"the item at index {position} killed a worker process twice, "
                    "perhaps for want of memory; leave it out or split it"
                )
            position += len(task.items)
    finally:
        pool.close()


class _Pool(Generic[T]):
    def __init__(self, function: Callable[[T], Any], batches: Iterator[list[T]], jobs: int) -> None:
        self.function, self.batches, self.jobs = function, batches, jobs
        self.tasks: deque[_Task] = deque()  # In input order, until they are handed back.
        self.unsent: deque[_Task] = deque()
        self.input_error: Exception | None = None
        # Each worker is known by our end of its pipe.
        self.processes: dict[Any, multiprocessing.Process] = {}
        self.idle: list[Any] = []
        self.busy: dict[Any, _Task] = {}

    def next_finished(self) -> _Task | None:
        """Keep the workers busy until the earliest task is finished. None when all are."""
        self._collect(timeout=0)
        self._feed()
        while self.tasks and not self.tasks[0].finished:
            self._collect(timeout=None if self.busy else 0)
            self._feed()
        if not self.tasks and self.input_error:
            raise self.input_error
        return self.tasks.popleft() if self.tasks else None

    def close(self) -> None:
        for pipe in list(self.processes):
            self._stop(pipe)

    def _feed(self) -> None:
        """Give a task to every free worker, and have one more ready."""
        while (self.unsent or self._read()) and len(self.busy) < self.jobs:
            pipe = self.idle.pop() if self.idle else self._start()
            self.busy[pipe] = task = self.unsent.popleft()
            with suppress(OSError):  # A dead worker is noticed when its reply is due.
                pipe.send(task.items)

    def _read(self) -> bool:
        if len(self.tasks) >= _BATCHES_AHEAD * self.jobs:
            return False
        try:
            task = _Task(next(self.batches))
        except StopIteration:
            return False
        except Exception as error:
            self.input_error = error
            return False
        self.tasks.append(task)
        self.unsent.append(task)
        return True

    def _collect(self, timeout: float | None) -> None:
        ready: list[Any] = wait(list(self.busy), timeout)
        for pipe in ready:
            task = self.busy.pop(pipe)
            try:
                task.reply, task.finished = pipe.recv_bytes(), True
                self.idle.append(pipe)
            except (EOFError, OSError):
                self._stop(pipe)
                self._retry(task)

    def _retry(self, task: _Task) -> None:
        if task.retry:
            task.finished = True
            return
        # Whatever killed one worker may have killed idle ones, and a retry must get a live one.
        while self.idle:
            self._stop(self.idle.pop())
        singles = [_Task([item], retry=True) for item in task.items]
        tasks = list(self.tasks)
        at = tasks.index(task)
        self.tasks = deque(tasks[:at] + singles + tasks[at + 1 :])
        self.unsent.extendleft(reversed(singles))

    def _start(self) -> Any:
        # A fork starts at once with the models loaded, but would copy locks that threads hold.
        fork = sys.platform == "linux" and threading.active_count() == 1
        context: Any = multiprocessing.get_context("fork" if fork else "spawn")
        ours, theirs = context.Pipe()
        process = context.Process(target=_serve, args=(self.function, theirs), daemon=True)
        with theirs, ExitStack() as undo:
            if not fork:
                # A spawned process would run the user's script again, guarded or not.
                undo.callback(sys.modules.__setitem__, "__main__", sys.modules["__main__"])
                sys.modules["__main__"] = ModuleType("__main__")
            if sys.platform != "win32":
                # Ctrl-C is held back until the worker has said that it ignores it.
                mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
                undo.callback(signal.pthread_sigmask, signal.SIG_SETMASK, mask)
            process.start()
            self.processes[ours] = process
        return ours

    def _stop(self, pipe: Any) -> None:
        process = self.processes.pop(pipe)
        process.kill()
        process.join()
        pipe.close()


def _serve(function: Callable[[Any], Any], pipe: Any) -> None:
    """A worker's life: answer each batch with its results, and the exception that cut it short."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_die_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            items, results, error = pipe.recv(), [], None
            try:
                for item in items:
                    results.append(function(item))
            except Exception as raised:
                error = raised
            pipe.send((results, error))


def _die_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
