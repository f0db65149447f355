"""Numbers a text's distinct words, so that later steps work once a word and not once a token."""

cimport cython
cimport numpy as cnp
from libc.stdint cimport uint32_t, uint64_t
from libc.stdlib cimport free

from keygraph._arrays cimport data, named, zeros
from keygraph._room cimport Room, new_room
from keygraph._table cimport Table, extend, find, number, reserve
from keygraph.text.tokenise._view cimport (
    CASELESS, DIGIT, HYPHEN, LOWER, MARK, NEWLINE, SPACE, UPPER, TextView, ascii_lower, at,
    check_spans, inside, kind, view,
)

from collections import namedtuple

from keygraph.text.tokenise.characters import fold, fold_broken

cnp.import_array()

WordCount = namedtuple("WordCount", "listed total")


@cython.final
cdef class Words:
    """The tokens at these offsets, as words.

    Attributes:
        spellings: The distinct words, folded.
        ids: Each token's number among them.
        shapes: Each token's `Shape`.
    """

    def __cinit__(self, str text not None, starts, ends):
        cdef TextView t = view(text)
        cdef int32_t *start
        cdef int32_t *end
        cdef Py_ssize_t i, n = check_spans(&t, starts, ends, &start, &end)
        self.size, self.ids, self.shapes = n, zeros(n, cnp.NPY_INT32), zeros(n, cnp.NPY_UINT8)
        self.id = <int32_t*>cnp.PyArray_DATA(self.ids)
        self.shape = <uint8_t*>cnp.PyArray_DATA(self.shapes)
        cnp.PyArray_CLEARFLAGS(self.ids, cnp.NPY_ARRAY_WRITEABLE)
        cnp.PyArray_CLEARFLAGS(self.shapes, cnp.NPY_ARRAY_WRITEABLE)
        for i in range(n):
            self.shape[i] = shape_of(&t, start[i], end[i])
        if number_spellings(self, text, t, start, end, None):
            number_spellings(self, text, t, start, end, self.spellings)

    def count(self, Strings listed not None):
        """How many tokens are among the listed words, and how many are words at all."""
        cdef Py_ssize_t i, found = 0, words = 0, n_words = self.spellings.table.size
        cdef Room room = new_room()
        cdef int32_t* is_listed = room.ints(n_words)
        for i in range(n_words):
            is_listed[i] = find(&listed.table, self.spellings.items[i].key) >= 0
        for i in range(self.size):
            words += is_word(self.shape[i])
            found += is_listed[self.id[i]]
        return named(WordCount, (found, words))

    def mark_debris(self, debris):
        """Give the shape DEBRIS to the tokens for which this array of bools is true."""
        cdef const uint8_t* is_debris = <uint8_t*>data(debris, cnp.NPY_BOOL, self.size)
        cdef Py_ssize_t i
        for i in range(self.size):
            if is_debris[i]:
                self.shape[i] = DEBRIS


cdef bint number_spellings(
    Words words, str text, TextView t, const int32_t* start, const int32_t* end,
    Strings others,
) except -1:
    """Number the tokens' spellings, and tell whether a line's end broke any of them.

    A broken word is spelt to match the text's unbroken words, `others`. The first pass does not
    know those yet: it is given None, and skips broken words.
    """
    cdef Py_ssize_t i, j, size, known, form, n = words.size
    cdef Strings spellings = Strings((), min(n, 256 + n // 8))
    # Only Python can fold what is not ASCII. To call it once a form, `forms` numbers them.
    cdef Table forms = Table(NULL, 0, 0)
    cdef Room room = new_room()
    cdef int32_t* id_of_form = <int32_t*>room.unset(n, sizeof(int32_t))
    cdef uint32_t word[LONGEST_WORD]
    cdef uint32_t c
    cdef uint64_t key
    cdef bint needs_python, broken, any_broken = False
    reserve(&forms, 0)
    try:
        with nogil:
            for i in range(n):
                size, key, needs_python = min(end[i] - start[i], LONGEST_WORD), 0, False
                for j in range(size):
                    c = word[j] = ascii_lower(inside(&t, start[i] + j))
                    key = extend(key, c)
                    needs_python |= not 32 < c < 128  # White space, or not ASCII.
                if not needs_python:
                    words.id[i] = spellings.add(key, word, size)
                    continue
                broken = has_line_break(&t, start[i], start[i] + size)
                any_broken |= broken
                if not (broken and others is None):
                    known = forms.size
                    form = number(&forms, key)
                    if form == known:
                        with gil:
                            written = text[start[i]:start[i] + size]
                            spelling = fold_broken(written, others) if broken else fold(written)
                            id_of_form[form] = spellings.add_str(spelling[:LONGEST_WORD])
                    words.id[i] = id_of_form[form]
    finally:
        free(forms.slots)
    words.spellings = spellings
    return any_broken


cdef bint has_line_break(const TextView* t, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(start, end):
        if kind(t, i) == NEWLINE:
            return True
    return False


cdef inline bint is_control(uint32_t c) noexcept nogil:
    """Whether this is a control character, a lone surrogate, or a change of writing direction."""
    return (
        c < 0x20 or 0x7F <= c <= 0x9F or 0xD800 <= c <= 0xDFFF
        or 0x202A <= c <= 0x202E or 0x2066 <= c <= 0x2069
    )


cdef inline Shape shape_of(const TextView* t, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    cdef Py_ssize_t i, lower = 0, upper = 0, inner_upper = 0, caseless = 0, digits = 0
    cdef uint8_t k, last = HYPHEN
    cdef bint inner_symbols = False
    cdef uint32_t c
    if end - start > LONGEST_WORD:
        return ADDRESS
    i = start
    while i < end and t.kinds[inside(t, i)] == LOWER:
        i += 1
    if i == end:  # A short cut for most words.
        return LOWERCASE
    if at(t, start) == c"#" and end > start + 1:  # A hashtag has the shape of its name.
        start += 1
    for i in range(start, end):
        c = at(t, i)
        k = t.kinds[c]
        if k == LOWER:
            lower += 1
        elif k == UPPER:
            upper += 1
            inner_upper += last != HYPHEN
        elif k == CASELESS:
            caseless += 1
        elif k == DIGIT:
            digits += 1
        elif k == MARK or k >= SPACE:
            continue
        elif is_control(c):
            return PUNCTUATION
        elif i > start and (c == c"@" or (c == c"/" and at(t, i - 1) == c":")):
            return ADDRESS
        elif c in (c"(", c"[", c","):  # Only a chemical name has these among its letters.
            inner_symbols = True
        elif c == c"." and lower == i - start == 3 and at(t, i - 1) == at(t, i - 2) == c"w":
            return ADDRESS
        last = HYPHEN if c == 0x2013 else k
    if lower + upper + caseless == 0:
        return NUMBER if digits else PUNCTUATION
    if at(t, start) == c"@":
        return ADDRESS
    if digits:
        return WITH_DIGITS
    if caseless and not upper:
        return UNCASED
    if upper and not lower:
        return CAPITALS
    if inner_upper or inner_symbols:
        return MIXED
    return CAPITALISED if kind(t, start) == UPPER else LOWERCASE
