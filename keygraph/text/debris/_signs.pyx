"""Tells in one quick pass which of the slower searches for debris could find anything in a text.

A sign may be seen where the search then finds nothing, but never the other way round.
"""

from libc.stdint cimport uint8_t

from keygraph.text.tokenise._view cimport (
    NEWLINE, TextView, at, inside, is_letter, is_space, kind, view,
)

cdef enum Sign:
    NONE, MARKUP, LATEX, FORMULA, FENCE, DIRECTIVE, PATH, EMOTICON, CODE, BLOCK, SPEAKERS

cdef enum:
    LONGEST_DIRECTORY = 61

FEWEST_TURNS = 4  # Of a conversation.

cdef dict NAMES = {
    MARKUP: "markup", LATEX: "latex", FORMULA: "formula", FENCE: "fence", DIRECTIVE: "directive",
    PATH: "path", EMOTICON: "emoticon", CODE: "code", BLOCK: "block", SPEAKERS: "speakers",
}

cdef uint8_t MAY_BE_SIGN[256]  # By a character's lowest byte, which others may share.
for _symbol in "<>&\\$`#/:;{\n：":
    MAY_BE_SIGN[ord(_symbol) & 255] = True


def find_signs(str text not None):
    """The names of the signs that the text has. Most prose has none."""
    cdef TextView t = view(text)
    cdef Py_ssize_t i, lines_with_colon = 0
    cdef unsigned int seen = 0
    cdef bint line_has_colon = False
    i = next_symbol(t, 0)
    while i < t.size:
        seen |= 1 << sign_at(&t, i)
        if at(&t, i) in ":：\n":
            lines_with_colon += at(&t, i) != c"\n" and not line_has_colon
            line_has_colon = at(&t, i) != c"\n"
        i = next_symbol(t, i + 1)
    if lines_with_colon >= FEWEST_TURNS:
        seen |= 1 << SPEAKERS
    if seen >> 1 == 0:
        return set()
    return {name for sign, name in NAMES.items() if seen >> sign & 1}


cdef inline Py_ssize_t next_symbol(TextView t, Py_ssize_t i) noexcept nogil:
    """The first character from i on that a sign could turn on, or the end of the text."""
    while i < t.size and not MAY_BE_SIGN[inside(&t, i) & 255]:
        i += 1
    return i


cdef Sign sign_at(const TextView* t, Py_ssize_t i) noexcept nogil:
    cdef Py_UCS4 c = at(t, i), after = at(t, i + 1)
    if c == c"<" and (is_letter(t, i + 1) or after in "/!?"):
        return MARKUP
    if c == c"&" and (after == c"#" or (is_letter(t, i + 1) and is_letter(t, i + 2))):
        return MARKUP
    if c == c">" and is_line_edge(t, past_spaces(t, i, -1)):
        return MARKUP
    if c == c"\\" and is_letter(t, i + 1):
        return LATEX
    if c == c"$" and not c"0" <= after <= c"9":  # At least the closing one precedes no price.
        return FORMULA
    if c == after == c"`":
        return FENCE
    if c == c"#" and after in "di":
        return DIRECTIVE
    if c == c"/" and is_path(t, i):
        return PATH
    if c == c":" and is_space(t, i - 1) and not is_space(t, i + 1):
        return EMOTICON
    if c in ";{":
        i = past_spaces(t, i, 1)
        if is_line_edge(t, i) or at(t, i) == c"/":  # A comment may follow.
            return CODE if c == c";" else BLOCK
    return NONE


cdef Py_ssize_t past_spaces(const TextView* t, Py_ssize_t i, int step) noexcept nogil:
    """The nearest character before i (step -1) or after it (step 1) that is no space or tab."""
    i += step
    while 0 <= i < t.size and at(t, i) in " \t":
        i += step
    return i


cdef inline bint is_line_edge(const TextView* t, Py_ssize_t i) noexcept nogil:
    return not 0 <= i < t.size or kind(t, i) == NEWLINE


cdef bint is_path(const TextView* t, Py_ssize_t i) noexcept nogil:
    """Whether the slash at i follows the likes of ".org", or another slash in the same word."""
    cdef Py_ssize_t j
    if at(t, i - 3) == c"." or at(t, i - 4) == c".":
        return True
    if at(t, i - 1) == c"/":
        return False
    for j in range(i - 2, i - 2 - LONGEST_DIRECTORY, -1):
        if is_space(t, j + 1) or at(t, j) == c"/":
            return not is_space(t, j + 1)
    return False
