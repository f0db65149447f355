"""Read a gold corpus, whatever its layout."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from keygraph.errors import KeygraphError
from keygraph.evaluation.folder_corpora import (
    is_part_of_folder_corpus,
    only_record_file,
    read_folder_corpus,
)
from keygraph.evaluation.gold import GoldDocument, repeated_ids, warn_about
from keygraph.evaluation.normalise import normalise
from keygraph.evaluation.record_corpora import read_record_corpus


def read_corpus(
    path: str | os.PathLike[str],
    *,
    lang: str | None = None,
    text_field: str | Sequence[str] | None = None,
    id_field: str | None = None,
    gold_field: str | None = None,
    encoding: str | None = None,
) -> list[GoldDocument]:
    """Read documents and their gold keys.

    A document without gold, or gold without a document, is left out with a warning. A malformed
    record is an error, since a score on part of a corpus would pass for a score on all of it.

    Args:
        path: A file of JSON Lines, JSON, CSV or TSV, gzipped or not; or a folder in the layout
            of Inspec, SemEval-2010, brat (SemEval-2017) or LIAAD.
        lang: The language of every document. By default each record's ``lang``, or English.
        text_field: The field that holds the text, or several to join. By default the obvious
            one, after the title.
        id_field: The field that names a record. By default ``id``, or else its place.
        gold_field: The field that holds the keys; for Inspec ``"contr"`` in place of
            ``"uncontr"``; for SemEval-2010 ``"author"`` or ``"reader"`` in place of both.
        encoding: The encoding of every file. By default it is detected.
    """
    name = os.fspath(path)
    if Path(name).is_dir():
        name = os.fspath(only_record_file(Path(name)) or name)
    if Path(name).is_dir():
        documents = read_folder_corpus(
            Path(name), lang=lang, gold_field=gold_field, encoding=encoding
        )
        return with_gold(documents, name)
    try:
        documents = read_record_corpus(
            name,
            lang=lang,
            text_fields=[text_field] if isinstance(text_field, str) else text_field or (),
            id_field=id_field,
            gold_field=gold_field,
            encoding=encoding,
        )
    except KeygraphError:
        if not is_part_of_folder_corpus(Path(name)):
            raise
        raise KeygraphError(
            f"{name}: not a corpus by itself; name the folder that holds the texts and their keys"
        ) from None
    return with_gold(documents, name)


def with_gold(documents: Iterable[GoldDocument], name: str) -> list[GoldDocument]:
    """The documents that have a gold key. The others are reported."""
    kept, keyless = [], []
    for document in documents:
        if not isinstance(document, GoldDocument):
            raise TypeError(
                f"a corpus is a path or GoldDocument objects, not {type(document).__name__}: "
                "use GoldDocument(id, text, keyphrases)"
            )
        if any(normalise(key, stemmed=True) for key in document.keyphrases):
            kept.append(document)
        else:
            keyless.append(document.id)
    warn_about(keyless, f"{name}: left out, with no gold keys")
    if not kept:
        raise KeygraphError(f"{name}: no document has both a text and gold keys")
    warn_about([d.id for d in kept if not d.text.strip()], "counted, although the text is empty")
    warn_about(repeated_ids(kept), "counted once for each document that has the id")
    return kept
