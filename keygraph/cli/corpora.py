"""What `evaluate` and `train` share: reading a gold corpus, and showing a score."""

from __future__ import annotations

import argparse

from keygraph.evaluation import GoldDocument, Score, read_corpus
from keygraph.text.languages import normal_code


def add_corpus_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("reading the corpus").add_argument
    add("--text-field", action="append", metavar="NAME", help="the field that holds the text")
    add("--gold-field", metavar="NAME", help="the field, or the set of files, that holds the keys")
    add("--id-field", metavar="NAME", help="the field that names a record")
    add("--encoding", metavar="NAME", help="such as cp1252 or shift_jis (default: detect it)")


def corpus_from(args: argparse.Namespace, path: str) -> list[GoldDocument]:
    """The documents at a path, read as --lang and the flags of `add_corpus_flags` say."""
    return read_corpus(
        path,
        lang=None if args.lang in (None, "auto") else normal_code(args.lang),
        text_field=args.text_field,
        id_field=args.id_field,
        gold_field=args.gold_field,
        encoding=args.encoding,
    )


def percentages(score: Score) -> list[str]:
    """Precision, recall, F1 and its interval."""
    shares = score.precision, score.recall, score.f1, *score.f1_interval
    *figures, low, high = (f"{100 * share:.1f}" for share in shares)
    return [*figures, f"{low} to {high}"]
