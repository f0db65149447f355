from libc.stdint cimport int32_t

from keygraph._room cimport Room


cdef class Oriented:
    cdef readonly Py_ssize_t n_nodes, n_edges
    cdef Room room
    cdef int32_t* node  # rank -> the caller's number for that node
    cdef int32_t* first  # rank -> its first arc; its arcs end where the next rank's begin
    cdef int32_t* head  # arc -> the rank that it points to
    cdef int32_t* edge  # arc -> its row in the caller's array

    cdef void rank_nodes(
        self, const int32_t* ends, const int32_t* order, int32_t* rank, int32_t* slot
    ) noexcept nogil
    cdef Py_ssize_t sort_arcs(
        self, const int32_t* ends, const int32_t* rank, int32_t* slot, int32_t* by_head
    ) noexcept nogil
