"""Time greedy TGDS beside NetworKit, which only counts the triangles on each edge.

    KEYGRAPH_DATA=FOLDER python evaluation/graph_speed.py [--repeats N]

keygraph is timed from an array of edges to the finished result. NetworKit's graph is built and
indexed before its clock starts. Both use one thread, take turns, and keep their best time.
Memory is the peak of a fresh process that loads the array and searches it once (Linux only).
"""

from __future__ import annotations

import argparse
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import networkit
import numpy as np

from keygraph.graph.arrays import Ints
from keygraph.graph.dense import dense_subgraph
from keygraph.graph.files import read_simple
from keygraph.graph.peel import count_triangles
from keygraph.graph.simple import simplify

GRAPHS = ["Wiki-Vote", "soc-Slashdot0902", "web-NotreDame"]
PLANTED = 20

# getrusage would report the parent's peak, which a new process inherits.
SEARCH_ONCE = """
import sys, numpy
from keygraph.graph.dense import dense_subgraph
dense_subgraph(numpy.load(sys.argv[1]))
print(open("/proc/self/status").read())
"""


def road_network(side: int = 1415, n_edges: int = 3_000_000) -> Ints:
    """A grid of 2 million nodes with some diagonals and a planted clique, numbered at random."""
    rng = np.random.default_rng(0)
    start = rng.permutation(np.arange(side * (side - 1) - 1))
    streets = [np.column_stack([start, start + step]) for step in (1, side)]
    diagonals = np.column_stack([start, start + side + 1])[: n_edges // 10]
    edges = rng.permutation(np.vstack([*streets, diagonals]))[:n_edges]
    clique = rng.choice(side * side, PLANTED, replace=False)
    planted = clique[np.column_stack(np.triu_indices(PLANTED, 1))]
    return simplify(rng.permutation(side * side)[np.vstack([edges, planted])]).edges


def graphs() -> Iterator[tuple[str, Ints]]:
    if folder := os.environ.get("KEYGRAPH_DATA"):
        for name in GRAPHS:
            yield name, read_simple(Path(folder, "graphs", f"{name}.txt.gz")).edges
    else:
        print("KEYGRAPH_DATA is not set: only the generated graph is run", file=sys.stderr)
    yield f"generated, with a {PLANTED}-clique", road_network()


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def peak_memory(edges: Ints) -> str:
    if sys.platform != "linux":
        return "not measured"
    with tempfile.TemporaryDirectory() as folder:
        np.save(path := Path(folder, "edges.npy"), edges)
        status = subprocess.check_output([sys.executable, "-c", SEARCH_ONCE, path], text=True)
    return f"{int(re.findall(r'VmHWM:[^0-9]*([0-9]+)', status)[0]) * 1024 / 1e6:.0f} MB"


def measure(edges: Ints, repeats: int) -> list[str]:
    n_nodes = int(edges.max()) + 1
    peer = networkit.Graph(n_nodes)
    peer.addEdges(tuple(np.ascontiguousarray(edges.T, np.uint64)))
    peer.indexEdges()
    contestants = [
        lambda: dense_subgraph(edges),
        lambda: networkit.sparsification.TriangleEdgeScore(peer).run(),
    ]
    ours, theirs = np.min([list(map(seconds, contestants)) for _ in range(repeats)], axis=0)
    counts = n_nodes, len(edges), count_triangles(edges, n_nodes), dense_subgraph(edges).size
    times = f"{ours:.3f} s", f"{theirs:.3f} s", f"{ours / theirs:.1f}"
    return [*(f"{count:,}" for count in counts), *times, peak_memory(edges)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--repeats", type=int, default=7)
    repeats = parser.parse_args().repeats
    networkit.setNumberOfThreads(1)
    print(
        "| graph | nodes | edges | triangles | size found | keygraph "
        f"| NetworKit {networkit.__version__} | ratio | peak memory |"
    )
    print("|---" + "|--:" * 8 + "|")
    for name, edges in graphs():
        print("|", " | ".join([name, *measure(edges, repeats)]), "|", flush=True)


if __name__ == "__main__":
    main()
