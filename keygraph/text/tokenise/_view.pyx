"""A string as the kernels see it: its characters, read in place, and the kind of each."""

cimport numpy as cnp
from cpython.unicode cimport PyUnicode_DATA, PyUnicode_GET_LENGTH, PyUnicode_KIND

from keygraph._arrays cimport ids

from keygraph.text.tokenise.characters import kind_of

cnp.import_array()

cdef extern from "Python.h":
    bint PyUnicode_IS_ASCII(object text)

cdef enum:
    BLOCK = 64  # Characters.

cdef dict CODES = {
    "lower": LOWER, "upper": UPPER, "caseless": CASELESS, "digit": DIGIT, "mark": MARK,
    "hyphen": HYPHEN, "apostrophe": APOSTROPHE, "stop": STOP, "other": OTHER, "space": SPACE,
    "newline": NEWLINE,
}

# Classifying all of Unicode would take a second, so a character is classified when first met.
cdef uint8_t KINDS[0x110000]


cdef int classify(uint32_t c) except -1 with gil:
    KINDS[c] = CODES[kind_of(chr(c))]
    return 0


for _code in range(128):
    classify(_code)


cdef TextView view(str text) except *:
    """The view is valid for as long as the string lives."""
    if text is None or PyUnicode_GET_LENGTH(text) >= 2**31:
        raise TypeError("expected a str of under 2**31 characters")
    cdef TextView t = TextView(PyUnicode_DATA(text), PyUnicode_KIND(text), len(text), &KINDS[0])
    if not PyUnicode_IS_ASCII(text):
        with nogil:
            classify_new(t)
    return t


cdef int classify_new(TextView t) except -1 nogil:
    """Classify the characters not met before. A block of ASCII is skipped whole."""
    cdef Py_ssize_t i, start = 0, end
    cdef uint32_t bits
    while start < t.size:
        end, bits = min(start + BLOCK, t.size), 0
        for i in range(start, end):  # With no branch, this is vectorised.
            bits |= inside(&t, i)
        for i in range(start, end if bits > 127 else start):
            if t.kinds[inside(&t, i)] == UNSEEN:
                classify(inside(&t, i))
        start = end
    return 0


cdef Py_ssize_t check_spans(
    const TextView* text, starts, ends, int32_t** start, int32_t** end
) except -1:
    """Check the tokens' offsets, point `start` and `end` at them, and return how many there are."""
    cdef Py_ssize_t i, n = len(starts)
    start[0] = ids(starts, n, 0, text.size)
    end[0] = ids(ends, n, 1, text.size + 1)
    for i in range(n):
        if start[0][i] >= end[0][i] or (i and start[0][i] < end[0][i - 1]):
            raise ValueError(f"token {i} is empty or starts before the last one ends")
    return n
