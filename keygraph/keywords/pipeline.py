"""The method, from a text to its keywords, with all that is compiled from the options."""

from __future__ import annotations

import os
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from keygraph.keywords._results import as_keywords, keyword_rows
from keygraph.keywords.candidates._phrases import Phrases
from keygraph.keywords.candidates.finding import CandidateFinder
from keygraph.keywords.candidates.grammar import is_content
from keygraph.keywords.candidates.phrase_list import PhraseList
from keygraph.keywords.cooccurrence import WordGraph, peeled_graph
from keygraph.keywords.keyword import Keyword, KeywordRow
from keygraph.keywords.options import Options
from keygraph.keywords.ranking._choice import choose
from keygraph.keywords.ranking._scores import Formula, peel_weights
from keygraph.keywords.ranking.constants import DIVERSITY, WINDOW, default_weighting
from keygraph.keywords.ranking.word_weights import depth_scores, seed_factors
from keygraph.text._tokens import Tokens
from keygraph.text.annotated import Annotations
from keygraph.text.languages import Language
from keygraph.text.reading import read_tokens

if TYPE_CHECKING:
    from keygraph.keywords.learned.ranker import Ranker

TOP_K = 10
_ALL = 2**31 - 1


@dataclass(slots=True)
class Analysis:
    """A text's keywords, as plain rows, and the steps that led to them."""

    rows: list[KeywordRow]
    tokens: Tokens
    roles: NDArray[np.uint32]
    graph: WordGraph
    phrases: Phrases
    scores: NDArray[np.float64]

    @property
    def keywords(self) -> list[Keyword]:
        return as_keywords(self.rows)

    @property
    def lang(self) -> str:
        return self.tokens.language.code


class LanguageSteps(NamedTuple):
    """The steps of the method that are compiled anew for each language."""

    finder: CandidateFinder
    formula: Formula
    seeds: PhraseList | None


class Pipeline:
    """Runs the method with some options.

    Attributes:
        model_content: The bytes of the user's model, read once, so that a copy of the pipeline
            can be made where the file is not.
    """

    def __init__(self, options: Options, model_content: bytes | None = None) -> None:
        self._options, self.model_content = options, model_content
        self._ranker = self._load_ranker() if options.method == "learned" else None
        self._core_only = options.method == "core"
        if self._core_only:
            top_k, window, diversity = _ALL, None, 0.0  # The window follows the text's length.
        else:
            top_k, window, diversity = TOP_K, WINDOW, DIVERSITY
        self._top_k = top_k if options.top_k is None else min(options.top_k, _ALL)
        self._window = options.window or window
        self._diversity = diversity if options.diversity is None else options.diversity
        self._by_language: dict[Language, LanguageSteps] = {}

    def __reduce__(self) -> tuple[type[Pipeline], tuple[Options, bytes | None]]:
        """For worker processes. The options go as plain `Options`, whatever class holds them."""
        values = {each.name: getattr(self._options, each.name) for each in fields(Options)}
        return Pipeline, (Options(**values), self.model_content)

    def analyse(self, text: str, given: Annotations | None = None) -> Analysis:
        """Tokenise, build the graph of words, peel it, and rank the phrases.

        `given` holds tokens that another tool has found.
        """
        tokens = self.read(text, given)
        finder, formula, seeds = self.steps_for(tokens.language)
        roles = finder.roles(tokens, for_phrases=not self._core_only)
        graph = peeled_graph(tokens, roles, self._window, whole=self._core_only)
        core = graph.peel.core

        if self._core_only:
            # A graph with no triangle has no core, and then all its words are equally good.
            kept = is_content(roles) & (core[tokens.terms] | ~core.any())
            phrases = finder.words(tokens, roles, kept)
            scores = depth_scores(phrases, tokens, graph)
        else:
            phrases = finder.phrases(tokens, roles)
            scores = formula.scores(phrases, tokens, roles, peel_weights(graph.peel.node_depth))
        if self._ranker:
            scores = self._ranker.rescore(phrases, tokens, roles, graph.peel, scores)
        if seeds:
            is_seed = seeds.tokens_on_topic(phrases.spans, tokens, roles) & is_content(roles)
            scores *= seed_factors(phrases, tokens, graph, is_seed)

        chosen, final_scores = choose(phrases, scores, self._top_k, self._diversity)
        rows = keyword_rows(tokens, phrases, chosen, final_scores, core)
        return Analysis(rows, tokens, roles, graph, phrases, scores)

    def read(self, text: str, given: Annotations | None = None) -> Tokens:
        """The text's tokens. Verbs are lemmatised only if they are kept."""
        options = self._options
        verbs = options.lemmatize and (options.pos is None or "VERB" in options.pos)
        return read_tokens(text, options.lang, nouns=options.lemmatize, verbs=verbs, given=given)

    def steps_for(self, language: Language) -> LanguageSteps:
        """The steps for a language, compiled when its first text comes."""
        if language not in self._by_language:
            self._by_language[language] = self._compile(language)
        return self._by_language[language]

    def _load_ranker(self) -> Ranker:
        """A bad model is refused now, and not at the first text."""
        from keygraph.keywords.learned import model_file

        if self._options.model is None:
            ranker = model_file.shipped()
        else:
            path = os.fspath(self._options.model)
            if self.model_content is None:
                self.model_content = model_file.read_model(path)
            ranker = model_file.from_bytes(self.model_content, path)
        if self._options.lang != "auto":
            ranker.check_language(self._options.lang)
        return ranker

    def _compile(self, language: Language) -> LanguageSteps:
        options = self._options
        if self._ranker:
            self._ranker.check_language(language.code)
            weighting = self._ranker.weightings[language.code]
        else:
            weighting = default_weighting(language, uses_tags=options.pos is not None)
        return LanguageSteps(
            CandidateFinder(options, language),
            Formula(weighting),
            PhraseList(options.seeds, language, options.lemmatize) if options.seeds else None,
        )
