"""Local search from the greedy core: over its nodes, then over single cliques.

The search adds or drops one node and peels again, for as long as that helps. Then a tabu search
takes single cliques in and out. Its budget counts work, so the result is the same on any machine
that stays within the time limit.
"""

from __future__ import annotations

import time
from collections.abc import Iterator

import numpy as np

from keygraph.graph.arrays import Ints, Mask, renumbered
from keygraph.graph.cliques import Cliques, Core, all_cliques, greedy
from keygraph.graph.simple import SimpleGraph

# Work is counted, not timed, so that the result is the same on every machine. The unit is a face
# of a clique visited; all of it takes a few seconds.
WORK = 200_000_000
WORK_PER_CALL = 5_000  # the fixed cost of a step, however small the graph

PATIENCE = 200  # the tabu search ends after this many flips without a new best
TABU = 10  # a flip is not undone within this many steps
FEWEST_FLIPS = 50  # on a core too large to afford these, listing its cliques is not worth it


class _Budget:
    def __init__(self, work: int, deadline: float) -> None:
        self.work, self.deadline = work, deadline

    def spend(self, work: int) -> bool:
        """Take from the budget, and tell whether there was any left."""
        left = self.work > 0 and time.monotonic() < self.deadline
        self.work -= work + WORK_PER_CALL
        return left


def refined(graph: SimpleGraph, core: Core, limit: int, deadline: float) -> Core:
    """A core at least as dense as the one given."""
    if not len(core.cliques.faces):
        return core
    core = _move_nodes(graph, core, limit, _Budget(WORK // 2, deadline))
    return _flip_cliques(graph, core, limit, _Budget(WORK // 2, deadline))


def _move_nodes(graph: SimpleGraph, core: Core, limit: int, budget: _Budget) -> Core:
    """Add a node or drop one and peel again, for as long as that helps."""
    k = core.cliques.faces.shape[1]
    while True:
        nodes = core.cliques.nodes(graph.n_nodes)
        outside, inside = _nodes_to_try(graph, nodes, k)
        near = nodes.copy()
        near[outside] = True
        edges, held = renumbered(graph.edges_among(near), graph.n_nodes)
        local, number = SimpleGraph(range(held.sum()), edges), np.flatnonzero(held)
        budget.spend(len(graph.edges))
        for node in _alternating(outside, inside):
            if not budget.spend(2 * core.cliques.faces.size + local.edges.size):
                return core
            trial = nodes[held] ^ (number == node)
            found = greedy(local.edges_among(trial), local.n_nodes, k, limit)
            if found.value > core.value:
                face_nodes = number[found.cliques.face_nodes].astype(np.int32)
                core = Core(Cliques(found.cliques.faces, face_nodes), found.value)
                break
        else:
            return core


def _nodes_to_try(graph: SimpleGraph, nodes: Mask, k: int) -> tuple[Ints, Ints]:
    """Outsiders that could join a clique, best linked first; and members, worst linked first."""
    links = np.bincount(graph.edges[nodes[graph.edges[:, ::-1]]], minlength=graph.n_nodes)
    linked = np.flatnonzero(links >= k - 1)
    order = linked[np.argsort(links[linked], kind="stable")].astype(np.int32)
    return order[~nodes[order]][::-1], order[nodes[order]]


def _alternating(first: Ints, second: Ints) -> Iterator[int]:
    for i in range(max(len(first), len(second))):
        yield from first[i : i + 1].tolist() + second[i : i + 1].tolist()


def _flip_cliques(graph: SimpleGraph, core: Core, limit: int, budget: _Budget) -> Core:
    """Tabu search: take in or leave out the one clique that does most for the density."""
    if 2 * core.cliques.faces.size * FEWEST_FLIPS > budget.work or not budget.spend(0):
        return core
    k = core.cliques.faces.shape[1]
    nodes = core.cliques.nodes(graph.n_nodes)
    pool = all_cliques(graph.edges_among(nodes), graph.n_nodes, k, limit)
    chosen = _members(pool, core.cliques)
    faces = np.ascontiguousarray(pool.faces.T)
    free_at = np.zeros(len(chosen), np.int64)
    best, value, step, improved = None, core.value, 0, 0
    while step - improved < PATIENCE and budget.spend(2 * faces.size):
        total, change = _effects_of_flips(faces, chosen, len(pool.face_nodes))
        size = int(chosen.sum())
        if size and total / size > value:
            best, value, improved = chosen.copy(), total / size, step
        after = (total + change) / np.maximum(np.where(chosen, size - 1, size + 1), 1)
        flip = np.argmax(np.where((free_at <= step) | (after > value), after, -1))
        chosen[flip] ^= True
        step += 1
        free_at[flip] = step + TABU
    return core if best is None else Core(pool.part(best), value)


def _effects_of_flips(faces: Ints, chosen: Mask, n_faces: int) -> tuple[int, Ints]:
    """The sum of q over the chosen cliques, and what flipping each clique would add to it.

    `faces` has a column for each clique. Two cliques share at most one face. So a clique that
    leaves costs 1 to each other for which that face has the least support, and one that comes
    gives 1 to each for which that face alone has the least.
    """
    support = np.bincount(faces[:, chosen].ravel(), minlength=n_faces)[faces]
    least = support.min(axis=0)
    tight = (support == least) & chosen
    n_tight = tight.sum(axis=0)
    loses = np.bincount(faces[tight], minlength=n_faces)[faces].sum(axis=0) - n_tight
    gains = np.bincount(faces[tight & (n_tight == 1)], minlength=n_faces)[faces].sum(axis=0)
    return int((least[chosen] - 1).sum()), np.where(chosen, 1 - least - loses, least + gains)


def _members(pool: Cliques, some: Cliques) -> Mask:
    """Which cliques of the pool are among the others, whose faces are numbered differently."""
    row = f"V{4 * pool.faces.shape[1]}"  # a whole row as one item
    return np.isin(pool.node_rows().view(row).ravel(), some.node_rows().view(row).ravel())
