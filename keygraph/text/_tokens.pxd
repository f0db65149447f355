cimport cython
from libc.stdint cimport int32_t, uint8_t, uint32_t

from keygraph.text._strings cimport Item, Strings
from keygraph.text.tag._lexicon cimport Entries, Entry


# The tokens as kernels read them. The pointers are valid for as long as the `Tokens` live.
cdef struct TokenView:
    Py_ssize_t size, n_words, n_terms
    # For each token:
    const int32_t* start
    const int32_t* end
    const uint8_t* opens  # Whether it opens a sentence.
    const uint8_t* tag
    const uint8_t* shape
    const int32_t* word
    const int32_t* term
    # For each word:
    const Item* spelling
    const Entry* entry
    # For each term:
    const Item* lemma
    const float* frequency
    # For each edit of the lexicon, how many letters it cuts and which of `endings` it adds.
    const int32_t* cut
    const int32_t* added
    const Item* endings
    # What the items point into.
    const uint32_t* ending_characters
    const uint32_t* spelling_characters
    const uint32_t* lemma_characters


@cython.final
cdef class Tokens:
    cdef readonly str text
    cdef readonly object language, starts, ends, opens, tags, terms, frequency, plain
    cdef readonly Strings lemmas
    cdef readonly Entries entries
    cdef TokenView view
    cdef TokenView plain_view  # The same, with the offsets in `plain_text`.
    cdef str plain_text
