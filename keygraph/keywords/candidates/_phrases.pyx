"""Groups spans into phrases: two spans mention the same phrase if they have the same key."""

cimport cython
cimport numpy as cnp
from libc.stdlib cimport free

from keygraph._arrays cimport empty_records, filled, ids
from keygraph._room cimport new_room
from keygraph._table cimport Table, find, number, reserve
from keygraph.keywords.candidates._spans cimport (
    ALIAS, CLOSES_RUN, HIDDEN, LINKED, OPENS_RUN, checked_spans,
)

import numpy as np

cnp.import_array()

cdef Phrase BLANK
PHRASE = np.dtype([(field, np.int32) for field in <object>BLANK])


@cython.final
cdef class Phrases:
    """The distinct phrases among spans that are in order of the text.

    A phrase whose spans are all `HIDDEN` is left out. So is a span that lies inside another of
    its own phrase, as a surname does in the full name.
    """

    def __cinit__(self, spans, terms, Py_ssize_t n_terms):
        self.n_spans, self.n_tokens, self.n_terms = len(spans), len(terms), n_terms
        self.spans, self.terms = spans, terms
        self.span = checked_spans(spans, self.n_tokens)
        self.term = ids(terms, self.n_tokens, 0, n_terms)
        self.room = new_room()
        self.owner = self.room.ints(self.n_spans)
        self.size = number_phrases(self.span, self.n_spans, self.owner)
        self.of = <Phrase*>self.room.zeros(self.size, sizeof(Phrase))
        cdef Room room = new_room()
        cdef int32_t* latest = room.ints(self.size)
        cdef int32_t* ending_at = room.ints(self.n_tokens + 1)
        cdef Py_ssize_t i
        for i in range(self.n_spans):
            if self.owner[i] >= 0:
                offer_to_show(self.of + self.owner[i], self.span[i])
        drop_nested(self.span, self.n_spans, self.owner, latest)
        for i in range(self.n_spans):
            if self.owner[i] >= 0:
                count(self.of + self.owner[i], self.span[i])
        find_outer(self.span, self.n_spans, self.owner, self.of, ending_at)

    def __len__(self):
        return self.size

    def records(self):
        """A copy of the phrases, as an array of `PHRASE`."""
        return filled(empty_records(self.size, PHRASE), self.of)

    cdef TokenView checked_view(self, Tokens tokens) except *:
        """The view of the tokens, which must be those that the phrases were found in."""
        cdef TokenView t = tokens.view
        if t.size != self.n_tokens or t.n_terms != self.n_terms:
            raise ValueError("the phrases are not of these tokens")
        return t


cdef Py_ssize_t number_phrases(const Span* span, Py_ssize_t n, int32_t* owner) except -1 nogil:
    """Number the phrases in order of their first span that is not hidden."""
    cdef Table numbers = Table(NULL, 0, 0)
    cdef Py_ssize_t i
    reserve(&numbers, min(n, 1 << 14))
    try:
        for i in range(n):
            if not span[i].fit & HIDDEN:
                owner[i] = number(&numbers, span[i].key)
        for i in range(n):
            if span[i].fit & HIDDEN:
                owner[i] = find(&numbers, span[i].key)
    finally:
        free(numbers.slots)
    return numbers.size


cdef inline void offer_to_show(Phrase* phrase, Span span) noexcept nogil:
    cdef bint alias = span.fit & ALIAS != 0
    if not span.fit & HIDDEN and (not phrase.length or phrase.by_alias > alias):
        phrase.start, phrase.length = span.first, span.length
        phrase.linked, phrase.by_alias = span.fit & LINKED != 0, alias


cdef void drop_nested(const Span* span, Py_ssize_t n, int32_t* owner, int32_t* last) noexcept nogil:
    """`last` is room for 1 + the latest span of each phrase."""
    cdef Py_ssize_t i, before
    for i in range(n):
        if owner[i] < 0:
            continue
        before = last[owner[i]] - 1
        if before >= 0:
            if span[i].first + span[i].length <= span[before].first + span[before].length:
                owner[i] = -1
                continue
            if span[i].first == span[before].first:
                owner[before] = -1
        last[owner[i]] = i + 1


cdef inline void count(Phrase* phrase, Span span) noexcept nogil:
    cdef bint opens = span.fit & OPENS_RUN != 0, closes = span.fit & CLOSES_RUN != 0
    if not phrase.mentions:
        phrase.first = span.first
    phrase.last = span.first
    phrase.mentions += 1
    phrase.opening += opens
    phrase.closing += closes
    phrase.whole += opens and closes
    phrase.aliases += span.fit & ALIAS != 0


cdef void find_outer(
    const Span* span, Py_ssize_t n, const int32_t* owner, Phrase* of, int32_t* ending_at
) noexcept nogil:
    """A span is extended by the next one if that starts with it, and by the last that ends with it.

    `ending_at` is room for 1 + the latest span that ends at each token.
    """
    cdef Py_ssize_t i, end, before = -1
    for i in range(n):
        if owner[i] < 0 or span[i].fit & LINKED:
            continue
        end = span[i].first + span[i].length
        if before >= 0 and span[before].first == span[i].first:
            note_outer(of + owner[before], of[owner[i]])
        if ending_at[end]:
            note_outer(of + owner[i], of[owner[ending_at[end] - 1]])
        before, ending_at[end] = i, i + 1


cdef inline void note_outer(Phrase* inner, Phrase outer) noexcept nogil:
    inner.outer = min(max(inner.outer, outer.mentions), inner.mentions)
