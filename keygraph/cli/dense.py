"""Find the densest subgraphs of a graph: large sets of nodes that are nearly cliques.

GRAPH is an edge list, CSV, TSV, GML, GraphML or Matrix Market file, gzipped or not.
Direction, weights, duplicates and self-loops are dropped.
"""

from __future__ import annotations

import argparse
import json
from collections.abc import Hashable
from pathlib import Path
from typing import Any

from keygraph.cli.terminal import table, warn
from keygraph.errors import KeygraphError
from keygraph.graph.dense import EMPTY, DenseSubgraph, densest
from keygraph.graph.files import read_simple
from keygraph.graph.limits import clique_name
from keygraph.graph.options import OBJECTIVES, TIME_LIMIT, Options, check_whole

EXAMPLES = """\
keygraph dense friends.csv
keygraph dense Wiki-Vote.txt.gz -n 3 --connected --format json
keygraph dense polbooks.gml --exact --svg core.svg
keygraph dense mail.csv --columns sender recipient --objective oqc --alpha 0.5
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("graph", metavar="GRAPH", help="the file, or - for standard input")
    add("-n", type=int, default=1, help="find up to N subgraphs with no node in common")
    add("--format", choices=["table", "json"], default="table", help="default: table")
    add("--svg", metavar="FILE", type=Path, help="also draw the first subgraph in this file")

    add = parser.add_argument_group("the search").add_argument
    add(
        "--objective",
        choices=OBJECTIVES,
        default="tgds",
        help="triangle-graph density (default), mean degree, triangles per node, or quasi-clique",
    )
    add("-k", "--k", type=int, default=3, help="tgds: use K-cliques in place of triangles")
    add("--connected", action="store_true", help="tgds: only the best triangle-connected piece")
    add("--refine", action="store_true", help="tgds: improve the result by local search")
    add("--exact", action="store_true", help="prove the optimum (tgds: on small graphs only)")
    add("--alpha", type=float, help="oqc: the cost of each pair of nodes (default: 1/3)")
    add(
        "--time-limit",
        type=float,
        metavar="SECONDS",
        help=f"for --exact and --refine (default: {TIME_LIMIT:g})",
    )
    add("--max-cliques", type=int, metavar="N", help="the most to hold (default: about 3.6 GB)")

    add = parser.add_argument_group("the file").add_argument
    add("--encoding", metavar="NAME", help="such as cp1252, if it is guessed wrongly")
    add("--columns", nargs=2, metavar=("FROM", "TO"), help="the columns that hold an edge's ends")


def run(args: argparse.Namespace) -> int:
    check_whole("-n", args.n, 1)
    options = Options(**{name: getattr(args, name) for name in Options.__annotations__})
    if args.svg and args.svg.exists() and args.graph != "-" and args.svg.samefile(args.graph):
        raise KeygraphError(f"{args.svg} is the graph itself; give --svg another file")
    graph = read_simple(args.graph, args.encoding, args.columns)
    found = densest(graph, args.n, options)

    if args.format == "json":
        records = [_record(subgraph) for subgraph in found or [EMPTY]]
        print("\n".join(json.dumps(record) for record in records))
    elif found:
        print(_table(found))
    if not found:
        needed = clique_name(options.k) if options.objective in ("tgds", "tds") else "edges"
        warn(f"{args.graph}: the graph has no {needed}, so the result is empty")
    if args.svg:
        from keygraph.report.subgraph import subgraph_svg

        induced = graph.subgraph(found[0].nodes if found else ()).to_networkx()
        args.svg.write_text(subgraph_svg(induced, list(induced)), encoding="utf-8")
    return 0


def _sorted(nodes: frozenset[Hashable]) -> list[Any]:
    labels: list[Any] = list(nodes)  # A file's labels are all integers or all strings.
    return sorted(labels)


def _record(found: DenseSubgraph) -> dict[str, object]:
    return {
        "size": found.size,
        "value": found.value,
        "density": found.density,
        "triangle_density": found.triangle_density,
        "nodes": _sorted(found.nodes),
    }


def _table(subgraphs: list[DenseSubgraph]) -> str:
    rows = [
        [
            found.size,
            f"{found.value:.4f}",
            f"{found.density:.3f}",
            f"{found.triangle_density:.3f}",
            ", ".join(_quoted_if_needed(node) for node in _sorted(found.nodes)),
        ]
        for found in subgraphs
    ]
    return table(["size", "value", "density", "triangle density", "nodes"], rows)


def _quoted_if_needed(node: Hashable) -> str:
    return f'"{node}"' if "," in str(node) else str(node)
