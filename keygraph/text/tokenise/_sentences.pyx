"""Finds the tokens that open a sentence.

Punctuation and blank lines settle most. A single line break is the hard case: see _lines.pyx.
"""

cimport numpy as cnp
from libc.stdint cimport uint8_t, uint32_t

from keygraph._arrays cimport zeros
from keygraph._room cimport Room, new_room
from keygraph._table cimport find
from keygraph.text._strings cimport Strings
from keygraph.text.tokenise._lines cimport (
    NEW_CELL, NEW_LINE, NEW_PARAGRAPH, SAME_LINE, Layout, first_kind, is_opener, is_stop,
    split_lines,
)
from keygraph.text.tokenise._view cimport (
    NEWLINE, SPACE, UPPER, TextView, at, check_spans, is_alnum, kind, lower_key, previous, view,
)

from keygraph.text.tokenise import conventions

cnp.import_array()

cdef Strings TITLES = conventions.TITLES

cdef enum:
    GUTTER = 5  # A gap of this many spaces, or a tab, separates the columns of a table.


def sentence_starts(str text not None, starts, ends):
    """A bool for each token: whether it opens a sentence."""
    cdef TextView t = view(text)
    cdef Layout tokens
    cdef Py_ssize_t i, paragraph = 0, n = check_spans(&t, starts, ends, &tokens.start, &tokens.end)
    cdef Room room = new_room()
    cdef cnp.ndarray opens = zeros(n, cnp.NPY_BOOL)
    cdef bint spaced, stopped = False
    tokens.text, tokens.size = &t, n
    tokens.gap, tokens.opens = <uint8_t*>room.zeros(n, 1), <uint8_t*>cnp.PyArray_DATA(opens)
    with nogil:
        for i in range(n):
            tokens.gap[i] = gap_kind(&t, tokens.end[i - 1], tokens.start[i]) if i else NEW_PARAGRAPH
            if tokens.gap[i] == NEW_PARAGRAPH or tokens.gap[i] == NEW_CELL:
                tokens.opens[i] = True
            elif stopped:  # Closing quotes and brackets stay with their sentence.
                spaced = tokens.start[i] > tokens.end[i - 1]
                tokens.opens[i] = spaced or is_alnum(&t, tokens.start[i])
            elif at(&t, tokens.end[i - 1] - 1) == c".":
                tokens.opens[i] = opens_after_abbreviation(&tokens, i)
            stopped = (stopped and not tokens.opens[i]) or is_stop(&tokens, i)
        for i in range(1, n + 1):
            if i == n or tokens.gap[i] == NEW_PARAGRAPH:
                split_lines(&tokens, paragraph, i)
                paragraph = i
    return opens


cdef inline uint8_t gap_kind(const TextView* t, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    cdef Py_ssize_t i, lines = 0, returns = 0, spaces = 0
    cdef uint32_t c
    if end == start or (end == start + 1 and at(t, start) == c" "):  # A short cut for most gaps.
        return SAME_LINE
    for i in range(start, end):
        c = at(t, i)
        if c == 13:
            returns += 1
        elif t.kinds[c] == NEWLINE:
            lines += 2 if c == 0x2029 else 1
        elif t.kinds[c] == SPACE:
            spaces += GUTTER if c == 9 else 1
    lines = lines or returns  # CR counts only where it alone ends lines.
    if lines:
        return NEW_LINE if lines == 1 else NEW_PARAGRAPH
    return NEW_CELL if spaces >= GUTTER else SAME_LINE


cdef bint opens_after_abbreviation(const Layout* tokens, Py_ssize_t i) noexcept nogil:
    """Whether token i opens a sentence, given that the word before it kept its full stop."""
    cdef Py_ssize_t start = tokens.start[i - 1], stop = tokens.end[i - 1] - 1
    if first_kind(tokens, i) != UPPER:
        return False
    if find(&TITLES.table, lower_key(tokens.text, start, stop)) >= 0:
        return False
    # Initials run on into a name: U.S. Army, F. Kennedy.
    return kind(tokens.text, previous(tokens.text, stop)) != UPPER or is_opener(tokens, i)
