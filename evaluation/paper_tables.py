"""Print the result tables of "K-clique-graphs for Dense Subgraph Discovery" beside ours.

    KEYGRAPH_DATA=FOLDER python evaluation/paper_tables.py

FOLDER/graphs holds the 14 graphs, under the file names below. The output is Markdown.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from decimal import ROUND_DOWN, Decimal
from functools import cache
from typing import Any

import measuring
from keygraph.graph.arrays import Ints
from keygraph.graph.dense import DenseSubgraph, dense_subgraph
from keygraph.graph.files import read_simple
from keygraph.graph.limits import TooManyCliques
from measuring import data_path
from random_ties import sizes_with_random_ties

FLOWS = ("ds", "tds")  # solved exactly at any size

FILES = {
    "Karate": "karate.gml",
    "Dolphins": "dolphins.gml",
    "Lesmis": "lesmis.gml",
    "Adjnoun": "adjnoun.gml",
    "Football": "football.gml",
    "Polbooks": "polbooks.gml",
    "Celegansneural": "celegansneural.gml",
    "Polblogs": "polblogs.gml",
    "Power": "power.gml",
    "Wiki-Vote": "Wiki-Vote.txt.gz",
    "ca-CondMat": "ca-CondMat.txt.gz",
    "p2p-Gnutella31": "p2p-Gnutella31.txt.gz",
    "soc-Slashdot0902": "soc-Slashdot0902.txt.gz",
    "web-NotreDame": "web-NotreDame.txt.gz",
}

# The paper's Tables 2, 4 and 3, as printed. The first two give size, delta and tau for each system.
SMALL_SYSTEMS = ["exact ds", "greedy ds", "exact tds", "greedy tds", "greedy oqc", "greedy tgds"]
SMALL = """\
Karate    16 0.35 0.05  16 0.35 0.05  6 0.93 0.80  6 0.93 0.80 10 0.55 0.18  6 0.93 0.80
Dolphins  20 0.32 0.04  36 0.17 0.01  7 0.80 0.54  6 0.93 0.80 13 0.47 0.11  6 0.93 0.80
Lesmis    23 0.49 0.18  23 0.49 0.18 13 0.88 0.71 13 0.88 0.71 22 0.50 0.19 12 0.93 0.83
Adjnoun   48 0.20 0.01  44 0.22 0.01 41 0.23 0.01 41 0.23 0.01 16 0.48 0.11  7 0.85 0.62
Football 115 0.09 0.00 115 0.09 0.00 18 0.48 0.20 18 0.48 0.20 10 0.88 0.66 18 0.48 0.20
Polbooks  24 0.41 0.09  48 0.19 0.02 20 0.49 0.15 36 0.26 0.04 14 0.67 0.30 13 0.69 0.34
"""
LARGE_SYSTEMS = ["greedy ds", "greedy tds", "greedy oqc", "greedy tgds"]
LARGE = """\
Celegansneural    127 0.13  0.005  30 0.47 0.13   22 0.61 0.25   24 0.55 0.21
Polblogs          278 0.20  0.020 102 0.54 0.195 100 0.55 0.202  74 0.67 0.343
Power              31 0.20  0.021  12 0.54 0.195  12 0.54 0.195  12 0.54 0.195
Wiki-Vote         828 0.11  0.004 464 0.19 0.014 133 0.47 0.131 152 0.42 0.104
ca-CondMat         26 1.0   1.0    26 1.0  1.0    26 1.0  1.0    26 1.0  1.0
p2p-Gnutella31   1549 0.005 0.0    10 0.40 0.11   14 0.48 0.0    22 0.15 0.016
soc-Slashdot0902  219 0.39  0.097 171 0.50 0.165 155 0.54 0.200 145 0.56 0.225
web-NotreDame    1367 0.11  0.012 457 0.34 0.114 305 0.51 0.255 155 1.0  1.0
"""
VALUES = """\
Karate   2.25 2.25
Dolphins 2.25 2.25
Lesmis   7.60 7.60
Adjnoun  2.39 2.36
Football 6.0  6.0
Polbooks 4.02 3.89
"""


@cache
def edges(name: str) -> Ints:
    return read_simple(data_path(f"graphs/{FILES[name]}")).edges


@cache
def search(name: str, objective: str = "tgds", **options: Any) -> DenseSubgraph:
    return dense_subgraph(edges(name), objective, **options)


def cut(value: float, like: str = "0.00") -> str:
    """The paper cuts its figures off instead of rounding them, and so must a comparison."""
    return str(Decimal(repr(value)).quantize(Decimal(like), ROUND_DOWN))


def show(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"## {title}\n")
    measuring.show(list(header), rows)


def in_style(found: DenseSubgraph, printed: str) -> str:
    _, delta, tau = printed.split(", ")
    return f"{found.size}, {cut(found.density, delta)}, {cut(found.triangle_density, tau)}"


def compare(title: str, systems: list[str], printed: str) -> list[tuple[str, str, str]]:
    """Print the paper's table, and return the graph, objective and cell of each difference."""
    rows, differences = [], []
    for name, *figures in map(str.split, printed.splitlines()):
        row = [name]
        for i, (kind, objective) in enumerate(map(str.split, systems)):
            theirs = ", ".join(figures[3 * i : 3 * i + 3])
            agrees = in_style(search(name, objective, exact=kind == "exact"), theirs) == theirs
            row.append(theirs if agrees else f"**{theirs}**")
            if not agrees:
                differences.append((name, objective, theirs))
        rows.append(row)
    names = [f"{kind} {objective.upper()}" for kind, objective in map(str.split, systems)]
    show(title, ["graph", *names], rows)
    return differences


def explain(differences: list[tuple[str, str, str]]) -> None:
    """Show how far ties alone can move each result that differs."""
    rows = []
    for name, objective, printed in differences:
        size, found = int(printed.split(",")[0]), search(name, objective)
        sizes = sizes_with_random_ties(edges(name), objective)
        tried = "not run"
        if sizes:
            tried = f"{min(sizes)}–{max(sizes)} ({sizes.count(size)}/{len(sizes)})"
        best = f"{search(name, objective, exact=True).value:.3f}" if objective in FLOWS else ""
        sizes_found = in_style(found, printed), tried
        rows.append([name, objective.upper(), *sizes_found, f"{found.value:.3f}", best])
    header = ["graph", "greedy", "keygraph", "random ties", "value", "optimum"]
    show("Where the tables differ", header, rows)


def compare_values() -> None:
    rows = []
    for name, exact, greedy in map(str.split, VALUES.splitlines()):
        ours = [search(name, **{option: True}).value for option in ("exact", "refine")]
        rows.append([name, exact, f"{ours[0]:.4f}", greedy, f"{search(name).value:.4f}"])
        rows[-1].append(f"{ours[1]:.4f}")
    header = ["graph", "exact, paper", "exact", "greedy, paper", "greedy", "refined"]
    show("Triangle-graph density (Table 3)", header, rows)


def go_further() -> None:
    variants: dict[str, dict[str, Any]] = {
        "greedy": {},
        "connected": {"connected": True},
        "refined and connected": {"refine": True, "connected": True},
        "k = 4": {"k": 4},
    }

    def cell(name: str, options: dict[str, Any]) -> str:
        try:
            found = search(name, **options)
        except TooManyCliques:
            return "refused"
        return f"{found.size}, {cut(found.density)}, {found.value:.3f}"

    rows = []
    for name in FILES:
        greedy, *others = (cell(name, options) for options in variants.values())
        rows.append([name, greedy, *("" if other == greedy else other for other in others)])
    show("Past the paper", ["graph", *variants], rows)


def main() -> None:
    differences = compare("Small graphs (Table 2)", SMALL_SYSTEMS, SMALL)
    compare_values()
    differences += compare("Large graphs (Table 4)", LARGE_SYSTEMS, LARGE)
    explain(differences)
    go_further()


if __name__ == "__main__":
    main()
