from libc.stdint cimport int32_t


# How a span sits in its run, as bits. One that opens and closes its run is a whole mention.
cpdef enum Fit:
    OPENS_RUN = 1
    CLOSES_RUN = 2
    LINKED = 4


cdef struct Span:
    int32_t first
    int32_t length
    int32_t fit
