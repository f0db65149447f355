# The commas and brackets that belong to a chemical name. Each function returns the offset at
# which that part of the name ends, or 0, and looks only a bounded distance ahead.

from keygraph.text.tokenise._view cimport (
    DIGIT, HYPHEN, LOWER, MARK, NEWLINE, UPPER, TextView, at, is_alnum, is_letter, is_space, kind,
)

cdef enum:
    LONGEST_GROUP = 60  # Characters, brackets included.
    MOST_LOCANTS = 8


cdef inline bint is_cased(const TextView* t, Py_ssize_t i) noexcept nogil:
    return kind(t, i) == LOWER or kind(t, i) == UPPER


cdef inline bint is_prime(const TextView* t, Py_ssize_t i) noexcept nogil:
    return at(t, i) in "'’′″"


cdef inline Py_ssize_t locants_end(const TextView* t, Py_ssize_t start) noexcept nogil:
    """The positions before a hyphen: the N,N of N,N-dimethylformamide, the 2' of 2'-deoxy."""
    cdef Py_ssize_t count, locant, i = start
    for count in range(MOST_LOCANTS):
        locant = i
        while i < locant + 2 and kind(t, i) == DIGIT:
            i += 1
        i += is_cased(t, i)
        if i == locant:
            return 0
        i += is_prime(t, i)
        i += is_prime(t, i)
        if kind(t, i) == HYPHEN and (is_cased(t, i + 1) or at(t, i + 1) in "(["):
            return i if count or kind(t, start) == DIGIT else 0
        if at(t, i) != c",":
            return 0
        i += 1
    return 0


cdef inline Py_ssize_t brackets_end(
    const TextView* t, Py_ssize_t start, bint with_spaces
) noexcept nogil:
    """The brackets that open at `start`, if they hold nothing that a chemical name could not."""
    cdef Py_ssize_t i, depth = 0, line_breaks = 0
    for i in range(start, start + LONGEST_GROUP):
        if at(t, i) in "([":
            depth += 1
        elif at(t, i) in ")]":
            depth -= 1
            if depth == 0:
                return i + 1 if i > start + 1 else 0
        elif is_space(t, i):
            line_breaks += kind(t, i) == NEWLINE and not (at(t, i) == 13 and at(t, i + 1) == 10)
            if not with_spaces or line_breaks > 1 or at(t, i) == 0x2029:
                return 0
        elif kind(t, i) not in (LOWER, UPPER, DIGIT, MARK, HYPHEN):
            if at(t, i) not in ",+−±" and not is_prime(t, i):
                return 0
    return 0


cdef inline bint is_formula(const TextView* t, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Whether a stretch is made of counts and of symbols such as O and Ca."""
    cdef Py_ssize_t i
    for i in range(start, end):
        if kind(t, i) != UPPER and kind(t, i) != DIGIT:
            if i == start or kind(t, i) != LOWER or kind(t, i - 1) != UPPER:
                return False
    return start < end


cdef inline bint is_oxidation_state(
    const TextView* t, Py_ssize_t start, Py_ssize_t end
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(start, end):
        if at(t, i) not in "IV":
            return False
    return True


cdef inline bint is_stereo_label(
    const TextView* t, Py_ssize_t start, Py_ssize_t end
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(start, end):
        if at(t, i) not in "RSEZ+-−±,0123456789":
            return False
    return kind(t, end - 1) != DIGIT


cdef inline Py_ssize_t attached_group_end(
    const TextView* t, Py_ssize_t piece, Py_ssize_t i
) noexcept nogil:
    """The brackets at i, straight after a piece of a word: iron(III), Ca(OH)2, 25(OH)D."""
    cdef Py_ssize_t end = brackets_end(t, i, False)
    if not end:
        return 0
    if is_cased(t, i - 1) and is_oxidation_state(t, i + 1, end - 1):
        return end if i - piece > 1 or end - i > 3 else 0  # Not the function O(V).
    if kind(t, i + 1) == UPPER and is_formula(t, piece, i) and is_formula(t, i + 1, end - 1):
        return end if kind(t, end) == DIGIT or kind(t, end) == UPPER else 0
    return 0


cdef inline Py_ssize_t leading_group_end(const TextView* t, Py_ssize_t i) noexcept nogil:
    """The brackets at i, which open a name: (NH4)2SO4, (R)-limonene."""
    cdef Py_ssize_t end = brackets_end(t, i, False)
    if not end:
        return 0
    if kind(t, end) == DIGIT and kind(t, end + 1) == kind(t, i + 1) == UPPER:
        return end if is_formula(t, i + 1, end - 1) else 0
    if kind(t, end) == HYPHEN and is_alnum(t, end + 1):
        return end if is_stereo_label(t, i + 1, end - 1) else 0
    return 0


cdef inline Py_ssize_t substituent_end(const TextView* t, Py_ssize_t i) noexcept nogil:
    """The brackets at i, after a position and its hyphen: 2-(dimethylamino)ethanol."""
    if kind(t, i - 2) != DIGIT and kind(t, i - 2) != UPPER and not is_prime(t, i - 2):
        return 0
    cdef Py_ssize_t end = brackets_end(t, i, False)
    return end if end and (is_letter(t, end) or kind(t, end) == HYPHEN) else 0
