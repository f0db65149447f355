cimport cython
cimport numpy as cnp
from libc.stdint cimport int32_t, int64_t


cdef struct Entry:  # an item in the queue: a link in the ring of the items of its support
    int32_t support  # -1 once the item is gone
    int32_t before
    int32_t after


@cython.final
cdef class Peeling:
    cdef readonly Py_ssize_t n_items, n_groups, width
    cdef cnp.ndarray per_item, rows
    cdef int32_t* support  # item -> how many groups hold it at the start
    cdef int64_t* start  # item -> where its rows begin in `others`
    cdef int32_t* others  # for each item, a row of width - 1 fellow items for each of its groups
    cdef int32_t* order  # step -> the item that goes
    cdef int32_t* taken  # item -> how many groups go with it: its first rows, in that order

    cdef int reserve(self, Py_ssize_t n_items, Py_ssize_t n_rows, Py_ssize_t width) except -1
    cdef int run(self) except -1
    cdef void count_live(self, Py_ssize_t size, int32_t* live) noexcept nogil
    cdef int check_size(self, Py_ssize_t size) except -1
