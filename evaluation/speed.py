"""Times keygraph and its peers in turn, and prints the ratios as Markdown tables.

    KEYGRAPH_DATA=/path/to/data python evaluation/speed.py [--tables throughput ...] [--rounds N]

Every measurement is made in a fresh process, so each text is seen for the first time, and each
figure is the median of the rounds. Needs Linux, the `benchmarks` extra and an idle machine.
"""

from __future__ import annotations

import argparse
import gzip
import json
import os
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from statistics import median
from typing import NamedTuple

import keygraph
from measuring import BIN, data_path, run, seconds, show, texts, unless_data_is_missing
from throughput import present_corpora, system, throughput

SAMPLE = Path(__file__).parents[1] / "corpora" / "sample" / "coral-bleaching.txt"
ABSTRACTS = "corpora/acm/train"


class Figures(NamedTuple):
    seconds: float  # Those that the process timed itself, if it is ours, or else all of them.
    megabytes: float


# What runs in the fresh processes. Each first loads its models on texts that are not timed.


def batch_seconds(count: str, jobs: str, clock: Callable[[], float] = time.perf_counter) -> float:
    extractor, batch = keygraph.Extractor(), texts(ABSTRACTS, int(count))
    extractor.extract(SAMPLE.read_text("utf-8"))
    return seconds(extractor.extract_many(batch, jobs=int(jobs)), clock)


def batch_processor_seconds(count: str) -> float:
    return batch_seconds(count, "1", time.process_time)


def long_text_seconds(size: str) -> float:
    papers = texts("corpora/semeval2010/train")
    text = "\n\n".join(papers)[: int(size)]
    seconds(system("tgds")(papers[-10:]))  # These lie past the end of the longest text.
    return seconds(map(keygraph.extract_keywords, [text]))


def fresh(function: Callable[..., float], *args: object) -> list[object]:
    return [sys.executable, __file__, "--measure", function.__name__, *args]


def in_turn(commands: dict[str, list[object]], rounds: int) -> dict[str, Figures]:
    """The median figures of each command."""

    def measured(command: list[object]) -> Figures:
        result = run(*command)
        return Figures(
            float(result.output) if __file__ in command else result.seconds, result.megabytes
        )

    runs = [list(map(measured, commands.values())) for _ in range(rounds)]
    return {
        name: Figures(*map(median, zip(*results, strict=True)))
        for name, results in zip(commands, zip(*runs, strict=True), strict=True)
    }


def startup(rounds: int) -> None:
    commands = {
        "keygraph extract": [BIN / "keygraph", "extract", SAMPLE],
        "yake -i": [BIN / "yake", "-i", SAMPLE],
    }
    results = in_turn(commands, 3 * rounds)
    peer = results["yake -i"].seconds
    rows = [[name, f"{s:.2f}", f"{s / peer:.2f}", f"{mb:.0f}"] for name, (s, mb) in results.items()]
    show(["one file, whole process", "seconds", "ratio", "peak MB"], rows)


def startup_abroad(rounds: int) -> None:
    """One short file in each language with a tagger, against one in English."""
    cases = ["en", *"ar cs de fi hi id pl ru sv tr uk".split()]
    with tempfile.TemporaryDirectory() as folder:
        commands = {}
        for code in cases:
            path = Path(folder) / f"{code}.txt"
            path.write_text(treebank_text(code), encoding="utf-8")
            commands[code] = [BIN / "keygraph", "extract", path]
        results = in_turn(commands, rounds)
    ratios = [f"{results[code].seconds / results['en'].seconds:.2f}" for code in cases]
    show(["one file, whole process", *cases], [["time over English", *ratios]])


def treebank_text(code: str) -> str:
    """The first 400 words of one of a language's treebanks."""
    path = min(data_path(f"treebanks/{code}").glob("*.tsv.gz"))
    with gzip.open(path, "rt", encoding="utf-8") as file:
        return " ".join(line.split("\t")[0].strip() for line in islice(file, 400))


@contextmanager
def command_on_abstracts(count: int) -> Iterator[list[object]]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "abstracts.jsonl"
        lines = (json.dumps({"text": text}) + "\n" for text in texts(ABSTRACTS, count))
        path.write_text("".join(lines), encoding="utf-8")
        yield [BIN / "keygraph", "extract", path, "-o", os.devnull]


def jobs(rounds: int) -> None:
    rows = []
    for count in (20_000, 20):
        with command_on_abstracts(count) as job:
            commands = {f"command {n}": [*job, "--format", "jsonl", "--jobs", n] for n in "12"}
            commands |= {f"function {n}": fresh(batch_seconds, count, n) for n in "12"}
            spent = {name: figures.seconds for name, figures in in_turn(commands, rounds).items()}
        for name, kind in [("keygraph extract", "command"), ("extract_many", "function")]:
            one, two = spent[f"{kind} 1"], spent[f"{kind} 2"]
            rows.append([name, f"{count:,}", f"{one:.3f}", f"{two:.3f}", f"{one / two:.2f}"])
    show(["", "abstracts", "seconds, one job", "two jobs", "speed-up"], rows)


def overhead(rounds: int) -> None:
    """The whole command's processor time, over that of `extract_many` on the same texts.

    The two run at once on one core, so that the machine's changes of speed touch both alike.
    """
    cores, rows = os.sched_getaffinity(0), []
    os.sched_setaffinity(0, [min(cores)])
    try:
        with command_on_abstracts(20_000) as job, ThreadPoolExecutor(2) as threads:
            for format in ("jsonl", "csv"):
                ratios = []
                for _ in range(rounds):
                    whole = threads.submit(run, *job, "--format", format)
                    inner = threads.submit(run, *fresh(batch_processor_seconds, 20_000))
                    ratios.append(whole.result().processor_seconds / float(inner.result().output))
                rows.append([format, f"{median(ratios):.2f}"])
    finally:
        os.sched_setaffinity(0, cores)
    show(["`keygraph extract` writing", "time over `extract_many`"], rows)


def growth(rounds: int) -> None:
    data_path("corpora/semeval2010/train.jsonl.gz")  # Here, a missing file has a plain message.
    sizes = {"0.6 MB": 600_000, "6 MB": 6_000_000}
    results = in_turn({name: fresh(long_text_seconds, n) for name, n in sizes.items()}, rounds)
    base = results["0.6 MB"].seconds
    rows = [[name, f"{s:.3f}", f"{s / base:.1f}", f"{mb:.0f}"] for name, (s, mb) in results.items()]
    show(["one text", "seconds", "ratio", "peak MB"], rows)


def stages(rounds: int) -> None:
    """Each kernel's share of the time, by wrapping it in a timer where it is called."""
    from keygraph.keywords import cooccurrence, pipeline
    from keygraph.keywords.candidates.finding import CandidateFinder
    from keygraph.text import reading

    steps = {
        "tokens and sentences": [(reading, "tokenise"), (reading, "sentence_starts")],
        "words, lexicon and language": [
            (reading, name) for name in ("Words", "Entries", "detect", "foreign_function_words")
        ],
        "tags and lemmas": [(reading, "tag_text"), (reading, "lemmatise")],
        "debris": [(reading, name) for name in ("find_signs", "unusual_words", "find_debris")],
        "candidate phrases": [(CandidateFinder, "roles"), (CandidateFinder, "phrases")],
        "graph of words and peel": [(cooccurrence, "link_words"), (cooccurrence, "peel_triangles")],
        "choice and results": [
            (pipeline, name) for name in ("choose", "keyword_rows", "as_keywords")
        ],
    }
    spent = dict.fromkeys(steps, 0.0)

    def timed(step: str, function: Callable[..., object]) -> Callable[..., object]:
        def call(*args: object, **options: object) -> object:
            start = time.perf_counter()
            result = function(*args, **options)
            spent[step] += time.perf_counter() - start
            return result

        return call

    extract = system("tgds")
    for step, places in steps.items():
        for module, name in places:
            setattr(module, name, timed(step, getattr(module, name)))
    columns, corpora = [], present_corpora()
    for corpus in corpora.values():
        spent.update(dict.fromkeys(steps, 0.0))
        total = seconds(extract(corpus * rounds))
        parts = [*spent.values(), total - sum(spent.values())]
        columns.append([f"{part / total:.0%}" for part in parts])
    names = [*steps, "scores, Python between the steps, and these timers"]
    show(["share of the time", *corpora], map(list, zip(names, *columns, strict=True)))


def main() -> None:
    every = throughput, startup, startup_abroad, overhead, jobs, growth, stages
    tables = {table.__name__: table for table in every}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tables", nargs="+", choices=tables, default=list(tables))
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--measure", nargs="+", help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.measure:
        function, *rest = args.measure
        print(globals()[function](*rest))
        return
    for name in args.tables:
        with unless_data_is_missing(name):
            tables[name](args.rounds)


if __name__ == "__main__":
    main()
