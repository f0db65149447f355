"""What the benchmarks share: the public data, fresh processes, and Markdown tables."""

from __future__ import annotations

import gzip
import json
import os
import subprocess
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

BIN = Path(sys.executable).parent
_BYTES_A_UNIT = 1 if sys.platform == "darwin" else 1024  # Of the peak memory that it reports.


class Run(NamedTuple):
    """What a whole process took, and what it printed."""

    seconds: float
    processor_seconds: float
    megabytes: float
    output: str


class MissingData(SystemExit):
    """Ends a benchmark with a message, unless it can go on without the file."""


def data_folder() -> Path:
    if not Path(os.environ.get("KEYGRAPH_DATA") or os.devnull).is_dir():
        raise MissingData("set KEYGRAPH_DATA to the folder that corpora/README.md describes")
    return Path(os.environ["KEYGRAPH_DATA"])


def data_path(name: str) -> Path:
    """A file or folder of the public data."""
    if not (path := data_folder() / name).exists():
        raise MissingData(f"{path} is missing; corpora/README.md says how to add it")
    return path


def has_records(name: str, folder: Path | None = None) -> bool:
    """Whether there is such a file as "corpora/inspec/test". If not, say that it is left out."""
    found = ((folder or data_folder()) / f"{name}.jsonl.gz").exists()
    if not found:
        print(f"{name} is not in the folder, and is left out", file=sys.stderr)
    return found


@contextmanager
def unless_data_is_missing(table: str) -> Iterator[None]:
    try:
        yield
    except MissingData as missing:
        print(f"the table {table!r} is left out: {missing}", file=sys.stderr)


def records(name: str, limit: int | None = None) -> list[dict[str, Any]]:
    """The first records of a file such as "corpora/inspec/test"."""
    with gzip.open(data_path(f"{name}.jsonl.gz"), "rt", encoding="utf-8") as file:
        return list(map(json.loads, islice(file, limit)))


def texts(name: str, limit: int | None = None) -> list[str]:
    return [record["text"] for record in records(name, limit)]


def seconds(work: Iterable[object], clock: Callable[[], float] = time.perf_counter) -> float:
    start = clock()
    deque(work, maxlen=0)
    return clock() - start


def run(*command: object) -> Run:
    """A process inherits its parent's peak memory, so this script, which is small, starts it."""
    go_between = [sys.executable, "-S", __file__, *map(str, command)]
    done = subprocess.run(go_between, stdout=subprocess.PIPE)
    if done.returncode:
        raise SystemExit(f"{command} failed")
    return Run(*json.loads(done.stdout))


def _measured(command: list[str]) -> Run:
    import resource  # Windows has none, and needs it for nothing else here.

    start = time.perf_counter()
    output = subprocess.check_output(command).decode()
    spent, usage = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
    megabytes = usage.ru_maxrss * _BYTES_A_UNIT / 1e6
    return Run(spent, usage.ru_utime + usage.ru_stime, megabytes, output)


def show(header: list[str], rows: Iterable[Iterable[object]]) -> None:
    for row in [header, ["---"] * len(header), *rows]:
        print("|", " | ".join(map(str, row)), "|")
    print(flush=True)


if __name__ == "__main__":
    print(json.dumps(_measured(sys.argv[1:])))
