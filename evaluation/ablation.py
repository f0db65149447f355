"""What the peel adds: the default ranker with other weights for words in its place.

    KEYGRAPH_DATA=/path/to/data python evaluation/ablation.py

The powers on each weight, the peel's too, are fitted afresh on the dev sets, so that none is
handicapped by its scale. Everything else stays as it is. The table is of the test splits.
"""

from __future__ import annotations

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from dev_sets import DevSet, corpus, english
from keygraph import Extractor
from keygraph.keywords.candidates.grammar import is_content
from keygraph.keywords.cooccurrence import WordGraph
from keygraph.keywords.ranking._scores import peel_weights
from keygraph.keywords.ranking.constants import ENGLISH
from keygraph.text._tokens import Tokens
from tune import IN_ENGLISH, Bench, fit

GENRES = {
    "mail": ["email-enron"],
    "reviews": ["reviews-products"],
    "questions": ["se-cooking", "se-robotics"],
    "news": ["duc2001", "news-health", "news-celebrity"],
    "talks": ["talks-bitcoin"],
    "abstracts": ["inspec", "semeval2017", "krapivin", "scopus-biomed", "scopus-social"],
    "papers": ["semeval2010"],
}
POWERS = [name for name in IN_ENGLISH if name.endswith(("depth_power", "count_power"))]
Roles, Weights = NDArray[np.uint32], NDArray[np.float64]


def depth(tokens: Tokens, roles: Roles, graph: WordGraph) -> Weights:
    return peel_weights(graph.peel.node_depth)


def frequency(tokens: Tokens, roles: Roles, graph: WordGraph) -> Weights:
    return 1.0 + np.bincount(tokens.terms[is_content(roles)], minlength=len(tokens.lemmas))


def pagerank(tokens: Tokens, roles: Roles, graph: WordGraph) -> Weights:
    ranks = nx.pagerank(_network(tokens, graph))
    return np.array([ranks[term] for term in range(len(tokens.lemmas))])


def core_number(tokens: Tokens, roles: Roles, graph: WordGraph) -> Weights:
    numbers = nx.core_number(_network(tokens, graph))
    return np.array([1.0 + numbers[term] for term in range(len(tokens.lemmas))])


def equal(tokens: Tokens, roles: Roles, graph: WordGraph) -> Weights:
    return np.ones(len(tokens.lemmas))


def _network(tokens: Tokens, graph: WordGraph) -> nx.Graph:
    network = nx.empty_graph(len(tokens.lemmas))
    network.add_weighted_edges_from(np.column_stack([graph.edges, graph.counts]).tolist())
    return network


def main() -> None:
    print("| word weight |", " | ".join(GENRES), "| mean |")
    print("|---" + "|---:" * (len(GENRES) + 1) + "|")
    tests = {name: DevSet(corpus(f"{name}/test")) for names in GENRES.values() for name in names}
    dev, test = Bench(english(), Extractor(lang="en")), Bench(tests, Extractor(lang="en"))
    for name, weigh in {
        "depth in the peel": depth,
        "frequency": frequency,
        "PageRank": pagerank,
        "core number": core_number,
        "equal": equal,
    }.items():
        dev.use(weigh)
        test.use(weigh)
        f1 = test.f1(fit(dev, ENGLISH, POWERS))
        means = [np.mean([f1[each] for each in names]) for names in GENRES.values()]
        print(f"| {name} |", *(f"{value:.1f} |" for value in [*means, np.mean(means)]), flush=True)


if __name__ == "__main__":
    main()
