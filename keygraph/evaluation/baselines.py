"""Classic methods on keygraph's own tokens and tags.

They rank fewer candidates than keygraph does: only the phrases that are a whole run somewhere.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from keygraph.errors import KeygraphError
from keygraph.keywords.candidates.grammar import is_content
from keygraph.keywords.extractor import Extractor, analyse, pipeline_of

BASELINES = ("tfidf", "textrank", "main-core")


@dataclass(frozen=True)
class Baseline:
    """A classic method. It weighs words, and ranks a phrase by the sum of its words' weights.

    Attributes:
        name: ``"tfidf"``: inverse document frequency in the corpus that is being scored, times
            the phrase's mentions. ``"textrank"``: PageRank in the graph of words.
            ``"main-core"``: weighted degree in that graph's deepest k-core; a phrase with a
            word outside it is left out.
        extractor: Gives the options for tokens, candidates and the graph, and ``top_k``.
    """

    name: str
    extractor: Extractor = field(default_factory=Extractor)

    def __post_init__(self) -> None:
        if self.name not in BASELINES:
            known = ", ".join(BASELINES)
            raise KeygraphError(f"unknown baseline {self.name!r}; use one of {known}")


class _Candidate(NamedTuple):
    text: str
    words: list[str]
    mentions: int


class _Text(NamedTuple):
    words: list[str]  # The lemma of each content token.
    candidates: list[_Candidate]
    links: list[tuple[str, str, int]]  # Two words, and how often they share a window.


def rank_all(baseline: Baseline, texts: Sequence[str], *, words: bool) -> Iterator[list[str]]:
    """Each text's phrases, or its single words, best first. Ties go to the earlier."""
    idf = {}
    if baseline.name == "tfidf":
        idf = _idf(_read(baseline, text, words=True).words for text in texts)
    for text in (_read(baseline, text, words) for text in texts):
        if baseline.name == "tfidf":
            scores = {c.text: c.mentions * sum(idf[w] for w in c.words) for c in text.candidates}
        else:
            weight = _textrank(text) if baseline.name == "textrank" else _main_core(text)
            allowed = (c for c in text.candidates if all(word in weight for word in c.words))
            scores = {c.text: sum(weight[word] for word in c.words) for c in allowed}
        yield sorted(scores, key=lambda phrase: -scores[phrase])[: baseline.extractor.top_k]


def _idf(texts: Iterable[list[str]]) -> dict[str, float]:
    from sklearn.feature_extraction.text import TfidfVectorizer

    vocabularies = [set(words) for words in texts]
    if not any(vocabularies):
        return {}
    fitted = TfidfVectorizer(analyzer=list).fit(vocabularies)
    return dict(zip(fitted.get_feature_names_out(), fitted.idf_, strict=True))


def _textrank(text: _Text) -> dict[str, float]:
    import networkx as nx

    return dict(nx.pagerank(_graph(text)))


def _main_core(text: _Text) -> dict[str, float]:
    import networkx as nx

    graph = _graph(text)
    return dict(nx.k_core(graph).degree(weight="weight")) if graph else {}


def _graph(text: _Text) -> Any:
    import networkx as nx

    graph: Any = nx.Graph()
    graph.add_nodes_from(text.words)
    graph.add_weighted_edges_from(text.links)
    return graph


def _read(baseline: Baseline, text: str, words: bool) -> _Text:
    options = replace(baseline.extractor, method="tgds", model=None, seeds=(), diversity=None)
    analysis = analyse(options, text)
    graph = analysis.graph
    if baseline.name == "main-core":  # On the very graph that method="core" peels.
        graph = analyse(replace(options, method="core", max_words=None), text).graph
    tokens, content = analysis.tokens, is_content(analysis.roles)
    lemmas = list(tokens.lemmas)
    word = [lemmas[term] for term in tokens.terms.tolist()]
    finder = pipeline_of(options).steps_for(tokens.language).finder
    phrases = (
        finder.words(tokens, analysis.roles, content) if words else analysis.phrases
    ).records()
    # As in the literature, a candidate is a whole run of content words, with no "of" in it.
    runs = phrases[(phrases["whole"] > 0) & (phrases["linked"] == 0)]
    candidates = [
        _Candidate(
            text[tokens.starts[first] : tokens.ends[first + length - 1]],
            [word[token] for token in range(first, first + length) if content[token]],
            whole,
        )
        for first, length, whole in runs[["start", "length", "whole"]].tolist()
    ]
    edges = zip(graph.edges.tolist(), graph.counts.tolist(), strict=True)
    links = [(lemmas[a], lemmas[b], count) for (a, b), count in edges]
    return _Text([word[token] for token in np.flatnonzero(content)], candidates, links)
