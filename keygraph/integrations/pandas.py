"""The results of a batch as a pandas table."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING

from keygraph.errors import KeygraphError
from keygraph.keywords.keyword import Keyword

if TYPE_CHECKING:
    from pandas import DataFrame

_COLUMNS = ["id", "rank", "keyword", "lemma", "score", "in_core", "spans"]


def to_dataframe(
    results: Iterable[Sequence[Keyword]], ids: Iterable[Hashable] | None = None
) -> DataFrame:
    """A row for each keyword: ``id``, ``rank``, ``keyword``, then its other attributes.

    Ranks start at 1. A document without keywords has no row.

    Args:
        results: A list of keywords for each document, as from ``Extractor.extract_many``.
        ids: A name for each document, such as a table's index. By default 0, 1, 2 and so on.
    """
    try:
        from pandas import DataFrame
    except ImportError as error:
        raise ImportError('to_dataframe needs pandas: pip install "keygraph[pandas]"') from error

    batch = list(results)
    if not all(isinstance(keyword, Keyword) for keywords in batch for keyword in keywords):
        raise TypeError("expected a list of keywords for each document; for one, pass [keywords]")
    if isinstance(ids, str):
        raise TypeError("ids must hold a name for each document, not be one string")
    names = range(len(batch)) if ids is None else list(ids)
    if len(names) != len(batch):
        raise KeygraphError(f"got {len(names)} ids for {len(batch)} documents: give one for each")
    rows = [
        (name, rank, keyword.text, keyword.lemma, keyword.score, keyword.in_core, keyword.spans)
        for name, keywords in zip(names, batch, strict=True)
        for rank, keyword in enumerate(keywords, 1)
    ]
    return DataFrame(rows, columns=_COLUMNS).astype({"rank": int, "score": float, "in_core": bool})
