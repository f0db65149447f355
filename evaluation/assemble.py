"""Adds a download to the folder of public data that the benchmarks, tests and recipes read.

    python evaluation/assemble.py FOLDER corpus inspec/test Hulth2003/Test
    python evaluation/assemble.py FOLDER collection banking77 train.csv --label-field category
    python evaluation/assemble.py FOLDER treebank fr/gsd-dev fr_gsd-ud-dev.conllu

corpora/README.md says where each download is, and which of them each benchmark needs.
"""

from __future__ import annotations

import argparse
import gzip
import json
from collections.abc import Iterable
from pathlib import Path

from keygraph import KeygraphError
from keygraph.documents.reader import Finder
from keygraph.documents.sources import Failure, Row
from keygraph.evaluation import read_corpus


def add_corpus(args: argparse.Namespace) -> None:
    """Gold keyphrases, in any layout that `keygraph evaluate` reads."""
    documents = read_corpus(args.source, text_field=args.text_field, gold_field=args.label_field)
    records = (vars(each) | {"lang": args.lang or each.lang} for each in documents)
    write(args.folder / "corpora" / f"{args.name}.jsonl.gz", map(json.dumps, records))


def add_collection(args: argparse.Namespace) -> None:
    """Labelled texts: a table with --label-field, or a folder with a subfolder for each label."""
    finder = Finder(args.text_field, group_field=args.label_field)
    label_of: dict[str, str] = {}  # A repeated text counts once.
    for source in finder.find([args.source]):
        document = source.read(finder.warn)
        if isinstance(document, Failure):
            raise KeygraphError(f"{document.id}: {document.error}")
        if isinstance(source, Row):
            label = source.fields.group_of(source.record.fields())
        else:
            label = Path(document.id).parent.name
        if not label:
            raise KeygraphError(f"{document.id} has no label; name its field with --label-field")
        label_of.setdefault(document.text, label)
    records = (
        {"id": id, "text": text, "label": label}
        for id, (text, label) in enumerate(label_of.items())
    )
    write(args.folder / "collections" / f"{args.name}.jsonl.gz", map(json.dumps, records))


def add_treebank(args: argparse.Namespace) -> None:
    """A CoNLL-U file. Its contractions, such as "du" for "de le", go to the language's list."""
    lines = Path(args.source).read_text(encoding="utf-8").splitlines()
    rows = [line.split("\t") for line in lines if not line.startswith("#")]
    path = args.folder / "treebanks" / f"{args.name}.tsv.gz"
    write(path, ("\t".join(row[1:5]) for row in rows if row[0].isdigit() or not row[0]))

    listed = path.with_name("contractions.tsv")
    known = listed.read_text(encoding="utf-8").splitlines() if listed.exists() else []
    for place, row in enumerate(rows, 1):
        first, _, last = row[0].partition("-")
        if last:
            parts = rows[place : place + int(last) - int(first) + 1]
            known.append(f"{row[1]}\t{' '.join(part[1] for part in parts)}".lower())
    listed.write_text("".join(f"{line}\n" for line in dict.fromkeys(known)), encoding="utf-8")


def write(path: Path, lines: Iterable[str]) -> None:
    content = "".join(f"{line}\n" for line in lines)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(gzip.compress(content.encode()))
    print(f"wrote {path}")


KINDS = {"corpus": add_corpus, "collection": add_collection, "treebank": add_treebank}


def main(argv: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("folder", type=Path, help="the folder that KEYGRAPH_DATA is to name")
    add("kind", choices=KINDS)
    add("name", help="such as inspec/test, banking77 or fr/gsd-dev")
    add("source", help="the file or folder that was downloaded")
    add("--text-field", help="the field of a record that holds its text")
    add("--label-field", help="the field that holds its keys, or its label")
    add("--lang", help="the language of a corpus that does not say, if it is not English")
    args = parser.parse_args(argv)
    try:
        KINDS[args.kind](args)
    except (KeygraphError, OSError) as error:
        raise SystemExit(str(error)) from None


if __name__ == "__main__":
    main()
