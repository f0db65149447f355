from libc.stdint cimport int32_t


# How a span sits in its run, as bits.
cpdef enum Fit:
    OPENS_RUN = 1
    CLOSES_RUN = 2
    WHOLE_RUN = 3  # Both of those.
    LINKED = 4


# In Python, an array of these has the type `SPAN`.
cdef struct Span:
    int32_t first
    int32_t length
    int32_t fit


cdef Span* spans_in(spans) except NULL
