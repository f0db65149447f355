from libc.stdint cimport int32_t, uint8_t

from keygraph.text.tokenise._view cimport DIGIT, SPACE, STOP, TextView, following, kind


cdef enum:
    SAME_LINE, NEW_CELL, NEW_LINE, NEW_PARAGRAPH


cdef struct Tokens:
    const TextView* text
    Py_ssize_t size
    int32_t* start
    int32_t* end
    uint8_t* gap  # What separates each token from the one before.
    uint8_t* opens


cdef bint is_opener(const Tokens* s, Py_ssize_t i) noexcept nogil
cdef void split_lines(Tokens* s, Py_ssize_t first, Py_ssize_t end) noexcept nogil


cdef inline uint8_t initial(const Tokens* s, Py_ssize_t i) noexcept nogil:
    return kind(s.text, s.start[i])


cdef inline uint8_t second(const Tokens* s, Py_ssize_t i) noexcept nogil:
    """The kind of the token's second character, or SPACE."""
    cdef Py_ssize_t j = following(s.text, s.start[i])
    return kind(s.text, j) if j < s.end[i] else SPACE


cdef inline bint is_stop(const Tokens* s, Py_ssize_t i) noexcept nogil:
    return initial(s, i) == STOP and second(s, i) > DIGIT  # Not .NET.
