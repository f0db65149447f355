"""A simple graph with each edge turned into an arc toward the end of higher rank.

Nodes are ranked by degree, then by number or by a given order. No node then has more than
sqrt(2m) arcs, and each clique is found exactly once, from its lowest node. Arcs are sorted by
(tail, head), so nothing downstream depends on the order or the orientation of the edges.
"""

cimport numpy as cnp
from libc.stdint cimport INT32_MAX, int32_t
from libc.string cimport memset

from keygraph._arrays cimport empty, filled, ids
from keygraph._room cimport new_room

cnp.import_array()


cdef class Oriented:
    def __cinit__(self, cnp.ndarray edges not None, Py_ssize_t n_nodes, order=None):
        if cnp.PyArray_NDIM(edges) != 2 or cnp.PyArray_DIM(edges, 1) != 2:
            raise ValueError("expected edges of shape (m, 2)")
        cdef Py_ssize_t n = n_nodes, m = cnp.PyArray_DIM(edges, 0), bad
        if not 0 <= n < INT32_MAX or m >= INT32_MAX:
            raise ValueError(f"cannot hold a graph of {n} nodes and {m} edges")
        cdef const int32_t* ends = ids(edges, 2 * m, 0, n)

        self.n_nodes, self.n_edges = n, m
        self.room = new_room()
        self.node, self.first = self.room.ints(n), self.room.ints(n + 1)
        self.head, self.edge = self.room.ints(m), self.room.ints(m)

        cdef Room room = new_room()
        cdef const int32_t* in_order = permutation(order, n, room)
        cdef int32_t* rank = room.ints(n)
        cdef int32_t* slot = room.ints(n + 1)
        cdef int32_t* by_head = room.ints(m)
        with nogil:
            self.rank_nodes(ends, in_order, rank, slot)
            bad = self.sort_arcs(ends, rank, slot, by_head)
        if bad >= 0:
            raise ValueError(f"edge {bad} is a loop or a duplicate; expected a simple graph")

    cdef void rank_nodes(
        self, const int32_t* ends, const int32_t* order, int32_t* rank, int32_t* slot
    ) noexcept nogil:
        cdef Py_ssize_t i, n = self.n_nodes
        cdef int32_t* degree = rank
        for i in range(2 * self.n_edges):
            # The cap keeps `slot` in bounds on a graph that later proves not to be simple.
            degree[ends[i]] += degree[ends[i]] < n - 1
        for i in range(n):
            slot[degree[i] + 1] += 1
        accumulate(slot, n)
        for i in range(n):
            rank[order[i]] = next_place(slot, degree[order[i]])
            self.node[rank[order[i]]] = order[i]

    cdef Py_ssize_t sort_arcs(
        self, const int32_t* ends, const int32_t* rank, int32_t* slot, int32_t* by_head
    ) noexcept nogil:
        """Two counting sorts, by head and then by tail. Returns a bad edge, or -1."""
        cdef Py_ssize_t i, e, n = self.n_nodes
        cdef int32_t u, v, tail, arc
        memset(slot, 0, (n + 1) * sizeof(int32_t))
        for e in range(self.n_edges):
            u, v = rank[ends[2 * e]], rank[ends[2 * e + 1]]
            self.first[min(u, v) + 1] += 1
            slot[max(u, v) + 1] += 1
        accumulate(self.first, n)
        accumulate(slot, n)
        for e in range(self.n_edges):
            by_head[next_place(slot, max(rank[ends[2 * e]], rank[ends[2 * e + 1]]))] = <int32_t>e

        for i in range(n):
            slot[i] = self.first[i]
        for i in range(self.n_edges):
            e = by_head[i]
            u, v = rank[ends[2 * e]], rank[ends[2 * e + 1]]
            tail = min(u, v)
            arc = next_place(slot, tail)
            self.head[arc], self.edge[arc] = max(u, v), <int32_t>e
            if u == v or (arc > self.first[tail] and self.head[arc - 1] == self.head[arc]):
                return e
        return -1

    def edge_rows(self):
        """For each arc, its row in the array of edges."""
        return filled(empty(self.n_edges, cnp.NPY_INT32), self.edge)


cdef const int32_t* permutation(order, Py_ssize_t n, Room room) except NULL:
    """The items of `order`, which must hold each node once. None stands for range(n)."""
    cdef int32_t* places = room.ints(n)
    cdef Py_ssize_t i
    if order is None:
        for i in range(n):
            places[i] = <int32_t>i
        return places
    cdef const int32_t* given = ids(order, n, 0, n)
    for i in range(n):
        if places[given[i]]:
            raise ValueError(f"node {given[i]} is in the order twice")
        places[given[i]] = 1
    return given


cdef inline void accumulate(int32_t* counts, Py_ssize_t n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        counts[i + 1] += counts[i]


cdef inline int32_t next_place(int32_t* slot, int32_t key) noexcept nogil:
    """The next free place for this key in a counting sort."""
    slot[key] += 1
    return slot[key] - 1
