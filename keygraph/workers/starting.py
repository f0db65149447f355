"""Start a worker process without disturbing the program that wants it.

A fork starts at once, with the models loaded. But it copies the locks that other threads hold, and
not the threads that would release them. So a program with threads spawns a new interpreter.
"""

from __future__ import annotations

import multiprocessing
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing import spawn
from pathlib import Path
from typing import Any, NamedTuple

_NAME = "keygraph-worker"
_SPAWNING = threading.Lock()

# The allocator in Arrow, which pandas loads. It takes its own locks around a fork.
_FORK_SAFE_THREADS = {"jemalloc_bg_thd"}
_THREAD_IS_EXITING = 0x4  # Linux's PF_EXITING.


class Worker(NamedTuple):
    """A running process, and our end of the pipe to it."""

    process: multiprocessing.Process
    pipe: Any

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


def start_worker(serve: Callable[[Any], None]) -> Worker:
    """Start a process that calls ``serve`` with its end of the pipe."""
    if sys.platform == "linux" and threading.active_count() == 1:
        # Python does not count native threads. NumPy always has some, but stops them for a fork.
        # So only afterwards can it be told whether the fork was safe.
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".* is multi-threaded", DeprecationWarning)
            worker = _start("fork", serve)
        if not _other_threads() - _FORK_SAFE_THREADS:
            return worker
        worker.stop()
    with _spawning_without_the_main_module():
        return _start("spawn", serve)


def _start(method: str, serve: Callable[[Any], None]) -> Worker:
    context: Any = multiprocessing.get_context(method)
    ours, theirs = context.Pipe()
    process = context.Process(target=serve, args=(theirs,), name=_NAME, daemon=True)
    with theirs, _ctrl_c_held_back():
        process.start()
    return Worker(process, ours)


def _other_threads() -> set[str]:
    """The names of this process's other threads, as Linux lists them."""
    names = set()
    for task in Path("/proc/self/task").glob("*"):
        with suppress(OSError):  # The thread has just ended.
            thread_id, _, rest = (task / "stat").read_text(errors="replace").partition(" (")
            name, _, numbers = rest.rpartition(") ")
            flags = int(numbers.split()[6])
            if int(thread_id) != threading.get_native_id() and not flags & _THREAD_IS_EXITING:
                names.add(name)
    return names


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """A new process inherits the block, so Ctrl-C cannot reach it before it ignores the signal."""
    if sys.platform == "win32":
        yield
        return
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


@contextmanager
def _spawning_without_the_main_module() -> Iterator[None]:
    """Have a spawned worker take only the import path from this process.

    By default it would also run the user's script again, guarded or not, and adopt this process's
    start method, which within joblib is one that a new interpreter does not know. multiprocessing
    has no option for this, so its function is wrapped. Other processes are prepared as usual.
    """
    with _SPAWNING:
        usual = spawn.get_preparation_data

        def preparation_data(name: str) -> dict[str, Any]:
            if name != _NAME:
                return usual(name)
            # An empty entry is the current folder. Modules were found in the first one.
            first_folder = getattr(multiprocessing.process, "ORIGINAL_DIR", None) or ""
            return {"sys_path": [entry or first_folder for entry in sys.path]}

        spawn.get_preparation_data = preparation_data
        try:
            yield
        finally:
            spawn.get_preparation_data = usual
