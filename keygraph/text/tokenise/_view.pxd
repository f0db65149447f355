from libc.stdint cimport int32_t, uint8_t, uint16_t, uint32_t, uint64_t

from keygraph._table cimport extend


# The kinds of character. The tests below compare them, so their order matters. UNSEEN marks a
# character that no text has held yet.
cdef enum:
    UNSEEN, LOWER, UPPER, CASELESS, DIGIT, MARK, HYPHEN, APOSTROPHE, STOP, OTHER, SPACE, NEWLINE


cdef struct TextView:
    void* data
    int width  # Bytes a character: 1, 2 or 4.
    Py_ssize_t size
    const uint8_t* kinds  # By code point; filled in for every character of this text.


cdef TextView view(str text) except *
cdef Py_ssize_t check_spans(
    const TextView* text, starts, ends, int32_t** start, int32_t** end
) except -1


cdef inline uint32_t inside(const TextView* text, Py_ssize_t i) noexcept nogil:
    """The character at i, which must lie within the text."""
    if text.width == 1:
        return (<uint8_t*>text.data)[i]
    return (<uint16_t*>text.data)[i] if text.width == 2 else (<uint32_t*>text.data)[i]


cdef inline Py_UCS4 at(const TextView* text, Py_ssize_t i) noexcept nogil:
    """The character at i, or a space if i is outside the text, so that any index is safe."""
    return inside(text, i) if <size_t>i < <size_t>text.size else 32


cdef inline uint8_t kind(const TextView* text, Py_ssize_t i) noexcept nogil:
    return text.kinds[<uint32_t>at(text, i)]


cdef inline bint is_letter(const TextView* text, Py_ssize_t i) noexcept nogil:
    return kind(text, i) <= CASELESS


cdef inline bint is_alnum(const TextView* text, Py_ssize_t i) noexcept nogil:
    return kind(text, i) <= DIGIT


cdef inline bint is_word_part(const TextView* text, Py_ssize_t i) noexcept nogil:
    """Whether this is a letter, a digit, or a mark such as a combining accent."""
    return kind(text, i) <= MARK


cdef inline bint is_space(const TextView* text, Py_ssize_t i) noexcept nogil:
    """Whether this is white space, line breaks included."""
    return kind(text, i) >= SPACE


# Rules step and count by the next three functions, so that they read a word alike whether or not
# it is written with combining accents, soft hyphens or ligatures.

cdef inline Py_ssize_t previous(const TextView* text, Py_ssize_t i) noexcept nogil:
    """Where the character before i is, marks aside."""
    i -= 1
    while kind(text, i) == MARK:
        i -= 1
    return i


cdef inline Py_ssize_t following(const TextView* text, Py_ssize_t i) noexcept nogil:
    """Where the character after i is, marks aside."""
    i += 1
    while kind(text, i) == MARK:
        i += 1
    return i


cdef inline Py_ssize_t visible_length(
    const TextView* text, Py_ssize_t start, Py_ssize_t end
) noexcept nogil:
    """The length of a stretch as read: a mark counts for nothing, a ligature for its letters."""
    cdef Py_ssize_t i, total = end - start
    cdef uint32_t c
    for i in range(start, end):
        c = at(text, i)
        if c > 127:
            total += (0xFB00 <= c <= 0xFB06) + (0xFB03 <= c <= 0xFB04) - (text.kinds[c] == MARK)
    return total


cdef inline uint32_t ascii_lower(uint32_t c) noexcept nogil:
    return c + 32 if 65 <= c <= 90 else c


cdef inline uint64_t lower_key(
    const TextView* text, Py_ssize_t start, Py_ssize_t end
) noexcept nogil:
    """The hash of a stretch in ASCII lower case, to look up in a list of short words."""
    cdef uint64_t key = 0
    cdef Py_ssize_t i
    for i in range(start, min(end, start + 24)):
        if at(text, i) != 0xAD:  # A soft hyphen.
            key = extend(key, ascii_lower(at(text, i)))
    return key
