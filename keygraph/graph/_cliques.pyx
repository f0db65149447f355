"""The k-cliques of a graph, and the (k - 1)-cliques that are their faces.

A clique is grown from its lowest rank upward, so it is met once. The candidates at each depth are
the heads common to all its nodes so far; `depth[w]` is the deepest list that holds w.
"""

cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint64_t
from libc.string cimport memcmp

from keygraph._arrays cimport data, zeros
from keygraph.graph._oriented cimport Oriented

from collections import namedtuple

from keygraph.errors import KeygraphError
from keygraph.graph import limits

cnp.import_array()

Faces = namedtuple("Faces", "of_cliques nodes")

cdef enum:
    STEPS_PER_NODE = 16  # what trying a node costs, in arcs read
    STEPS_PER_CHECK = 1 << 24  # between two checks of the limits and of Ctrl-C


cdef class Search:
    cdef Oriented graph
    cdef cnp.ndarray storage
    cdef Py_ssize_t k
    cdef int32_t* depth
    cdef int32_t* clique
    cdef int32_t* out  # where the next clique is written; NULL while counting
    cdef int64_t found, limit, steps, next_check

    cdef int run(self, int32_t* out) except -1:
        """Returns 1 if the search was cut short for having passed the limit."""
        cdef Py_ssize_t u, widest = 0, n = self.graph.n_nodes
        for u in range(n):
            widest = max(widest, self.graph.first[u + 1] - self.graph.first[u])
        self.storage = zeros(2 * n + self.k * (widest + 1), cnp.NPY_INT32)
        self.depth = <int32_t*>cnp.PyArray_DATA(self.storage)
        self.clique = self.depth + n
        self.out, self.found, self.steps, self.next_check = out, 0, 0, STEPS_PER_CHECK
        cdef int32_t* everyone = self.clique + self.k
        with nogil:
            for u in range(n):
                everyone[u] = <int32_t>u
            return self.grow(0, everyone, n)

    cdef int grow(self, int32_t size, int32_t* candidates, Py_ssize_t n) except -1 nogil:
        """Extend the clique of `size` nodes by each of n candidates. Returns 1 if cut short."""
        cdef Py_ssize_t i, j, arc, n_common
        cdef int32_t* common = candidates + n
        cdef const int32_t* first = self.graph.first
        cdef const int32_t* head = self.graph.head
        if size == self.k - 1:
            self.found += n
            for i in range(n if self.out != NULL else 0):
                self.clique[size] = candidates[i]
                for j in range(self.k):
                    self.out[j] = self.graph.node[self.clique[j]]
                self.out += self.k
            return 0
        for i in range(n - (self.k - size) + 1):
            self.clique[size], n_common = candidates[i], 0
            for arc in range(first[candidates[i]], first[candidates[i] + 1]):
                common[n_common] = head[arc]
                n_common += self.depth[head[arc]] == size
            self.steps += STEPS_PER_NODE + first[candidates[i] + 1] - first[candidates[i]]
            if self.steps > self.next_check and self.should_stop():
                return 1
            for j in range(n_common):
                self.depth[common[j]] = size + 1
            if self.grow(size + 1, common, n_common):
                return 1
            for j in range(n_common):
                self.depth[common[j]] = size
        return 0

    cdef int should_stop(self) except -1 with gil:
        PyErr_CheckSignals()
        self.next_check += STEPS_PER_CHECK
        if self.found > self.limit:
            # Count on a little, for the error message. A step costs about four of a triangle count.
            return self.steps > limits.COUNT_UP_TO // 4
        if self.steps > limits.MAX_SEARCH_STEPS:
            raise KeygraphError(
                f"the search for {limits.clique_name(self.k)} passed the limit of "
                f"{limits.MAX_SEARCH_STEPS:,} steps; use a smaller k, or a part of the graph"
            )
        return 0


def list_cliques(Oriented graph not None, Py_ssize_t k, int64_t limit):
    """A row of nodes, in order of rank, for each k-clique. Raises TooManyCliques past `limit`."""
    if not 2 <= k <= limits.MAX_K:
        raise ValueError(f"cannot list cliques of {k} nodes")
    cdef Search search = Search()
    search.graph, search.k, search.limit = graph, k, limit
    cut_short = search.run(NULL)
    if search.found > limit:
        raise limits.TooManyCliques(search.found, limit, k, not cut_short)
    cdef cnp.ndarray table = zeros(search.found * k, cnp.NPY_INT32)
    search.run(<int32_t*>cnp.PyArray_DATA(table))
    return table.reshape(-1, k)


def number_faces(cnp.ndarray cliques not None):
    """For each clique, the numbers of its faces; and for each face, its nodes.

    Face j of a clique is its row without column j. Rows must all keep their nodes in one order.
    """
    if cnp.PyArray_NDIM(cliques) != 2 or cnp.PyArray_DIM(cliques, 1) < 2:
        raise ValueError("expected a table with at least two columns")
    cdef Py_ssize_t n = cnp.PyArray_DIM(cliques, 0), k = cnp.PyArray_DIM(cliques, 1)
    cdef const int32_t* table = <int32_t*>data(cliques, cnp.NPY_INT32, n * k)
    if n * k >= INT32_MAX:
        raise KeygraphError(f"{n:,} cliques of {k} nodes have too many faces to number")
    cdef uint64_t slot, n_slots = n * k + n * k // 2 + 1
    faces, members = zeros(n * k, cnp.NPY_INT32), zeros(n * k * (k - 1), cnp.NPY_INT32)
    cdef cnp.ndarray hashed = zeros(n_slots, cnp.NPY_INT32)  # 1 + a face, or 0
    cdef int32_t* slots = <int32_t*>cnp.PyArray_DATA(hashed)
    cdef int32_t* face = <int32_t*>cnp.PyArray_DATA(faces)
    cdef int32_t* nodes = <int32_t*>cnp.PyArray_DATA(members)
    cdef int32_t* fresh
    cdef Py_ssize_t c, i, j, n_faces = 0
    with nogil:
        for c in range(n):
            for j in range(k):
                fresh, slot = nodes + n_faces * (k - 1), 0
                for i in range(k - 1):
                    fresh[i] = table[c * k + i + (i >= j)]
                    slot = (slot ^ (slot >> 32) ^ <uint64_t>fresh[i]) * 0x9E3779B97F4A7C15ULL
                slot = (slot >> 32) * n_slots >> 32
                while slots[slot] and memcmp(
                    nodes + (slots[slot] - 1) * (k - 1), fresh, (k - 1) * sizeof(int32_t)
                ):
                    slot = slot + 1 if slot + 1 < n_slots else 0
                if not slots[slot]:
                    n_faces += 1
                    slots[slot] = <int32_t>n_faces
                face[c * k + j] = slots[slot] - 1
    return Faces(faces.reshape(n, k), members[:n_faces * (k - 1)].reshape(n_faces, k - 1))
