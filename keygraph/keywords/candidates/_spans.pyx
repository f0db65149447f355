"""Finds the stretches of a text that could be keyphrases.

A run is a maximal stretch of content words within a sentence, such as "wireless sensor network".
Every part of a run that has a head and may open and close where it does is a span, and so is
every such stretch over one link, such as "quality of service".
"""

cimport numpy as cnp
from libc.stdint cimport int32_t, uint8_t

from keygraph._arrays cimport data
from keygraph.keywords.candidates._roles cimport (
    ARTICLE, CONTENT, ENDS_RUN, FIRST, HEAD, LAST, LINK, Roles,
)

import numpy as np

cnp.import_array()

SPAN = np.dtype([(field, np.int32) for field in <object>Span(0, 0, 0)])


cdef struct Runs:
    Py_ssize_t size
    const Roles* role
    const uint8_t* opens
    const int32_t* term


def find_spans(roles, opens, terms, int max_words):
    """The spans in order of the text, as an array of `SPAN`."""
    cdef Py_ssize_t n = len(roles)
    cdef Runs t = Runs(
        n,
        <Roles*>data(roles, cnp.NPY_UINT16, n),
        <uint8_t*>data(opens, cnp.NPY_BOOL, n),
        <int32_t*>data(terms, cnp.NPY_INT32, n),
    )
    cdef Py_ssize_t count
    with nogil:
        count = scan(&t, max_words, NULL)
    spans = np.empty(count, SPAN)
    cdef Span* out = spans_in(spans)
    with nogil:
        scan(&t, max_words, out)
    return spans


cdef Span* spans_in(spans) except NULL:
    """The items of an array, which must be a contiguous one of `SPAN`."""
    if not (
        cnp.PyArray_Check(spans)
        and cnp.PyArray_NDIM(spans) == 1
        and cnp.PyArray_ISCARRAY_RO(spans)
        and spans.dtype == SPAN
    ):
        raise TypeError("expected a contiguous array of SPAN")
    return <Span*>cnp.PyArray_DATA(spans)


cdef inline bint continues(const Runs* t, Py_ssize_t i) noexcept nogil:
    """Whether token i is in the same run as the one before. A word said twice starts afresh."""
    return (
        0 < i < t.size
        and t.role[i] & t.role[i - 1] & CONTENT
        and not (t.opens[i] or t.role[i - 1] & ENDS_RUN or t.term[i] == t.term[i - 1])
    )


cdef inline Py_ssize_t after_link(const Runs* t, Py_ssize_t last) noexcept nogil:
    """Where a phrase that could end at `last` goes on after a link and perhaps an article, or 0."""
    cdef Py_ssize_t i = last + 2
    if i >= t.size or t.role[last + 1] != LINK or not t.role[last] & LAST or t.opens[last + 1]:
        return 0
    i += t.role[i] == ARTICLE and not t.opens[i]
    return i if i < t.size and t.role[i] & FIRST and not t.opens[i] else 0


cdef inline bint ends_run(const Runs* t, Py_ssize_t last, int max_words) noexcept nogil:
    """Whether nothing later in the run, within a phrase's reach, could close a phrase."""
    cdef Py_ssize_t i = last + 1
    while continues(t, i) and i <= last + max_words + 1:
        if t.role[i] & LAST:
            return False
        i += 1
    return True


cdef Py_ssize_t scan(const Runs* t, int max_words, Span* out) noexcept nogil:
    """Count the spans, and write them unless `out` is NULL."""
    cdef Py_ssize_t first, last, count = 0
    cdef int fit
    cdef bint headed, linked
    for first in range(t.size):
        if not t.role[first] & FIRST:
            continue
        last, headed, linked = first, False, False
        while last - first < max_words:
            headed |= t.role[last] & HEAD != 0
            if headed and t.role[last] & LAST:
                if out:
                    fit = LINKED * linked + CLOSES_RUN * ends_run(t, last, max_words)
                    # Of a run that is too long, the end stands for the whole.
                    if not continues(t, first) or (last - first + 1 == max_words and not linked):
                        fit += OPENS_RUN
                    out[count] = Span(first, last - first + 1, fit)
                count += 1
            if continues(t, last + 1):
                last += 1
            elif headed and not linked and after_link(t, last):
                last, headed, linked = after_link(t, last), False, True
            else:
                break
    return count
