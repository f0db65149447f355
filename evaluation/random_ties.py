"""The greedy searches in plain Python with ties broken at random, for paper_tables.py."""

from __future__ import annotations

import heapq
import random
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from keygraph.graph.arrays import Ints
from keygraph.graph.cliques import Cliques, all_cliques
from keygraph.graph.limits import MAX_TRIANGLES


def sizes_with_random_ties(edges: Ints, objective: str) -> list[int]:
    """The size found in each seeded run: fewer runs on larger graphs, none on the largest."""
    n_nodes = int(edges.max()) + 1
    groups = edges
    if objective in ("tgds", "tds"):
        triangles = all_cliques(edges, n_nodes, 3, MAX_TRIANGLES)
        groups = triangles.faces if objective == "tgds" else triangles.node_rows()
    sizes = []
    for seed in range(50 if len(groups) < 10_000 else 10 if len(groups) < 200_000 else 0):
        steps = list(peel(groups.tolist(), random.Random(seed)))
        if objective == "tgds":
            order = groups[[group for step in steps for group in step]]
            suffixes = (Cliques(order[-n:], triangles.face_nodes) for n in range(len(order), 0, -1))
            sizes.append(int(max(suffixes, key=lambda s: s.q().mean()).nodes(n_nodes).sum()))
        else:
            m, n = np.cumsum([len(step) for step in reversed(steps)]), np.arange(1, len(steps) + 1)
            values = 6 * m - n * (n - 1) if objective == "oqc" else m / n
            sizes.append(int(n[values == values.max()][-1]))
    return sizes


def peel(groups: list[list[int]], rng: random.Random) -> Iterator[list[int]]:
    """Keep removing an item in the fewest groups, and yield the groups that go with each."""
    held: dict[int, set[int]] = defaultdict(set)
    for number, group in enumerate(groups):
        for item in group:
            held[item].add(number)
    luck = {item: rng.random() for item in held}
    queue = sorted((len(held[item]), luck[item], item) for item in held)
    while queue:
        item = heapq.heappop(queue)[2]
        if item in held:
            gone = sorted(held.pop(item))
            yield gone
            for number in gone:
                for other in set(groups[number]) - {item}:
                    held[other].remove(number)
                    heapq.heappush(queue, (len(held[other]), luck[other], other))
