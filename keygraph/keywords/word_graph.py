"""The graph of words of a text, and its peel."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from keygraph.graph.peel import Peel, peel_triangles
from keygraph.keywords._roles import Role
from keygraph.keywords._window import link_words
from keygraph.text.tokens import Tokens

if TYPE_CHECKING:
    import networkx as nx

# Triangles grow faster than text. The ranked methods keep only this many of the commonest links,
# which bounds the cost of the peel whatever the length. A paper of 20,000 words stays whole.
EDGE_BUDGET = 20_000


class WordGraph(NamedTuple):
    """Terms linked by the sliding window. Node i is term i; a term that is no content word has no
    edges. `counts` says how often each edge was seen."""

    edges: NDArray[np.int32]
    counts: NDArray[np.int32]
    peel: Peel


def peeled_graph(tokens: Tokens, roles: NDArray[np.uint8], window: int, whole: bool) -> WordGraph:
    """Link the content words and peel the graph: all of it, or as much as the budget allows."""
    n_terms = len(tokens.lemmas)
    edges, counts = link_words(tokens.terms, roles, n_terms, window)
    if len(edges) > EDGE_BUDGET and not whole:
        kept = np.argsort(-counts, kind="stable")[:EDGE_BUDGET]
        edges, counts = edges[kept], counts[kept]
    return WordGraph(edges, counts, peel_triangles(edges, n_terms))


def as_networkx(tokens: Tokens, roles: NDArray[np.uint8], graph: WordGraph) -> nx.Graph[str]:
    """The graph with lemmas as nodes. They have `count`, `depth` and `in_core`; edges, `count`."""
    import networkx as nx

    lemmas = list(tokens.lemmas)
    counts = np.bincount(tokens.terms[roles & int(Role.CONTENT) > 0], minlength=len(lemmas))
    facts = zip(lemmas, counts, graph.peel.node_depth, graph.peel.core, strict=True)
    result: nx.Graph[str] = nx.Graph()
    for lemma, count, depth, in_core in facts:
        if count:
            result.add_node(lemma, count=int(count), depth=int(depth), in_core=bool(in_core))
    for (a, b), count in zip(graph.edges.tolist(), graph.counts.tolist(), strict=True):
        result.add_edge(lemmas[a], lemmas[b], count=count)
    return result
