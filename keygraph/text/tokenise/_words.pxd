cimport cython
from libc.stdint cimport int32_t, uint8_t

from keygraph.text._strings cimport Strings


# A token's shape. Those up to UNCASED are words; the rest can be no part of a keyword's name.
cpdef enum Shape:
    LOWERCASE, CAPITALISED, CAPITALS, MIXED, WITH_DIGITS, UNCASED, NUMBER, PUNCTUATION, ADDRESS


cdef enum:
    LONGEST_WORD = 100  # Characters. A longer token is data, not a word: it counts as an ADDRESS.


@cython.final
cdef class Words:
    cdef readonly Strings spellings
    cdef readonly object ids, shapes
    cdef Py_ssize_t size
    cdef int32_t* id
    cdef uint8_t* shape
