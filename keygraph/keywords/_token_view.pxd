# A text's `Tokens` as the kernels of this package see them: checked pointers into its arrays.

cimport numpy as cnp
from libc.stdint cimport int32_t, uint8_t, uint32_t

from keygraph._arrays cimport data, ids
from keygraph.text._strings cimport Item, Strings
from keygraph.text.tag._lexicon cimport Entries, Entry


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
    # What the items point into.
    const uint32_t* spelling_characters
    const uint32_t* lemma_characters


cdef inline TokenView view_of(tokens) except *:
    """The view is valid for as long as the tokens live."""
    cdef Entries entries = <Entries?>tokens.entries
    cdef Strings lemmas = <Strings?>tokens.lemmas
    if entries is None or lemmas is None:
        raise TypeError("expected tokens as read_tokens gives them")
    cdef Py_ssize_t n = entries.words.size, n_terms = lemmas.table.size
    return TokenView(
        size=n,
        n_words=entries.words.spellings.table.size,
        n_terms=n_terms,
        start=<int32_t*>data(tokens.starts, cnp.NPY_INT32, n),
        end=<int32_t*>data(tokens.ends, cnp.NPY_INT32, n),
        opens=<uint8_t*>data(tokens.opens, cnp.NPY_BOOL, n),
        tag=<uint8_t*>data(tokens.tags, cnp.NPY_UINT8, n),
        shape=entries.words.shape,
        word=entries.words.id,
        term=ids(tokens.terms, n, 0, n_terms),
        spelling=entries.words.spellings.items,
        entry=entries.of,
        lemma=lemmas.items,
        frequency=<float*>data(tokens.frequency, cnp.NPY_FLOAT32, n_terms),
        spelling_characters=entries.words.spellings.characters,
        lemma_characters=lemmas.characters,
    )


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
