"""Print the quality tables as Markdown: keygraph beside the baselines and its peers.

    KEYGRAPH_DATA=FOLDER python evaluation/quality.py
    KEYGRAPH_DATA=FOLDER python evaluation/quality.py --tables everyday --cache .peer_cache

FOLDER holds corpora/NAME/SPLIT.jsonl.gz, as corpora/README.md describes.
"""

from __future__ import annotations

import argparse
import json
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, partial
from importlib.metadata import version
from pathlib import Path
from statistics import fmean

from dev_sets import EVERYDAY, OTHER_LANGUAGES
from keygraph.evaluation import Baseline, Evaluation, GoldDocument, evaluate, read_corpus
from keygraph.evaluation.baselines import BASELINES
from keygraph.keywords.extractor import Extractor
from measuring import data_folder, has_records
from peers import PEERS, TOP

K = 10
NO_CORPUS = "None of its corpora is in the folder."
SCIENCE_AND_NEWS = {
    "Inspec": "inspec/test",
    "SemEval-2017": "semeval2017/test",
    "DUC-2001": "duc2001/test",
    "SemEval-2010": "semeval2010/test",
    "Krapivin": "krapivin/test",
}

# Macro P, R and F1 as Tixier, Malliaros and Vazirgiannis (EMNLP 2016) report them, at window 11.
PUBLISHED_WINDOW = 11
PUBLISHED = {"main truss": (52.0, 55.0, 50.5), "best rule": (48.8, 72.8, 56.1)}


class Run:
    """The corpora, and each system's scores on them. Nothing is computed twice."""

    def __init__(
        self, data: Path, peer_cache: Path | None = None, limit: int | None = None
    ) -> None:
        self.data, self.peer_cache, self.limit = data, peer_cache, limit
        self.corpus = cache(self._corpus)
        self.result = cache(self._result)

    def has(self, split: str) -> bool:
        return has_records(f"corpora/{split}", self.data)

    def _corpus(self, split: str) -> list[GoldDocument]:
        return read_corpus(self.data / "corpora" / f"{split}.jsonl.gz")[: self.limit]

    def _result(self, system: str, split: str) -> Evaluation:
        print(f"{system} on {split}", file=sys.stderr)
        scored = self._peer_predictions(system, split) if system in PEERS else system
        return evaluate(scored, self.corpus(split), k=K)

    def _peer_predictions(self, peer: str, split: str) -> dict[str, list[str]]:
        documents = self.corpus(split)
        name = f"{label(peer)} {split} {len(documents)} top{TOP}".replace("/", " ")
        file = self.peer_cache and self.peer_cache / f"{name.replace(' ', '_')}.json"
        if file and file.exists():
            return dict(json.loads(file.read_text()))
        if documents[0].lang == "cs":  # The Rust port has no Czech.
            peer = peer.replace("yake-rust", "yake")
        extract = PEERS[peer](documents[0].lang)
        predictions = {document.id: extract(document.text) for document in documents}
        if file:
            file.parent.mkdir(parents=True, exist_ok=True)
            unfinished = file.with_suffix(".partial")
            unfinished.write_text(json.dumps(predictions))
            unfinished.replace(file)
        return predictions


def label(system: str) -> str:
    """A system's name in a table. A peer's has the version that ran."""
    if system in PEERS:
        package, _, method = system.partition(" ")
        return f"{package} {version(package)} {method}".strip()
    return f"baseline `{system}`" if system in BASELINES else f"**keygraph `{system}`**"


def markdown(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    rule = ["---"] + ["---:"] * (len(header) - 1)
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))


def phrase_tables(
    run: Run,
    corpora: Mapping[str, str],
    methods: Sequence[str],
    peers: Sequence[str],
    baselines: Iterable[str] = BASELINES,
) -> str:
    """Every system's F1, then each of our methods against each corpus's best peer."""

    def f1(system: str, split: str) -> float:
        return 100 * run.result(system, split).scores[K].f1

    def with_interval(system: str, split: str) -> str:
        low, high = run.result(system, split).scores[K].f1_interval
        return f"{f1(system, split):.1f} ({100 * low:.1f}–{100 * high:.1f})"

    def lead(method: str, split: str) -> str:
        best = max(peers, key=lambda peer: f1(peer, split))
        test = run.result(method, split).compare(run.result(best, split), K)
        return f"{100 * test.difference:+.1f} over {best}, p = {test.p_value:.4f}"

    corpora = {name: each for name, each in corpora.items() if run.has(each)}
    if not corpora:
        return NO_CORPUS
    splits = corpora.values()
    header = [f"F1@{K} (95% interval)", *corpora, "mean"]
    scores = [
        [
            label(system),
            *(with_interval(system, split) for split in splits),
            f"{fmean(f1(system, split) for split in splits):.1f}",
        ]
        for system in (*methods, *baselines, *peers)
    ]
    if len(corpora) == 1:
        header, scores = header[:-1], [row[:-1] for row in scores]
    leads = [[label(method), *(lead(method, split) for split in splits)] for method in methods]
    return f"{markdown(header, scores)}\n\n{markdown(['paired test', *corpora], leads)}"


def word_table(run: Run) -> str:
    """The whole core, as single words, on Inspec's dev split."""
    if not run.has("inspec/dev"):
        return NO_CORPUS
    published_setup = Extractor(method="core", window=PUBLISHED_WINDOW)
    systems: dict[str, Extractor | Baseline] = {
        f"{label('core')}, defaults": Extractor(method="core"),
        f"{label('core')}, window {PUBLISHED_WINDOW}": published_setup,
        f"{label('main-core')}, window {PUBLISHED_WINDOW}": Baseline("main-core", published_setup),
    }
    figures: dict[str, Sequence[float]] = {}
    for name, system in systems.items():
        result = evaluate(system, run.corpus("inspec/dev"), k="all", unit="word", average="macro")
        score = result.scores["all"]
        figures[name] = 100 * score.precision, 100 * score.recall, 100 * score.f1
    figures |= {f"Tixier et al., {name}, as published": row for name, row in PUBLISHED.items()}
    rows = ([name, *(f"{figure:.1f}" for figure in row)] for name, row in figures.items())
    return markdown(["single words, macro, Inspec dev", "precision", "recall", "F1"], rows)


TABLES: dict[str, Callable[[Run], str]] = {
    "everyday": partial(
        phrase_tables,
        corpora={name: f"{name}/test" for name in EVERYDAY},
        methods=["tgds", "learned"],
        peers=["yake-rust", "yake-rust single words"],
    ),
    "science": partial(
        phrase_tables,
        corpora=SCIENCE_AND_NEWS,
        methods=["tgds", "learned"],
        peers=["yake", "yake-rust", "rake-nltk", "rapid_textrank"],
    ),
    "words": word_table,
    "languages": partial(
        phrase_tables,
        corpora={name: f"{name}/test" for name in OTHER_LANGUAGES},
        methods=["tgds"],
        peers=["yake-rust", "yake-rust single words"],
        baselines=(),  # They take ten minutes on these long texts.
    ),
    "french": partial(
        phrase_tables, corpora={"TALN": "taln-fr/test"}, methods=["tgds"], peers=["yake"]
    ),
    "chinese": partial(
        phrase_tables,
        corpora={"CSL": "csl-zh/test"},
        methods=["tgds"],
        peers=["jieba TF-IDF", "jieba TextRank"],
    ),
}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("--tables", nargs="+", choices=TABLES, default=list(TABLES), help="(default: all)")
    add("--cache", type=Path, metavar="FOLDER", help="keep the peers' predictions for later runs")
    add("--limit", type=int, metavar="N", help="a trial run on each corpus's first N documents")
    args = parser.parse_args()
    run = Run(data_folder(), args.cache, args.limit)
    trial = f", first {args.limit} documents only" if args.limit else ""
    for name in args.tables:
        print(f"## {name.capitalize()}{trial}\n\n{TABLES[name](run)}\n", flush=True)


if __name__ == "__main__":
    main()
