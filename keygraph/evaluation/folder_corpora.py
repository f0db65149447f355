"""Gold corpora with a file for each document, in the layouts in which they are published."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, TypeVar

from keygraph.decoding import read_text
from keygraph.documents.folders import walk
from keygraph.documents.format_table import format_of
from keygraph.errors import KeygraphError
from keygraph.evaluation.gold import GoldDocument, split_alternatives, warn_about
from keygraph.text.tokenise.characters import tidy

T = TypeVar("T")

_CORPUS_FORMATS = ("jsonl", "json", "csv", "tsv")

_NOT_DOCUMENTS = frozenset({"readme", "license", "licence", "lan", "language"})
_BRAT_MENTION = re.compile(r"T\d+\s+\S+\s+\d+\s+\d+(?:;\d+\s+\d+)*\s+(.+)")
_ANSWER_LINE = re.compile(r"([^\s:]+)\s*:(.*)")
_BETWEEN_WORDINGS = re.compile(r"(?<=[^\s+])\+(?=[^\s+])")  # Not the signs of "c++".


class _Gold(NamedTuple):
    keys: Sequence[Sequence[str]]  # Each key's wordings.
    stemmed: bool = False


def _inspec_gold(path: Path, name: str, content: str) -> Iterator[tuple[str, _Gold]]:
    yield name, _Gold([[" ".join(key.split())] for key in content.split(";") if key.strip()])


def _liaad_gold(path: Path, name: str, content: str) -> Iterator[tuple[str, _Gold]]:
    lines = [line for _, line in _lines(content)]
    if len(lines) == 1:  # All the keys on one line.
        yield from _inspec_gold(path, name, content)
    else:
        yield name, _Gold([[line] for line in lines])


def _brat_gold(path: Path, name: str, content: str) -> Iterator[tuple[str, _Gold]]:
    keys = []
    for number, line in _lines(content):
        if mention := _BRAT_MENTION.fullmatch(line):
            keys.append([mention[1]])
        elif not re.match(r"[*#]|[REAMN]\d", line):  # Relations, events, attributes and notes.
            raise KeygraphError(f"{path}: line {number}: expected 'T1 Type START END phrase'")
    yield name, _Gold(keys)


def _semeval_gold(path: Path, name: str, content: str) -> Iterator[tuple[str, _Gold]]:
    for number, line in _lines(content):
        if not (answer := _ANSWER_LINE.fullmatch(line)):
            raise KeygraphError(f"{path}: line {number}: expected 'ID : key,key,...'")
        keys = [_BETWEEN_WORDINGS.split(key.strip()) for key in answer[2].split(",") if key.strip()]
        yield tidy(answer[1]), _Gold(keys, stemmed=".stem." in path.name.lower())


def _unwrapped(text: str) -> str:
    """Inspec indents the lines that continue a title or an abstract."""
    return "\n\n".join(line for _, line in _lines(re.sub(r"\n[ \t]+", " ", text)))


@dataclass(frozen=True)
class _Layout:
    name: str
    text_ending: str
    # For each set of gold keys, the default first, the endings of its files by preference.
    gold_endings: dict[str, tuple[str, ...]]
    parse_gold: Callable[[Path, str, str], Iterable[tuple[str, _Gold]]]
    prepare_text: Callable[[str], str] = str


_LAYOUTS = (
    _Layout(
        "Inspec",
        ".abstr",
        {"uncontr": (".uncontr",), "contr": (".contr",)},
        _inspec_gold,
        _unwrapped,
    ),
    _Layout(
        "SemEval-2010",
        ".txt.final",
        {by: (f".{by}.final", f".{by}.stem.final") for by in ("combined", "author", "reader")},
        _semeval_gold,
    ),
    _Layout("brat", ".txt", {"ann": (".ann",)}, _brat_gold),
    _Layout("LIAAD", ".txt", {"key": (".key", ".keys")}, _liaad_gold),
)


def read_folder_corpus(
    path: Path, *, lang: str | None, gold_field: str | None, encoding: str | None
) -> list[GoldDocument]:
    """Pair the texts below a folder with their gold keys, by file name."""
    files = [file for folder in _with_companion(path) for file in _files(folder)]
    layout = _recognise(files, path)
    choice = gold_field or next(iter(layout.gold_endings))
    if choice not in layout.gold_endings:
        known = ", ".join(layout.gold_endings)
        raise KeygraphError(f"{path}: {layout.name} has no gold {choice!r}: use one of {known}")

    def read(file: Path) -> str:
        return re.sub(r"\r\n?", "\n", read_text(file, encoding))

    # A name's preferred ending comes last, and so replaces the others.
    gold_files: dict[tuple[Path, str], Path] = {}
    for ending in reversed(layout.gold_endings[choice]):
        gold_files |= {(file.parent, name): file for name, file in _ending_in(ending, files)}
    gold = _by_id(
        (pair for (_, n), f in gold_files.items() for pair in layout.parse_gold(f, n, read(f))),
        path,
    )
    texts = _by_id(
        (
            (name, file)
            for name, file in _ending_in(layout.text_ending, files)
            if name in gold or name.lower() not in _NOT_DOCUMENTS
        ),
        path,
    )
    warn_about([n for n in gold if n not in texts], f"{path}: left out, with gold but no document")
    if len(folders := sorted({str(file.parent) for file in texts.values()})) > 1:
        warn_about(folders, f"{path}: these folders are read as one corpus")

    documents = []
    for name in sorted(texts):
        own = gold.get(name, _Gold([]))
        keyphrases, alternatives = split_alternatives(own.keys)
        text = layout.prepare_text(read(texts[name]))
        documents.append(
            GoldDocument(name, text, keyphrases, lang or "en", own.stemmed, alternatives)
        )
    return documents


def is_part_of_folder_corpus(file: Path) -> bool:
    """Whether a file has the ending of a text or of gold keys in some layout."""
    return any(
        _has_gold(layout, [file]) or any(_ending_in(layout.text_ending, [file]))
        for layout in _LAYOUTS
    )


def only_record_file(folder: Path) -> Path | None:
    """The file of a folder that is a corpus by itself, if it has just one and no other gold."""
    files = list(_files(folder))
    records = [file for file in files if format_of(str(file)) in _CORPUS_FORMATS]
    if not records or any(_has_gold(layout, files) for layout in _LAYOUTS):
        return None
    if len(records) > 1:
        names = ", ".join(str(file.relative_to(folder)) for file in records)
        raise KeygraphError(f"{folder}: holds several corpora ({names:.200}); name one of them")
    return records[0]


def _with_companion(folder: Path) -> list[Path]:
    """The folder, and the one beside it that holds the other half of a corpus."""
    whole = folder.resolve()
    halves = {"docsutf8": "keys", "keys": "docsutf8"}
    split = whole.name.removesuffix("_answer")
    other = halves.get(whole.name, f"{split}_answer" if split == whole.name else split)
    return [folder, whole.parent / other] if (whole.parent / other).is_dir() else [folder]


def _files(folder: Path) -> Iterator[Path]:
    for path, status in walk(str(folder), Counter(), any_type=True):
        if isinstance(status, OSError):
            raise status
        yield Path(path)


def _recognise(files: Sequence[Path], folder: Path) -> _Layout:
    found = [layout for layout in _LAYOUTS if _has_gold(layout, files)]
    if len(found) == 1:
        return found[0]
    if found:
        names = ", ".join(layout.name for layout in found)
        raise KeygraphError(f"{folder}: holds several corpora ({names}); name the folder of one")
    raise KeygraphError(
        f"{folder}: no gold keys found. Name a JSON Lines or CSV file, or a folder of Inspec "
        "(.abstr, .uncontr), SemEval-2010 (.final), brat (.txt, .ann) or LIAAD (.txt, .key) files"
    )


def _has_gold(layout: _Layout, files: Sequence[Path]) -> bool:
    endings = (ending for endings in layout.gold_endings.values() for ending in endings)
    return any(any(_ending_in(ending, files)) for ending in endings)


def _ending_in(ending: str, files: Iterable[Path]) -> Iterator[tuple[str, Path]]:
    """The files with an ending, in any case and gzipped or not, each with its name without it."""
    pattern = re.compile(rf"(.+?)(?:\.txt)??{re.escape(ending)}(?:\.gz)?", re.IGNORECASE)
    return ((tidy(named[1]), file) for file in files if (named := pattern.fullmatch(file.name)))


def _by_id(pairs: Iterable[tuple[str, T]], folder: Path) -> dict[str, T]:
    by_id: dict[str, T] = {}
    for name, value in pairs:
        if name in by_id:
            raise KeygraphError(
                f"{folder}: holds the document {name!r} or its gold keys twice; "
                "name the folder of one corpus or split"
            )
        by_id[name] = value
    return by_id


def _lines(content: str) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, numbered, with their white space collapsed."""
    collapsed = (" ".join(line.split()) for line in content.replace("\x1a", "").split("\n"))
    return ((number, line) for number, line in enumerate(collapsed, 1) if line)
