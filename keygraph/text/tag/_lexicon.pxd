cimport cython
from libc.stdint cimport int32_t, uint8_t, uint16_t

from keygraph.text._strings cimport Strings
from keygraph.text.tokenise._words cimport Words


# What the lexicon says of a word: one row of its table. See lexicon.py.
cdef struct Entry:
    uint16_t tags
    uint16_t family
    uint16_t usage
    uint16_t only_tag
    uint16_t noun_edit
    uint16_t verb_edit
    uint16_t frequency
    uint16_t source


# How a word's entry was found.
cdef enum:
    LISTED, BY_LAST_PART, BY_ENDING


@cython.final
cdef class Lexicon:
    cdef readonly Strings words, endings
    cdef object table, cuts, added
    cdef const Entry* entries
    cdef const int32_t* cut
    cdef const int32_t* ending
    cdef Entry entry(self, Strings spellings, int32_t word) noexcept nogil


@cython.final
cdef class Entries:
    cdef readonly Lexicon lexicon
    cdef readonly Words words
    cdef object table
    cdef Entry* of
