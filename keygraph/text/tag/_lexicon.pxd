cimport cython
from libc.stdint cimport int32_t, uint8_t, uint16_t

from keygraph._room cimport Room
from keygraph.text._strings cimport Strings
from keygraph.text.tokenise._words cimport Words


# What the lexicon says of a word. `ENTRY` is the same record as a NumPy type.
cdef struct Entry:
    uint16_t tags  # Its `tag_class` in the treebank, or 0 if it is not there.
    uint16_t family  # A class of words whose endings and related words suggest the same tags.
    uint16_t usage  # A class of words that have the same neighbours in raw text, or 0.
    uint16_t forms  # The `Form` bits that a dictionary gives it, or 0.
    uint16_t verb_share  # How often it is a verb, as a step on a scale, or 0 if it was not seen.
    uint16_t only_tag  # 1 + its tag if it always has the same one, else 0.
    uint16_t lowercase_tag  # The same, for when it is written in lower case.
    uint16_t never  # A bit for each tag that it cannot have, unless a capital makes it a name.
    uint16_t noun_edit  # The edit that gives its lemma as a noun or adjective.
    uint16_t verb_edit  # The edit that gives its lemma as a verb.
    uint16_t frequency  # 100 times its Zipf value.
    uint16_t source  # A `Source`.


# What a dictionary says that a word can be, as bits.
cpdef enum Form:
    AS_NOUN = 1
    AS_ADJECTIVE = 2
    AS_ADVERB = 4
    PLAIN_VERB = 8  # As in "they freeze". Also any verb form that the dictionary does not name.
    THIRD_PERSON = 16
    PAST_TENSE = 32
    PARTICIPLE = 64
    GERUND = 128


# How a word's entry was found. The tagger gives NO_WORD to the places beyond a sentence's ends.
cpdef enum Source:
    LISTED, BY_LAST_PART, BY_ENDING, NO_WORD


cdef inline Entry blank_entry(Source source) noexcept nogil:
    return Entry(
        tags=0, family=0, usage=0, forms=0, verb_share=0, only_tag=0, lowercase_tag=0, never=0,
        noun_edit=0, verb_edit=0, frequency=0, source=source,
    )


# These three undo `tag_class`, for an entry that has one.
cdef inline int usual_tag(const Entry* entry) noexcept nogil:
    return (entry.tags - 1) // 32


cdef inline int second_tag(const Entry* entry) noexcept nogil:
    return (entry.tags - 1) // 2 % 16


cdef inline bint was_often_seen(const Entry* entry) noexcept nogil:
    return entry.tags and (entry.tags - 1) % 2


@cython.final
cdef class Lexicon:
    cdef readonly Strings words, endings
    cdef object table, cuts, added
    cdef const Entry* entries
    cdef const int32_t* cut
    cdef const int32_t* ending
    cdef Entry guess(self, Strings spellings, int32_t word) noexcept nogil


@cython.final
cdef class Entries:
    cdef readonly Lexicon lexicon
    cdef readonly Words words
    cdef Room room
    cdef Entry* of
