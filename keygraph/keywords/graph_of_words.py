"""`graph_of_words`: the graph that keywords come from, for people who want to study it."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING

import numpy as np

from keygraph.keywords._window import link_words
from keygraph.keywords.candidates._roles import Role
from keygraph.keywords.candidates.grammar import is_content
from keygraph.keywords.cooccurrence import core_window, named_graph
from keygraph.keywords.options import DEFAULT_POS, Options
from keygraph.keywords.pipeline import Pipeline

if TYPE_CHECKING:
    import networkx as nx


def graph_of_words(
    text_or_words: str | Iterable[str],
    window: int | None = None,
    *,
    lang: str = "auto",
    lemmatize: bool = True,
    pos: Collection[str] | None = DEFAULT_POS,
    stopwords: Collection[str] | None = None,
) -> nx.Graph[str]:
    """The graph that links words within `window` consecutive words of each other.

    A text is tokenised, lemmatised and filtered as by `extract_keywords`, whose options these are;
    the default window is that of ``method="core"``. A list of words is taken as it is. Nodes and
    edges have a `count`.

    >>> list(graph_of_words(["dense", "subgraph", "discovery"], window=2).edges)
    [('dense', 'subgraph'), ('subgraph', 'discovery')]
    """
    options = Options(window=window, lang=lang, lemmatize=lemmatize, pos=pos, stopwords=stopwords)
    if isinstance(text_or_words, str | bytes | bytearray) or not isinstance(
        text_or_words, Iterable
    ):
        pipeline = Pipeline(options)
        tokens = pipeline.read(text_or_words)
        names, terms = list(tokens.lemmas), tokens.terms
        roles = pipeline.steps_for(tokens.language).finder.roles(tokens, for_phrases=False)
    else:
        numbers: dict[str, int] = {}
        terms = np.array([numbers.setdefault(w, len(numbers)) for w in text_or_words], np.int32)
        names, roles = list(numbers), np.full(len(terms), Role.CONTENT, np.uint32)
    kept = terms[is_content(roles)]
    edges, counts = link_words(terms, roles, len(names), options.window or core_window(len(kept)))
    return named_graph(names, kept, edges, counts)
