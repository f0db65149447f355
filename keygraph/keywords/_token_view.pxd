# A text's `Tokens` as the kernels of this package see them: checked pointers into its arrays.

cimport numpy as cnp
from libc.stdint cimport int32_t, uint8_t, uint32_t, uint64_t

from keygraph._arrays cimport data, ids
from keygraph._table cimport extend
from keygraph.text._strings cimport Item, Strings, key_of
from keygraph.text.tag._lexicon cimport Entries, Entry, second_tag, usual_tag
from keygraph.text.tag._tagger cimport ADJ, NOUN, PROPN


cdef enum:
    LONGEST_TITLE = 30  # Tokens.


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
        cut=entries.lexicon.cut,
        added=entries.lexicon.ending,
        endings=entries.lexicon.endings.items,
        ending_characters=entries.lexicon.endings.characters,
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


cdef inline bint is_symbol(const TokenView* t, Py_ssize_t i, uint32_t symbol) noexcept nogil:
    """Whether there is a token i, and it is just this character."""
    return 0 <= i < t.size and word_length(t, i) == 1 and first_letter(t, i) == symbol


cdef inline bint is_ordinary_word(const TokenView* t, Py_ssize_t i) noexcept nogil:
    """Whether the lexicon knows it as a word that is not just a name, whatever its tag here."""
    cdef const Entry* entry = &t.entry[t.word[i]]
    return entry.tags and (usual_tag(entry) != PROPN or second_tag(entry) in (NOUN, ADJ))


cdef inline bint is_dictionary_form(const TokenView* t, Py_ssize_t i) noexcept nogil:
    return t.spelling[t.word[i]].key == t.lemma[t.term[i]].key


cdef inline uint64_t verb_key(const TokenView* t, Py_ssize_t i) noexcept nogil:
    """The hash of the lemma that the token has as a verb."""
    cdef int edit = t.entry[t.word[i]].verb_edit
    cdef Item ending = t.endings[t.added[edit]]
    cdef uint64_t key = key_of(letters_of(t, i), max(word_length(t, i) - t.cut[edit], 0))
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
