"""Slides a window over a text's content words, and links the words that it holds together."""

cimport numpy as cnp
from libc.stdint cimport int32_t, uint64_t
from libc.stdlib cimport free
from libc.string cimport memset

from keygraph._arrays cimport data, empty, empty_rows, filled, ids
from keygraph._room cimport Room, new_room
from keygraph._table cimport Slot, Table, number, reserve
from keygraph.keywords.candidates._roles cimport CONTENT, Roles

cnp.import_array()

cdef enum:
    WIDEST = 128

MAX_WINDOW = WIDEST


def link_words(terms, roles, Py_ssize_t n_terms, int window, Py_ssize_t most_pairs=0):
    """The (edges, counts) of the graph of words, in order of first sight.

    Two terms are linked if they lie within `window` consecutive content words. `edges` has an
    int32 row (lower term, higher term) for each such pair, and `counts` how often it occurs.
    With `most_pairs`, memory is bounded: whenever so many are known, the rarer half is forgotten.
    """
    if not 1 <= window <= WIDEST or most_pairs < 0:
        raise ValueError(f"window must be from 1 to {WIDEST}, and most_pairs 0 or more")
    cdef Py_ssize_t i, j, n = len(terms), seen = 0
    cdef const int32_t* term = ids(terms, n, 0, n_terms)
    cdef const Roles* role = <Roles*>data(roles, cnp.NPY_UINT32, n)
    for i in range(n):
        seen += role[i] & CONTENT
    cdef Py_ssize_t most = min(seen * (window - 1), n_terms * n_terms // 2)  # If all are new.
    if most_pairs:
        most = min(most, most_pairs + window)
    cdef Room room = new_room()
    cdef int32_t* ends = <int32_t*>room.unset(2 * most, sizeof(int32_t))
    cdef int32_t* count = room.ints(most)
    cdef int32_t recent[WIDEST]
    cdef int32_t low, high
    cdef Py_ssize_t edge
    cdef Table numbers = Table(NULL, 0, 0)
    reserve(&numbers, min(most, 1 << 14))
    seen = 0
    try:
        with nogil:
            for i in range(n):
                if not role[i] & CONTENT:
                    continue
                for j in range(max(0, seen - window + 1), seen):
                    low, high = min(term[i], recent[j % WIDEST]), max(term[i], recent[j % WIDEST])
                    if low != high:
                        edge = number(&numbers, pair_key(low, high))
                        ends[2 * edge], ends[2 * edge + 1] = low, high
                        count[edge] += 1
                recent[seen % WIDEST] = term[i]
                seen += 1
                if 0 < most_pairs <= numbers.size:
                    forget_rarer_half(&numbers, ends, count)
    finally:
        free(numbers.slots)
    edges = filled(empty_rows(numbers.size, 2, cnp.NPY_INT32), ends)
    return edges, filled(empty(numbers.size, cnp.NPY_INT32), count)


cdef inline uint64_t pair_key(int32_t low, int32_t high) noexcept nogil:
    return <uint64_t>low << 32 | <uint64_t>high


cdef int forget_rarer_half(Table* numbers, int32_t* ends, int32_t* count) except -1 nogil:
    """Keep the pairs whose count passes the least power of two that at most half of them pass."""
    cdef Py_ssize_t i, n = numbers.size, passing, limit = 1, kept
    while True:
        passing = 0
        for i in range(n):
            passing += count[i] > limit
        if 2 * passing <= n:
            break
        limit *= 2
    memset(numbers.slots, 0, sizeof(Slot) << numbers.bits)
    numbers.size = 0
    for i in range(n):
        if count[i] > limit:
            kept = number(numbers, pair_key(ends[2 * i], ends[2 * i + 1]))
            ends[2 * kept], ends[2 * kept + 1], count[kept] = ends[2 * i], ends[2 * i + 1], count[i]
    memset(count + numbers.size, 0, (n - numbers.size) * sizeof(int32_t))
    return 0
