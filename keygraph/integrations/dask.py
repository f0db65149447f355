"""Keywords on a Dask cluster: for a bag or a series, and for ``keygraph extract --scheduler``."""

from __future__ import annotations

import asyncio
import logging
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import closing, suppress
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING, Any
from uuid import uuid4

from keygraph import __version__
from keygraph.errors import KeygraphError
from keygraph.keywords.extractor import Extractor
from keygraph.keywords.keyword import Keyword
from keygraph.parallel import batches

if TYPE_CHECKING:
    from keygraph.documents.sources import Source
    from keygraph.jobs.task import Outcome, Task

__all__ = ["map_keywords"]

_BATCHES_PER_THREAD = 4  # Enough to hide the trip through the scheduler.
_SECONDS_TO_CONNECT = 10
_SECONDS_BETWEEN_CHECKS = 10


def map_keywords(texts: Any, extractor: Extractor | None = None) -> Any:
    """The keywords of each text of a Dask bag or series, lazily, as a collection of the same kind.

    Each item of the result is a list of ``Keyword``. A missing value gives an empty list.

    Args:
        texts: A ``dask.bag.Bag`` or a ``dask.dataframe.Series`` of strings.
        extractor: Holds the options. By default ``Extractor()``.
    """
    if extractor is None:
        extractor = Extractor()
    if not isinstance(extractor, Extractor):
        raise TypeError(f"extractor must be an Extractor, not {type(extractor).__name__}")
    if not hasattr(texts, "map_partitions") or getattr(texts, "ndim", 1) != 1:
        raise TypeError(
            f"texts must be a Dask bag or series, not {type(texts).__name__}; "
            "of a data frame give one column, and for a list use Extractor.extract_many"
        )
    if hasattr(texts, "ndim"):
        return texts.map_partitions(_of_series, extractor, meta=("keywords", object))
    return texts.map_partitions(_of_texts, extractor)


def _of_texts(texts: Iterable[str | None], extractor: Extractor) -> list[list[Keyword]]:
    return [[] if text is None else extractor.extract(text) for text in texts]


def _of_series(texts: Any, extractor: Extractor) -> Any:
    present = (None if gap else text for text, gap in zip(texts, texts.isna(), strict=True))
    return type(texts)(_of_texts(present, extractor), texts.index, object, "keywords")


def on_cluster(
    task: Task, sources: Iterator[Source], address: str, warn: Callable[[str], None]
) -> Generator[Outcome, None, None]:
    """Run a job on a cluster. Files are read here and sent, so workers need no shared disk."""
    with closing(_connect(address)) as client:
        from distributed.comm.core import CommClosedError

        cluster = _Cluster(client, warn)
        portable = (source.portable() for source in sources)
        try:
            cluster.check_version()
            yield from cluster.run(task, batches(portable, lambda source: source.size()))
        except Exception as error:
            if client.status == "running" and not isinstance(
                error, CancelledError | CommClosedError
            ):
                raise
            raise KeygraphError(f"lost the Dask scheduler at {address}") from None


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


@dataclass(frozen=True)
class _Cluster:
    client: Any
    warn: Callable[[str], None]

    def check_version(self) -> None:
        """Refuse workers without keygraph, or with a version that could give other results."""
        try:  # A lambda is sent by value, so a worker without keygraph can run it.
            version = self._result(self._submit(lambda: __import__("keygraph").__version__))
        except ImportError:
            version = "none"
        if version != __version__:
            raise KeygraphError(
                f"install keygraph {__version__} on the workers: they have {version}"
            )

    def run(self, task: Task, work: Iterator[list[Source]]) -> Iterator[Outcome]:
        """Dask runs a dead worker's batches again, and gives up on one that keeps killing."""
        from distributed import KilledWorker

        # The task holds any model, so it is sent once. Unlike scattered data, it outlives a worker.
        shared = self._submit(lambda: task)
        sent: deque[tuple[list[Source], Any]] = deque()
        while True:
            threads = max(sum(self.client.nthreads().values()), 1)
            for batch in islice(work, max(_BATCHES_PER_THREAD * threads - len(sent), 0)):
                sent.append((batch, self._submit(_Batch(batch), shared)))
            if not sent:
                return
            for _ in range(min(threads, len(sent))):
                batch, future = sent.popleft()
                try:
                    yield from self._result(future)
                except KilledWorker:
                    # With nothing else of ours running, a death can be blamed on one document.
                    for _, other in sent:
                        with suppress(KilledWorker):
                            self._result(other)
                    for source in batch:
                        try:
                            yield from self._result(self._submit(_Batch([source]), task))
                        except KilledWorker:
                            yield task.crashed(source)
                    shared = self._submit(lambda: task)  # Dask may have blamed it too.

    def _submit(self, function: Callable[..., Any], *args: Any) -> Any:
        return self.client.submit(function, *args, key=f"keygraph-{uuid4().hex}")

    def _result(self, future: Any) -> Any:
        """Wait for as long as it takes, as Dask does, but not in silence if nobody is working."""
        while True:
            try:
                return future.result(timeout=_SECONDS_BETWEEN_CHECKS)
            except (TimeoutError, asyncio.TimeoutError):  # Two classes before Python 3.11.
                if not self.client.nthreads():
                    self.warn("the cluster has no workers; waiting for one to join")
                    return future.result()


@dataclass(frozen=True)
class _Batch:
    """A callable, because Dask would search a list of tuples for tasks, item by item."""

    sources: list[Source]

    def __call__(self, task: Task) -> list[Outcome]:
        return [task(source) for source in self.sources]
