"""Finds the stretches of a text that could be keyphrases.

A run is a maximal stretch of content words within a sentence, such as "wireless sensor network".
Every part of a run that has a head and may open and close where it does is a span, and so is
every such stretch over one link, such as "risk of flooding".
"""

cimport numpy as cnp
from libc.stdint cimport int32_t, uint8_t

from keygraph._arrays cimport data, empty_records, filled
from keygraph._room cimport Room, new_room
from keygraph.keywords.candidates._roles cimport (
    ALONE, ARTICLE, CONTENT, ENDS_RUN, FIRST, HEAD, INNER, LAST, LINK, NOT_ALONE, Roles,
)

import numpy as np

cnp.import_array()

SPAN = np.dtype([("key", "u8"), ("first", "i4"), ("length", "i4"), ("fit", "i4")])


cdef struct Runs:
    Py_ssize_t size
    const Roles* role
    const uint8_t* opens
    const int32_t* term
    int max_words
    bint count_inner


def find_spans(roles, opens, terms, int max_words, bint count_inner):
    """The spans in order of the text, as an array of `SPAN` with keys of 0.

    `count_inner` says whether the small words inside a name count toward `max_words`.
    """
    cdef Py_ssize_t n = len(roles)
    cdef Runs runs = Runs(
        n,
        <Roles*>data(roles, cnp.NPY_UINT32, n),
        <uint8_t*>data(opens, cnp.NPY_BOOL, n),
        <int32_t*>data(terms, cnp.NPY_INT32, n),
        max_words,
        count_inner,
    )
    cdef Room room = new_room()
    cdef Span* found = <Span*>room.unset(n, sizeof(Span))
    cdef Py_ssize_t count = scan(&runs, found, n)
    if count > n:  # Only a text of long runs has more spans than tokens.
        found = <Span*>room.unset(count, sizeof(Span))
        scan(&runs, found, count)
    return filled(empty_records(count, SPAN), found)


cdef Span* checked_spans(spans, Py_ssize_t n_tokens) except NULL:
    """The items of a contiguous array of `SPAN`, which must all lie within so many tokens."""
    if not (
        cnp.PyArray_Check(spans)
        and cnp.PyArray_NDIM(spans) == 1
        and cnp.PyArray_IS_C_CONTIGUOUS(spans)
        and ((<cnp.ndarray>spans).descr is SPAN or spans.dtype == SPAN)
    ):
        raise TypeError("expected a contiguous array of SPAN")
    cdef Span* span = <Span*>cnp.PyArray_DATA(spans)
    cdef Py_ssize_t i
    for i in range(len(spans)):
        if span[i].first < 0 or not 0 < span[i].length <= n_tokens - span[i].first:
            raise ValueError(f"span {i} lies outside the text")
    return span


cdef inline bint continues(const Runs* r, Py_ssize_t i) noexcept nogil:
    """Whether token i is in the same run as the one before. A word said twice starts afresh."""
    return (
        0 < i < r.size
        and r.role[i] & (CONTENT | INNER)
        and r.role[i - 1] & (CONTENT | INNER)
        and not (r.role[i - 1] & (ENDS_RUN | ALONE) or r.role[i] & ALONE)
        and not (r.opens[i] or r.term[i] == r.term[i - 1])
    )


cdef inline Py_ssize_t after_link(const Runs* r, Py_ssize_t last) noexcept nogil:
    """Where a phrase that could end at `last` goes on after a link and perhaps an article, or 0."""
    cdef Py_ssize_t i = last + 2
    if i >= r.size or not r.role[last + 1] & LINK or r.opens[last + 1]:
        return 0
    if r.role[last] & (LAST | ALONE) != LAST:
        return 0
    i += r.role[i] & ARTICLE != 0 and not r.opens[i]
    return i if i < r.size and r.role[i] & (FIRST | ALONE) == FIRST and not r.opens[i] else 0


cdef inline bint ends_run(const Runs* r, Py_ssize_t last) noexcept nogil:
    """Whether nothing later in the run, within a phrase's reach, could close a phrase."""
    cdef Py_ssize_t i = last + 1
    while continues(r, i) and i <= last + r.max_words + 1:
        if r.role[i] & LAST:
            return False
        i += 1
    return True


cdef inline bint is_fixed_term(const Runs* r, Py_ssize_t first, Py_ssize_t last) noexcept nogil:
    """Whether it is two words that inner ones bind, which are whole even inside a longer phrase."""
    return (
        2 <= last - first <= 3
        and r.role[first + 1] & r.role[last - 1] & INNER
        and not r.role[first] & LAST
    )


cdef Py_ssize_t scan(const Runs* r, Span* out, Py_ssize_t room) noexcept nogil:
    """Count the spans, and write as many as there is room for."""
    cdef Py_ssize_t first, last, uncounted, words, count = 0
    cdef int fit
    cdef bint headed, linked
    for first in range(r.size):
        if not r.role[first] & FIRST:
            continue
        last, uncounted, headed, linked = first, 0, False, False
        while True:
            uncounted += r.role[last] & INNER != 0 and not r.count_inner
            words = last - first + 1 - uncounted
            if words > r.max_words or uncounted > r.max_words:
                break
            headed |= r.role[last] & HEAD != 0
            if headed and r.role[last] & LAST and (last > first or not r.role[last] & NOT_ALONE):
                if count < room:
                    fit = LINKED * linked + CLOSES_RUN * ends_run(r, last)
                    # Of a run that is too long, the end stands for the whole.
                    if not continues(r, first) or (words == r.max_words and not linked):
                        fit += OPENS_RUN
                    if is_fixed_term(r, first, last):
                        fit |= WHOLE_RUN
                    out[count] = Span(0, first, last - first + 1, fit)
                count += 1
            if continues(r, last + 1):
                last += 1
            elif headed and not linked and after_link(r, last):
                last, headed, linked = after_link(r, last), False, True
            else:
                break
    return count
