"""Peak memory of `keygraph extract` at 10,000 and at 100,000 documents.

Each document is a sentence of the sample corpus and five words that no other has, so that any cache
of words keeps filling. Needs Linux or macOS.
"""

from __future__ import annotations

import json
import random
import string
import sys
import tempfile
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path

from keygraph.cli.terminal import table
from measuring import run

SIZES = (10_000, 100_000)
NEW_WORDS = 5
SAMPLE = Path(__file__).parents[1] / "corpora" / "sample"


def texts(count: int) -> Iterator[str]:
    rng = random.Random(0)
    sample = " ".join(path.read_text("utf-8") for path in sorted(SAMPLE.glob("*.txt")))
    for sentence in islice(cycle(sample.split(". ")), count):
        words = ("".join(rng.choices(string.ascii_lowercase, k=9)) for _ in range(NEW_WORDS))
        yield f"{sentence}. See {', '.join(words)}."


def write_records(count: int, path: Path) -> Path:
    with path.with_suffix(".jsonl").open("w") as file:
        file.writelines(json.dumps({"text": text}) + "\n" for text in texts(count))
    return path.with_suffix(".jsonl")


def write_folder(count: int, path: Path) -> Path:
    path.mkdir()
    for number, text in enumerate(texts(count)):
        (path / f"{number}.txt").write_text(text, "utf-8")
    return path


def peak_megabytes(path: Path, jobs: int) -> float:
    """The peak resident memory of the largest of the job's processes."""
    output = path.with_name("keywords.jsonl")
    arguments = ["extract", str(path), "-o", str(output), "--jobs", str(jobs), "--lang", "en"]
    return run(sys.executable, "-m", "keygraph", *arguments).megabytes


def main() -> None:
    rows = []
    for name, write, jobs in (
        ("JSON Lines", write_records, (1, 2)),
        ("folder", write_folder, (2,)),
    ):
        with tempfile.TemporaryDirectory() as folder:
            paths = [write(size, Path(folder, str(size))) for size in SIZES]
            for count in jobs:
                small, large = (peak_megabytes(path, count) for path in paths)
                rows.append((name, count, f"{small:.0f}", f"{large:.0f}", f"{large / small:.2f}"))
    print(table(("input", "jobs", *(f"MB at {size:,}" for size in SIZES), "ratio"), rows))


if __name__ == "__main__":
    main()
