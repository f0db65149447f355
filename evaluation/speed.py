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
import subprocess
import sys
import tempfile
import time
from collections import deque
from collections.abc import Callable, Iterable
from functools import partial
from itertools import islice
from pathlib import Path
from statistics import median

import keygraph
from keygraph.text.languages.profiles import profiles
from peers import PEERS

CORPORA = ("inspec", "duc2001", "semeval2010")
RIVALS = ("rake-nltk", "rapid_textrank", "yake-rust")
SAMPLE = Path(__file__).parents[1] / "corpora" / "sample" / "coral-bleaching.txt"
BIN = Path(sys.executable).parent


def texts(split: str, limit: int | None = None) -> list[str]:
    path = Path(os.environ["KEYGRAPH_DATA"]) / "corpora" / f"{split}.jsonl.gz"
    with gzip.open(path, "rt", encoding="utf-8") as file:
        return [json.loads(line)["text"] for line in islice(file, limit)]


def seconds(work: Iterable[object]) -> float:
    start = time.perf_counter()
    deque(work, maxlen=0)
    return time.perf_counter() - start


# What runs in the fresh processes. Each first loads its models on a text that is not timed.


def words_a_second(system: str) -> list[float]:
    extract = (
        PEERS[system](top=10)
        if system in PEERS
        else partial(keygraph.extract_keywords, method=system)
    )
    extract(SAMPLE.read_text("utf-8"))
    profiles()  # The detector's model, which plain English does not load.
    corpora = [texts(f"{name}/test") for name in CORPORA]
    return [len(" ".join(corpus).split()) / seconds(map(extract, corpus)) for corpus in corpora]


def batch_seconds(count: str, jobs: str) -> list[float]:
    extractor, batch = keygraph.Extractor(), texts("acm/train", int(count))
    extractor.extract(SAMPLE.read_text("utf-8"))
    return [seconds(extractor.extract_many(batch, jobs=int(jobs)))]


def long_text_seconds(size: str) -> list[float]:
    text = "\n\n".join(texts("semeval2010/train") + texts("semeval2010/test"))[: int(size)]
    keygraph.extract_keywords(SAMPLE.read_text("utf-8"))
    return [seconds(map(keygraph.extract_keywords, [text]))]


def run(*command: object) -> list[float]:
    """A process's seconds, its peak megabytes, and the figures that it prints, if it is ours."""
    start = time.perf_counter()
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{command} failed")
    printed = json.loads(output) if __file__ in command else []
    return [time.perf_counter() - start, usage.ru_maxrss / 1000, *printed]


def fresh(function: Callable[..., list[float]], *args: object) -> list[object]:
    return [sys.executable, __file__, "--measure", function.__name__, *args]


def in_turn(commands: dict[str, list[object]], rounds: int) -> dict[str, list[float]]:
    """The median of each figure of each command."""
    runs = [[run(*command) for command in commands.values()] for _ in range(rounds)]
    return {
        name: [median(figures) for figures in zip(*results, strict=True)]
        for name, results in zip(commands, zip(*runs, strict=True), strict=True)
    }


def show(header: list[str], rows: Iterable[list[object]]) -> None:
    for row in [header, ["---"] * len(header), *rows]:
        print("|", " | ".join(map(str, row)), "|")
    print(flush=True)


def throughput(rounds: int) -> None:
    systems = ["tgds", "learned", *RIVALS]
    results = in_turn({system: fresh(words_a_second, system) for system in systems}, rounds)
    speed = {system: figures[2:] for system, figures in results.items()}
    fastest = list(map(max, *(speed[rival] for rival in RIVALS)))

    def ratios(over: list[float], under: list[float]) -> list[str]:
        return [f"{a / b:.2f}" for a, b in zip(over, under, strict=True)]

    rows = [[system, *(f"{words / 1000:,.0f}" for words in speed[system])] for system in systems]
    rows.append(["tgds / the fastest peer", *ratios(speed["tgds"], fastest)])
    rows.append(["learned / tgds", *ratios(speed["learned"], speed["tgds"])])
    show(["thousand words a second", *CORPORA], rows)


def startup(rounds: int) -> None:
    commands = {
        "keygraph extract": [BIN / "keygraph", "extract", SAMPLE],
        "yake -i": [BIN / "yake", "-i", SAMPLE],
    }
    results = in_turn(commands, 3 * rounds)
    peer = results["yake -i"][0]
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
    ratios = [f"{results[code][0] / results['en'][0]:.2f}" for code in cases]
    show(["one file, whole process", *cases], [["time over English", *ratios]])


def treebank_text(code: str) -> str:
    """The first 400 words of one of a language's treebanks."""
    path = min((Path(os.environ["KEYGRAPH_DATA"]) / "treebanks" / code).glob("*.tsv.gz"))
    with gzip.open(path, "rt", encoding="utf-8") as file:
        return " ".join(line.split("\t")[0].strip() for line in islice(file, 400))


def jobs(rounds: int) -> None:
    rows = []
    for count in (20_000, 20):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "abstracts.jsonl"
            lines = (json.dumps({"text": text}) + "\n" for text in texts("acm/train", count))
            path.write_text("".join(lines), encoding="utf-8")
            job = [BIN / "keygraph", "extract", path, "-o", os.devnull, "--format", "jsonl"]
            whole = in_turn({n: [*job, "--jobs", n] for n in "12"}, rounds)
        inner = in_turn({n: fresh(batch_seconds, count, n) for n in "12"}, rounds)
        for name, one, two in [
            ("keygraph extract", whole["1"][0], whole["2"][0]),
            ("extract_many", inner["1"][2], inner["2"][2]),
        ]:
            rows.append([name, f"{count:,}", f"{one:.3f}", f"{two:.3f}", f"{one / two:.2f}"])
    show(["", "abstracts", "seconds, one job", "two jobs", "speed-up"], rows)


def growth(rounds: int) -> None:
    sizes = {"0.6 MB": 600_000, "6 MB": 6_000_000}
    results = in_turn({name: fresh(long_text_seconds, n) for name, n in sizes.items()}, rounds)
    base = results["0.6 MB"][2]
    rows = [
        [name, f"{s:.3f}", f"{s / base:.1f}", f"{mb:.0f}"] for name, (_, mb, s) in results.items()
    ]
    show(["one text", "seconds", "ratio", "peak MB"], rows)


def stages(rounds: int) -> None:
    """Each kernel's share of the time, by wrapping it in a timer where it is called."""
    from keygraph.keywords import cooccurrence, pipeline
    from keygraph.keywords.candidates.finding import CandidateFinder
    from keygraph.text import reading as tokens

    steps = {
        "tokens and sentences": [(tokens, "tokenise"), (tokens, "sentence_starts")],
        "words, lexicon and language": [
            (tokens, name) for name in ("Words", "Entries", "detect", "foreign_function_words")
        ],
        "tags and lemmas": [(tokens, "tag_text"), (tokens, "lemmatise")],
        "debris": [(tokens, name) for name in ("find_signs", "unusual_words", "find_debris")],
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

    keygraph.extract_keywords(SAMPLE.read_text("utf-8"))
    for step, places in steps.items():
        for module, name in places:
            setattr(module, name, timed(step, getattr(module, name)))
    columns = []
    for name in CORPORA:
        spent.update(dict.fromkeys(steps, 0.0))
        total = seconds(map(keygraph.extract_keywords, texts(f"{name}/test") * rounds))
        parts = [*spent.values(), total - sum(spent.values())]
        columns.append([f"{part / total:.0%}" for part in parts])
    names = [*steps, "scores, Python between the steps, and these timers"]
    show(["share of the time", *CORPORA], map(list, zip(names, *columns, strict=True)))


def main() -> None:
    every = throughput, startup, startup_abroad, jobs, growth, stages
    tables = {table.__name__: table for table in every}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tables", nargs="+", choices=tables, default=list(tables))
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--measure", nargs="+", help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.measure:
        function, *rest = args.measure
        print(json.dumps(globals()[function](*rest)))
        return
    for name in args.tables:
        tables[name](args.rounds)


if __name__ == "__main__":
    main()
