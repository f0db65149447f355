"""The method, from a text to its keywords, and the two ways to call it."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, fields
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from keygraph.keywords._choice import choose
from keygraph.keywords._mentions import describe
from keygraph.keywords._phrases import Phrases
from keygraph.keywords.candidates import find_phrases, find_words, is_content
from keygraph.keywords.keyword import Keyword
from keygraph.keywords.options import DEFAULT_POS, checked
from keygraph.keywords.ranking import score_phrases
from keygraph.keywords.settings import Settings, settle
from keygraph.keywords.word_graph import WordGraph, peeled_graph
from keygraph.parallel import ordered_map
from keygraph.text.annotated import Annotations
from keygraph.text.languages import Language
from keygraph.text.tokens import Tokens, read_tokens


@dataclass(frozen=True, kw_only=True)
class Extractor:
    """Finds keywords with fixed options. Immutable, picklable, and safe to share among threads."""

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

    def __post_init__(self) -> None:
        self.__setstate__(checked(self.__getstate__()))

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def __setstate__(self, options: dict[str, Any]) -> None:
        self.__dict__.update(options, _settled={})

    def _settings(self, language: Language) -> Settings:
        settled: dict[str, Settings] = self.__dict__["_settled"]
        if language.code not in settled:
            settled[language.code] = settle(self, language)
        return settled[language.code]

    def extract(self, text: str) -> list[Keyword]:
        """The keywords of a text, best first."""
        return analyse(self, text).keywords

    def extract_many(self, texts: Iterable[str], jobs: int = 1) -> Iterator[list[Keyword]]:
        """The keywords of each text, lazily and in order, in up to `jobs` processes."""
        if isinstance(texts, str | bytes):
            raise TypeError("extract_many takes several texts; for one, use extract(text)")
        return ordered_map(self.extract, texts, jobs)


class Analysis(NamedTuple):
    """A text's keywords, and the steps that led to them."""

    keywords: list[Keyword]
    tokens: Tokens
    roles: NDArray[np.uint8]
    graph: WordGraph
    phrases: Phrases
    settings: Settings

    @property
    def lang(self) -> str:
        return self.tokens.language.code


def analyse(extractor: Extractor, text: str, given: Annotations | None = None) -> Analysis:
    """Tokenise, build the graph of words, peel it, and rank the phrases."""
    verbs = extractor.lemmatize and (extractor.pos is None or "VERB" in extractor.pos)
    tokens = read_tokens(text, extractor.lang, nouns=extractor.lemmatize, verbs=verbs, given=given)
    settings = extractor._settings(tokens.language)
    roles = settings.grammar.roles(tokens.entries, tokens.opens, tokens.tags)
    graph = peeled_graph(tokens, roles, settings.window, whole=extractor.method == "core")
    if extractor.method == "core":
        kept = is_content(roles) & (graph.peel.core[tokens.terms] | ~graph.peel.core.any())
        phrases = find_words(tokens, kept, settings)
        scores = 1.0 + graph.peel.node_depth[tokens.terms[phrases.rows()[:, 0]]]
    else:
        phrases = find_phrases(tokens, roles, settings)
        scores = score_phrases(phrases, tokens, roles, 1.0 + graph.peel.node_depth)
    chosen, scores = choose(phrases, scores, settings.top_k, settings.diversity)
    rows = describe(tokens, phrases, chosen, scores, graph.peel.core)
    return Analysis([Keyword(*row) for row in rows], tokens, roles, graph, phrases, settings)


def extract_keywords(text: str, **options: Any) -> list[Keyword]:
    """The keywords of a text, best first."""
    return _shared(Extractor(**options)).extract(text)


@lru_cache(maxsize=8)
def _shared(extractor: Extractor) -> Extractor:
    return extractor
