cimport cython
from libc.stdint cimport int32_t, uint8_t

from keygraph.text._strings cimport Strings


# A token's shape. An example of each: solar, Solar, NASA, iPhone, H2O, 电池, 1,000, a comma,
# www.example.org or @name, and the words of a greeting (see `Words.mark_debris`). The taggers'
# weights were trained on these numbers.
cpdef enum Shape:
    LOWERCASE, CAPITALISED, CAPITALS, MIXED, WITH_DIGITS, UNCASED
    NUMBER, PUNCTUATION, ADDRESS, DEBRIS


cdef enum:
    LONGEST_WORD = 100  # Characters. A longer token is data, not a word: it counts as an ADDRESS.


cdef inline bint is_word(uint8_t shape) noexcept nogil:
    """Whether a token of this shape is a word, and so may be a keyword."""
    return shape <= UNCASED


cdef inline bint is_plain_word(uint8_t shape) noexcept nogil:
    """Whether it is written as prose is: in lower case, or with a capital first."""
    return shape == LOWERCASE or shape == CAPITALISED


cdef inline bint is_unusual_word(uint8_t shape) noexcept nogil:
    """Whether it has inner capitals or digits, as NASA, iPhone and H2O do."""
    return shape == CAPITALS or shape == MIXED or shape == WITH_DIGITS


cdef inline bint has_capital_or_digit(uint8_t shape) noexcept nogil:
    """Whether it is a word that is written as a name may be."""
    return shape == CAPITALISED or is_unusual_word(shape)


@cython.final
cdef class Words:
    cdef readonly Strings spellings
    cdef readonly object ids, shapes
    cdef Py_ssize_t size
    cdef int32_t* id
    cdef uint8_t* shape
