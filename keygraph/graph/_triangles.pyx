"""Triangles: counted, fed to the peel, and read back as depths.

The triangle-graph is never built. The items of the peel are arcs, and each lists its triangles by
the rank of their third node.
"""

cimport numpy as cnp
from libc.stdint cimport INT64_MAX, int32_t, int64_t, uint8_t

from keygraph._arrays cimport empty, named, zeros
from keygraph._room cimport Room, new_room
from keygraph.graph._oriented cimport Oriented
from keygraph.graph._peeling cimport Peeling

from collections import namedtuple

from keygraph.graph.limits import COUNT_UP_TO, TooManyCliques

cnp.import_array()

#: What the peel finds. The depth of a node or an edge is 0 if it is in no triangle. Otherwise it is
#: 1 + the highest q of any triangle removed up to its last one. `support` has the triangles on each
#: edge at the start, `core` marks the nodes of the densest suffix, and `value` is its density f.
Peel = namedtuple("Peel", "node_depth edge_depth support core value")

cdef enum:
    # Up to this bound on the triangles, allocating for the bound is faster than counting them.
    SMALL_BOUND = 1 << 22


cdef struct Neighbour:
    int32_t rank
    int32_t arc


def count(Oriented graph not None, int64_t stop=INT64_MAX):
    """The number of triangles. Counting may end early once it has passed `stop`.

    A triangle u < v < w is met once: at arc uv, as an arc vw whose head is also a head of u.
    """
    cdef Room room = new_room()
    cdef uint8_t* is_head = <uint8_t*>room.zeros(graph.n_nodes, 1)
    cdef const int32_t* first = graph.first
    cdef const int32_t* head = graph.head
    cdef Py_ssize_t u, uv, vw
    cdef int64_t found = 0
    with nogil:
        for u in range(graph.n_nodes):
            if found > stop:
                break
            for uv in range(first[u + 1] - 1, first[u] - 1, -1):
                for vw in range(first[head[uv]], first[head[uv] + 1]):
                    found += is_head[head[vw]]
                is_head[head[uv]] = 1
            for uv in range(first[u], first[u + 1]):
                is_head[head[uv]] = 0
    return found


def peel(Oriented graph not None, int64_t limit):
    """Peel the triangles, or raise TooManyCliques before making room for more than `limit`."""
    cdef Py_ssize_t n = graph.n_nodes, m = graph.n_edges
    cdef Room room = new_room()
    cdef int64_t* begin = <int64_t*>room.zeros(n + 2, sizeof(int64_t))
    cdef Neighbour* around = <Neighbour*>room.unset(2 * m, sizeof(Neighbour))
    cdef int32_t* arc_to = room.ints(n)
    cdef int64_t stop, most
    most = list_neighbours(graph, begin, around)
    if most > min(limit, SMALL_BOUND):
        stop = max(limit, <int64_t>COUNT_UP_TO)
        most = count(graph, stop)
        if most > limit:
            raise TooManyCliques(most, limit, 3, most <= stop)

    cdef Peeling peeling = Peeling.__new__(Peeling)
    peeling.reserve(m, 3 * most + 1, 3)
    with nogil:
        write_rows(peeling, n, begin, around, arc_to)
    peeling.run()
    return peeling


cdef int64_t list_neighbours(Oriented graph, int64_t* begin, Neighbour* around) noexcept nogil:
    """Put u's neighbours, by rank, in around[begin[u]:begin[u + 1]].

    Returns an upper bound on the number of triangles.
    """
    cdef int32_t u, v, arc
    cdef int64_t degree, rows = 0
    for u in range(graph.n_nodes):
        # Every arc into u comes from a lower rank, so it has been counted by now.
        degree = begin[u + 2] + graph.first[u + 1] - graph.first[u]
        begin[u + 2] = begin[u + 1] + degree
        for arc in range(graph.first[u], graph.first[u + 1]):
            begin[graph.head[arc] + 2] += 1
            rows += degree - 1
    for u in range(graph.n_nodes):
        for arc in range(graph.first[u], graph.first[u + 1]):
            v = graph.head[arc]
            around[begin[u + 1]] = Neighbour(v, arc)
            around[begin[v + 1]] = Neighbour(u, arc)
            begin[u + 1] += 1
            begin[v + 1] += 1
    return rows // 3


cdef void write_rows(
    Peeling peeling, Py_ssize_t n, const int64_t* begin, const Neighbour* around, int32_t* arc_to
) noexcept nogil:
    """For each arc uv, scan the neighbours of u, which has fewer, for those of v.

    This meets a triangle three times, but writes memory in order, which more than pays for it.
    A row is written for every neighbour and kept only for a common one: hence one spare row.
    """
    cdef Py_ssize_t u, v, i, j
    cdef int32_t uv, vw
    cdef int32_t* row = peeling.others
    for v in range(n):
        for i in range(begin[v], begin[v + 1]):
            arc_to[around[i].rank] = around[i].arc + 1
        for i in range(begin[v], begin[v + 1]):
            u, uv = around[i].rank, around[i].arc
            if u > v:
                break
            peeling.start[uv] = row - peeling.others
            for j in range(begin[u], begin[u + 1]):
                vw = arc_to[around[j].rank]
                row[0], row[1] = around[j].arc, vw - 1
                row += 2 * (vw != 0)
            peeling.support[uv] = <int32_t>((row - peeling.others - peeling.start[uv]) // 2)
        for i in range(begin[v], begin[v + 1]):
            arc_to[around[i].rank] = 0
    peeling.n_groups = (row - peeling.others) // 6


def outcome(Oriented graph not None, Peeling peeling not None, Py_ssize_t size, double value):
    """The `Peel` whose core is the suffix of this size and density."""
    cdef Py_ssize_t n = graph.n_nodes, m = graph.n_edges, i, step
    if peeling.n_items != m:
        raise ValueError("the peeling is of another graph")
    cdef const int32_t* suffix = peeling.suffix_groups(size)
    cdef Room room = new_room()
    node_depths, in_suffix = zeros(n, cnp.NPY_INT32), zeros(n, cnp.NPY_BOOL)
    edge_depths, supports = empty(m, cnp.NPY_INT32), empty(m, cnp.NPY_INT32)
    cdef int32_t* node_depth = <int32_t*>cnp.PyArray_DATA(node_depths)
    cdef int32_t* edge_depth = <int32_t*>cnp.PyArray_DATA(edge_depths)
    cdef int32_t* support = <int32_t*>cnp.PyArray_DATA(supports)
    cdef uint8_t* node_in_suffix = <uint8_t*>cnp.PyArray_DATA(in_suffix)
    cdef uint8_t* arc_in_suffix = <uint8_t*>room.zeros(m, 1)
    cdef int32_t rank, arc, u, v, depth = 0
    for i in range(size * peeling.width):
        arc_in_suffix[suffix[i]] = 1
    # An arc that loses its last triangle goes next, so the depth has not risen by then.
    for step in range(m):
        arc = peeling.order[step]
        depth = max(depth, peeling.taken[step])
        edge_depth[graph.edge[arc]] = depth
        support[graph.edge[arc]] = peeling.support[arc]
    for rank in range(n):
        u = graph.node[rank]
        for arc in range(graph.first[rank], graph.first[rank + 1]):
            v, depth = graph.node[graph.head[arc]], edge_depth[graph.edge[arc]]
            node_depth[u] = max(node_depth[u], depth)
            node_depth[v] = max(node_depth[v], depth)
            node_in_suffix[u] |= arc_in_suffix[arc]
            node_in_suffix[v] |= arc_in_suffix[arc]
    return named(Peel, (node_depths, edge_depths, supports, in_suffix, value))
