"""Scores the keywords of a whole collection, and those that set a part of it apart."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import xlogy

from keygraph.collection.index import Floats, Terms

_COMMON_ZIPF, _LEAST_RARITY, _MOST_RARITY = 6.3, 0.3, 1.6
_VAGUE_WORD = 0.15
_SCORE_POWER = 0.7  # Below 1, being in many documents counts for more than leading a few.
_SIGNIFICANT = 3.84  # The log-likelihood ratio that chance passes one time in twenty.


class Ranking(NamedTuple):
    """Some terms, each with its score and the number of documents that mention it."""

    terms: NDArray[np.intp]
    scores: Floats
    documents: NDArray[np.intp]


def of_the_whole(keywords: Terms, members: NDArray[np.intp] | None = None) -> Ranking:
    """Each document, or each of the members, votes for its keywords by their scores.

    So a long one has no more say than a short one, and copies of a sentence share one vote.
    Verbs can tell one part from another, but seldom name the whole, so they get none.
    """
    share, amount, n = keywords.share, keywords.amount, len(keywords.forms)
    if members is not None:
        share, amount = share[members], amount[members]
    votes = np.bincount(share.indices, share.data * amount.data**_SCORE_POWER, n)
    rarity = np.clip(_COMMON_ZIPF - keywords.frequency, _LEAST_RARITY, _MOST_RARITY)
    scores = votes * rarity * np.where(keywords.is_vague, _VAGUE_WORD, 1) * ~keywords.is_verb
    return Ranking(np.arange(n), scores, np.bincount(share.indices, minlength=n))


def of_a_part(keywords: Terms, members: NDArray[np.intp]) -> Ranking:
    """The keywords that more of these documents mention than chance would have it.

    The score is Dunning's (1993) log-likelihood ratio of the documents that mention a term, inside
    and outside the part, times the root of the term's mean score in those inside.
    """
    share, amount = keywords.share[members], keywords.amount[members]
    terms, which, documents = np.unique(share.indices, return_inverse=True, return_counts=True)
    inside = np.bincount(which, share.data)
    outside = np.maximum(keywords.documents[terms] - inside, 0)
    n_inside = float(keywords.weights[members].sum())
    n_outside = float(keywords.weights.sum()) - n_inside
    ratio = log_likelihood_ratio(inside, n_inside, outside, n_outside)
    is_key = (ratio > _SIGNIFICANT) & (inside * n_outside > outside * n_inside) & (inside > 1.5)
    salience = np.bincount(which, amount.data) / documents
    scores = ratio * np.sqrt(salience) * np.where(keywords.is_vague[terms], _VAGUE_WORD, 1)
    return Ranking(terms[is_key], scores[is_key], documents[is_key])


def log_likelihood_ratio(a: Floats, of_a: float, b: Floats, of_b: float) -> Floats:
    """G² for a of so many against b of so many."""

    def log_likelihood(k: Floats, n: float) -> Floats:
        rest = np.maximum(n - k, 0)
        result: Floats = xlogy(k, k) + xlogy(rest, rest) - xlogy(n, max(n, 1e-9))
        return result

    apart = log_likelihood(a, of_a) + log_likelihood(b, of_b)
    ratio: Floats = 2 * (apart - log_likelihood(a + b, of_a + of_b))
    return ratio
