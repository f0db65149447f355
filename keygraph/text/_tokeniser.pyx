"""Splits a text into words and punctuation.

A word is a run of letters, digits and marks, continued across the joiners that `joiner` accepts.
Every decision looks a bounded distance ahead, or consumes what it looked at, so time is linear.
"""

cimport numpy as cnp
from libc.stdint cimport int32_t, uint8_t

from keygraph._table cimport find
from keygraph.text._strings cimport Strings
from keygraph.text._text cimport (
    APOSTROPHE, CASELESS, DIGIT, HYPHEN, LOWER, MARK, NEWLINE, SPACE, UPPER, Text, ascii_lower, at,
    is_alnum, is_letter, kind, lower_key, view,
)

from keygraph.text import conventions

cnp.import_array()

cdef Strings ABBREVIATIONS = conventions.ABBREVIATIONS, BEFORE_NUMBERS = conventions.BEFORE_NUMBERS
cdef Strings OPENERS = conventions.OPENERS, LETTERED = conventions.LETTERED
cdef Strings CLITICS = conventions.CLITICS, ELISIONS = conventions.ELISIONS


def tokenise(str text not None):
    """The offsets (starts, ends) of the text's tokens, as int32 arrays."""
    cdef Text t = view(text)
    # Room for a token a character. The pages that stay untouched cost no memory.
    cdef cnp.npy_intp room = t.size
    cdef cnp.ndarray starts = cnp.PyArray_EMPTY(1, &room, cnp.NPY_INT32, 0)
    cdef cnp.ndarray ends = cnp.PyArray_EMPTY(1, &room, cnp.NPY_INT32, 0)
    cdef int32_t* start = <int32_t*>cnp.PyArray_DATA(starts)
    cdef int32_t* end = <int32_t*>cnp.PyArray_DATA(ends)
    cdef Py_ssize_t i = 0, n = 0
    with nogil:
        while i < t.size:
            if kind(&t, i) >= SPACE or kind(&t, i) == MARK:
                i += 1
                continue
            start[n] = i
            i = token_end(&t, i, start[n - 1] if n else i, end[n - 1] if n else i)
            end[n] = i
            n += 1
    return starts[:n], ends[:n]


cdef inline Py_ssize_t token_end(
    const Text* t, Py_ssize_t start, Py_ssize_t last_start, Py_ssize_t last_end
) noexcept nogil:
    cdef Py_ssize_t i = start + prefix(t, start)
    if not is_alnum(t, i):
        return punctuation_end(t, start)
    i = word_end(t, start, i)
    if at(t, i) == c"." and keeps_full_stop(t, start, i, last_start, last_end):
        return i + 1
    return i


cdef inline int prefix(const Text* t, Py_ssize_t i) noexcept nogil:
    """How many symbols open a name here, as in .NET, .gitignore and __init__."""
    if at(t, i) == c"." and (kind(t, i - 1) >= SPACE or at(t, i - 1) in "([/\"“"):
        return kind(t, i + 1) == LOWER or kind(t, i + 1) == kind(t, i + 2) == UPPER
    return 2 * (at(t, i) == at(t, i + 1) == c"_" and is_letter(t, i + 2))


cdef Py_ssize_t punctuation_end(const Text* t, Py_ssize_t start) noexcept nogil:
    cdef Py_ssize_t i = clitic_end(t, start)
    if i:
        return i
    i = start + 1
    while at(t, i) == at(t, start) or kind(t, i) == MARK:
        i += 1
    return i


cdef Py_ssize_t clitic_end(const Text* t, Py_ssize_t i) noexcept nogil:
    """The end of the 's, 'll or the like that starts at i, or 0."""
    if kind(t, i) != APOSTROPHE or kind(t, i - 1) >= SPACE or not is_letter(t, i + 1):
        return 0
    cdef Py_ssize_t end = i + 2 + is_letter(t, i + 2)
    if kind(t, end) <= MARK or find(&CLITICS.table, lower_key(t, i + 1, end)) < 0:
        return 0
    return end


cdef inline Py_ssize_t word_end(const Text* t, Py_ssize_t start, Py_ssize_t i) noexcept nogil:
    cdef Py_ssize_t piece, step
    while True:
        piece = i
        while kind(t, i) <= MARK:
            i += 1
        if kind(t, i) >= SPACE:
            return i
        if starts_address(t, start, i):
            return address_end(t, i)
        if kind(t, i) == APOSTROPHE:
            if ascii_lower(at(t, i - 1)) == c"n" and ascii_lower(at(t, i + 1)) == c"t":
                if kind(t, i + 2) > MARK:
                    return i + 2 if i - 1 == start else i - 1  # does|n't
            if clitic_end(t, i):
                return i
            if is_letter(t, i + 1) and find(&ELISIONS.table, lower_key(t, start, i)) >= 0:
                return i + 1
        i += suffix(t, start, piece, i)
        step = joiner(t, piece, i)
        if not step and not is_alnum(t, i):
            return i
        i += step


cdef int suffix(const Text* t, Py_ssize_t start, Py_ssize_t piece, Py_ssize_t i) noexcept nogil:
    """How many symbols close a name here, as in C++, C#, CD4+ and __init__."""
    cdef Py_UCS4 c = at(t, i)
    if c == c"_":
        return 2 * (at(t, start) == at(t, i + 1) == c"_")
    if i == piece or not is_letter(t, piece) or is_letter(t, i + 1):
        return 0
    if c == c"+" and at(t, i + 1) == c"+":
        return 0 if is_letter(t, i + 2) else 2
    return (c == c"+" and not is_alnum(t, i + 1)) or (c == c"#" and i - piece == 1)


cdef Py_ssize_t joiner(const Text* t, Py_ssize_t piece, Py_ssize_t i) noexcept nogil:
    """How many characters at i join the piece before them to another, or 0."""
    cdef Py_UCS4 c = at(t, i)
    cdef uint8_t before = kind(t, i - 1), after = kind(t, i + 1), later = kind(t, i + 2)
    if kind(t, i) == HYPHEN:
        return 1 if after <= DIGIT else wrapped_hyphen(t, i)
    if c == c"_":
        return 1 if after <= DIGIT else 2 * (at(t, i + 1) == c"_" and later <= DIGIT)
    if after > DIGIT:
        return 0
    if before == after == DIGIT:
        return c in ".,:/"
    if c == c".":
        if after == UPPER:  # ASP.NET and Ph.D, but not a sentence that lacks its space.
            return later == UPPER or (later > MARK and i - piece <= 2)
        return (after == LOWER and (kind(t, piece) == UPPER or at(t, piece) < 128)) or (
            after == DIGIT and before == UPPER
        )
    if c == c"/":  # TCP/IP and A/B, but not input/output.
        return before == UPPER and (after == UPPER or after == DIGIT) and later != LOWER
    if c == c"&":
        return after != CASELESS
    return (kind(t, i) == APOSTROPHE or c == 0xB7) and after != DIGIT and before != DIGIT


cdef Py_ssize_t wrapped_hyphen(const Text* t, Py_ssize_t i) noexcept nogil:
    """The length of a hyphen and line break that split a word, or 0."""
    cdef Py_ssize_t j = i + 1 + (at(t, i + 1) == 13 and at(t, i + 2) == 10)
    if kind(t, j) != NEWLINE or kind(t, i - 1) == DIGIT:
        return 0
    j += 1
    while j < i + 16 and kind(t, j) == SPACE:
        j += 1
    return j - i if kind(t, j) == LOWER else 0


cdef inline bint starts_address(const Text* t, Py_ssize_t start, Py_ssize_t i) noexcept nogil:
    cdef Py_UCS4 c = at(t, i)
    cdef Py_ssize_t j = i + 1
    if c == c"+":  # A tagged mailbox: name+tag@example.org.
        while j < i + 32 and is_alnum(t, j):
            j += 1
        return at(t, j) == c"@"
    if c == c".":
        return i - start == 3 and at(t, start) == at(t, i - 2) == at(t, i - 1) == c"w"
    return (c == c"@" and is_alnum(t, j)) or (c == c":" and at(t, j) == at(t, j + 1) == c"/")


cdef Py_ssize_t address_end(const Text* t, Py_ssize_t start) noexcept nogil:
    cdef Py_ssize_t i = start
    while kind(t, i) < SPACE and kind(t, i) != CASELESS and at(t, i) not in "<>\"，。":
        i += 1
    while i > start and not is_alnum(t, i - 1) and at(t, i - 1) != c"/":
        i -= 1
    return i


cdef bint keeps_full_stop(
    const Text* t, Py_ssize_t start, Py_ssize_t end, Py_ssize_t last_start, Py_ssize_t last_end
) noexcept nogil:
    """Whether the word is an abbreviation or an initial."""
    cdef Py_ssize_t following = end + 1, i
    if at(t, following) == c"." or end - start > 10 or not is_letter(t, end - 1):
        return False
    if find(&ABBREVIATIONS.table, lower_key(t, start, end)) >= 0:
        return kind(t, end - 1) != UPPER or at(t, end - 2) == c"."  # "Co." but not "CO".
    if end - start >= 3 and at(t, end - 2) == c"." and end - start <= 7:
        return at(t, start + 1) == c"." or at(t, start + 2) == c"."  # U.S., Ph.D.
    while following < end + 8 and kind(t, following) >= SPACE:
        following += 1
    if kind(t, following) == DIGIT:
        return find(&BEFORE_NUMBERS.table, lower_key(t, start, end)) >= 0
    if end - start > 1 or kind(t, start) != UPPER:
        return False
    if kind(t, following) != UPPER:
        return kind(t, following) == LOWER  # E. coli
    if at(t, following + 1) == c".":
        return True
    i = following
    while i < following + 16 and is_letter(t, i):
        i += 1
    return (
        kind(t, last_start) != LOWER
        and find(&OPENERS.table, lower_key(t, following, i)) < 0
        and find(&LETTERED.table, lower_key(t, last_start, last_end)) < 0
    )
