"""Finds the tokens that open a sentence.

Punctuation and blank lines settle most. A single line break is the hard case: it ends a title,
a heading or an item of a list, but not a line that was wrapped to fit the page.
"""

cimport numpy as cnp
from libc.stdint cimport int32_t, uint8_t, uint32_t

from keygraph._arrays cimport zeros
from keygraph._table cimport find
from keygraph.text._strings cimport Strings
from keygraph.text._text cimport (
    CASELESS, LOWER, NEWLINE, STOP, UPPER, Text, at, check_spans, is_alnum, kind, lower_key, view,
)

from keygraph.text import conventions

cnp.import_array()

cdef Strings TITLES = conventions.TITLES, OPENERS = conventions.OPENERS

cdef enum:
    WIDEST_WRAP = 160  # Characters. Nobody wraps lines wider than this.
    LONGEST_ITEM = 4  # Tokens in a line of a bare list.

cdef enum:
    SAME_LINE, NEW_CELL, NEW_LINE, NEW_PARAGRAPH


cdef struct Tokens:
    const Text* text
    int32_t* start
    int32_t* end
    uint8_t* gap  # What separates each token from the one before.
    uint8_t* opens


def sentence_starts(str text not None, starts, ends):
    """A bool for each token: whether it opens a sentence."""
    cdef Text t = view(text)
    cdef Tokens s
    cdef Py_ssize_t i, paragraph = 0, n = check_spans(&t, starts, ends, &s.start, &s.end)
    cdef cnp.ndarray gaps = zeros(n, cnp.NPY_UINT8), opens = zeros(n, cnp.NPY_BOOL)
    cdef bint stopped = False
    s.text, s.gap, s.opens = &t, <uint8_t*>cnp.PyArray_DATA(gaps), <uint8_t*>cnp.PyArray_DATA(opens)
    with nogil:
        for i in range(n):
            s.gap[i] = gap(&t, s.end[i - 1], s.start[i]) if i else NEW_PARAGRAPH
            if s.gap[i] == NEW_PARAGRAPH or s.gap[i] == NEW_CELL:
                s.opens[i] = True
            elif stopped:  # Closing quotes and brackets stay with their sentence.
                s.opens[i] = s.start[i] > s.end[i - 1] or is_alnum(&t, s.start[i])
            elif at(&t, s.end[i - 1] - 1) == c".":
                s.opens[i] = opens_after_abbreviation(&s, i)
            stopped = (stopped and not s.opens[i]) or (
                kind(&t, s.start[i]) == STOP and not is_alnum(&t, s.end[i] - 1)
            )
        for i in range(1, n + 1):
            if i == n or s.gap[i] == NEW_PARAGRAPH:
                split_lines(&s, paragraph, i)
                paragraph = i
    return opens


cdef inline uint8_t gap(const Text* t, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    cdef Py_ssize_t i, lines = 0, tabs = 0
    cdef uint32_t c
    for i in range(start, end):
        c = at(t, i)
        tabs += c == 9
        if t.kinds[c] == NEWLINE and not (c == 13 and at(t, i + 1) == 10):
            lines += 2 if c == 0x2029 else 1
    if lines:
        return NEW_LINE if lines == 1 else NEW_PARAGRAPH
    return NEW_CELL if tabs else SAME_LINE


cdef inline uint8_t initial(const Tokens* s, Py_ssize_t i) noexcept nogil:
    return kind(s.text, s.start[i])


cdef inline bint is_opener(const Tokens* s, Py_ssize_t i) noexcept nogil:
    return (
        initial(s, i) == UPPER
        and kind(s.text, s.start[i] + 1) != UPPER
        and find(&OPENERS.table, lower_key(s.text, s.start[i], s.end[i])) >= 0
    )


cdef bint opens_after_abbreviation(const Tokens* s, Py_ssize_t i) noexcept nogil:
    cdef Py_ssize_t start = s.start[i - 1], stop = s.end[i - 1] - 1
    if initial(s, i) != UPPER:
        return False
    if kind(s.text, stop - 1) == UPPER:  # Initials run on into a name: U.S. Army, F. Kennedy.
        return is_opener(s, i)
    return is_opener(s, i) or find(&TITLES.table, lower_key(s.text, start, stop)) < 0


cdef inline Py_ssize_t line_end(const Tokens* s, Py_ssize_t i, Py_ssize_t end) noexcept nogil:
    i += 1
    while i < end and s.gap[i] != NEW_LINE:
        i += 1
    return i


cdef void split_lines(Tokens* s, Py_ssize_t first, Py_ssize_t end) noexcept nogil:
    """Open a sentence after each line of a paragraph that was not wrapped."""
    cdef Py_ssize_t line = first, following = line_end(s, first, end), after, above = 0
    cdef bint listed = following < end and is_bare_list(s, first, end)
    while following < end:
        after = line_end(s, following, end)
        if listed or not is_wrapped(
            s, line, following, max(above, s.end[after - 1] - s.start[following])
        ):
            s.opens[following] = True
        above = s.end[following - 1] - s.start[line]
        line, following = following, after


cdef bint is_bare_list(const Tokens* s, Py_ssize_t first, Py_ssize_t end) noexcept nogil:
    """Three or more short lines with no sentence's end among them."""
    cdef Py_ssize_t i, line = first, lines = 1
    for i in range(first, end):
        if s.gap[i] == NEW_LINE:
            line, lines = i, lines + 1
        if i - line >= LONGEST_ITEM or initial(s, i) == STOP:
            return False
    return lines >= 3


cdef bint is_wrapped(
    const Tokens* s, Py_ssize_t line, Py_ssize_t following, Py_ssize_t page_width
) noexcept nogil:
    cdef Py_ssize_t i, last = following - 1, width = s.end[last] - s.start[line]
    cdef bint headline = s.opens[line]
    if initial(s, following) == LOWER or at(s.text, s.start[last]) in ",;":
        return True
    if is_opener(s, following) or at(s.text, s.start[following]) in "-*#>•–":
        return False
    if initial(s, last) == LOWER and s.end[last] - s.start[last] <= 3 and not s.opens[line]:
        return True
    if width > WIDEST_WRAP or 4 * (width + s.end[following] - s.start[following]) < 3 * page_width:
        return False
    if s.gap[line] == NEW_PARAGRAPH and initial(s, last) == LOWER:
        # A title in sentence case, unless the line stops at a little word such as "the".
        return initial(s, following) != UPPER or s.end[last] - s.start[last] <= 3
    for i in range(line, following):
        if initial(s, i) == CASELESS or (initial(s, i) == LOWER and s.end[i] - s.start[i] > 3):
            headline = False
    return not headline
