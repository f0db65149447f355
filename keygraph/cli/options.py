"""The flags that several commands share: the extractor's options, and how files are read."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING, Any

from keygraph.decoding import check_encoding, read_text
from keygraph.errors import KeygraphError

if TYPE_CHECKING:
    from keygraph.keywords.extractor import Extractor

BY_FOLDER = "folder"
_VALUES = "method top_k lang window min_words max_words lemmatize diversity model".split()
_LISTS = ("pos", "stopwords", "extra_stopwords", "exclude", "candidates", "seeds")


def add_extractor_flags(
    parser: argparse.ArgumentParser, top_k: str = "keywords a document (10, or the whole core)"
) -> None:
    """Add a flag for each option of ``Extractor``, which keeps the defaults and the checks."""
    group = parser.add_argument_group(
        "keyword options",
        "A LIST is items between commas, or @FILE for a file with one item a line.",
    )
    add = group.add_argument
    add(
        "--method",
        metavar="NAME",
        help="tgds: ranked phrases (the default); core: the words of the dense core; "
        "learned: a trained ranker",
    )
    add("-k", "--top-k", type=int, metavar="N", help=top_k)
    add("--lang", metavar="CODE", help="an ISO 639-1 code such as fr (default: detect it)")
    add("--min-words", type=int, metavar="N", help="the fewest words in a phrase")
    add("--max-words", type=int, metavar="N", help="the most words in a phrase")
    add(
        "--diversity", type=float, metavar="0..1", help="how hard to push overlapping phrases apart"
    )
    add("--window", type=int, metavar="N", help="link the words that share a window of N words")
    add(
        "--no-lemmatize",
        dest="lemmatize",
        action="store_const",
        const=False,
        help="keep inflections apart",
    )
    add("--model", metavar="FILE", help="a ranker from keygraph train, for --method learned")
    for name, meaning in {
        "exclude": "phrases never to return",
        "candidates": "the only phrases allowed",
        "seeds": "topics to lean toward",
        "extra-stopwords": "words to drop, besides the built-in stop words",
        "stopwords": "stop words in place of the built-in ones; none turns them off",
        "pos": "parts of speech to keep (ADJ,NOUN,PROPN); none turns the filter off",
    }.items():
        add(f"--{name}", action="append", metavar="LIST", help=meaning)


def extractor_from(args: argparse.Namespace) -> Extractor:
    """The extractor that the flags describe."""
    from keygraph.keywords.extractor import Extractor

    given = {name: value for name, value in vars(args).items() if value is not None}
    options: dict[str, Any] = {name: given[name] for name in _VALUES if name in given}
    for name in _LISTS:
        if name in given:
            options[name] = [item for value in given[name] for item in _items(name, value)]
    if "pos" in options:
        options["pos"] = [tag.upper() for tag in options["pos"]] or None
    if "model" in options:
        options.setdefault("method", "learned")
    return Extractor(**options)


def add_grouping_flags(parser: argparse.ArgumentParser) -> None:
    """Add the flags of an overview."""
    add = parser.add_argument_group("overview").add_argument
    add(
        "--by",
        metavar="FIELD|folder",
        help="compare groups of documents: by a field or column of records, or by subfolder",
    )
    add("--themes", type=int, metavar="N", help="how many themes (default: the data decides)")


def add_reading_flags(parser: argparse.ArgumentParser) -> None:
    """Add the flags that say how documents are read."""
    from keygraph.documents.format_table import FORMATS

    add = parser.add_argument_group("reading").add_argument
    add(
        "--text-field",
        action="append",
        metavar="NAME",
        help="the field or column of a record that holds its text; repeat it to join several "
        "(default: the obvious one, after the title)",
    )
    add(
        "--id-field", metavar="NAME", help="the field that names a record (default: id, or its row)"
    )
    add("--encoding", metavar="NAME", help="such as cp1252 or shift_jis (default: detect it)")
    add(
        "--input-format",
        choices=FORMATS,
        metavar="NAME",
        help=f"read every file as one of {', '.join(FORMATS)} (default: by its extension)",
    )


def reading_from(args: argparse.Namespace) -> dict[str, Any]:
    """The reading flags, as keyword arguments for ``read_documents``."""
    from keygraph.documents.reader import READING_OPTIONS

    check_encoding(args.encoding)
    return {name: getattr(args, name) for name in READING_OPTIONS}


def _items(name: str, value: str) -> list[str]:
    from pathlib import Path

    if value.startswith("@"):
        items = read_text(value[1:]).splitlines()
    elif name in ("pos", "stopwords") and value.lower() == "none":
        items = []
    elif value.lower().endswith(".txt") and Path(value).is_file():
        raise KeygraphError(
            f"--{name.replace('_', '-')} {value}: to read the list from that file, write @{value}"
        )
    else:
        items = value.split(",")
    return [item.strip() for item in items if item.strip()]
