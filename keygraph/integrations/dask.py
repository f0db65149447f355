"""Keywords on a Dask cluster: for a bag or a series, and for ``keygraph extract --scheduler``."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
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
    client = _connect(address)
    from concurrent.futures import CancelledError

    from distributed.comm.core import CommClosedError

    try:
        if not client.nthreads():
            warn(f"waiting for a worker to join {address}")
        _check_version(client)
        portable = (source.portable() for source in sources)
        yield from _in_order(client, task, batches(portable, lambda source: source.size()))
    except (CancelledError, CommClosedError):
        raise KeygraphError(f"lost the Dask scheduler at {address}") from None
    finally:
        client.close()


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise KeygraphError("--scheduler needs Dask: pip install 'keygraph[dask]'") from None
    if not address.strip():  # Dask would start a cluster of its own.
        raise KeygraphError("--scheduler needs an address, such as tcp://127.0.0.1:8786")
    try:
        return Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise KeygraphError(f"cannot reach a Dask scheduler at {address}: {error}") from None


def _in_order(client: Any, task: Task, work: Iterator[list[Source]]) -> Iterator[Outcome]:
    """Dask runs a dead worker's batches again by itself, and gives up on one that keeps killing."""
    from distributed import KilledWorker

    def submit(function: Callable[..., Any], *args: Any) -> Any:
        return client.submit(function, *args, key=f"keygraph-{uuid4().hex}")

    # The task holds any model, so it is sent once. Unlike scattered data, it outlives its worker.
    shared = submit(lambda: task)
    sent: deque[tuple[list[Source], Any]] = deque()
    while True:
        room = _BATCHES_PER_THREAD * max(sum(client.nthreads().values()), 1) - len(sent)
        sent.extend((batch, submit(_Batch(batch), shared)) for batch in islice(work, max(room, 0)))
        if not sent:
            return
        for _ in range(max(len(sent) // _BATCHES_PER_THREAD, 1)):
            batch, future = sent.popleft()
            try:
                yield from future.result()
            except KilledWorker:
                # With nothing else of ours running, a death can be blamed on one document.
                for _, other in sent:
                    other.exception()
                for source in batch:
                    try:
                        yield from submit(_Batch([source]), task).result()
                    except KilledWorker:
                        yield task.crashed(source)
                shared = submit(lambda: task)  # Dask may have blamed it too.


@dataclass(frozen=True)
class _Batch:
    """A callable, because Dask would search a list of tuples for tasks, item by item."""

    sources: list[Source]

    def __call__(self, task: Task) -> list[Outcome]:
        return [task(source) for source in self.sources]


def _check_version(client: Any) -> None:
    """Refuse workers without keygraph, or with a version that could give other results."""
    # Pickled by value, so that a worker without keygraph can run it.
    asked = client.submit(lambda: __import__("keygraph").__version__, pure=False)
    try:
        version = asked.result()
    except ImportError:
        version = "none"
    if version != __version__:
        raise KeygraphError(f"install keygraph {__version__} on the workers, which have {version}")
