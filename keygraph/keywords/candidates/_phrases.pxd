cimport cython
from libc.stdint cimport int32_t

from keygraph._room cimport Room
from keygraph.keywords.candidates._spans cimport Span
from keygraph.text._tokens cimport Tokens, TokenView


# In Python, an array of these has the type `PHRASE`.
cdef struct Phrase:
    # The mention that stands for it: the first that is neither hidden nor, if possible, an alias.
    int32_t start  # A token.
    int32_t length
    int32_t linked  # Whether it holds a link word, such as "of".
    int32_t by_alias  # Whether it is an alias.
    # All its mentions.
    int32_t first  # The token at which the first starts.
    int32_t last  # The token at which the last starts.
    int32_t mentions
    int32_t whole  # Those that are a whole run.
    int32_t opening  # Those that open a run.
    int32_t closing  # Those that close a run.
    int32_t aliases  # Those that are aliases.
    int32_t outer  # The most mentions that any phrase has which extends it by one word.


@cython.final
cdef class Phrases:
    cdef readonly object spans
    cdef object terms
    cdef Room room
    cdef Py_ssize_t size, n_spans, n_tokens, n_terms
    cdef const Span* span
    cdef const int32_t* term
    cdef Phrase* of
    cdef int32_t* owner  # The phrase that each span mentions, or -1.

    cdef TokenView checked_view(self, Tokens tokens) except *
