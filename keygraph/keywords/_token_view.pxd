# What the kernels of this package ask about a token.

from libc.stdint cimport uint32_t, uint64_t

from keygraph._table cimport extend
from keygraph.text._strings cimport Item, key_of
from keygraph.text._tokens cimport TokenView
from keygraph.text.tag._lexicon cimport Entry, second_tag, usual_tag
from keygraph.text.tag._tagger cimport ADJ, NOUN, PROPN


cdef enum:
    LONGEST_TITLE = 30  # Tokens.


cdef inline bint opens_sentence(const TokenView* t, Py_ssize_t i) noexcept nogil:
    """True also past the end, so that a rule that looks ahead stops there."""
    return i <= 0 or i >= t.size or t.opens[i]


cdef inline bint closes_sentence(const TokenView* t, Py_ssize_t i) noexcept nogil:
    return opens_sentence(t, i + 1)


cdef inline Py_ssize_t word_length(const TokenView* t, Py_ssize_t i) noexcept nogil:
    return t.spelling[t.word[i]].size


cdef inline const uint32_t* letters_of(const TokenView* t, Py_ssize_t i) noexcept nogil:
    """The token's folded spelling."""
    return t.spelling_characters + t.spelling[t.word[i]].start


cdef inline uint32_t first_letter(const TokenView* t, Py_ssize_t i) noexcept nogil:
    return letters_of(t, i)[0] if word_length(t, i) else 0


cdef inline uint32_t last_letter(const TokenView* t, Py_ssize_t i) noexcept nogil:
    return letters_of(t, i)[word_length(t, i) - 1] if word_length(t, i) else 0


cdef inline bint is_symbol(const TokenView* t, Py_ssize_t i, uint32_t symbol) noexcept nogil:
    """Whether there is a token i, and it is just this character."""
    return 0 <= i < t.size and word_length(t, i) == 1 and first_letter(t, i) == symbol


cdef inline bint is_ordinary_word(const TokenView* t, Py_ssize_t i) noexcept nogil:
    """Whether the lexicon knows it as a word that is not just a name, whatever its tag here."""
    cdef const Entry* entry = &t.entry[t.word[i]]
    return entry.tags and (usual_tag(entry) != PROPN or second_tag(entry) in (NOUN, ADJ))


cdef inline bint is_dictionary_form(const TokenView* t, Py_ssize_t i) noexcept nogil:
    return t.spelling[t.word[i]].key == t.lemma[t.term[i]].key


cdef inline uint64_t verb_key(const TokenView* t, Py_ssize_t word) noexcept nogil:
    """The hash of the lemma that one of the distinct words has as a verb."""
    cdef int edit = t.entry[word].verb_edit
    cdef Item spelling = t.spelling[word], ending = t.endings[t.added[edit]]
    if not edit:
        return spelling.key
    cdef Py_ssize_t kept = max(spelling.size - t.cut[edit], 0)
    cdef uint64_t key = key_of(t.spelling_characters + spelling.start, kept)
    cdef Py_ssize_t j
    for j in range(ending.size):
        key = extend(key, t.ending_characters[ending.start + j])
    return key


cdef inline Py_ssize_t title_end(const TokenView* t) noexcept nogil:
    """Where the first of several sentences ends, if it is short enough for a title; else 0."""
    cdef Py_ssize_t i
    for i in range(1, min(t.size, LONGEST_TITLE + 1)):
        if t.opens[i]:
            return i
    return 0
