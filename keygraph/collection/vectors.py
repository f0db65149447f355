"""Documents as unit vectors of their words, which is how themes compare them."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix

from keygraph.collection.index import Floats, Terms

# A word weighs more the rarer it is in general text. Rarity in the collection counts for little,
# since the word that names a theme is common there. Tuned by evaluation/themes.py --odd-ids.
_COMMON_ZIPF, _LEAST_RARITY, _MOST_RARITY = 7, 0.5, 2.8
_IDF_POWER = 0.3
_VAGUE_WORD = 0.5
_MOST_WORDS = 20_000
_LEAST_OWN_USE = 0.1


class Vectors(NamedTuple):
    """A row for each document, and a column for each word that several documents have.

    Attributes:
        rows: Of length 1, or 0 for a document that has none of these words.
        weights: How much each document counts: 1/n for one of n copies, and 0 for an empty row.
        coverage: How much of each document lies in these words, from 0 to 1.
    """

    rows: csr_matrix
    weights: Floats
    coverage: Floats

    def only(self, documents: NDArray[np.intp] | slice) -> Vectors:
        return Vectors(self.rows[documents], self.weights[documents], self.coverage[documents])


def document_vectors(words: Terms) -> Vectors:
    n_documents, n_words = words.share.shape
    in_general = np.clip(_COMMON_ZIPF - words.frequency, _LEAST_RARITY, _MOST_RARITY)
    in_collection = np.log1p(n_documents / np.bincount(words.share.indices, minlength=n_words))
    worth = in_general * in_collection**_IDF_POWER * np.where(words.is_vague, _VAGUE_WORD, 1)

    rows = words.amount.copy()
    rows.data = (1 + np.log(rows.data)) * words.share.data * worth.astype(np.float32)[rows.indices]
    whole = _squared_lengths(rows)
    commonest = np.argsort(-words.documents, kind="stable")[:_MOST_WORDS]
    rows = rows[:, commonest[_is_shared(words)[commonest]]]
    kept = _squared_lengths(rows)
    rows.data /= np.repeat(np.sqrt(kept), np.diff(rows.indptr))
    return Vectors(rows, words.weights * (kept > 0), kept / np.maximum(whole, 1e-9))


def _is_shared(words: Terms) -> NDArray[np.bool_]:
    """Whether several documents use each word, and not nearly always in a common footer."""
    mentioning = words.weights @ words.share.sign()
    shared: NDArray[np.bool_] = words.documents > np.maximum(1.5, _LEAST_OWN_USE * mentioning)
    return shared


def _squared_lengths(rows: csr_matrix) -> Floats:
    lengths: Floats = rows.power(2) @ np.ones(rows.shape[1], np.float32)
    return lengths
