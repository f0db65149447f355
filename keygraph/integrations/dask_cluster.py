"""Run a job on a Dask cluster, for the commands' ``--scheduler``."""

from __future__ import annotations

import asyncio
import logging
import pickle
from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import CancelledError
from contextlib import closing, suppress
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import Any
from uuid import uuid4

from keygraph import __version__
from keygraph.documents.sources import Source
from keygraph.errors import KeygraphError
from keygraph.jobs.task import BaseTask, Outcome
from keygraph.parallel import batches

_BATCHES_PER_THREAD = 4  # Enough to hide the trip through the scheduler.
_SECONDS_TO_CONNECT = 10
_SECONDS_BETWEEN_CHECKS = 10


def on_cluster(
    task: BaseTask, sources: Iterator[Source], address: str, warn: Callable[[str], None]
) -> Generator[Outcome, None, None]:
    """Run a job on a cluster. Files are read here and sent, so workers need no shared disk."""
    with closing(_connect(address)) as client:
        from distributed.comm.core import CommClosedError

        cluster = _Cluster(client, task, warn)
        portable = (source.portable() for source in sources)
        try:
            cluster.check_versions()
            yield from cluster.run(batches(portable, lambda source: source.size()))
        except Exception as error:
            if client.status == "running" and not isinstance(
                error, CancelledError | CommClosedError
            ):
                raise
            raise KeygraphError(f"lost the Dask scheduler at {address}") from None


def do_batch(pickled_task: bytes, pickled_batch: bytes) -> list[Outcome]:
    """What a worker runs. An item of the batch that is an outcome already is passed through."""
    task = _unpickled(pickled_task)
    return [
        item if isinstance(item, Outcome) else task(item) for item in pickle.loads(pickled_batch)
    ]


@lru_cache(maxsize=2)  # So that a worker compiles the extractor's lists once for a job.
def _unpickled(pickled_task: bytes) -> Any:
    return pickle.loads(pickled_task)


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise KeygraphError("--scheduler needs Dask: pip install 'keygraph[dask]'") from None
    # It logs a traceback for a lost scheduler, which is reported here in one line.
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    if not address.strip():  # Dask would start a cluster of its own.
        raise KeygraphError("--scheduler needs an address, such as tcp://127.0.0.1:8786")
    try:
        return Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise KeygraphError(f"cannot reach a Dask scheduler at {address}: {error}") from None


def _functions_for_workers(wanted: str) -> tuple[Callable[[], str], Callable[..., Any]]:
    """A function that gives a worker's version, and one that does a batch if that is ``wanted``.

    Dask sends nested functions by value. So a worker can run these whatever keygraph it has, if
    any, as long as they use no name from this module.
    """

    def version() -> str:
        try:
            from keygraph import __version__ as installed
        except ImportError:
            return "none"
        return installed

    def outcomes_or_version(pickled_task: bytes, pickled_batch: bytes) -> Any:
        if version() != wanted:
            return version()
        from keygraph.integrations.dask_cluster import do_batch

        return do_batch(pickled_task, pickled_batch)

    return version, outcomes_or_version


_version_of_worker, _outcomes_or_version = _functions_for_workers(__version__)


@dataclass(frozen=True)
class _Cluster:
    client: Any
    task: BaseTask
    warn: Callable[[str], None]

    def check_versions(self) -> None:
        """Refuse a cluster on which any worker lacks keygraph, or has another version of it."""
        versions = self.client.run(_version_of_worker, on_error="ignore")
        wrong = [(worker, found) for worker, found in versions.items() if found != __version__]
        if wrong:
            worker, found = min(wrong)
            others = f", and {len(wrong) - 1:,} more differ" if len(wrong) > 1 else ""
            raise _wrong_version(f"{worker} has {found}{others}")

    def run(self, work: Iterator[list[Source]]) -> Iterator[Outcome]:
        """Dask runs a dead worker's batches again, and gives up on one that keeps killing."""
        from distributed import KilledWorker

        shared_task = self._share_task()
        sent: deque[tuple[list[Source], Any]] = deque()
        while True:
            threads = max(sum(self.client.nthreads().values()), 1)
            for batch in islice(work, max(_BATCHES_PER_THREAD * threads - len(sent), 0)):
                sent.append((batch, self._send(shared_task, batch)))
            if not sent:
                return
            for _ in range(min(threads, len(sent))):
                batch, future = sent.popleft()
                try:
                    yield from self._outcomes(future)
                except KilledWorker:
                    # With nothing else of ours running, a death can be blamed on one document.
                    for _, other in sent:
                        with suppress(KilledWorker):
                            self._outcomes(other)
                    for source in batch:
                        try:
                            yield from self._outcomes(self._send(pickle.dumps(self.task), [source]))
                        except KilledWorker:
                            yield self.task.crashed(source)
                    shared_task = self._share_task()  # Dask may have blamed the old one too.

    def _share_task(self) -> Any:
        """Send the task once, as it may hold a model. Scattered data would die with its worker."""
        return self._submit(bytes, pickle.dumps(self.task))

    def _send(self, pickled_task: Any, batch: list[Source]) -> Any:
        try:
            pickled_batch = pickle.dumps(batch)
        except RecursionError:
            pickled_batch = pickle.dumps([self._done_here_if_too_deep(source) for source in batch])
        return self._submit(_outcomes_or_version, pickled_task, pickled_batch)

    def _done_here_if_too_deep(self, source: Source) -> Source | Outcome:
        """A record that is nested some hundreds deep can be read, but not pickled."""
        try:
            pickle.dumps([[source]])  # No less deep than it will be in its batch.
        except RecursionError:
            return self.task(source)
        return source

    def _submit(self, function: Callable[..., Any], *args: Any) -> Any:
        return self.client.submit(function, *args, key=f"keygraph-{uuid4().hex}")

    def _outcomes(self, future: Any) -> list[Outcome]:
        reply: list[Outcome] | str = self._wait_for(future)
        if isinstance(reply, str):
            raise _wrong_version(f"one that joined during the job has {reply}")
        return reply

    def _wait_for(self, future: Any) -> Any:
        """Wait for as long as it takes, as Dask does, but say so if there are no workers."""
        while True:
            try:
                return future.result(timeout=_SECONDS_BETWEEN_CHECKS)
            except (TimeoutError, asyncio.TimeoutError):  # Two classes before Python 3.11.
                if not self.client.nthreads():
                    self.warn("the cluster has no workers; waiting for one to join")
                    return future.result()


def _wrong_version(detail: str) -> KeygraphError:
    return KeygraphError(f"install keygraph {__version__} on every worker: {detail}")
