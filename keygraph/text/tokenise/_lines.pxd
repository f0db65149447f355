from libc.stdint cimport int32_t, uint8_t

from keygraph.text.tokenise._view cimport DIGIT, SPACE, STOP, TextView, following, kind


# What the white space before a token does, from the weakest break to the strongest.
cdef enum:
    SAME_LINE, NEW_CELL, NEW_LINE, NEW_PARAGRAPH


# A text's tokens, and the white space between them.
cdef struct Layout:
    const TextView* text
    Py_ssize_t size
    int32_t* start
    int32_t* end
    uint8_t* gap  # What separates each token from the one before.
    uint8_t* opens  # Whether each token opens a sentence: the result.


cdef bint is_opener(const Layout* tokens, Py_ssize_t i) noexcept nogil
cdef void split_lines(Layout* tokens, Py_ssize_t first, Py_ssize_t end) noexcept nogil


cdef inline uint8_t first_kind(const Layout* tokens, Py_ssize_t i) noexcept nogil:
    """The kind of the token's first character."""
    return kind(tokens.text, tokens.start[i])


cdef inline uint8_t second_kind(const Layout* tokens, Py_ssize_t i) noexcept nogil:
    """The kind of the token's second character, or SPACE."""
    cdef Py_ssize_t j = following(tokens.text, tokens.start[i])
    return kind(tokens.text, j) if j < tokens.end[i] else SPACE


cdef inline bint is_stop(const Layout* tokens, Py_ssize_t i) noexcept nogil:
    """Whether the token is a full stop, a question mark or the like, and no name such as .NET."""
    return first_kind(tokens, i) == STOP and second_kind(tokens, i) > DIGIT
