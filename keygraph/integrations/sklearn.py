"""A scikit-learn transformer from texts to their keywords' scores."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import fields
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.utils.validation import check_is_fitted

from keygraph.errors import KeygraphError
from keygraph.keywords.extractor import Extractor


class KeywordVectorizer(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Turn texts into a sparse matrix with a row for each text and a column for each keyword.

    A cell holds the keyword's score in that text, or 0 if it is not among the text's ``top_k``.
    Columns are lemmas in alphabetical order, so singular and plural share one. The options of
    ``Extractor`` are parameters, along with these. A missing text, such as None or NaN, is empty.

    Args:
        min_df: Keep the keywords of at least this many texts, or this share of them if a float.
        max_df: Keep the keywords of at most this many texts, or this share of them if a float.
        max_features: Keep only this many, by their summed scores.
        n_jobs: How many processes extract: None for one, -1 for every core, -2 for all but one.

    Attributes:
        vocabulary_: The column of each lemma.
        extractor_: The extractor that ``fit`` made from the parameters.
    """

    def __init__(
        self,
        *,
        method: str = "tgds",
        top_k: int | None = None,
        lang: str = "auto",
        window: int | None = None,
        min_words: int | None = None,
        max_words: int | None = None,
        lemmatize: bool = True,
        pos: Sequence[str] | None = ("ADJ", "NOUN", "PROPN"),
        stopwords: Iterable[str] | None = None,
        extra_stopwords: Iterable[str] = (),
        exclude: Iterable[str] = (),
        candidates: Iterable[str] | None = None,
        seeds: Iterable[str] = (),
        diversity: float | None = None,
        model: str | os.PathLike[str] | None = None,
        min_df: float = 1,
        max_df: float = 1.0,
        max_features: int | None = None,
        n_jobs: int | None = None,
    ) -> None:
        self.method = method
        self.top_k = top_k
        self.lang = lang
        self.window = window
        self.min_words = min_words
        self.max_words = max_words
        self.lemmatize = lemmatize
        self.pos = pos
        self.stopwords = stopwords
        self.extra_stopwords = extra_stopwords
        self.exclude = exclude
        self.candidates = candidates
        self.seeds = seeds
        self.diversity = diversity
        self.model = model
        self.min_df = min_df
        self.max_df = max_df
        self.max_features = max_features
        self.n_jobs = n_jobs

    def fit(self, X: Iterable[str], y: object = None) -> KeywordVectorizer:
        """Learn which keywords become columns."""
        self.fit_transform(X)
        return self

    def fit_transform(self, X: Iterable[str], y: object = None) -> csr_matrix:
        """Learn the columns and return the matrix, reading each text once."""
        self._check_limits()
        options = {each.name: getattr(self, each.name) for each in fields(Extractor) if each.init}
        extractor = Extractor(**options)
        rows = list(self._scores(extractor, X))
        self.vocabulary_ = {lemma: column for column, lemma in enumerate(self._kept_lemmas(rows))}
        self.extractor_ = extractor
        return self._matrix(rows)

    def transform(self, X: Iterable[str]) -> csr_matrix:
        """Score the texts' keywords. Those that ``fit`` did not keep are dropped."""
        check_is_fitted(self)
        return self._matrix(self._scores(self.extractor_, X))

    def get_feature_names_out(self, input_features: object = None) -> NDArray[np.object_]:
        """The lemma of each column."""
        check_is_fitted(self)
        return np.array(list(self.vocabulary_), dtype=object)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A parameter that is newer than the pickle gets its default."""
        super().__setstate__(KeywordVectorizer().get_params() | state)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.string = True
        tags.input_tags.two_d_array = False
        return tags

    def _check_limits(self) -> None:
        for name, value in (("min_df", self.min_df), ("max_df", self.max_df)):
            if not (_is_count(value) or (isinstance(value, Real) and 0 <= float(value) <= 1)):
                raise KeygraphError(
                    f"{name} must be a number of texts, or a share from 0.0 to 1.0, not {value!r}"
                )
        if self.max_features is not None and not _is_count(self.max_features):
            raise KeygraphError(
                f"max_features must be a positive whole number or None, not {self.max_features!r}"
            )

    def _scores(self, extractor: Extractor, texts: Iterable[str]) -> Iterable[dict[str, float]]:
        if isinstance(texts, str | bytes):
            raise KeygraphError("expected an iterable of texts, not one string: pass [text]")
        if getattr(texts, "ndim", 1) != 1:  # Iterating over a DataFrame gives its column names.
            raise KeygraphError(
                "expected one column of texts, not a table: select it as 'name', not ['name']"
            )
        results = extractor.extract_many(texts, jobs=1 if self.n_jobs is None else self.n_jobs)
        # Reversed, so that the better of two keywords with one lemma is the one that stays.
        return ({k.lemma: k.score for k in reversed(keywords)} for keywords in results)

    def _kept_lemmas(self, rows: Sequence[dict[str, float]]) -> list[str]:
        texts = Counter(lemma for row in rows for lemma in row)
        fewest, most = (
            limit if isinstance(limit, Integral) else limit * len(rows)
            for limit in (self.min_df, self.max_df)
        )
        totals = {lemma: 0.0 for lemma, count in texts.items() if fewest <= count <= most}
        if not totals:
            cause = "min_df and max_df leave none" if texts else "the texts have none"
            raise KeygraphError(f"no keywords to make columns from: {cause}")
        for row in rows:
            for lemma in row.keys() & totals.keys():
                totals[lemma] += row[lemma]
        best_first = sorted(totals, key=lambda lemma: (-totals[lemma], lemma))
        return sorted(best_first[: self.max_features])

    def _matrix(self, rows: Iterable[dict[str, float]]) -> csr_matrix:
        scores: list[float] = []
        columns: list[int] = []
        row_starts = [0]
        for row in rows:
            kept = sorted(row.keys() & self.vocabulary_.keys())
            scores += (row[lemma] for lemma in kept)
            columns += (self.vocabulary_[lemma] for lemma in kept)
            row_starts.append(len(columns))
        shape = len(row_starts) - 1, len(self.vocabulary_)
        return csr_matrix((scores, columns, row_starts), shape=shape, dtype=np.float64)


def _is_count(value: object) -> bool:
    return isinstance(value, Integral) and int(value) > 0
