"""Groups spans into phrases: two spans mention the same phrase if they have the same terms."""

cimport cython
cimport numpy as cnp
from libc.stdint cimport uint64_t
from libc.stdlib cimport free

from keygraph._arrays cimport ids, zeros
from keygraph._table cimport Table, extend, number, reserve
from keygraph.keywords._token_view cimport view_of
from keygraph.keywords.candidates._spans cimport CLOSES_RUN, LINKED, OPENS_RUN, spans_in

import numpy as np

cnp.import_array()

cdef Phrase BLANK
PHRASE = np.dtype([(field, np.int32) for field in <object>BLANK])


@cython.final
cdef class Phrases:
    """The distinct phrases among spans as `find_spans` gives them, in order of first mention."""

    def __cinit__(self, spans, terms, Py_ssize_t n_terms):
        self.n_spans, self.n_tokens, self.n_terms = len(spans), len(terms), n_terms
        self.spans, self.terms = spans, terms
        self.span = spans_in(spans)
        self.term = ids(terms, self.n_tokens, 0, n_terms)
        cdef Py_ssize_t i, j
        cdef Span span
        for i in range(self.n_spans):
            span = self.span[i]
            if span.first < 0 or not 0 < span.length <= self.n_tokens - span.first:
                raise ValueError(f"span {i} lies outside the text")
        self.table = np.zeros(self.n_spans, PHRASE)
        self.owners = zeros(self.n_spans, cnp.NPY_INT32)
        self.of = <Phrase*>cnp.PyArray_DATA(self.table)
        self.owner = <int32_t*>cnp.PyArray_DATA(self.owners)
        cdef Table numbers = Table(NULL, 0, 0)
        cdef uint64_t key
        reserve(&numbers, min(self.n_spans, 1 << 14))
        try:
            with nogil:
                for i in range(self.n_spans):
                    span, key = self.span[i], 0
                    for j in range(span.first, span.first + span.length):
                        key = extend(key, self.term[j])
                    self.owner[i] = number(&numbers, key)
                    count(self.of + self.owner[i], span)
            self.size = numbers.size
        finally:
            free(numbers.slots)

    def __len__(self):
        return self.size

    def records(self):
        """A copy of the phrases, as an array of `PHRASE`."""
        return self.table[:self.size].copy()

    cdef TokenView checked_view(self, tokens) except *:
        """The view of the tokens, which must be those that the phrases were found in."""
        cdef TokenView t = view_of(tokens)
        if t.size != self.n_tokens or t.n_terms != self.n_terms:
            raise ValueError("the phrases are not of these tokens")
        return t


cdef inline void count(Phrase* phrase, Span span) noexcept nogil:
    cdef bint opens = span.fit & OPENS_RUN != 0, closes = span.fit & CLOSES_RUN != 0
    if not phrase.mentions:
        phrase.first, phrase.length, phrase.linked = span.first, span.length, span.fit & LINKED != 0
    phrase.last = span.first
    phrase.mentions += 1
    phrase.opening += opens
    phrase.closing += closes
    phrase.whole += opens and closes
