cimport cython
from libc.stdint cimport int32_t, int64_t

from keygraph._room cimport Room


@cython.final
cdef class Peeling:
    cdef readonly Py_ssize_t n_items, n_groups, width
    cdef Room room, rows  # They own the memory that the pointers below point into.

    # What the peel is given. `others` is freed once it has run.
    cdef int32_t* support  # item -> how many groups hold it at the start
    cdef int64_t* start  # item -> where its rows begin in `others`
    cdef int32_t* others  # for each item, a row of width - 1 fellow items for each of its groups

    # What it finds.
    cdef int32_t* order  # step -> the item that goes
    cdef int32_t* taken  # step -> how many groups go with that item
    cdef int32_t* groups  # rows of `width` items, in the order in which the groups go

    cdef int reserve(self, Py_ssize_t n_items, Py_ssize_t n_rows, Py_ssize_t width) except -1
    cdef int run(self) except -1
    cdef const int32_t* suffix_groups(self, Py_ssize_t size) except NULL
