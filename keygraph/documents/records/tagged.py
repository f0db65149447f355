"""Exports of references in which each line starts with a tag: RIS, PubMed and Web of Science.

A record has its tags as fields, and also ``title``, ``abstract`` and ``id``.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from keygraph.decoding import MAX_BYTES, too_large
from keygraph.documents.records.lines import bounded_lines
from keygraph.documents.records.record import Record, RecordFile
from keygraph.errors import KeygraphError


class _Dialect(NamedTuple):
    name: str
    line: re.Pattern[str]  # A tag and its value. Any other line goes on with the value before it.
    first_tag: str
    last_tag: str | None
    titles: tuple[str, ...]  # In each of these three, the first tag that a record has counts.
    abstracts: tuple[str, ...]
    ids: tuple[str, ...]


_RIS = _Dialect(
    "RIS",
    re.compile(r"([A-Z][A-Z0-9])(?:\s\s[-–—]|\s[-–—](?!\S))(.*)"),
    first_tag="TY",
    last_tag="ER",
    titles=("TI", "T1", "CT", "BT"),
    abstracts=("AB", "N2"),
    ids=("ID", "DO"),
)
_PUBMED = _Dialect(
    "PubMed",
    re.compile(r"([A-Z][A-Z0-9]{1,3})\s{0,2}[-–—]\s(.*)"),
    first_tag="PMID",
    last_tag=None,
    titles=("TI", "BTI"),
    abstracts=("AB", "OAB"),
    ids=("PMID",),
)
_WEB_OF_SCIENCE = _Dialect(
    "Web of Science",
    re.compile(r"([A-Z][A-Z0-9])(?:\s|$)(.*)"),
    first_tag="PT",
    last_tag="ER",
    titles=("TI",),
    abstracts=("AB",),
    ids=("UT", "DI"),
)


def read_ris(file: RecordFile) -> Iterator[Record]:
    """A record for each reference, as Zotero, EndNote and Scopus export them."""
    return _records(file, _RIS)


def read_pubmed(file: RecordFile) -> Iterator[Record]:
    """A record for each reference in the format that PubMed calls "PubMed", once "MEDLINE"."""
    return _records(file, _PUBMED)


def read_web_of_science(file: RecordFile) -> Iterator[Record]:
    """A record for each reference in the "plain text" export."""
    return _records(file, _WEB_OF_SCIENCE)


def _records(file: RecordFile, dialect: _Dialect) -> Iterator[Record]:
    tags: list[tuple[str, list[str]]] = []  # The open record's tags, each with its lines.
    first_line = size = 0
    found_tags = found_text = False
    for number, line in enumerate(bounded_lines(file.text(), file.path), 1):
        line = line.lstrip("\ufeff").rstrip()  # Joined exports have a byte-order mark each.
        found_text = found_text or bool(line)
        tagged = dialect.line.fullmatch(line)
        tag = tagged[1] if tagged else None
        if tags and tag in (dialect.first_tag, dialect.last_tag) and tagged:
            yield from _record(tags, first_line, file.path, dialect)
            tags = []
        if tagged and tag != dialect.last_tag:
            if not tags:
                first_line, size = number, 0
            tags.append((tagged[1], [tagged[2].strip()]))
            found_tags = True
        elif tags and line:
            tags[-1][1].append(line.strip())
        if tags and (size := size + len(line)) > MAX_BYTES:
            raise too_large(f"{file.path}: line {first_line}: a reference")
    for record in _record(tags, first_line, file.path, dialect):
        if dialect.last_tag:
            file.warn(f"{file.path}: the last reference has no end, so the file may be cut short")
        yield record
    if found_text and not found_tags:
        raise KeygraphError(f"{file.path}: not a {dialect.name} export: no line starts with a tag")


def _record(
    tags: list[tuple[str, list[str]]], line: int, path: str, dialect: _Dialect
) -> Iterator[Record]:
    """The record, unless the tags are only those that open or close the file."""
    values: dict[str, list[str]] = {}
    for tag, lines in tags:
        values.setdefault(tag, []).append(" ".join(lines).strip())
    if not values.keys() & {dialect.first_tag, *dialect.titles, *dialect.abstracts}:
        return
    fields = {tag: "\n\n".join(parts) for tag, parts in values.items()}

    def first_of(names: tuple[str, ...]) -> str:
        return next(filter(None, map(fields.get, names)), "")

    own_id = first_of(dialect.ids).partition("\n")[0]
    named = {
        "id": own_id,
        "title": first_of(dialect.titles),
        "abstract": first_of(dialect.abstracts),
    }
    yield Record(path, line, named | fields)
