# How kernels take and give NumPy arrays: checked pointers into them, and new ones for results.
#
# Taking a typed memoryview costs about as much as tagging ten words, and a short text passes
# dozens of arrays between kernels. These helpers make the same checks through NumPy's C API.
# A module that uses them calls `cnp.import_array()` once.

cimport numpy as cnp
from cpython.object cimport PyObject, PyTypeObject
from cpython.ref cimport Py_INCREF
from libc.stdint cimport INT32_MAX, int32_t, uint32_t
from libc.string cimport memcpy


cdef extern from *:
    """
    #if defined(__GNUC__)
    #define keygraph_prefetch(address) __builtin_prefetch(address)
    #else
    #define keygraph_prefetch(address) ((void)0)
    #endif
    """
    # Start to load memory that will soon be read, so that the waits for many loads overlap.
    void prefetch "keygraph_prefetch" (const void* address) nogil


cdef extern from "Python.h":
    object new_tuple "PyTuple_Type.tp_new" (PyTypeObject* subtype, tuple args, PyObject* keywords)


cdef extern from "numpy/arrayobject.h":
    # It steals the reference to `dtype`.
    cnp.ndarray new_array "PyArray_NewFromDescr" (
        PyTypeObject* subtype, cnp.dtype dtype, int ndim, cnp.npy_intp* shape,
        cnp.npy_intp* strides, void* data, int flags, PyObject* parent,
    )


cdef inline cnp.ndarray zeros(Py_ssize_t size, int dtype):
    cdef cnp.npy_intp shape = size
    return cnp.PyArray_ZEROS(1, &shape, dtype, 0)


cdef inline cnp.ndarray empty(Py_ssize_t size, int dtype):
    cdef cnp.npy_intp shape = size
    return cnp.PyArray_EMPTY(1, &shape, dtype, 0)


cdef inline cnp.ndarray empty_rows(Py_ssize_t n_rows, Py_ssize_t n_columns, int dtype):
    cdef cnp.npy_intp shape[2]
    shape[0], shape[1] = n_rows, n_columns
    return cnp.PyArray_EMPTY(2, shape, dtype, 0)


cdef inline cnp.ndarray empty_records(Py_ssize_t size, cnp.dtype dtype):
    cdef cnp.npy_intp shape = size
    Py_INCREF(dtype)
    return new_array(<PyTypeObject*>cnp.ndarray, dtype, 1, &shape, NULL, NULL, 0, NULL)


cdef inline cnp.ndarray filled(cnp.ndarray array, const void* items):
    """The array, with as many of these items as it holds."""
    memcpy(cnp.PyArray_DATA(array), items, cnp.PyArray_NBYTES(array))
    return array


cdef inline object named(type named_tuple, tuple values):
    """``named_tuple(*values)``, less the call of Python that a named tuple's constructor makes."""
    return new_tuple(<PyTypeObject*>named_tuple, (values,), NULL)


cdef inline void* data(object array, int dtype, Py_ssize_t size) except NULL:
    """The items of a C-contiguous array, which must have this type and this many items."""
    if not (
        cnp.PyArray_Check(array)
        and has_type(<cnp.ndarray>array, dtype)
        and cnp.PyArray_ISCARRAY_RO(<cnp.ndarray>array)
    ):
        raise TypeError(f"expected a contiguous array of {cnp.PyArray_DescrFromType(dtype)}")
    if size_of(<cnp.ndarray>array) != size:
        raise ValueError(f"expected an array of {size} items, not {array.size}")
    return cnp.PyArray_DATA(<cnp.ndarray>array)


cdef inline bint has_type(cnp.ndarray array, int dtype) noexcept:
    cdef int own = cnp.PyArray_TYPE(array)
    return own == dtype or cnp.PyArray_EquivTypenums(own, dtype)


cdef inline Py_ssize_t size_of(cnp.ndarray array) noexcept:
    return cnp.PyArray_DIM(array, 0) if cnp.PyArray_NDIM(array) == 1 else cnp.PyArray_SIZE(array)


cdef inline int32_t* ids(object array, Py_ssize_t size, Py_ssize_t low, Py_ssize_t end) except NULL:
    """The items of an int32 array, which must all lie in range(low, end)."""
    cdef int32_t* items = <int32_t*>data(array, cnp.NPY_INT32, size)
    cdef Py_ssize_t i
    cdef uint32_t first = low, count = min(max(end - low, 0), INT32_MAX), outside = 0
    for i in range(size):  # With no branch, this is vectorised.
        outside |= <uint32_t>items[i] - first >= count
    for i in range(size if outside else 0):
        if not low <= items[i] < end:
            raise ValueError(f"item {i} is {items[i]}, outside range({low}, {end})")
    return items
