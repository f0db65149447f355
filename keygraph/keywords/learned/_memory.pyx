"""What a model's training documents say of phrases, of their last words and of their first."""

cimport cython
cimport numpy as cnp
from libc.stdint cimport int32_t, uint64_t
from libc.stdlib cimport free
from libc.string cimport memcpy

from keygraph._arrays cimport data, empty_rows, prefetch
from keygraph._room cimport Room, new_room
from keygraph._table cimport Table, expect, find, number, reserve

cnp.import_array()

#: The columns that `Memory.complete` adds.
MEMORY_FEATURES = tuple(
    f"{key}_{fact}" for key in ("phrase", "last_word", "first_word") for fact in ("seen", "lift")
)


@cython.final
cdef class Memory:
    """Two float32 `facts` for each of some distinct uint64 `keys`: the log of how often it was a
    candidate, and of how much more often than most it was a gold key."""

    cdef readonly object keys, facts
    cdef Table table
    cdef const float* fact

    def __cinit__(self, keys, facts):
        cdef Py_ssize_t i, n = len(keys)
        cdef const uint64_t* key = <uint64_t*>data(keys, cnp.NPY_UINT64, n)
        self.keys, self.facts = keys, facts
        self.fact = <float*>data(facts, cnp.NPY_FLOAT32, 2 * n)
        with nogil:
            reserve(&self.table, n)
            for i in range(n):
                number(&self.table, key[i])
        if self.table.size != n:
            raise ValueError("its keys are not distinct")

    def __dealloc__(self):
        free(self.table.slots)

    def complete(self, features, keys):
        """Each row of float32 `features`, then the facts of its three `keys`: 0 for one unknown."""
        cdef Py_ssize_t i, j, n, width
        n, width = features.shape
        cdef const float* given = <float*>data(features, cnp.NPY_FLOAT32, n * width)
        cdef const uint64_t* key = <uint64_t*>data(keys, cnp.NPY_UINT64, 3 * n)
        cdef cnp.ndarray result = empty_rows(n, width + 6, cnp.NPY_FLOAT32)
        cdef float* row = <float*>cnp.PyArray_DATA(result)
        cdef Room room = new_room()
        cdef int32_t* known = room.ints(3 * n)
        # In three passes, so that the waits for memory overlap.
        for i in range(3 * n):
            expect(&self.table, key[i])
        for i in range(3 * n):
            known[i] = find(&self.table, key[i])
            prefetch(self.fact + 2 * max(known[i], 0))
        for i in range(n):
            memcpy(row, given + i * width, width * sizeof(float))
            row += width
            for j in range(3 * i, 3 * i + 3):
                row[0] = self.fact[2 * known[j]] if known[j] >= 0 else 0
                row[1] = self.fact[2 * known[j] + 1] if known[j] >= 0 else 0
                row += 2
        return result
