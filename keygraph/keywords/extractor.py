"""The method, from a text to its keywords, and the class that holds its options."""

from __future__ import annotations

import marshal
import os
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from keygraph.keywords._results import as_keywords, describe
from keygraph.keywords.candidates._phrases import Phrases
from keygraph.keywords.candidates.finding import assign_roles, find_phrases, find_words, is_content
from keygraph.keywords.cooccurrence import WordGraph, peeled_graph
from keygraph.keywords.keyword import Keyword
from keygraph.keywords.learned.ranker import Ranker
from keygraph.keywords.options import DEFAULT_POS, checked
from keygraph.keywords.ranking._choice import choose
from keygraph.keywords.ranking._scores import score
from keygraph.keywords.ranking.weighting import by_depth, lean, peel_weights
from keygraph.keywords.settings import Settings, settle
from keygraph.parallel import count_jobs, ordered_map
from keygraph.text.annotated import Annotations
from keygraph.text.languages import Language
from keygraph.text.tokens import Tokens, read_tokens

if TYPE_CHECKING:
    from keygraph.keywords._results import Row

Weigh = Callable[[Tokens, NDArray[np.uint8], WordGraph], NDArray[np.float64]]


class Analysis(NamedTuple):
    """A text's keywords, as plain rows, and the steps that led to them."""

    rows: list[Row]
    tokens: Tokens
    roles: NDArray[np.uint8]
    graph: WordGraph
    phrases: Phrases
    scores: NDArray[np.float64]
    settings: Settings

    @property
    def keywords(self) -> list[Keyword]:
        return as_keywords(self.rows)

    @property
    def lang(self) -> str:
        return self.tokens.language.code


def analyse(
    extractor: Extractor, text: str, given: Annotations | None = None, weigh: Weigh = peel_weights
) -> Analysis:
    """Tokenise, build the graph of words, peel it, and rank the phrases.

    `given` holds tokens that another tool has found. `weigh` lets an experiment put another
    measure of a word's weight in place of the peel.
    """
    tokens = extractor._read(text, given)
    settings = extractor._settings(tokens.language)
    roles = assign_roles(tokens, settings)
    graph = peeled_graph(tokens, roles, settings.window, whole=extractor.method == "core")
    core = graph.peel.core

    if extractor.method == "core":
        # A graph with no triangle has no core, and then all its words are as good as each other.
        kept = is_content(roles) & (core[tokens.terms] | ~core.any())
        phrases = find_words(tokens, kept, settings)
        scores = by_depth(phrases, tokens, graph)
    else:
        phrases = find_phrases(tokens, roles, settings)
        scores = score(phrases, tokens, roles, weigh(tokens, roles, graph), settings.weighting)
    if settings.ranker:
        scores = settings.ranker.rescore(phrases, tokens, roles, graph.peel, scores)
    if settings.seeds:
        scores *= lean(phrases, tokens, graph, settings.seeds.words_in(tokens) & is_content(roles))

    chosen, final = choose(phrases, scores, settings.top_k, settings.diversity)
    rows = describe(tokens, phrases, chosen, final, core)
    return Analysis(rows, tokens, roles, graph, phrases, scores, settings)


@dataclass(frozen=True, kw_only=True)
class Extractor:
    """Finds keywords with fixed options: those of `extract_keywords`, checked once.

    It is immutable, picklable and safe to share among threads.

    >>> extractor = Extractor(top_k=1)
    >>> texts = ["Coral reefs shelter young fish.", "Sourdough"]
    >>> [keywords[0].text for keywords in extractor.extract_many(texts)]
    ['Coral reefs', 'Sourdough']
    """

    method: str = "tgds"
    top_k: int | None = None
    lang: str = "auto"
    window: int | None = None
    max_words: int | None = None
    lemmatize: bool = True
    pos: Collection[str] | None = DEFAULT_POS
    stopwords: Collection[str] | None = None
    exclude: Collection[str] = ()
    candidates: Collection[str] | None = None
    seeds: Collection[str] = ()
    diversity: float | None = None
    model: str | os.PathLike[str] | None = None

    def extract(self, text: str) -> list[Keyword]:
        """The keywords of a text, best first."""
        return analyse(self, text).keywords

    def extract_many(self, texts: Iterable[str], jobs: int = 1) -> Iterator[list[Keyword]]:
        """The keywords of each text, lazily and in order, in `jobs` processes (-1: one a core)."""
        if isinstance(texts, str | bytes):
            raise TypeError("extract_many takes several texts; for one, use extract(text)")
        if count_jobs(jobs) == 1:
            return map(self.extract, texts)
        packed = ordered_map(partial(_packed_rows, self), texts, jobs)
        return map(as_keywords, map(marshal.loads, packed))

    def __post_init__(self) -> None:
        vars(self).update(checked(vars(self)), _by_language={})
        if self.method == "learned":  # A bad model is refused now, and not at the first text.
            ranker = self._load_ranker()
            if self.lang != "auto":
                ranker.check_language(self.lang)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_by_language": {}}

    def _load_ranker(self) -> Ranker:
        from keygraph.keywords.learned import model_file

        if self.model is None:
            return model_file.shipped()
        if "_model_content" not in vars(self):  # Kept, so that a copy works where the file is not.
            vars(self)["_model_content"] = model_file.read_model(os.fspath(self.model))
        return model_file.from_bytes(vars(self)["_model_content"], os.fspath(self.model))

    def _read(self, text: str, given: Annotations | None = None) -> Tokens:
        verbs = self.lemmatize and (self.pos is None or "VERB" in self.pos)
        return read_tokens(text, self.lang, nouns=self.lemmatize, verbs=verbs, given=given)

    def _settings(self, language: Language) -> Settings:
        known: dict[Language, Settings] = vars(self)["_by_language"]
        if language not in known:
            ranker = self._load_ranker() if self.method == "learned" else None
            known[language] = settle(self, language, ranker)
        return known[language]


def _packed_rows(extractor: Extractor, text: str) -> bytes:
    """A worker's result. As bytes, it costs the parent nothing until its turn comes; a whole batch
    of objects would keep the parent's garbage collector busy."""
    return marshal.dumps(analyse(extractor, text).rows)
