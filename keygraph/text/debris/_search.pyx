"""Finds the few tokens that a rule about debris need look at, so that prose costs no Python."""

cimport cython
cimport numpy as cnp
from libc.stdint cimport int32_t, uint8_t, uint32_t, uint64_t
from libc.stdlib cimport free

from keygraph._arrays cimport data, ids, zeros
from keygraph._table cimport Table, extend, find, number, reserve
from keygraph.text._strings cimport Item
from keygraph.text.tokenise._words cimport (
    LOWERCASE, NUMBER, WITH_DIGITS, Words, is_unusual_word, is_word,
)

from collections import namedtuple

cnp.import_array()

Match = namedtuple("Match", "first end phrase")

cdef enum:
    FILTER_BYTES = 8192
    FILTER_SHIFT = 51  # Leaves the 13 bits of a hash that choose one of those bytes.


cdef inline Item spelling(Words words, Py_ssize_t i) noexcept nogil:
    return words.spellings.items[words.id[i]]


@cython.final
cdef class PhraseSearch:
    """Phrases to look for. `words` holds them end to end, and `lengths` the tokens in each."""

    cdef Table openings  # The hash of each phrase's first word, first two words, and so on.
    cdef cnp.ndarray storage
    cdef int32_t* phrase  # For each opening, 1 + the number of the phrase that it is, or 0.
    # A bit for the hash of each phrase's first two words, or only word. It rules out nearly every
    # token of prose, and fits the processor's fastest cache, which the table does not.
    cdef uint8_t filter[FILTER_BYTES]

    def __cinit__(self, Words words not None, lengths):
        cdef Py_ssize_t i, j, first = 0, n = len(lengths)
        cdef const int32_t* length = ids(lengths, n, 1, words.size + 1)
        if lengths.sum(dtype="int64") != words.size:
            raise ValueError(f"the lengths do not add up to the {words.size} tokens")
        reserve(&self.openings, words.size // 2)
        self.storage = zeros(words.size, cnp.NPY_INT32)
        self.phrase = <int32_t*>cnp.PyArray_DATA(self.storage)
        cdef uint64_t key
        cdef int32_t opening = 0
        for i in range(n):
            key = 0
            for j in range(length[i]):
                key = extend(key, spelling(words, first + j).key)
                opening = number(&self.openings, key)
                if j + 1 == min(length[i], 2):
                    self.filter[key >> FILTER_SHIFT] |= 1 << (key & 7)
            self.phrase[opening] = i + 1
            first += length[i]

    def __dealloc__(self):
        free(self.openings.slots)

    cdef inline bint may_open(self, uint64_t key) noexcept nogil:
        return self.filter[key >> FILTER_SHIFT] >> (key & 7) & 1

    def matches(self, Words words not None, opens):
        """Every mention of a phrase, overlapping or not, in order.

        A phrase of one word does not count where it just continues a sentence in lower case, as
        "error" and "cell" mostly do.
        """
        cdef const uint8_t* opens_sentence = <uint8_t*>data(opens, cnp.NPY_BOOL, words.size)
        cdef list found = []
        cdef Py_ssize_t first, last
        cdef int32_t opening
        cdef uint64_t key, pair
        cdef bint continues
        for first in range(words.size):
            key = extend(0, spelling(words, first).key)
            pair = extend(key, spelling(words, min(first + 1, words.size - 1)).key)
            if not (self.may_open(key) | self.may_open(pair)):
                continue
            continues = (
                first > 0 and not opens_sentence[first]
                and words.shape[first - 1] == words.shape[first] == LOWERCASE
            )
            key = 0
            for last in range(first, words.size):
                key = extend(key, spelling(words, last).key)
                opening = find(&self.openings, key)
                if opening < 0:
                    break
                if self.phrase[opening] and not (last == first and continues):
                    found.append(Match(first, last + 1, self.phrase[opening] - 1))
        return found


def unusual_words(Words words not None):
    """One token of each distinct word that may be an identifier, a hashtag or a chemical name."""
    cdef dict found = {}
    cdef Py_ssize_t i
    cdef Item item
    for i in range(words.size):
        item = spelling(words, i)
        if is_unusual(words.spellings.characters + item.start, item.size, words.shape[i]):
            found.setdefault(words.id[i], i)
    return list(found.values())


cdef inline bint is_unusual(const uint32_t* word, Py_ssize_t size, uint8_t shape) noexcept nogil:
    if size and word[0] == c"#":
        return is_word(shape)
    if not (is_unusual_word(shape) or shape == NUMBER) or size < 3:
        return False
    cdef Py_ssize_t i, digits = 0, numbers = 0
    cdef bint has_colon = False, has_comma = False, digit_then_letter = False
    for i in range(size):
        if word[i] in (c"(", c"["):
            return True
        digits += is_digit(word[i])
        numbers += is_digit(word[i]) and not (i and is_digit(word[i - 1]))
        digit_then_letter |= i > 0 and is_digit(word[i - 1]) and c"a" <= word[i] <= c"z"
        has_colon |= word[i] == c":"
        has_comma |= word[i] == c","
    if shape == NUMBER:  # A time, a date, a network address, a serial number.
        return has_colon or (not has_comma and (numbers >= 3 or digits >= 9))
    if shape != WITH_DIGITS or has_comma:
        return has_comma
    if has_colon or (word[size - 1] == c"m" and word[size - 2] in (c"a", c"p")):
        return True
    # The shortest hashes have seven characters. "12-month" is the commonest word to rule out.
    return size >= 7 and (digit_then_letter or digits >= 5 or is_digit(word[size - 1]))


cdef inline bint is_digit(uint32_t c) noexcept nogil:
    return c"0" <= c <= c"9"
