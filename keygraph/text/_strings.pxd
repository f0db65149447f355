cimport cython
from libc.stdint cimport int32_t, uint32_t, uint64_t

from keygraph._table cimport Table, extend


# One string of a `Strings`.
cdef struct Item:
    uint64_t key  # Its hash.
    Py_ssize_t start  # Where it begins in `characters`.
    Py_ssize_t size


@cython.final
cdef class Strings:
    cdef Table table
    cdef Item* items
    cdef uint32_t* characters
    cdef Py_ssize_t item_room, character_room  # How many of each are allocated.
    cdef Py_ssize_t used  # How many characters are stored.

    cdef int32_t add(self, uint64_t key, const uint32_t* word, Py_ssize_t size) except -1 nogil
    cdef int32_t add_str(self, str word) except -1
    cdef str get(self, int32_t i)


cdef inline uint64_t key_of(const uint32_t* word, Py_ssize_t size) noexcept nogil:
    cdef uint64_t key = 0
    cdef Py_ssize_t i
    for i in range(size):
        key = extend(key, word[i])
    return key
