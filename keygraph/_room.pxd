cimport cython
from libc.stdint cimport int32_t


@cython.final
cdef class Room:
    cdef void* latest  # Each block opens with the address of the one before it.

    cdef void* zeros(self, Py_ssize_t count, size_t width) except NULL
    cdef void* unset(self, Py_ssize_t count, size_t width) except NULL

    cdef inline int32_t* ints(self, Py_ssize_t count) except NULL:
        return <int32_t*>self.zeros(count, sizeof(int32_t))


cdef Room new_room()
