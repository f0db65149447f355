"""Tells a line that ends a title or an item of a list from one that was wrapped to fit the page.

The chief sign of a wrapped line is that the next word would not have fitted on it.
"""

from keygraph._table cimport find
from keygraph.text._strings cimport Strings
from keygraph.text.tokenise._view cimport (
    LOWER, NEWLINE, UPPER, at, inside, is_alnum, is_space, lower_key, visible_length,
)

from keygraph.text.tokenise import conventions

cdef Strings OPENERS = conventions.OPENERS, DANGLING = conventions.DANGLING

cdef enum:
    WIDEST_WRAP = 160  # Characters. Nobody wraps lines wider than this.
    NARROW_PAGE = 40  # The least width assumed where too few lines show it.
    USUAL_PAGE = 60  # The most width that is inferred from one long line elsewhere.
    LONGEST_ITEM = 4  # Tokens in a line of a bare list.
    LONGEST_TITLE = 30  # Tokens.
    # Thresholds of `fullness`, in percent. FULL is under 100 because proportional type makes a
    # count of characters inexact. Checked on re-wrapped abstracts and news, and on text from PDFs.
    VERY_SHORT = 50
    SHORT = 75
    FULL = 92


cdef struct Paragraph:
    Py_ssize_t first, end  # Tokens.
    Py_ssize_t lines
    Py_ssize_t items  # Lines that open with a bullet or the like.
    Py_ssize_t lower_lines  # Lines that open in lower case.
    Py_ssize_t width  # Of its widest line, up to USUAL_PAGE.
    bint has_stop  # Whether it has a full stop, or the like.
    bint all_short  # Whether every line could be an item of a bare list.


cdef inline Py_ssize_t token_length(const Layout* tokens, Py_ssize_t i) noexcept nogil:
    return visible_length(tokens.text, tokens.start[i], tokens.end[i])


cdef inline bint is_listed(Strings words, const Layout* tokens, Py_ssize_t i) noexcept nogil:
    return find(&words.table, lower_key(tokens.text, tokens.start[i], tokens.end[i])) >= 0


cdef bint is_opener(const Layout* tokens, Py_ssize_t i) noexcept nogil:
    """Whether this is a word such as "The", whose capital shows that a sentence opens."""
    cdef bint capitalised = first_kind(tokens, i) == UPPER and second_kind(tokens, i) != UPPER
    return capitalised and is_listed(OPENERS, tokens, i)


cdef inline Py_ssize_t line_end(const Layout* tokens, Py_ssize_t i) noexcept nogil:
    """The first token of the line below token i, or the number of tokens."""
    i += 1
    while i < tokens.size and tokens.gap[i] < NEW_LINE:
        i += 1
    return i


cdef void split_lines(Layout* tokens, Py_ssize_t first, Py_ssize_t end) noexcept nogil:
    """Open a sentence after each line of a paragraph that was not wrapped."""
    cdef Py_ssize_t line = first, below = line_end(tokens, first)
    if below == end:
        return
    cdef Paragraph p = measure_paragraph(tokens, first, end)
    cdef bint is_notes = not p.has_stop and p.lower_lines == p.lines and is_ragged(tokens, &p)
    while below < end:
        if not tokens.opens[below]:
            tokens.opens[below] = is_notes or not is_wrapped(tokens, &p, line, below)
        line, below = below, line_end(tokens, below)


cdef bint is_ragged(const Layout* tokens, const Paragraph* p) noexcept nogil:
    """Whether any line but the last stops well short of the margin, as in notes or a chat."""
    cdef Py_ssize_t line = p.first, below = line_end(tokens, line)
    while below < p.end and fullness(tokens, p, line, below) >= SHORT:
        line, below = below, line_end(tokens, below)
    return below < p.end


cdef Paragraph measure_paragraph(
    const Layout* tokens, Py_ssize_t first, Py_ssize_t end
) noexcept nogil:
    cdef Paragraph p = Paragraph(first, end, 0, 0, 0, 0, False, True)
    cdef Py_ssize_t i, line = first
    for i in range(first, end):
        if tokens.gap[i] >= NEW_LINE:
            line = i
            p.lines += 1
            if p.width < USUAL_PAGE:
                p.width = min(max(p.width, line_width(tokens.text, tokens.start[i])), USUAL_PAGE)
            p.items += is_item(tokens, i)
            p.lower_lines += first_kind(tokens, i) == LOWER
            p.all_short = p.all_short and not (i > first and dangles(tokens, i - 1))
        p.all_short = p.all_short and i - line < LONGEST_ITEM
        if not p.has_stop and is_stop(tokens, i):
            p.has_stop = not (i == line + 1 and is_item(tokens, line))  # Not that of "1.".
    return p


cdef bint is_item(const Layout* tokens, Py_ssize_t i) noexcept nogil:
    """Whether a line opens with a bullet, "1.", "a)" or "Label:"."""
    cdef Py_UCS4 after = at(tokens.text, tokens.end[i])
    if at(tokens.text, tokens.start[i]) in "-*+#>|•◦▪‣·●■–—" and not is_hashtag(tokens, i):
        return not is_alnum(tokens.text, tokens.end[i]) or at(tokens.text, tokens.start[i]) == "•"
    if after == c":":
        return first_kind(tokens, i) == UPPER
    if first_kind(tokens, i) == DIGIT:
        return after in ".)" and token_length(tokens, i) <= 2
    return after == c")" and token_length(tokens, i) == 1


cdef inline bint is_hashtag(const Layout* tokens, Py_ssize_t i) noexcept nogil:
    return at(tokens.text, tokens.start[i]) == c"#" and second_kind(tokens, i) <= DIGIT


cdef inline bint is_underline(const Layout* tokens, Py_ssize_t i) noexcept nogil:
    """Whether this is a row of symbols, such as underlines a heading."""
    return at(tokens.text, tokens.start[i]) in "-=~`─═" and token_length(tokens, i) >= 3


cdef inline bint dangles(const Layout* tokens, Py_ssize_t i) noexcept nogil:
    """Whether this is a comma or a word such as "of", with which no title or item ends."""
    if at(tokens.text, tokens.start[i]) in ",;":
        return True
    return first_kind(tokens, i) == LOWER and is_listed(DANGLING, tokens, i)


cdef bint is_wrapped(
    const Layout* tokens, const Paragraph* p, Py_ssize_t line, Py_ssize_t below
) noexcept nogil:
    """Whether the line that starts at one token runs on into the line that starts at another."""
    if is_underline(tokens, line) or is_underline(tokens, below):
        return False
    if at(tokens.text, tokens.start[line]) == c"#" and is_item(tokens, line):  # A heading.
        return False
    if is_item(tokens, below) and (p.items > 1 or fullness(tokens, p, line, below) < FULL):
        return False
    if dangles(tokens, below - 1):
        return True
    if p.all_short and p.lines >= 3 and not p.has_stop:  # A bare list.
        return False
    if first_kind(tokens, below) != LOWER or second_kind(tokens, below) == UPPER:
        return is_wrapped_before_capital(tokens, p, line, below)
    # Before lower case, only a very short line stands alone: a heading, or part of a list.
    if at(tokens.text, tokens.start[below - 1]) != c":":
        if not tokens.opens[line] or title_start(tokens, below) != line:
            return True
    if line_width(tokens.text, tokens.start[line]) > NARROW_PAGE:
        return True
    return fullness(tokens, p, line, below) >= VERY_SHORT


cdef bint is_wrapped_before_capital(
    const Layout* tokens, const Paragraph* p, Py_ssize_t line, Py_ssize_t below
) noexcept nogil:
    """`is_wrapped`, for when the line below looks as if it could open a sentence."""
    cdef Py_ssize_t filled = fullness(tokens, p, line, below), title = title_start(tokens, below)
    if filled < SHORT:
        return False
    if is_opener(tokens, below):
        return filled >= FULL and (title < 0 or at(tokens.text, tokens.start[below - 1]) == c":")
    if title < 0 or first_kind(tokens, below) != UPPER:
        return True
    if p.lines >= 3 and not (p.has_stop or p.lower_lines) and title == line:
        return filled >= FULL and is_headline(tokens, p.first, p.end)  # Or else a list of titles.
    # A title that nearly fills its line is known by its capitals, or by opening the text.
    if is_headline(tokens, title, below):
        return filled >= FULL and is_headline(tokens, below, line_end(tokens, below))
    if title == 0 and p.has_stop and first_kind(tokens, below - 1) == LOWER:
        return filled >= FULL and title < line
    return filled >= FULL or p.first < title < line


cdef Py_ssize_t title_start(const Layout* tokens, Py_ssize_t end) noexcept nogil:
    """The first token of the sentence before `end` if it could be a title, and otherwise -1.

    A title is short, and starts a line.
    """
    cdef Py_ssize_t i
    for i in range(end - 1, max(end - 1 - LONGEST_TITLE, -1), -1):
        if tokens.opens[i]:
            if tokens.gap[i] >= NEW_LINE:
                return i
            if i >= 2 and tokens.gap[i - 2] >= NEW_LINE and first_kind(tokens, i - 2) == DIGIT:
                return i - 2  # The section's number.
            break
    return -1


cdef bint is_headline(const Layout* tokens, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Whether nearly all the words, the little ones aside, have a capital."""
    cdef Py_ssize_t i, capitals = 0, others = 0
    for i in range(start, min(end, start + LONGEST_TITLE)):
        capitals += first_kind(tokens, i) == UPPER
        others += first_kind(tokens, i) == LOWER and not dangles(tokens, i)
    return capitals > 2 * others


cdef Py_ssize_t fullness(
    const Layout* tokens, const Paragraph* p, Py_ssize_t line, Py_ssize_t below
) noexcept nogil:
    """How much of the page, in percent, a line would fill if it held the next word too."""
    cdef const TextView* t = tokens.text
    cdef Py_ssize_t after = line_end(tokens, below), i = tokens.start[below]
    cdef Py_ssize_t filled = line_width(t, tokens.end[below - 1] - 1), page = line_width(t, i)
    if max(filled, page) > WIDEST_WRAP:
        return 0 if first_kind(tokens, below) != LOWER else 100 * filled // max(page, 1)
    if line > p.first:
        page = max(page, line_width(t, tokens.end[line - 1] - 1))
    if after < p.end or (after < tokens.size and not p.has_stop):
        page = max(page, line_width(t, tokens.start[after]))
    page = max(page, p.width, NARROW_PAGE if p.lines == 2 else 1)
    i = following(t, i)
    while not is_space(t, i) and not 0x2E80 <= at(t, i) <= 0x9FFF:  # Chinese wraps anywhere.
        i += 1
    return 100 * (filled + 1 + visible_length(t, tokens.start[below], i)) // page


cdef Py_ssize_t line_width(const TextView* t, Py_ssize_t i) noexcept nogil:
    """The length of the line of the page that holds character i, less its margins."""
    cdef Py_ssize_t start = i, end = i
    while start > 0 and t.kinds[inside(t, start - 1)] != NEWLINE:
        start -= 1
    while end < t.size and t.kinds[inside(t, end)] != NEWLINE:
        end += 1
    while start < end and kind(t, start) == SPACE:
        start += 1
    while start < end and kind(t, end - 1) == SPACE:
        end -= 1
    return visible_length(t, start, end)
