"""Triangles: counted, fed to the peel, and read back as depths.

A triangle u < v < w (by rank) is met once: at arc uv, as an arc vw whose head is also a head of u.
The triangle-graph is never built. Items of the peel are arcs, and each lists its triangles in
the order of their third node.
"""

cimport numpy as cnp
from libc.stdint cimport int32_t, int64_t, uint8_t

from keygraph._arrays cimport zeros
from keygraph.graph._oriented cimport Oriented
from keygraph.graph._peeling cimport Peeling, next_row

from keygraph.graph.limits import COUNT_UP_TO, TooManyCliques

cnp.import_array()


cdef int64_t visit(Oriented graph, int64_t stop, int32_t* support, Peeling peeling) except -1:
    """Count the triangles, giving up past `stop`; add each to `support` or else to `peeling`."""
    cdef cnp.ndarray scratch = zeros(2 * graph.n_nodes, cnp.NPY_INT32)
    cdef int32_t* arc_to = <int32_t*>cnp.PyArray_DATA(scratch)  # w -> 1 + arc uw, or 0
    cdef int32_t* hits = arc_to + graph.n_nodes
    cdef const int32_t* first = graph.first
    cdef const int32_t* head = graph.head
    cdef int32_t u, uv, uw, vw, i, n_hits
    cdef int64_t count = 0
    with nogil:
        for u in range(graph.n_nodes):
            if count > stop:
                break
            for uv in range(first[u], first[u + 1]):
                arc_to[head[uv]] = uv + 1
            for uv in range(first[u], first[u + 1] - 1):
                n_hits = 0
                for vw in range(first[head[uv]], first[head[uv] + 1]):
                    hits[n_hits] = vw
                    n_hits += arc_to[head[vw]] != 0
                count += n_hits
                if support != NULL:
                    support[uv] += n_hits
                    for i in range(n_hits):
                        support[hits[i]] += 1
                        support[arc_to[head[hits[i]]] - 1] += 1
                elif peeling is not None:
                    for i in range(n_hits):
                        vw = hits[i]
                        uw = arc_to[head[vw]] - 1
                        write(next_row(peeling, uv, 2), uw, vw)
                        write(next_row(peeling, uw, 2), uv, vw)
                        write(next_row(peeling, vw, 2), uv, uw)
            for uv in range(first[u], first[u + 1]):
                arc_to[head[uv]] = 0
    return count


cdef inline void write(int32_t* row, int32_t a, int32_t b) noexcept nogil:
    row[0], row[1] = a, b


def count(Oriented graph not None):
    """The number of triangles."""
    return visit(graph, 1LL << 62, NULL, None)


def peel(Oriented graph not None, int64_t limit):
    """Peel the triangles, or raise TooManyCliques before making room for more than `limit`."""
    cdef cnp.ndarray support = zeros(graph.n_edges, cnp.NPY_INT32)
    cdef int64_t stop = max(limit, <int64_t>COUNT_UP_TO)
    cdef int64_t found = visit(graph, stop, <int32_t*>cnp.PyArray_DATA(support), None)
    if found > limit:
        raise TooManyCliques(found, limit, 3, found <= stop)
    cdef Peeling peeling = Peeling.__new__(Peeling)
    peeling.reserve(support, found, 3)
    visit(graph, stop, NULL, peeling)
    peeling.run()
    return peeling


def depths(Oriented graph not None, Peeling peeling not None, Py_ssize_t size):
    """Node depths, edge depths, edge supports, and the nodes of the suffix of this size."""
    cdef Py_ssize_t n = graph.n_nodes, m = graph.n_edges, step
    if peeling.n_items != m:
        raise ValueError("the peeling is of another graph")
    cdef cnp.ndarray live = peeling.supports(size)
    arrays = (
        zeros(n, cnp.NPY_INT32),
        zeros(m, cnp.NPY_INT32),
        zeros(m, cnp.NPY_INT32),
        zeros(n, cnp.NPY_BOOL),
    )
    cdef int32_t* node_depth = <int32_t*>cnp.PyArray_DATA(arrays[0])
    cdef int32_t* edge_depth = <int32_t*>cnp.PyArray_DATA(arrays[1])
    cdef int32_t* support = <int32_t*>cnp.PyArray_DATA(arrays[2])
    cdef uint8_t* core = <uint8_t*>cnp.PyArray_DATA(arrays[3])
    cdef const int32_t* in_suffix = <int32_t*>cnp.PyArray_DATA(live)
    cdef int32_t rank, arc, u, v, depth = 0
    with nogil:
        # An arc that loses its last triangle goes next, so the depth has not risen by then.
        for step in range(m):
            arc = peeling.order[step]
            depth = max(depth, peeling.taken[arc])
            edge_depth[graph.edge[arc]] = depth
            support[graph.edge[arc]] = peeling.support[arc]
        for rank in range(n):
            u = graph.node[rank]
            for arc in range(graph.first[rank], graph.first[rank + 1]):
                v, depth = graph.node[graph.head[arc]], edge_depth[graph.edge[arc]]
                node_depth[u] = max(node_depth[u], depth)
                node_depth[v] = max(node_depth[v], depth)
                core[u] |= in_suffix[arc] != 0
                core[v] |= in_suffix[arc] != 0
    return arrays
