"""Train the learned ranker on documents with gold keyphrases.

Each CORPUS is a file or folder that `keygraph evaluate` reads. A fifth of the documents is held
out to compare the new ranker with the default; the saved model is then trained on all of them.
"""

from __future__ import annotations

import argparse

from keygraph.cli.corpora import add_corpus_flags, corpus_from, percentages
from keygraph.cli.terminal import printable, progress, table, warn
from keygraph.cli.wildcards import expand_wildcards
from keygraph.training.trainer import check_target, train

EXAMPLES = """\
keygraph train corpora/sample.jsonl -o ranker.npz
keygraph train theses.csv --lang fr --gold-field mots_cles -o theses.npz
keygraph extract corpora/sample --method learned --model ranker.npz
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("corpora", nargs="+", metavar="CORPUS", help="a file or folder with texts and gold keys")
    add("-o", "--output", required=True, metavar="MODEL", help="the model file to write")
    add("--lang", default="auto", metavar="CODE", help="the texts' language (default: detect it)")
    add_corpus_flags(parser)


def run(args: argparse.Namespace) -> int:
    corpora = expand_wildcards(args.corpora)
    check_target(args.output, corpora)
    documents = [document for path in corpora for document in corpus_from(args, path)]
    result = train(documents, args.output, lang=args.lang, progress=progress)
    learned, default = result.learned.scores[10], result.default.scores[10]
    rows = [("learned", *percentages(learned)), ("tgds", *percentages(default))]
    print(f"At 10 keywords, on {result.learned.documents:,} held-out documents:\n")
    print(table(["method", "precision", "recall", "F1", "95% interval"], rows))
    print(f"\nTrained on all {result.documents:,} documents and saved as {printable(args.output)}.")
    if learned.f1 <= default.f1:
        warn("the new ranker does no better than the default; more documents would help")
    return 0
