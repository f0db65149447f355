"""Gold corpora with a document in each record of JSON Lines, JSON, CSV or TSV."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from keygraph.documents.record_files import read_records
from keygraph.documents.records.fields import TEXT_NAMES, choose_fields
from keygraph.errors import KeygraphError
from keygraph.evaluation.gold import GoldDocument, split_alternatives, warn_about
from keygraph.evaluation.phrase_lists import PHRASE_FIELDS, find_field, parse_cell, separator_of

_GOLD_FIELDS = (*PHRASE_FIELDS, "gold", "author keywords", "tags")
# Some corpora list the keys that the text contains apart from the others.
_GOLD_HALVES = ("extractive_keyphrases", "abstractive_keyphrases")
_RECORDS_SAMPLED = 20
_FLAGS = {"true": True, "yes": True, "1": True} | dict.fromkeys(["false", "no", "0", ""], False)


def read_record_corpus(
    path: str,
    *,
    lang: str | None,
    text_fields: Sequence[str],
    id_field: str | None,
    gold_field: str | None,
    encoding: str | None,
) -> list[GoldDocument]:
    """Read every record. One without an id is named by its place in the file, from 1."""
    expected = [*(text_fields or TEXT_NAMES), *([gold_field] if gold_field else _GOLD_FIELDS)]
    records = read_records(path, encoding=encoding, columns=expected)
    rows = [(record.line, record.fields()) for record in records]
    if not rows:
        return []
    names = list(dict.fromkeys(name for _, row in rows for name in row))
    gold_names = _gold_names(names, gold_field, path)
    sample = [
        {name: value for name, value in row.items() if name not in gold_names}
        for _, row in rows[:_RECORDS_SAMPLED]
    ]
    try:
        fields = choose_fields(sample, text_fields, id_field)
    except KeygraphError as error:
        raise KeygraphError(f"{path}: {error}") from None
    separator = separator_of(row.get(name) for _, row in rows for name in gold_names)
    lang_name = find_field(names, ["lang", "language"]) or "lang"
    stemmed_name = find_field(names, ["stemmed"]) or "stemmed"

    documents, textless = [], []
    for number, (line, row) in enumerate(rows, 1):
        own_id = fields.id_of(row) or str(number)
        if all(
            row.get(name if name in row else name.split(".")[0]) is None for name in fields.text
        ):
            textless.append(own_id)
            continue
        try:
            keys = [key for name in gold_names for key in parse_cell(row.get(name), separator)]
            keyphrases, alternatives = split_alternatives(keys)
            own_lang, stemmed = lang or row.get(lang_name) or "en", _flag(row.get(stemmed_name))
            documents.append(
                GoldDocument(
                    own_id, fields.text_of(row), keyphrases, own_lang, stemmed, alternatives
                )
            )
        except KeygraphError as error:
            raise KeygraphError(f"{path}: line {line}: {error}") from None
    warn_about(textless, f"{path}: left out, with gold but no document")
    return documents


def _gold_names(names: Sequence[str], chosen: str | None, path: str) -> list[str]:
    if found := find_field(names, [chosen] if chosen else _GOLD_FIELDS):
        return [found]
    if not chosen and (halves := [name for name in _GOLD_HALVES if name in names]):
        return halves
    problem = f"no field {chosen!r}" if chosen else "cannot tell which field holds the gold keys"
    raise KeygraphError(
        f"{path}: {problem}; name it with --gold-field (the fields are {str(names)[1:-1]:.400})"
    )


def _flag(value: Any) -> bool:
    word = str(value or "").strip().lower()
    if word not in _FLAGS:
        raise KeygraphError(f"stemmed must be true or false, not {value!r:.40}")
    return _FLAGS[word]
