"""Score a system against a gold corpus, and compare two systems."""

from __future__ import annotations

import hashlib
import os
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from keygraph import __version__
from keygraph.errors import KeygraphError
from keygraph.evaluation.corpus import read_corpus, with_gold
from keygraph.evaluation.gold import GoldDocument, warn_about
from keygraph.evaluation.matching import Cutoff, Match, match
from keygraph.evaluation.metrics import Comparison, Score, paired_test, score
from keygraph.evaluation.normalise import normalise, stemmer_name
from keygraph.evaluation.systems import System, predict

CUTOFFS: tuple[Cutoff, ...] = (5, 10, 15, "gold")
CHOICES = {"average": ("micro", "macro"), "gold": ("all", "present"), "unit": ("phrase", "word")}


@dataclass(frozen=True)
class Evaluation:
    """A system's scores on a corpus.

    Attributes:
        system: What was scored.
        signature: How it was scored. Results are comparable if their signatures are equal.
        documents: How many documents were scored.
        scores: The scores at each cutoff, as in ``scores[10].f1``.
    """

    system: str
    signature: str
    documents: int
    scores: Mapping[Cutoff, Score]
    _matches: Sequence[Match] = field(repr=False)
    _average: str = field(repr=False)

    def details(self, k: Cutoff = 10) -> list[dict[str, str | list[str]]]:
        """List each document's ``id``, ``hits``, ``wrong`` predictions and ``missed`` keys."""
        self._check_scored_at(k)
        rows: list[dict[str, str | list[str]]] = []
        for one in self._matches:
            found = one.first(k)
            pairs = list(zip(one.predicted, found, strict=False))
            rows.append(
                {
                    "id": one.id,
                    "hits": [phrase for phrase, key in pairs if key is not None],
                    "wrong": [phrase for phrase, key in pairs if key is None],
                    "missed": [key for index, key in enumerate(one.gold) if index not in found],
                }
            )
        return rows

    def compare(self, other: Evaluation, k: Cutoff = 10) -> Comparison:
        """Test whether this system's F1 differs from another's on the same corpus."""
        if self.signature != other.signature:
            raise KeygraphError(
                "a paired test needs the same corpus and settings on both sides, but the "
                f"signatures are {self.signature} and {other.signature}"
            )
        self._check_scored_at(k)
        other._check_scored_at(k)
        return paired_test(self._matches, other._matches, k, self._average)

    def _check_scored_at(self, k: Cutoff) -> None:
        if k not in self.scores:
            raise KeygraphError(
                f"{self.system} was scored at {list(self.scores)}, not at {k!r}: "
                "choose one of those, or add it to evaluate's k"
            )


def evaluate(
    system: System,
    corpus: str | os.PathLike[str] | Iterable[GoldDocument],
    *,
    k: Cutoff | Iterable[Cutoff] = CUTOFFS,
    average: Literal["micro", "macro"] = "micro",
    gold: Literal["all", "present"] = "all",
    unit: Literal["phrase", "word"] = "phrase",
    jobs: int = 1,
    progress: Callable[..., Iterable[Any]] | None = None,
) -> Evaluation:
    """Score a system's keywords against gold keys, comparing them by their stems.

    Args:
        system: An ``Extractor`` or ``Baseline``, or the name of one; a function from a text to
            its phrases, best first; a mapping from document id to phrases; or a file of them.
        corpus: A path for ``read_corpus``, or the documents.
        k: The cutoffs: numbers, ``"gold"`` (each document's number of keys) or ``"all"``.
        average: ``"micro"`` sums counts over the corpus; ``"macro"`` averages documents' scores.
        gold: ``"present"`` keeps only the keys that occur in the text.
        unit: ``"word"`` splits keys and predictions into single words.
        jobs: How many processes run an ``Extractor``.
        progress: A function such as ``tqdm``, called as ``progress(iterable, total=n)``.
    """
    for name, value in (("average", average), ("gold", gold), ("unit", unit)):
        if value not in CHOICES[name]:
            raise KeygraphError(f"{name} must be one of {CHOICES[name]}, not {value!r}")
    cutoffs = _cutoffs(k)
    if isinstance(corpus, str | os.PathLike):
        documents = read_corpus(corpus)
    else:
        documents = with_gold(corpus, "the corpus")

    name, predictions = predict(system, documents, cutoffs, words=unit == "word", jobs=jobs)
    if progress:
        predictions = progress(predictions, total=len(documents))
    matches = [
        match(document, phrases, present=gold == "present", words=unit == "word")
        for document, phrases in zip(documents, predictions, strict=True)
    ]
    warn_about([m.id for m in matches if not m.gold], "left out, with no gold key in the text")
    matches = [m for m in matches if m.gold]
    if not matches:
        raise KeygraphError('no gold key occurs in its text: score with gold="all"')
    _warn_if_short(name, matches, cutoffs)

    stemmers = "+".join(sorted({stemmer_name(document.lang) for document in documents}))
    signature = (
        f"corpus:{_fingerprint(documents)}|documents:{len(matches)}|stemmer:{stemmers}"
        f"|average:{average}|gold:{gold}|unit:{unit}|keygraph:{__version__}"
    )
    scores = {cutoff: score(matches, cutoff, average) for cutoff in cutoffs}
    return Evaluation(name, signature, len(matches), scores, matches, average)


def _cutoffs(k: Cutoff | Iterable[Cutoff]) -> tuple[Cutoff, ...]:
    given = k if isinstance(k, Iterable) and not isinstance(k, str) else [k]
    cutoffs = tuple(c.item() if isinstance(c, np.generic) else c for c in given)
    if not cutoffs or not all(c in ("gold", "all") or (type(c) is int and c > 0) for c in cutoffs):
        raise KeygraphError(f'a cutoff is a positive whole number, "gold" or "all", not {k!r}')
    return cutoffs


def _warn_if_short(name: str, matches: Sequence[Match], cutoffs: Sequence[Cutoff]) -> None:
    """Ten keywords scored at 15 look like a fair result, and are not one."""
    most = max(len(one.predicted) for one in matches)
    beyond = [str(cutoff) for cutoff in cutoffs if isinstance(cutoff, int) and cutoff > most]
    if beyond:
        warnings.warn(
            f"{name} gives no document more than {most} predictions, so the scores at "
            f"{', '.join(beyond)} rest on fewer than that",
            stacklevel=3,
        )


def _fingerprint(documents: Sequence[GoldDocument]) -> str:
    """Hash the words of the texts and keys, which stay the same however the corpus is saved."""
    digest = hashlib.sha256()
    for document in documents:
        others = (other for others in document.alternatives.values() for other in others)
        for part in (document.text, *document.keyphrases, *others):
            digest.update(normalise(part, stemmed=True).encode() + b"\n")
        digest.update(f"{document.lang} {document.stemmed}\n".encode(errors="replace"))
    return digest.hexdigest()[:8]
