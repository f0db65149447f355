"""The graph of words of a text, and its peel."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from keygraph.errors import KeygraphError
from keygraph.graph.peel import DensityCurve, Peel, TooManyCliques, density_curve, peel_triangles
from keygraph.keywords._window import link_words
from keygraph.keywords.candidates.grammar import is_content
from keygraph.text._tokens import Tokens

if TYPE_CHECKING:
    import networkx as nx

# Triangles grow faster than text. The ranked methods keep only this many of the commonest links,
# which bounds the cost of the peel whatever the length. A paper of 20,000 words stays whole.
EDGE_BUDGET = 20_000
MOST_PAIRS = 2_000_000  # While they count links, they hold at most so many: about 100 MB.
MAX_TRIANGLES = 30_000_000  # For the exact core: about 1 GB.
CORE_WINDOW_TIMES_WORDS = 900  # From evaluation/tune.py.


@dataclass(slots=True)
class WordGraph:
    """Terms linked by the sliding window. Node i is term i; a term that is no content word has no
    edges. `counts` says how often each edge was seen."""

    window: int
    edges: NDArray[np.int32]
    counts: NDArray[np.int32]
    peel: Peel


def peeled_graph(
    tokens: Tokens, roles: NDArray[np.uint32], window: int | None, whole: bool
) -> WordGraph:
    """Link the content words and peel the graph: all of it, or as much as the budget allows."""
    window = window or core_window(int(np.count_nonzero(is_content(roles))))
    n_terms = len(tokens.lemmas)
    edges, counts = link_words(tokens.terms, roles, n_terms, window, 0 if whole else MOST_PAIRS)
    if len(edges) > EDGE_BUDGET and not whole:
        kept = np.argsort(-counts, kind="stable")[:EDGE_BUDGET]
        edges, counts = edges[kept], counts[kept]
    try:
        # With ties broken in alphabetical order, the peel agrees with `dense_subgraph`.
        peel = peel_triangles(edges, n_terms, MAX_TRIANGLES, tokens.lemmas.order())
    except TooManyCliques as error:
        raise KeygraphError(
            f"the graph of words has {error.count:,} triangles or more, and the exact core is "
            f"limited to {MAX_TRIANGLES:,}; use a smaller window, a shorter text or method='tgds'"
        ) from None
    return WordGraph(window, edges, counts, peel)


def curve_of(tokens: Tokens, graph: WordGraph, points: int) -> DensityCurve:
    """The triangle-graph density at so many points of the graph's peel."""
    return density_curve(graph.edges, len(tokens.lemmas), points, order=tokens.lemmas.order())


def core_window(n_words: int) -> int:
    """A wide window for a short text, which has few triangles, and a narrow one for a long text,
    whose core would otherwise hold a hundred words."""
    return max(4, min(12, round(CORE_WINDOW_TIMES_WORDS / (n_words + 1))))


def named_graph(
    names: list[str], kept: NDArray[np.int32], edges: NDArray[np.int32], counts: NDArray[np.int32]
) -> nx.Graph[str]:
    """The graph of the terms that are `kept`, under their names, with a `count` on everything."""
    import networkx as nx

    graph: nx.Graph[str] = nx.Graph()
    for name, count in zip(names, np.bincount(kept).tolist(), strict=False):
        if count:
            graph.add_node(name, count=count)
    for (a, b), count in zip(edges.tolist(), counts.tolist(), strict=True):
        graph.add_edge(names[a], names[b], count=count)
    return graph


def as_networkx(tokens: Tokens, roles: NDArray[np.uint32], graph: WordGraph) -> nx.Graph[str]:
    """The `named_graph` of lemmas, whose nodes also have `depth` and `in_core`."""
    lemmas, peel = list(tokens.lemmas), graph.peel
    kept = tokens.terms[is_content(roles)]
    result = named_graph(lemmas, kept, graph.edges, graph.counts)
    for lemma, depth, core in zip(
        lemmas, peel.node_depth.tolist(), peel.core.tolist(), strict=True
    ):
        if lemma in result:
            result.nodes[lemma].update(depth=depth, in_core=core)
    return result
