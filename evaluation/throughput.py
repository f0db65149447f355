"""Words a second on one core, beside the fastest peers. evaluation/speed.py prints the table.

A machine's speed drifts within seconds. So each system has a fresh process that stays alive, and
they take turns on one core, a few texts at a time. Each sees each text once.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from functools import cache, partial
from multiprocessing import get_context
from statistics import median

import keygraph
from measuring import has_records, seconds, show, texts
from peers import PEERS

CORPORA = {
    "abstracts": ("corpora/inspec/test", None),
    "news": ("corpora/duc2001/test", None),
    "papers": ("corpora/semeval2010/test", None),
    "one line": ("collections/banking77", 2_000),
}
OURS = ("tgds", "tgds, `extract_many`", "learned")
RIVALS = ("rake-nltk", "rapid_textrank", "yake-rust")
# Neither is timed. Papers cite titles in other languages, whose models are loaded on first use.
WARM_UP = "The heat pump failed in January. We replaced the heat pump's compressor."
WARM_UP_LANGUAGES = {
    "de": "Die Wärmepumpe ist im Januar ausgefallen, und wir haben den Verdichter ersetzt.",
    "fr": "La pompe à chaleur est tombée en panne et nous avons remplacé le compresseur.",
}
WORDS_A_TURN = 5_000


@cache
def system(name: str) -> Callable[[list[str]], Iterable[object]]:
    """What gives ten keywords for each of some texts, with its models loaded."""
    if name in RIVALS:
        work = partial(map, PEERS[name](top=10))
    else:
        seconds(map(keygraph.extract_keywords, WARM_UP_LANGUAGES.values()))
        work = partial(map, partial(keygraph.extract_keywords, method=name))
        if "extract_many" in name:
            work = keygraph.Extractor().extract_many
    seconds(work([WARM_UP]))
    return work


def use_first_core() -> None:
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])


def timed_turn(name: str, batch: list[str]) -> float:
    return seconds(system(name)(batch))


def turns(corpus: list[str]) -> Iterator[list[str]]:
    size = max(WORDS_A_TURN * len(corpus) // count_words(corpus), 1)
    return (corpus[first : first + size] for first in range(0, len(corpus), size))


def count_words(corpus: list[str]) -> int:
    return sum(len(text.split()) for text in corpus)


def one_round(corpora: list[list[str]]) -> dict[str, list[float]]:
    """Each system's words a second on each corpus."""
    speeds: dict[str, list[float]] = {name: [] for name in (*OURS, *RIVALS)}
    with ExitStack() as stack:
        processes = {
            name: stack.enter_context(ProcessPoolExecutor(1, get_context("spawn"), use_first_core))
            for name in speeds
        }
        for corpus in corpora:
            spent = dict.fromkeys(speeds, 0.0)
            for batch in turns(corpus):
                for name, process in processes.items():
                    spent[name] += process.submit(timed_turn, name, batch).result()
            for name, total in spent.items():
                speeds[name].append(count_words(corpus) / total)
    return speeds


def present_corpora() -> dict[str, list[str]]:
    return {kind: texts(*source) for kind, source in CORPORA.items() if has_records(source[0])}


def throughput(rounds: int) -> None:
    present = present_corpora()
    corpora = list(present.values())
    results = [one_round(corpora) for _ in range(rounds)]
    columns = range(len(corpora))

    def speed(name: str, i: int) -> str:
        return f"{median(each[name][i] for each in results) / 1000:,.0f}"

    def lead(name: str, i: int) -> str:
        ratios = (each[name][i] / max(each[rival][i] for rival in RIVALS) for each in results)
        return f"{median(ratios):.2f}"

    for title, names, figure in [
        ("thousand words a second", OURS + RIVALS, speed),
        ("over the fastest peer", OURS, lead),
    ]:
        show([title, *present], ([name, *(figure(name, i) for i in columns)] for name in names))
