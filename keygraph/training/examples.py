"""Turns a document with gold keys into the examples that the ranker learns from."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from keygraph.evaluation import GoldDocument
from keygraph.evaluation.normalise import normalise
from keygraph.keywords.extractor import Extractor, analyse
from keygraph.keywords.learned.ranker import Shortlist, shortlist
from keygraph.keywords.pipeline import Analysis


class Examples(NamedTuple):
    """A document's shortlisted phrases, which of them are keys, and how much it counts."""

    source: int  # The same for examples that come from one text.
    lang: str
    listed: Shortlist
    is_key: NDArray[np.bool_]
    weight: float = 1.0


def examples_of(extractor: Extractor, document: GoldDocument) -> Examples:
    """The examples of one document, under an extractor with the default method."""
    a = analyse(extractor, document.text)
    listed = shortlist(a.phrases, a.tokens, a.roles, a.graph.peel, a.scores)
    keys = is_key(a, document, a.phrases.records()[listed.phrases])
    return Examples(hash(document.text), a.lang, listed, keys)


def gold_forms(document: GoldDocument) -> set[str]:
    """Every wording of a key, as the evaluation compares it."""
    others = (other for others in document.alternatives.values() for other in others)
    keys = (*document.keyphrases, *others)
    return {normalise(key, document.lang, stemmed=document.stemmed) for key in keys} - {""}


def is_key(
    analysis: Analysis, document: GoldDocument, records: NDArray[np.void]
) -> NDArray[np.bool_]:
    """Whether each of these records of `analysis.phrases` is one of the document's keys."""
    gold, tokens = gold_forms(document), analysis.tokens
    starts = tokens.starts[records["start"]]
    ends = tokens.ends[records["start"] + records["length"] - 1]
    phrases = (tokens.text[a:b] for a, b in zip(starts.tolist(), ends.tolist(), strict=True))
    return np.array([normalise(phrase, document.lang) in gold for phrase in phrases], np.bool_)
