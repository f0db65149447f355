"""Groups spans into phrases: two spans mention the same phrase if they have the same terms."""

cimport cython
cimport numpy as cnp
from libc.stdint cimport uint64_t
from libc.stdlib cimport free

from keygraph._arrays cimport data, ids, zeros
from keygraph._table cimport Table, extend, number, reserve
from keygraph.keywords.candidates._spans cimport CLOSES_RUN, LINKED, OPENS_RUN

cnp.import_array()


@cython.final
cdef class Phrases:
    """The distinct phrases among spans as `find_spans` gives them, in order of first mention."""

    def __cinit__(self, spans, terms, Py_ssize_t n_terms):
        self.n_spans, self.n_tokens, self.n_terms = len(spans), len(terms), n_terms
        self.spans, self.terms = spans, terms
        self.span = <Span*>data(spans, cnp.NPY_INT32, 3 * self.n_spans)
        self.term = ids(terms, self.n_tokens, 0, n_terms)
        cdef Py_ssize_t i, j
        cdef Span span
        for i in range(self.n_spans):
            span = self.span[i]
            if span.first < 0 or not 0 < span.length <= self.n_tokens - span.first:
                raise ValueError(f"span {i} lies outside the text")
        self.table = zeros(self.n_spans * sizeof(Phrase) // 4, cnp.NPY_INT32)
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

    def rows(self):
        """A copy of the phrases, a row for each: first token of the first mention and of the last,
        length, mentions, whole mentions, those that open a run, those that close one, linked."""
        return self.table.reshape(-1, sizeof(Phrase) // 4)[:self.size].copy()


cdef inline void count(Phrase* phrase, Span span) noexcept nogil:
    cdef bint opens = span.fit & OPENS_RUN != 0, closes = span.fit & CLOSES_RUN != 0
    if not phrase.mentions:
        phrase.first, phrase.length, phrase.linked = span.first, span.length, span.fit & LINKED != 0
    phrase.last = span.first
    phrase.mentions += 1
    phrase.opening += opens
    phrase.closing += closes
    phrase.whole += opens and closes
