# Checked pointers into NumPy arrays, for the kernels.
#
# Taking a typed memoryview costs about as much as tagging ten words, and a short text passes
# dozens of arrays between kernels. These helpers make the same checks through NumPy's C API.
# A module that uses them calls `cnp.import_array()` once.

cimport numpy as cnp
from libc.stdint cimport int32_t


cdef inline cnp.ndarray zeros(Py_ssize_t size, int dtype):
    cdef cnp.npy_intp shape = size
    return cnp.PyArray_ZEROS(1, &shape, dtype, 0)


cdef inline void* data(object array, int dtype, Py_ssize_t size) except NULL:
    """The items of a C-contiguous array, which must have this type and this many items."""
    if not (
        cnp.PyArray_Check(array)
        and cnp.PyArray_EquivTypenums(cnp.PyArray_TYPE(<cnp.ndarray>array), dtype)
        and cnp.PyArray_ISCARRAY_RO(<cnp.ndarray>array)
    ):
        raise TypeError(f"expected a contiguous array of {cnp.PyArray_DescrFromType(dtype)}")
    if cnp.PyArray_SIZE(<cnp.ndarray>array) != size:
        raise ValueError(f"expected an array of {size} items, not {array.size}")
    return cnp.PyArray_DATA(<cnp.ndarray>array)


cdef inline int32_t* ids(object array, Py_ssize_t size, Py_ssize_t low, Py_ssize_t end) except NULL:
    """The items of an int32 array, which must all lie in range(low, end)."""
    cdef int32_t* items = <int32_t*>data(array, cnp.NPY_INT32, size)
    cdef Py_ssize_t i
    for i in range(size):
        if not low <= items[i] < end:
            raise ValueError(f"item {i} is {items[i]}, outside range({low}, {end})")
    return items
