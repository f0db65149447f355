"""Get ranked phrases from whatever is to be scored."""

from __future__ import annotations

import dataclasses
import os
import reprlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

from keygraph.errors import KeygraphError
from keygraph.evaluation.baselines import BASELINES, Baseline, rank_all
from keygraph.evaluation.gold import GoldDocument
from keygraph.evaluation.matching import Cutoff
from keygraph.evaluation.phrase_lists import ranked_phrases
from keygraph.evaluation.predictions import align, read_predictions
from keygraph.keywords.extractor import Extractor
from keygraph.keywords.options import METHODS

System: TypeAlias = (
    "Extractor | Baseline | str | os.PathLike[str] | Callable[[str], Iterable[Any]]"
    " | Mapping[Any, Iterable[Any]]"
)

# Phrases with the same stems count once, so a ranker is asked for more than the cutoff.
_SPARE = 2


def predict(
    system: System,
    documents: Sequence[GoldDocument],
    cutoffs: Sequence[Cutoff],
    *,
    words: bool,
    jobs: int,
) -> tuple[str, Iterable[list[str]]]:
    """Name a system, and give its phrases for each document."""
    if isinstance(system, str):
        system = named_system(system, Extractor())
    texts = [document.text for document in documents]
    depth = _depth(documents, cutoffs, words)
    results: Iterable[Any]
    if isinstance(system, Extractor):
        name = system.method + _changed_options(system)
        results = _deep_enough(system, depth, cutoffs).extract_many(texts, jobs=jobs)
    elif isinstance(system, Baseline):
        name = system.name + _changed_options(system.extractor)
        rankings = rank_all(system, texts, words=words)
        results = rankings if "all" in cutoffs else (ranking[:depth] for ranking in rankings)
    elif isinstance(system, os.PathLike):
        name = os.fspath(system)
        results = align(read_predictions(name), documents, name)
    elif isinstance(system, Mapping):
        name = "predictions"
        pairs = ((str(own_id), ranked_phrases(result)) for own_id, result in system.items())
        results = align(pairs, documents, name)
    elif callable(system):
        name = getattr(system, "__name__", type(system).__name__)
        results = map(system, texts)
    else:
        raise TypeError(
            f"cannot score a {type(system).__name__}: give an Extractor, a function from a text "
            "to its phrases, a mapping from document ids to phrases, or a file of predictions"
        )
    return name, _phrases(iter(results), documents)


def named_system(name: str, options: Extractor) -> Extractor | Baseline | Path:
    """The method or baseline of that name, with an extractor's options; or else the file."""
    if name in METHODS:
        return dataclasses.replace(options, method=name, model=None)
    if name in BASELINES:
        return Baseline(name, options)
    if name == "-" or Path(name).exists():
        return Path(name)
    known = ", ".join([*METHODS, *BASELINES])
    raise KeygraphError(f"{name!r} is neither a file of predictions nor one of {known}")


def _depth(documents: Sequence[GoldDocument], cutoffs: Sequence[Cutoff], words: bool) -> int:
    """How many phrases a ranker must give to fill every cutoff."""
    needed = [cutoff for cutoff in cutoffs if isinstance(cutoff, int)]
    if "gold" in cutoffs:
        keys = (document.keyphrases for document in documents)
        needed += [len(" ".join(own).split()) if words else len(own) for own in keys]
    return _SPARE * max(needed, default=0)


def _deep_enough(extractor: Extractor, depth: int, cutoffs: Sequence[Cutoff]) -> Extractor:
    if extractor.top_k is not None or extractor.method == "core" or not depth:
        return extractor
    if "all" in cutoffs:
        raise KeygraphError(
            f"{extractor.method} ranks every phrase, so beside other cutoffs 'all' needs top_k "
            "to say where its list ends"
        )
    return dataclasses.replace(extractor, top_k=depth)


def _changed_options(extractor: Extractor) -> str:
    defaults = Extractor()
    changed = [
        f"{option.name}={reprlib.repr(getattr(extractor, option.name))}"
        for option in dataclasses.fields(extractor)
        if option.init
        and option.name != "method"
        and getattr(extractor, option.name) != getattr(defaults, option.name)
    ]
    return f" ({', '.join(changed)})" if changed else ""


def _phrases(results: Iterator[Any], documents: Sequence[GoldDocument]) -> Iterator[list[str]]:
    for document in documents:
        try:
            yield ranked_phrases(next(results))
        except KeygraphError as error:
            raise KeygraphError(f"document {document.id!r}: {error}") from None
