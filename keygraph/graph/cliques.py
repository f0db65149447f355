"""Sets of k-cliques, and the greedy search for the set of highest k-clique-graph density."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from keygraph.graph import _triangles
from keygraph.graph._cliques import list_cliques, number_faces
from keygraph.graph._density import best_suffix
from keygraph.graph._oriented import Oriented
from keygraph.graph._peeling import Peeling, peel_groups
from keygraph.graph.arrays import Ints, Mask, marked, renumbered


class Cliques(NamedTuple):
    """Some k-cliques, each given by its k faces. A triangle's faces are its edges."""

    faces: Ints  # (cliques, k): rows of `face_nodes`
    face_nodes: Ints  # (faces, k - 1)

    def nodes(self, n_nodes: int) -> Mask:
        """The nodes that are in one of the cliques."""
        return marked(self.face_nodes[marked(self.faces, len(self.face_nodes))], n_nodes)

    def node_rows(self) -> Ints:
        """Each clique as a sorted row of its nodes, which any two of its faces hold."""
        twice = np.sort(np.hstack([self.face_nodes[self.faces[:, j]] for j in (0, 1)]))
        nodes: Ints = twice[np.diff(twice, prepend=-1) != 0]
        return nodes.reshape(self.faces.shape)

    def supports(self) -> Ints:
        """How many of the cliques hold each face."""
        return np.bincount(self.faces.ravel(), minlength=len(self.face_nodes)).astype(np.int32)

    def q(self) -> Ints:
        """For each clique, the fewest other cliques that it shares any one face with."""
        least: Ints = np.minimum.reduce(self.supports()[np.ascontiguousarray(self.faces.T)])
        return least - 1

    def adjacent_pairs(self) -> int:
        """How many pairs of the cliques share a face: the edges of their k-clique-graph."""
        support = self.supports().astype(np.int64)
        return int((support * (support - 1) // 2).sum())

    def part(self, chosen: Mask) -> Cliques:
        """The chosen cliques, and no face but theirs."""
        faces, held = renumbered(self.faces[chosen], len(self.face_nodes))
        return Cliques(faces, self.face_nodes[held])

    def pieces(self) -> Ints:
        """For each clique, the number of its component of the k-clique-graph."""
        from scipy.sparse import coo_array
        from scipy.sparse.csgraph import connected_components

        n, first = len(self.face_nodes), self.faces[:, 0]
        links = np.repeat(first, self.faces.shape[1] - 1), self.faces[:, 1:].ravel()
        joined = coo_array((np.ones(len(links[0]), np.bool_), links), shape=(n, n))
        count, piece = connected_components(joined, directed=False)
        return renumbered(piece[first], count)[0]


class Core(NamedTuple):
    """A set of cliques that a search chose, and its density f."""

    cliques: Cliques
    value: float


def all_cliques(edges: Ints, n_nodes: int, k: int, limit: int) -> Cliques:
    """Every k-clique of a graph."""
    faces = number_faces(list_cliques(Oriented(edges, n_nodes), k, limit))
    return Cliques(faces=faces.of_cliques, face_nodes=faces.nodes)


def greedy(edges: Ints, n_nodes: int, k: int, limit: int) -> Core:
    """The paper's Algorithm 2: remove a clique of least q again and again; keep the best suffix."""
    if k != 3:
        return peel_cliques(all_cliques(edges, n_nodes, k, limit))
    graph = Oriented(edges, n_nodes)
    return _densest(_triangles.peel(graph, limit), edges.take(graph.edge_rows(), axis=0))


def peel_cliques(cliques: Cliques) -> Core:
    """The densest suffix of a peel of these cliques."""
    return _densest(peel_groups(cliques.faces, len(cliques.face_nodes)), cliques.face_nodes)


def best_piece(core: Core) -> Core:
    """The densest component of the core's k-clique-graph; of equals, the one with fewest cliques.

    The sum of q adds up over components, so the best one is at least as dense as the whole.
    """
    while len(core.cliques.faces) and (piece := core.cliques.pieces()).any():
        sizes = np.bincount(piece)
        values = np.bincount(piece, core.cliques.q()) / sizes
        core = peel_cliques(core.cliques.part(piece == np.lexsort((sizes, -values))[0]))
    return core


def _densest(peeling: Peeling, face_nodes: Ints) -> Core:
    best = best_suffix(peeling)
    return Core(Cliques(peeling.suffix(best.size), face_nodes), best.density)
