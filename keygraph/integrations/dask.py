"""The keywords of a Dask bag or series."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from keygraph.keywords.extractor import Extractor
from keygraph.keywords.keyword import Keyword

__all__ = ["map_keywords"]


def map_keywords(texts: Any, extractor: Extractor | None = None) -> Any:
    """The keywords of each text of a Dask bag or series, lazily, as a collection of the same kind.

    Each item of the result is a list of ``Keyword``. A missing value gives an empty list.

    Args:
        texts: A ``dask.bag.Bag`` or a ``dask.dataframe.Series`` of strings.
        extractor: Holds the options. By default ``Extractor()``.
    """
    if extractor is None:
        extractor = Extractor()
    if not isinstance(extractor, Extractor):
        raise TypeError(f"extractor must be an Extractor, not {type(extractor).__name__}")
    if not hasattr(texts, "map_partitions") or getattr(texts, "ndim", 1) != 1:
        raise TypeError(
            f"texts must be a Dask bag or series, not {type(texts).__name__}; "
            "of a data frame give one column, and for a list use Extractor.extract_many"
        )
    if hasattr(texts, "ndim"):
        return texts.map_partitions(_of_series, extractor, meta=("keywords", object))
    return texts.map_partitions(_of_texts, extractor)


def _of_texts(texts: Iterable[Any], extractor: Extractor) -> list[list[Keyword]]:
    return list(extractor.extract_many(texts))


def _of_series(texts: Any, extractor: Extractor) -> Any:
    return type(texts)(_of_texts(texts, extractor), texts.index, object, "keywords")
