"""Map a function over a stream of items in worker processes, keeping their order."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from itertools import chain, islice
from typing import Any, TypeVar

from keygraph.errors import KeygraphError

T = TypeVar("T")
R = TypeVar("R")

# A batch is some tens of milliseconds of extraction: a hundred times the cost of sending it.
BATCH_SIZE = 250_000
BATCH_ITEMS = 500

# How long the main process works alone: about twice what it costs to start workers.
_SECONDS_ALONE = 0.04


def length(item: Any) -> int:
    """The default size of an item: its length, if it is a string."""
    return len(item) if isinstance(item, str) else 0


def ordered_map(
    function: Callable[[T], R],
    items: Iterable[T],
    jobs: int = 1,
    *,
    size: Callable[[T], int] = length,
    risky: Callable[[T], bool] | None = None,
    on_crash: Callable[[T], R] | None = None,
) -> Generator[R, None, None]:
    """Like ``map(function, items)``, in up to ``jobs`` processes. See ``count_jobs``.

    Only a few batches of items are held at a time. An exception, from the function or from the
    items, is raised where ``map`` would raise it.

    Args:
        function: Must pickle, as must its results, and come from a module other than ``__main__``.
            With one job it may keep state: one worker gets the items in order, until it dies.
        size: The work that an item takes, in characters of text.
        risky: Whether an item could crash the interpreter. From the first such item on, work is
            done in a worker even with one job.
        on_crash: Gives the result for an item that kills a worker twice. Without it, that raises.
    """
    return _map(function, iter(items), count_jobs(jobs), size, risky, on_crash)


def count_jobs(jobs: int) -> int:
    """The number of processes that ``jobs`` asks for.

    As in scikit-learn, -1 is one for each core, -2 is one fewer, and so on down to one.
    """
    if isinstance(jobs, bool) or not hasattr(jobs, "__index__"):
        raise TypeError(f"jobs must be an integer, not {jobs!r}")
    if jobs == 0:
        raise KeygraphError(
            "jobs must be 1 or more, -1 for every core or -2 for all but one, not 0"
        )
    if jobs > 0:
        return int(jobs)
    affinity = getattr(os, "sched_getaffinity", None)
    cores = len(affinity(0)) if affinity else os.cpu_count() or 1
    return max(cores + 1 + int(jobs), 1)


def batches(items: Iterable[T], size: Callable[[T], int]) -> Iterator[list[T]]:
    """Group items into batches. If the items raise, those that came before are not lost."""
    batch: list[T] = []
    total = 0
    try:
        for item in items:
            batch.append(item)
            total += size(item)
            if total >= BATCH_SIZE or len(batch) >= BATCH_ITEMS:
                yield batch
                batch, total = [], 0
    except Exception:
        if batch:
            yield batch
        raise
    if batch:
        yield batch


def _map(
    function: Callable[[T], R],
    items: Iterator[T],
    jobs: int,
    size: Callable[[T], int],
    risky: Callable[[T], bool] | None,
    on_crash: Callable[[T], R] | None,
) -> Generator[R, None, None]:
    """Work in this process until workers are needed or worth starting, then hand them the rest."""
    spent = 0.0
    for done, item in enumerate(items):
        ahead = [item]
        if risky and risky(item):
            break
        if jobs > 1 and (spent > _SECONDS_ALONE or size(item) > BATCH_SIZE):
            try:
                ahead.extend(islice(items, 1))
            except Exception:
                yield function(item)
                raise
            if len(ahead) > 1:  # One last item gains nothing from a worker.
                break
        start = time.perf_counter()
        result = function(item)
        if done:  # The first call loads models, which says nothing of the work to come.
            spent += time.perf_counter() - start
        yield result
    else:
        return

    from keygraph.workers.pool import map_in_workers

    yield from map_in_workers(function, batches(chain(ahead, items), size), jobs, on_crash, done)
