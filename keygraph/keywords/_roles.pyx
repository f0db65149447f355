"""Decides what each token may be in a phrase, from its tag, its shape and the word lists."""

cimport cython
cimport numpy as cnp
from libc.stdint cimport uint8_t, uint32_t, uint64_t

from keygraph._arrays cimport data, zeros
from keygraph._table cimport find
from keygraph.text._lexicon cimport Entries
from keygraph.text._strings cimport Item, Strings
from keygraph.text._tagger cimport ADJ, ADP, AUX, CCONJ, DET, NOUN, NUM, PROPN, PUNCT, VERB
from keygraph.text._words cimport (
    CAPITALISED, CAPITALS, LOWERCASE, MIXED, NUMBER, UNCASED, WITH_DIGITS, Words,
)

cnp.import_array()

cdef enum:
    STOP_WORD = 1
    LABEL_WORD = 2
    LINK_WORD = 4


@cython.final
cdef class Grammar:
    """The rules of a language's phrases.

    Args:
        by_tag: The `Role` bits of each of the sixteen tags.
        stopwords, labels, links: Folded words, as in `Language`.
        participles: Whether an English participle before a noun counts as an adjective.
        letters: Whether a single letter is a word like any other.
    """

    cdef uint8_t by_tag[16]
    cdef Strings listed
    cdef bytes kinds
    cdef bint participles, letters

    def __cinit__(self, by_tag, stopwords, labels, links, bint participles, bint letters):
        self.by_tag = by_tag
        self.listed = Strings({*stopwords, *labels, *links})
        self.kinds = bytes([
            STOP_WORD * (word in stopwords) + LABEL_WORD * (word in labels)
            + LINK_WORD * (word in links)
            for word in self.listed
        ])
        self.participles, self.letters = participles, letters

    def roles(self, Entries entries not None, opens, tags):
        """The `Role` bits of each token, as uint8."""
        cdef Words words = entries.words
        cdef Py_ssize_t i, n = words.size
        cdef const uint8_t* opening = <uint8_t*>data(opens, cnp.NPY_BOOL, n)
        cdef const uint8_t* tag = <uint8_t*>data(tags, cnp.NPY_UINT8, n)
        cdef const uint8_t* kinds = self.kinds
        cdef cnp.ndarray result = zeros(n, cnp.NPY_UINT8)
        cdef uint8_t* role = <uint8_t*>cnp.PyArray_DATA(result)
        cdef int row, kind, acts_as
        cdef bint closes
        with nogil:
            for i in range(n - 1, -1, -1):  # Backward: a participle depends on what follows it.
                closes = i + 1 == n or opening[i + 1]
                if words.shape[i] > UNCASED:
                    continue
                row = find(&self.listed.table, spelling(words, i).key)
                kind = kinds[row] if row >= 0 else 0
                if kind & LINK_WORD and kind & STOP_WORD:
                    role[i] = LINK
                elif kind & STOP_WORD and not is_acronym(words, opening, tag, i):
                    continue
                elif kind & LABEL_WORD and is_label(words, opening, i, closes):
                    continue
                elif spelling(words, i).size == 1 and not self.letters and words.shape[i] != UNCASED:
                    role[i] = self.by_tag[<int>NOUN] & letter_role(words, opening, tag, i)
                elif tag[i] == VERB and self.participles and not self.by_tag[<int>VERB]:
                    acts_as = participle_tag(entries, words, opening, tag, role, i, closes)
                    if self.by_tag[acts_as]:
                        role[i] = self.by_tag[acts_as] | PARTICIPLE
                else:
                    role[i] = self.by_tag[tag[i] & 15]
                if role[i] & CONTENT and is_name(words, opening, tag, i):
                    role[i] |= NAME
                    if not closes and is_model_number(words, role, i + 1):
                        role[i + 1] = CONTENT | LAST | NAME
        return result


cdef inline Item spelling(Words words, Py_ssize_t i) noexcept nogil:
    return words.spellings.items[words.id[i]]


cdef inline uint32_t initial(Words words, Py_ssize_t i) noexcept nogil:
    return words.spellings.characters[spelling(words, i).start] if spelling(words, i).size else 0


cdef inline bint is_name(
    Words words, const uint8_t* opens, const uint8_t* tag, Py_ssize_t i
) noexcept nogil:
    return tag[i] == PROPN and LOWERCASE < words.shape[i] <= WITH_DIGITS


cdef bint is_acronym(
    Words words, const uint8_t* opens, const uint8_t* tag, Py_ssize_t i
) noexcept nogil:
    """Whether this is WHO or IT, and not "who" or "it" in a line of capitals."""
    return (
        words.shape[i] == CAPITALS
        and (tag[i] == NOUN or tag[i] == PROPN)
        and 1 < spelling(words, i).size
        and (
            (i > 0 and words.shape[i - 1] <= CAPITALISED)
            or (i + 1 < words.size and words.shape[i + 1] <= CAPITALISED)
        )
    )


cdef bint is_label(Words words, const uint8_t* opens, Py_ssize_t i, bint closes) noexcept nogil:
    """Whether this is the "Figure" of "Figure 3" or "Table II", or a heading such as "Abstract"."""
    if closes:
        return i > 0 and (opens[i] or (opens[i - 1] and words.shape[i - 1] == NUMBER))
    cdef Item following = spelling(words, i + 1)
    cdef uint32_t first = initial(words, i + 1)
    return (
        c"0" <= first <= c"9"
        or (first == c":" and opens[i])
        or (words.shape[i + 1] == WITH_DIGITS and following.size <= 3)
        or (words.shape[i + 1] == CAPITALS and following.size == 1)
        or (words.shape[i + 1] == CAPITALS and following.size <= 3 and first in (c"i", c"v"))
    )


cdef uint8_t letter_role(
    Words words, const uint8_t* opens, const uint8_t* tag, Py_ssize_t i
) noexcept nogil:
    """A small letter is a variable. A capital may be a name (R), or part of one (vitamin D)."""
    if words.shape[i] != CAPITALS or not (tag[i] == NOUN or tag[i] == PROPN):
        return 0
    return CONTENT | HEAD | FIRST | LAST


cdef bint is_model_number(Words words, const uint8_t* role, Py_ssize_t i) noexcept nogil:
    """Whether a number after a name completes it (Boeing 737), and is no year or amount."""
    return (
        words.shape[i] == NUMBER
        and spelling(words, i).size <= 3
        and not (i + 1 < words.size and (role[i + 1] or initial(words, i + 1) == c"%"))
    )


cdef int participle_tag(
    Entries entries, Words words, const uint8_t* opens, const uint8_t* tag, const uint8_t* role,
    Py_ssize_t i, bint closes,
) noexcept nogil:
    """What an English verb form acts as: ADJ in "a distributed system", NOUN in "model checking
    is", and otherwise VERB."""
    cdef Item item = spelling(words, i)
    cdef uint32_t last = words.spellings.characters[item.start + item.size - 1] if item.size else 0
    if not entries.of[words.id[i]].verb_edit or last == c"s":
        return VERB
    cdef uint8_t before = PUNCT if i == 0 or opens[i] else tag[i - 1]
    cdef uint8_t after = PUNCT if closes else tag[i + 1]
    if not closes and role[i + 1] & FIRST:
        if before in (DET, ADJ, NUM) or (last != c"g" and before in (ADP, VERB, PUNCT)):
            return ADJ
    elif last == c"g" and before in (NOUN, ADJ, DET) and after in (PUNCT, CCONJ, AUX, VERB):
        return NOUN
    return VERB
