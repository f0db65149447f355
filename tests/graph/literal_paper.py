"""The paper, word for word and slow: what the kernels and the solvers are checked against."""

import random
from collections import Counter
from fractions import Fraction
from itertools import combinations, islice

import networkx as nx
import numpy as np


def random_graph(seed, low=4, high=13):
    rng = random.Random(seed)
    return nx.gnp_random_graph(rng.randint(low, high), rng.uniform(0.25, 0.8), seed=seed)


def edge_array(graph):
    return np.array(list(graph.edges), np.int32).reshape(-1, 2)


def cliques(graph, k):
    return [
        frozenset(nodes)
        for nodes in combinations(graph, k)
        if all(graph.has_edge(u, v) for u, v in combinations(nodes, 2))
    ]


def clique_graph(graph, k=3):
    """Algorithm 1: a node for each clique, and an edge labelled with the face that two share."""
    result = nx.Graph()
    result.add_nodes_from(cliques(graph, k))
    for a, b in combinations(result, 2):
        if len(a & b) == k - 1:
            result.add_edge(a, b, label=a & b)
    return result


def q(labelled, kept, clique):
    """The least degree of a clique over its labels, within the set `kept`."""
    degrees = Counter(edge["label"] for other, edge in labelled[clique].items() if other in kept)
    return min(degrees[clique - {node}] for node in clique)


def f(labelled, kept):
    kept = set(kept)
    return Fraction(sum(q(labelled, kept, clique) for clique in kept), len(kept) or 1)


def subsets(items):
    items = list(items)
    for size in range(1, len(items) + 1):
        yield from combinations(items, size)


def best_sets(graph, k=3):
    """The highest density of any set of cliques, and every set that has it, by trying them all."""
    found = cliques(graph, k)
    chosen = (np.arange(1, 2 ** len(found))[:, None] >> np.arange(len(found))) & 1
    total = np.zeros(len(chosen), int)
    for i, clique in enumerate(found):
        shares = np.array([[clique & other == clique - {v} for v in clique] for other in found])
        total += chosen[:, i] * (chosen @ shares).min(axis=1)
    values = total / chosen.sum(axis=1)
    winners = chosen[values == values.max()]
    return values.max(), [{found[i] for i in np.flatnonzero(row)} for row in winners]


def small_graphs(count, k=3, most=14):
    """Seeded graphs with enough k-cliques to be of interest, and few enough for `best_sets`."""
    graphs = (random_graph(seed, k + 2, k + 7) for seed in range(100_000))
    return list(islice((g for g in graphs if 8 <= len(cliques(g, k)) <= most), count))
