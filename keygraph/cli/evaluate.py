"""Score keywords against a corpus with gold keyphrases.

CORPUS is a file of JSON Lines, JSON, CSV or TSV with a text and keyphrases in each record,
or a folder of Inspec, SemEval-2010, brat or LIAAD files. Phrases are compared by their stems.
"""

from __future__ import annotations

import argparse
import json
from collections.abc import Sequence
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Any

from keygraph.cli.corpora import add_corpus_flags, corpus_from, percentages
from keygraph.cli.options import add_extractor_flags, extractor_from
from keygraph.cli.terminal import printable, progress, table
from keygraph.errors import KeygraphError
from keygraph.evaluation import Baseline, Comparison, Evaluation, evaluate
from keygraph.evaluation.baselines import BASELINES
from keygraph.evaluation.matching import Cutoff
from keygraph.evaluation.scoring import CHOICES, CUTOFFS
from keygraph.evaluation.systems import System, named_system
from keygraph.keywords.extractor import Extractor

EXAMPLES = """\
keygraph evaluate corpora/sample.jsonl
keygraph evaluate corpora/sample.jsonl --against tfidf --against textrank
keygraph evaluate corpora/sample.jsonl --at 10 --details
keygraph evaluate Inspec/Test --method core --unit word --average macro --at all
keygraph evaluate gold.csv --predictions keywords.jsonl --format json
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("corpus", metavar="CORPUS", help="a file or folder, or - for standard input")
    add("--format", choices=("table", "json"), default="table", help="(default: table)")
    add("--details", action="store_true", help="list each document's hits and misses")
    add("-j", "--jobs", type=int, default=1, metavar="N", help="processes; -1 for every core")

    systems = parser.add_argument_group("what to score (default: keygraph's own keywords)")
    add = systems.add_mutually_exclusive_group().add_argument
    add("--predictions", type=Path, metavar="FILE", help="records with an id and keywords")
    add("--baseline", choices=BASELINES, help="a classic method, on keygraph's candidates")
    systems.add_argument(
        "--against",
        action="append",
        default=[],
        metavar="SYSTEM",
        help="also score a method, baseline or file of predictions, with a paired test; repeatable",
    )

    add = parser.add_argument_group("how to score").add_argument
    add(
        "--at",
        type=_cutoffs,
        metavar="K,...",
        help="cutoffs: numbers, gold (as many as there are gold keys) or all (default: "
        f"{','.join(map(str, CUTOFFS))}); tests and details are at 10, or else at the first",
    )
    for name, meaning in {
        "average": "sum the counts over the corpus, or average the documents' scores",
        "gold": "every gold key, or only those that occur in the text",
        "unit": "compare whole phrases, or single words",
    }.items():
        choices = CHOICES[name]
        add(f"--{name}", choices=choices, default=choices[0], help=f"{meaning} (%(default)s)")

    add_corpus_flags(parser)
    add_extractor_flags(parser)


def run(args: argparse.Namespace) -> int:
    extractor = extractor_from(args)
    if args.predictions and not args.against and extractor != Extractor(lang=extractor.lang):
        raise KeygraphError("keyword options do not change a file of predictions; leave them out")
    first: System = Baseline(args.baseline, extractor) if args.baseline else extractor
    systems = [args.predictions or first, *(named_system(name, extractor) for name in args.against)]
    corpus = corpus_from(args, args.corpus)
    cutoffs = args.at
    if cutoffs is None:
        cutoffs = (*CUTOFFS, "all") if extractor.method == "core" and not args.against else CUTOFFS
    score = partial(evaluate, k=cutoffs, average=args.average, gold=args.gold, unit=args.unit)
    results = [score(system, corpus, jobs=args.jobs, progress=progress) for system in systems]
    show = _as_json if args.format == "json" else _as_tables
    print(show(results, 10 if 10 in cutoffs else cutoffs[0], args.details))
    return 0


def _cutoffs(text: str) -> list[Any]:
    """Split the flag's value. ``evaluate`` checks the parts."""
    return [int(part) if part.isdecimal() else part for part in text.replace(",", " ").split()]


def _as_json(results: Sequence[Evaluation], k: Cutoff, details: bool) -> str:
    def as_record(result: Evaluation) -> dict[str, Any]:
        return {
            "system": result.system,
            "signature": result.signature,
            "documents": result.documents,
            "scores": {cutoff: asdict(score) for cutoff, score in result.scores.items()},
            **({"details": result.details(k)} if details else {}),
        }

    first, *others = results
    against = [
        as_record(other) | {"comparison": {"k": k, **asdict(first.compare(other, k))}}
        for other in others
    ]
    return json.dumps(as_record(first) | ({"against": against} if against else {}), indent=2)


def _as_tables(results: Sequence[Evaluation], k: Cutoff, details: bool) -> str:
    first, *others = results
    parts = [_details(result, k) for result in results if details]
    rows = [
        (result.system, cutoff, *percentages(score), f"{100 * score.map:.1f}")
        for result in results
        for cutoff, score in result.scores.items()
    ]
    parts.append(table(["system", "at", "precision", "recall", "F1", "95% interval", "MAP"], rows))
    if others:
        tests = [(other.system, *_test_figures(first.compare(other, k))) for other in others]
        parts.append(table([f"{first.system} against", f"F1@{k}", "95% interval", "p"], tests))
    return "\n\n".join([*parts, first.signature])


def _test_figures(test: Comparison) -> tuple[str, ...]:
    difference, low, high = (f"{100 * share:+.1f}" for share in (test.difference, *test.interval))
    return difference, f"{low} to {high}", f"{test.p_value:.4f}"


def _details(result: Evaluation, k: Cutoff) -> str:
    lines = []
    for row in result.details(k):
        lines.append(f"{row['id']}: {result.system} at {k}")
        lines += [f"  {kind:<7}{'; '.join(row[kind])}" for kind in ("hits", "wrong", "missed")]
    return "\n".join(printable(line.rstrip()) for line in lines)
