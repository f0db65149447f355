"""What the benchmarks share: the public data, fresh processes, and Markdown tables."""

from __future__ import annotations

import gzip
import json
import os
import subprocess
import sys
import time
from collections import deque
from collections.abc import Iterable
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

BIN = Path(sys.executable).parent


class Run(NamedTuple):
    """What a whole process took, and what it printed."""

    seconds: float
    megabytes: float
    output: bytes


def data_path(name: str) -> Path:
    """A file or folder of the public data, which corpora/README.md says how to assemble."""
    if "KEYGRAPH_DATA" not in os.environ:
        raise SystemExit("set KEYGRAPH_DATA to the folder that corpora/README.md describes")
    path = Path(os.environ["KEYGRAPH_DATA"]) / name
    if not path.exists():
        raise SystemExit(f"{path} is missing; corpora/README.md says where it comes from")
    return path


def records(name: str, limit: int | None = None) -> list[dict[str, Any]]:
    """The first records of a file such as "corpora/inspec/test"."""
    with gzip.open(data_path(f"{name}.jsonl.gz"), "rt", encoding="utf-8") as file:
        return list(map(json.loads, islice(file, limit)))


def texts(name: str, limit: int | None = None) -> list[str]:
    return [record["text"] for record in records(name, limit)]


def seconds(work: Iterable[object]) -> float:
    start = time.perf_counter()
    deque(work, maxlen=0)
    return time.perf_counter() - start


def run(*command: object) -> Run:
    start = time.perf_counter()
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{command} failed")
    return Run(time.perf_counter() - start, usage.ru_maxrss / 1000, output)


def show(header: list[str], rows: Iterable[Iterable[object]]) -> None:
    for row in [header, ["---"] * len(header), *rows]:
        print("|", " | ".join(map(str, row)), "|")
    print(flush=True)
