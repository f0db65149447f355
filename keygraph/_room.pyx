"""Working memory for a kernel, at a fraction of the cost of a NumPy array."""

cimport cython
from cpython.mem cimport PyMem_Calloc, PyMem_Free, PyMem_Malloc
from cpython.pyport cimport PY_SSIZE_T_MAX

cdef enum:
    HEADER = 16  # Bytes before a block's items, which keeps them aligned for any type.


@cython.final
cdef class Room:
    """Hands out blocks of `count` items of `width` bytes, which last for as long as it does."""

    cdef void* zeros(self, Py_ssize_t count, size_t width) except NULL:
        return kept(self, PyMem_Calloc(1, block_size(count, width)))

    cdef void* unset(self, Py_ssize_t count, size_t width) except NULL:
        """The pages that stay untouched cost no memory, so a loose upper bound will do."""
        return kept(self, PyMem_Malloc(block_size(count, width)))

    def __dealloc__(self):
        cdef void* block
        while self.latest != NULL:
            block, self.latest = self.latest, (<void**>self.latest)[0]
            PyMem_Free(block)


cdef Room new_room():
    return Room.__new__(Room)


cdef inline size_t block_size(Py_ssize_t count, size_t width) except 0:
    if count < 0 or <double>count * width > PY_SSIZE_T_MAX // 2:
        raise MemoryError()
    return HEADER + count * width


cdef inline void* kept(Room room, void* block) except NULL:
    if block == NULL:
        raise MemoryError()
    (<void**>block)[0], room.latest = room.latest, block
    return <char*>block + HEADER
