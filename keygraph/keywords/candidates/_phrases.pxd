cimport cython
from libc.stdint cimport int32_t

from keygraph.keywords._token_view cimport TokenView
from keygraph.keywords.candidates._spans cimport Span


# In Python, an array of these has the type `PHRASE`.
cdef struct Phrase:
    int32_t first  # The token at which its first mention starts.
    int32_t last  # The token at which its last mention starts.
    int32_t length
    int32_t mentions
    int32_t whole  # Mentions that are a whole run.
    int32_t opening  # Mentions that open a run.
    int32_t closing  # Mentions that close a run.
    int32_t linked  # Whether it holds a link word, such as "of".


@cython.final
cdef class Phrases:
    cdef object spans, terms, table, owners
    cdef Py_ssize_t size, n_spans, n_tokens, n_terms
    cdef const Span* span
    cdef const int32_t* term
    cdef Phrase* of
    cdef int32_t* owner  # The phrase that each span mentions.

    cdef TokenView checked_view(self, tokens) except *
