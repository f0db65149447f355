"""What the peel adds: the default ranker with other weights for words in its place.

    KEYGRAPH_DATA=/path/to/data python evaluation/ablation.py

Each weight, the peel's too, is raised to the power that does best on the dev sets, so that none is
handicapped by its scale. Everything else stays as it is. The table is of the test splits.
"""

from __future__ import annotations

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from dev_sets import corpus, dev_sets
from keygraph import Extractor
from keygraph.evaluation import Evaluation, evaluate
from keygraph.keywords.candidates.grammar import is_content
from keygraph.keywords.cooccurrence import WordGraph
from keygraph.keywords.extractor import pipeline_of
from keygraph.keywords.pipeline import Weigh
from keygraph.keywords.ranking.constants import NOUN_PHRASES
from keygraph.text.tokens import Tokens
from tune import Bench

TESTS = ("inspec", "semeval2017", "duc2001", "semeval2010", "krapivin")
POWERS = (0.125, 0.25, 0.5, 1)
Roles, Weights = NDArray[np.uint32], NDArray[np.float64]


def peel(tokens: Tokens, roles: Roles, graph: WordGraph) -> Weights:
    return 1.0 + graph.peel.node_depth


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


def scored(weigh: Weigh, power: float, name: str) -> Evaluation:
    extractor = Extractor(top_k=20)

    def system(text: str) -> list[str]:
        analysis = pipeline_of(extractor).analyse(text, weigh=lambda *parts: weigh(*parts) ** power)
        return [keyword.text for keyword in analysis.keywords]

    return evaluate(system, corpus(f"{name}/test"), k=10)


def main() -> None:
    print("| word weight | power |", " | ".join(TESTS), "| mean | the peel's lead |")
    print("|---" * (len(TESTS) + 4) + "|")
    sets, ours = dev_sets(), []
    for weigh in (peel, frequency, pagerank, core_number, equal):
        bench = Bench(sets, Extractor(), weigh)
        power = max(POWERS, key=lambda power: bench.f1(NOUN_PHRASES, power)["mean"])
        results = [scored(weigh, power, name) for name in TESTS]
        ours = ours or results
        tests = [a.compare(b, 10) for a, b in zip(ours, results, strict=True)]
        f1 = [100 * result.scores[10].f1 for result in results]
        cells = [f"{v:.1f}{'*' * (t.p_value < 0.05)}" for v, t in zip(f1, tests, strict=True)]
        lead = 100 * np.mean([test.difference for test in tests])
        name = weigh.__name__.replace("_", " ")
        print(f"| {name} | {power} |", " | ".join(cells), f"| {np.mean(f1):.1f} | {lead:+.1f} |")
    print("\n*: differs from the peel at p < 0.05, by the paired test.")


if __name__ == "__main__":
    main()
