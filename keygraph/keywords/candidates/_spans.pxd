from libc.stdint cimport int32_t, uint64_t


# How a span sits in its run, and in its phrase, as bits.
cpdef enum Fit:
    OPENS_RUN = 1
    CLOSES_RUN = 2
    WHOLE_RUN = 3  # Both of those.
    LINKED = 4  # It holds a link word.
    ALIAS = 8  # It mentions its phrase in other words, as a surname does.
    HIDDEN = 16  # It counts as a mention, but the options do not let it be shown.


# In Python, an array of these has the type `SPAN`.
cdef packed struct Span:
    uint64_t key  # The same for the mentions of one phrase. See _aliases.pyx.
    int32_t first
    int32_t length
    int32_t fit


cdef Span* checked_spans(spans, Py_ssize_t n_tokens) except NULL
