"""Tells a line that ends a title or an item of a list from one that was wrapped to fit the page.

The chief sign of a wrapped line is that the next word would not have fitted on it.
"""

from keygraph._table cimport find
from keygraph.text._strings cimport Strings
from keygraph.text.tokenise._view cimport LOWER, NEWLINE, UPPER, at, is_alnum, length, lower_key

from keygraph.text.tokenise import conventions

cdef Strings OPENERS = conventions.OPENERS, DANGLING = conventions.DANGLING

cdef enum:
    WIDEST_WRAP = 160  # Characters. Nobody wraps lines wider than this.
    NARROW_PAGE = 40  # The least width assumed where too few lines show it.
    USUAL_PAGE = 60  # The most that one long line, far away, may say of the page.
    LONGEST_ITEM = 4  # Tokens in a line of a bare list.
    LONGEST_TITLE = 30  # Tokens.
    # A line and the next word, in percent of the page: under 100, as proportional type makes it
    # inexact. Checked on re-wrapped abstracts and news, and on papers converted from PDF.
    STUB = 50
    SHORT = 75
    FULL = 92


cdef struct Paragraph:
    Py_ssize_t first, end  # Tokens.
    Py_ssize_t lines, items, lower_lines  # In all; with a bullet or the like; in lower case.
    Py_ssize_t page  # The width of its widest line, up to USUAL_PAGE.
    bint prose  # Whether it has a full stop, or the like.
    bint terse  # Whether every line could be an item of a bare list.


cdef inline Py_ssize_t size(const Tokens* s, Py_ssize_t i) noexcept nogil:
    return length(s.text, s.start[i], s.end[i])


cdef inline bint listed(Strings words, const Tokens* s, Py_ssize_t i) noexcept nogil:
    return find(&words.table, lower_key(s.text, s.start[i], s.end[i])) >= 0


cdef bint is_opener(const Tokens* s, Py_ssize_t i) noexcept nogil:
    return initial(s, i) == UPPER and second(s, i) != UPPER and listed(OPENERS, s, i)


cdef inline Py_ssize_t line_end(const Tokens* s, Py_ssize_t i) noexcept nogil:
    i += 1
    while i < s.size and s.gap[i] < NEW_LINE:
        i += 1
    return i


cdef void split_lines(Tokens* s, Py_ssize_t first, Py_ssize_t end) noexcept nogil:
    """Open a sentence after each line of a paragraph that was not wrapped."""
    cdef Py_ssize_t line = first, below = line_end(s, first)
    if below == end:
        return
    cdef Paragraph p = survey(s, first, end)
    cdef bint notes = not p.prose and p.lower_lines == p.lines and is_ragged(s, &p)
    while below < end:
        s.opens[below] = s.opens[below] or notes or not is_wrapped(s, &p, line, below)
        line, below = below, line_end(s, below)


cdef bint is_ragged(const Tokens* s, const Paragraph* p) noexcept nogil:
    """Whether any line but the last stops well short of the margin, as in notes or a chat."""
    cdef Py_ssize_t line = p.first, below = line_end(s, line)
    while below < p.end and fullness(s, p, line, below) >= SHORT:
        line, below = below, line_end(s, below)
    return below < p.end


cdef Paragraph survey(const Tokens* s, Py_ssize_t first, Py_ssize_t end) noexcept nogil:
    cdef Paragraph p = Paragraph(first, end, 0, 0, 0, 0, False, True)
    cdef Py_ssize_t i, line = first
    for i in range(first, end):
        if s.gap[i] >= NEW_LINE:
            line = i
            p.lines += 1
            if p.page < USUAL_PAGE:
                p.page = min(max(p.page, width(s.text, s.start[i])), USUAL_PAGE)
            p.items += is_item(s, i)
            p.lower_lines += initial(s, i) == LOWER
            p.terse = p.terse and not (i > first and dangles(s, i - 1))
        p.terse = p.terse and i - line < LONGEST_ITEM
        p.prose = p.prose or (is_stop(s, i) and not (i == line + 1 and is_item(s, line)))
    return p


cdef bint is_item(const Tokens* s, Py_ssize_t i) noexcept nogil:
    """Whether a line opens with a bullet, "1.", "a)" or "Label:"."""
    cdef Py_UCS4 after = at(s.text, s.end[i])
    if at(s.text, s.start[i]) in "-*+#>|•◦▪‣·●■–—":
        return not is_alnum(s.text, s.end[i]) or at(s.text, s.start[i]) == "•"
    if after == c":":
        return initial(s, i) == UPPER
    if initial(s, i) == DIGIT:
        return after in ".)" and size(s, i) <= 2
    return after == c")" and size(s, i) == 1


cdef inline bint is_rule(const Tokens* s, Py_ssize_t i) noexcept nogil:
    """Whether this is a row of symbols, such as underlines a heading."""
    return at(s.text, s.start[i]) in "-=~`─═" and size(s, i) >= 3


cdef inline bint dangles(const Tokens* s, Py_ssize_t i) noexcept nogil:
    return at(s.text, s.start[i]) in ",;" or (initial(s, i) == LOWER and listed(DANGLING, s, i))


cdef bint is_wrapped(
    const Tokens* s, const Paragraph* p, Py_ssize_t line, Py_ssize_t below
) noexcept nogil:
    """Whether the line that starts at one token runs on into the line that starts at another."""
    if is_rule(s, line) or is_rule(s, below):
        return False
    if at(s.text, s.start[line]) == c"#" and is_item(s, line):  # A heading.
        return False
    if is_item(s, below) and (p.items > 1 or fullness(s, p, line, below) < FULL):
        return False
    if dangles(s, below - 1):
        return True
    if p.terse and p.lines >= 3 and not p.prose:  # A bare list.
        return False
    if initial(s, below) != LOWER or second(s, below) == UPPER:
        return is_wrapped_before_capital(s, p, line, below)
    # Else only a stub is a line of its own: a heading, or the lead or an item of a list.
    if at(s.text, s.start[below - 1]) != c":":
        if not s.opens[line] or title_start(s, below) != line:
            return True
    return width(s.text, s.start[line]) > NARROW_PAGE or fullness(s, p, line, below) >= STUB


cdef bint is_wrapped_before_capital(
    const Tokens* s, const Paragraph* p, Py_ssize_t line, Py_ssize_t below
) noexcept nogil:
    """The same, where the second line looks as if it could open a sentence."""
    cdef Py_ssize_t filled = fullness(s, p, line, below), title = title_start(s, below)
    if filled < SHORT:
        return False
    if is_opener(s, below):
        return filled >= FULL and (title < 0 or at(s.text, s.start[below - 1]) == c":")
    if title < 0 or initial(s, below) != UPPER:
        return True
    if p.lines >= 3 and not (p.prose or p.lower_lines) and title == line:
        return filled >= FULL and is_headline(s, p.first, p.end)  # Or else a list of titles.
    # A title that all but fills its line shows by its capitals, or by opening the text.
    if is_headline(s, title, below):
        return filled >= FULL and is_headline(s, below, line_end(s, below))
    if title == 0 and p.prose and initial(s, below - 1) == LOWER:
        return filled >= FULL and title < line
    return filled >= FULL or p.first < title < line


cdef Py_ssize_t title_start(const Tokens* s, Py_ssize_t end) noexcept nogil:
    """Where the sentence up to here opens, if that is not far back and starts a line, or -1."""
    cdef Py_ssize_t i
    for i in range(end - 1, max(end - 1 - LONGEST_TITLE, -1), -1):
        if s.opens[i]:
            if s.gap[i] >= NEW_LINE:
                return i
            if i >= 2 and s.gap[i - 2] >= NEW_LINE and initial(s, i - 2) == DIGIT:
                return i - 2  # The section's number.
            break
    return -1


cdef bint is_headline(const Tokens* s, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Whether nearly all the words, the little ones aside, have a capital."""
    cdef Py_ssize_t i, capitals = 0, others = 0
    for i in range(start, min(end, start + LONGEST_TITLE)):
        capitals += initial(s, i) == UPPER
        others += initial(s, i) == LOWER and not dangles(s, i)
    return capitals > 2 * others


cdef Py_ssize_t fullness(
    const Tokens* s, const Paragraph* p, Py_ssize_t line, Py_ssize_t below
) noexcept nogil:
    """How much of the page, in percent, a line would fill if it held the next word too."""
    cdef const TextView* t = s.text
    cdef Py_ssize_t after = line_end(s, below), i = s.start[below]
    cdef Py_ssize_t filled = width(t, s.end[below - 1] - 1), page = width(t, i)
    if max(filled, page) > WIDEST_WRAP:
        return 0 if initial(s, below) != LOWER else 100 * filled // max(page, 1)
    if line > p.first:
        page = max(page, width(t, s.end[line - 1] - 1))
    if after < p.end or (after < s.size and not p.prose):
        page = max(page, width(t, s.start[after]))
    page = max(page, p.page, NARROW_PAGE if p.lines == 2 else 1)
    i = following(t, i)
    while kind(t, i) < SPACE and not 0x2E80 <= at(t, i) <= 0x9FFF:  # Chinese wraps anywhere.
        i += 1
    return 100 * (filled + 1 + length(t, s.start[below], i)) // page


cdef Py_ssize_t width(const TextView* t, Py_ssize_t i) noexcept nogil:
    """The length of the line of the page that holds character i, less its margins."""
    cdef Py_ssize_t start = i, end = i
    while start > 0 and kind(t, start - 1) != NEWLINE:
        start -= 1
    while end < t.size and kind(t, end) != NEWLINE:
        end += 1
    while start < end and kind(t, start) == SPACE:
        start += 1
    while start < end and kind(t, end - 1) == SPACE:
        end -= 1
    return length(t, start, end)
