"""Predictions made beforehand: read them from a file, and find each one's document."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from keygraph.documents.record_files import read_records
from keygraph.errors import KeygraphError
from keygraph.evaluation.gold import GoldDocument, repeated_ids, warn_about
from keygraph.evaluation.phrase_lists import PHRASE_FIELDS, find_field, parse_cell, separator_of
from keygraph.text.tokenise.characters import tidy

_FIELDS = ("predictions", *PHRASE_FIELDS, "phrases", "phrase")


def read_predictions(path: str) -> list[tuple[str, list[str]]]:
    """Each id in a file, with its phrases.

    The file has a record for each document, or a row for each phrase with its ``rank``, or is one
    JSON object from ids to lists. A record with an ``error`` has no phrases, and is left out.
    """
    records = read_records(path, columns=("id", *_FIELDS))
    rows = [(record.line, record.fields()) for record in records]
    if len(rows) == 1 and all(isinstance(cell, list) for cell in rows[0][1].values()):
        line, by_id = rows[0]
        rows = [(line, {"id": name, "phrases": cell}) for name, cell in by_id.items()]
    rows = [(line, row) for line, row in rows if not row.get("error")]
    names = list(dict.fromkeys(name for _, row in rows for name in row))
    id_name, rank = find_field(names, ["id"]), find_field(names, ["rank"])
    field = find_field(names, [*_FIELDS, "text"] if rank else _FIELDS)
    if not id_name or not field:
        raise KeygraphError(
            f'{path}: no predictions; expected records like {{"id": "1", "keywords": ["a", "b"]}}'
        )

    separator = separator_of(row.get(field) for _, row in rows)
    listed: list[tuple[str, list[str]]] = []
    ranked: dict[str, list[tuple[float, str]]] = {}
    for line, row in rows:
        name, cell = str(row.get(id_name, "")).strip(), row.get(field)
        try:
            if rank:
                entries = ranked.setdefault(name, [])
                entries.extend([(_rank(row.get(rank)), str(cell))] if cell else [])
            else:
                listed.append((name, [wordings[0] for wordings in parse_cell(cell, separator)]))
        except KeygraphError as error:
            raise KeygraphError(f"{path}: line {line}: {error}") from None
    return listed or [(name, [p for _, p in sorted(pairs)]) for name, pairs in ranked.items()]


def align(
    predictions: Iterable[tuple[str, list[str]]], documents: Sequence[GoldDocument], name: str
) -> list[list[str]]:
    """The phrases of each document, in the corpus's order. What has no partner is reported."""
    ids = dict.fromkeys(document.id for document in documents)
    if repeated := repeated_ids(documents):
        raise KeygraphError(
            f"several documents have the id {repeated[0]!r}, so predictions cannot be matched to "
            "them; give each an id of its own"
        )
    found: dict[str, list[str]] = {}
    strays = []
    for given, phrases in predictions:
        own_id = next((each for each in _possible_ids(tidy(given)) if each in ids), None)
        if own_id is None:
            strays.append(given)
        elif own_id in found:
            raise KeygraphError(f"{name}: two sets of predictions for {own_id!r}; remove one")
        else:
            found[own_id] = phrases
    if not found:
        raise KeygraphError(
            f"{name}: no id matches a document; the predictions have {strays[:3]}, "
            f"the corpus has {list(ids)[:3]}"
        )
    warn_about(strays, f"{name}: left out, with no gold document")
    warn_about([each for each in ids if each not in found], f"{name}: counted, with no predictions")
    return [found.get(own_id, []) for own_id in ids]


def _possible_ids(given: str) -> Iterator[str]:
    """An id, then what a corpus may call the document that ``keygraph extract`` names by it.

    >>> list(_possible_ids("texts/a.txt"))
    ['texts/a.txt', 'a.txt', 'texts/a', 'a']
    """
    yield given
    if "#" in given:  # A record: the file, then its own id, which may hold anything.
        yield from (given[mark.end() :] for mark in re.finditer("#", given))
        return
    while True:
        yield from (given[slash.end() :] for slash in re.finditer(r"[/\\]", given))
        given, endings = re.subn(r"\.[A-Za-z]\w*$", "", given)
        if not endings:
            return
        yield given


def _rank(value: Any) -> float:
    try:
        return float(value)
    except (TypeError, ValueError):
        raise KeygraphError(f"a rank must be a number, not {value!r:.40}") from None
