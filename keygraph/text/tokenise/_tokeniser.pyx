"""Splits a text into words and punctuation.

A word is a run of letters, digits and marks, continued across the symbols that `joins` accepts.
Every decision looks a bounded distance ahead, or consumes what it looked at, so time is linear.
"""

cimport numpy as cnp
from libc.stdint cimport int32_t, uint8_t

from keygraph._arrays cimport empty, filled, named
from keygraph._room cimport Room, new_room
from keygraph._table cimport extend, find
from keygraph.text._strings cimport Strings
from keygraph.text.tokenise._chemicals cimport (
    attached_group_end, brackets_end, is_prime, leading_group_end, locants_end, substituent_end,
)
from keygraph.text.tokenise._view cimport (
    APOSTROPHE, CASELESS, DIGIT, HYPHEN, LOWER, MARK, NEWLINE, SPACE, UPPER, TextView, ascii_lower,
    at, following, is_alnum, is_letter, is_space, is_word_part, kind, lower_key, previous, view,
    visible_length,
)

from collections import namedtuple

from keygraph.text.tokenise import characters, conventions

cnp.import_array()

cdef Strings ABBREVIATIONS = conventions.ABBREVIATIONS
cdef Strings CAPITALISED_ABBREVIATIONS = conventions.CAPITALISED_ABBREVIATIONS
cdef Strings BEFORE_NUMBERS = conventions.BEFORE_NUMBERS, CONJUNCTIONS = conventions.CONJUNCTIONS
cdef Strings OPENERS = conventions.OPENERS, LETTERED = conventions.LETTERED
cdef Strings CLITICS = conventions.CLITICS, ELISIONS = conventions.ELISIONS
cdef Strings CHEMICAL_PREFIXES = conventions.CHEMICAL_PREFIXES
cdef Strings SILENT = Strings(characters.SILENT)

Offsets = namedtuple("Offsets", "starts ends")


def tokenise(str text not None):
    """Where the text's tokens start and end, as two int32 arrays."""
    cdef TextView t = view(text)
    cdef Room room = new_room()
    # At worst every character is a token.
    cdef int32_t* start = <int32_t*>room.unset(t.size, sizeof(int32_t))
    cdef int32_t* end = <int32_t*>room.unset(t.size, sizeof(int32_t))
    cdef Py_ssize_t i = 0, n = 0
    with nogil:
        while i < t.size:
            if is_blank(&t, i):
                i += 1
                continue
            start[n] = i
            i = token_end(&t, i, start[n - 1] if n else i, end[n - 1] if n else i)
            end[n] = i
            n += 1
    starts, ends = filled(empty(n, cnp.NPY_INT32), start), filled(empty(n, cnp.NPY_INT32), end)
    return named(Offsets, (starts, ends))


cdef inline bint is_blank(const TextView* t, Py_ssize_t i) noexcept nogil:
    """Whether this is white space or invisible, and so starts no token."""
    if kind(t, i) == MARK:
        return find(&SILENT.table, extend(0, at(t, i))) >= 0
    return is_space(t, i)


cdef inline bint is_listed(
    Strings words, const TextView* t, Py_ssize_t start, Py_ssize_t end
) noexcept nogil:
    return find(&words.table, lower_key(t, start, end)) >= 0


cdef inline Py_ssize_t piece_end(const TextView* t, Py_ssize_t i) noexcept nogil:
    """The end of the run of letters, digits and marks at i."""
    while is_word_part(t, i):
        i += 1
    return i


cdef inline Py_ssize_t token_end(
    const TextView* t, Py_ssize_t start, Py_ssize_t last_start, Py_ssize_t last_end
) noexcept nogil:
    """The end of the token at `start`. The token before it runs from `last_start` to `last_end`."""
    cdef Py_ssize_t i = start
    if not is_alnum(t, start):
        i += prefix_length(t, start, last_end == start and at(t, last_start) == c"#")
        if i == start:
            return punctuation_end(t, start)
    cdef Py_ssize_t end = piece_end(t, i)
    if at(t, end) == c" " and at(t, end - 1) != 0xAD:  # A short cut for most words.
        return end
    i = word_end(t, start, i)
    return i + (at(t, i) == c"." and keeps_full_stop(t, start, i, last_start, last_end))


cdef Py_ssize_t prefix_length(const TextView* t, Py_ssize_t i, bint after_hashtag) noexcept nogil:
    """How many symbols open a name here, as in .NET, __init__, #hashtag and (R)-limonene."""
    cdef Py_ssize_t end
    if at(t, i) in "([":
        end = leading_group_end(t, i)
        return end - i if end else 0
    if at(t, i) == c"#":
        return (after_hashtag or is_detached(t, i)) and is_hashtag_name(t, i + 1)
    if at(t, i) == c"@" and is_detached(t, i):
        end = i + 1 + (at(t, i + 1) == c"_")
        return end - i if kind(t, end) in (LOWER, UPPER) else 0
    if at(t, i) == c"." and (is_space(t, previous(t, i)) or at(t, i - 1) in "([/`\"“‘"):
        return kind(t, i + 1) == LOWER or kind(t, i + 1) == kind(t, following(t, i + 1)) == UPPER
    if at(t, i) == at(t, i + 1) == c"_" and is_letter(t, i + 2):
        end = piece_end(t, i + 2)
        return 2 * (at(t, end) == c"_")  # Not the emphasis of __two words__.
    return 0


cdef inline bint is_detached(const TextView* t, Py_ssize_t i) noexcept nogil:
    """Whether the symbol at i continues no word, path or entity. Chinese has no spaces to show."""
    return kind(t, previous(t, i)) not in (LOWER, UPPER, DIGIT) and at(t, i - 1) not in "/&"


cdef bint is_hashtag_name(const TextView* t, Py_ssize_t start) noexcept nogil:
    """Whether a name starts here, as in #vote and #2020vision, and no rank, as in #1 and #2nd."""
    cdef Py_ssize_t i = start
    while kind(t, i) == DIGIT:
        i += 1
    return is_letter(t, i) and (i == start or visible_length(t, i, piece_end(t, i)) > 2)


cdef Py_ssize_t punctuation_end(const TextView* t, Py_ssize_t start) noexcept nogil:
    """The end of a token that opens with a symbol. A symbol that is repeated makes one token."""
    cdef Py_ssize_t i = clitic_end(t, start)
    if i:
        return i
    if at(t, start) == 27 and at(t, start + 1) == c"[":  # A terminal's colour code, as in a log.
        i = start + 2
        while at(t, i) in "0123456789;":
            i += 1
        if at(t, i) == c"m":
            return i + 1
    i = following(t, start)
    while at(t, i) == at(t, start):
        i = following(t, i)
    return i


cdef Py_ssize_t clitic_end(const TextView* t, Py_ssize_t i) noexcept nogil:
    """The end of the 's, 'll or the like that starts at i, or 0."""
    if kind(t, i) != APOSTROPHE or is_space(t, previous(t, i)):
        return 0
    cdef Py_ssize_t end = piece_end(t, i + 1)
    return end if is_listed(CLITICS, t, i + 1, end) else 0


cdef inline Py_ssize_t word_end(const TextView* t, Py_ssize_t start, Py_ssize_t i) noexcept nogil:
    """The end of the word at `start`, whose opening symbols, if it has any, end at i."""
    cdef Py_ssize_t piece, step, end
    while True:
        piece, i = i, piece_end(t, i)
        if is_space(t, i):
            step = line_break_length(t, i) if at(t, i - 1) == 0xAD else 0
        elif starts_address(t, start, i):
            return address_end(t, i)
        else:
            end = chemical_part_end(t, piece, i)
            if end:
                i = end
                continue
            i += suffix_length(t, start, piece, i)
            if kind(t, i) == APOSTROPHE:
                step = contraction_split(t, start, i)
                if step:
                    return step
            step = 0 if is_alnum(t, i) else joiner_length(t, piece, i)
        if not step and not is_alnum(t, i):
            return i
        i += step


cdef inline Py_ssize_t chemical_part_end(
    const TextView* t, Py_ssize_t piece, Py_ssize_t i
) noexcept nogil:
    """The end of the commas or brackets with which a chemical name goes on at i, or 0."""
    if at(t, i) in "([":
        if is_listed(CHEMICAL_PREFIXES, t, piece, i):
            return brackets_end(t, i, True)
        return attached_group_end(t, piece, i)
    if kind(t, i) == HYPHEN and at(t, i + 1) in "([":
        return substituent_end(t, i + 1)
    if i - piece <= 3 and (at(t, i) == c"," or is_prime(t, i)):
        return locants_end(t, piece)
    return 0


cdef Py_ssize_t contraction_split(const TextView* t, Py_ssize_t start, Py_ssize_t i) noexcept nogil:
    """Where the apostrophe at i ends the word, as in does|n't, it|'s and l'|eau, or 0."""
    if ascii_lower(at(t, i - 1)) == c"n" and ascii_lower(at(t, i + 1)) == c"t":
        if not is_word_part(t, i + 2):
            return i + 2 if i - 1 == start else i - 1
    if clitic_end(t, i):
        return i
    return i + 1 if is_letter(t, i + 1) and is_listed(ELISIONS, t, start, i) else 0


cdef int suffix_length(
    const TextView* t, Py_ssize_t start, Py_ssize_t piece, Py_ssize_t i
) noexcept nogil:
    """How many symbols close a name here, as in C++, C#, CD4+, km² and __init__."""
    cdef Py_UCS4 c = at(t, i)
    if c == c"_":
        return 2 * (at(t, start) == at(t, i + 1) == c"_")
    if c in "²³":
        return visible_length(t, piece, i) <= 2
    if c not in "+#" or not is_letter(t, piece) or is_letter(t, i + 1):
        return 0
    if c == c"#":
        return visible_length(t, piece, i) == 1
    if at(t, i + 1) == c"+":
        return 0 if is_letter(t, i + 2) else 2
    return not is_alnum(t, i + 1)


cdef Py_ssize_t joiner_length(const TextView* t, Py_ssize_t piece, Py_ssize_t i) noexcept nogil:
    """How many characters at i join the piece before them to another, or 0."""
    cdef Py_UCS4 c = at(t, i)
    cdef Py_ssize_t step, j = i + 1 + (at(t, i + 1) == 0xAD)
    if not is_alnum(t, j):
        if kind(t, i) == HYPHEN and is_space(t, j):
            step = line_break_length(t, j)
            return j - i + step if step else 0
        return 2 * (c == at(t, i + 1) == c"_" and is_alnum(t, i + 2))
    return j - i if joins(t, piece, i, j) else 0


cdef bint joins(const TextView* t, Py_ssize_t piece, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    """Whether the symbol at i joins the piece before it to the one at j."""
    cdef Py_UCS4 c = at(t, i)
    cdef uint8_t before = kind(t, previous(t, i)), after = kind(t, j)
    cdef Py_ssize_t later = following(t, j)
    if kind(t, i) == HYPHEN or c == c"_":
        return True
    if before == after == DIGIT:
        return c in ".,:/"
    if c == c".":
        if after == UPPER:  # ASP.NET and Ph.D, but not a sentence that lacks its space.
            if is_word_part(t, later):
                return kind(t, later) == UPPER
            return visible_length(t, piece, i) <= 2
        return after == LOWER or (after == DIGIT and before == UPPER)
    if c == c"/":  # TCP/IP and A/B, but not input/output.
        return before == UPPER and (after == UPPER or after == DIGIT) and kind(t, later) != LOWER
    if c == c"&":
        return after != CASELESS
    if c == c'"':  # Hebrew writes its acronyms so.
        return before == CASELESS and 0x5D0 <= at(t, j) <= 0x5EA
    if c == "–":  # Bose–Einstein.
        return before in (LOWER, UPPER) and after in (LOWER, UPPER)
    return (kind(t, i) == APOSTROPHE or c == "·") and after != DIGIT and before != DIGIT


cdef Py_ssize_t line_break_length(const TextView* t, Py_ssize_t i) noexcept nogil:
    """After a hyphen, the length of the line break at i if the word goes on after it, or 0."""
    cdef Py_ssize_t j = i
    while j < t.size and kind(t, j) == SPACE:
        j += 1
    j += at(t, j) == 13 and at(t, j + 1) == 10
    if kind(t, j) != NEWLINE or at(t, j) == 0x2029:
        return 0
    j += 1
    while j < t.size and kind(t, j) == SPACE:
        j += 1
    return j - i if is_letter(t, j) and not is_listed(CONJUNCTIONS, t, j, piece_end(t, j)) else 0


cdef inline bint starts_address(const TextView* t, Py_ssize_t start, Py_ssize_t i) noexcept nogil:
    """Whether the symbol at i shows the word at `start` to be a web or e-mail address."""
    cdef Py_UCS4 c = at(t, i)
    if c == c"+":  # A tagged mailbox: name+tag@example.org.
        i = piece_end(t, i + 1)
        return at(t, i) == c"@" and is_alnum(t, i + 1)
    if c == c".":
        return i - start == 3 and at(t, start) == at(t, i - 2) == at(t, i - 1) == c"w"
    if c == c":":
        return at(t, i + 1) == at(t, i + 2) == c"/"
    return c == c"@" and is_alnum(t, i + 1)


cdef Py_ssize_t address_end(const TextView* t, Py_ssize_t i) noexcept nogil:
    """An address runs to the next space, less the punctuation that follows it."""
    cdef Py_ssize_t end = i
    while not is_space(t, i) and kind(t, i) != CASELESS and at(t, i) not in "<>\"“”—，。":
        i += 1
        if is_alnum(t, i - 1) or at(t, i - 1) == c"/" or (kind(t, i - 1) == MARK and end == i - 1):
            end = i
    return end


cdef bint keeps_full_stop(
    const TextView* t, Py_ssize_t start, Py_ssize_t end, Py_ssize_t last_start, Py_ssize_t last_end
) noexcept nogil:
    """Whether the word is an abbreviation or an initial."""
    cdef Py_ssize_t size = visible_length(t, start, end), last = previous(t, end), i = end + 1
    if at(t, i) == c"." or size > 7 or not is_letter(t, last):
        return False
    if size >= 3 and at(t, previous(t, last)) == c".":  # U.S., Ph.D., e.g.
        i = following(t, start)
        return at(t, i) == c"." or at(t, following(t, i)) == c"."
    if kind(t, last) != UPPER and (  # "Co." but not "CO".
        is_listed(ABBREVIATIONS, t, start, end)
        or (kind(t, start) == UPPER and is_listed(CAPITALISED_ABBREVIATIONS, t, start, end))
    ):
        return True
    while i < t.size and is_blank(t, i):
        i += 1
    if kind(t, i) == DIGIT or (at(t, i) in "([" and kind(t, i + 1) == DIGIT):
        return is_listed(BEFORE_NUMBERS, t, start, end)
    if size > 1 or kind(t, start) != UPPER:
        return False
    if kind(t, i) != UPPER:
        return kind(t, i) == LOWER  # E. coli
    return at(t, following(t, i)) == c"." or not (  # J. R. Hartley, John F. Kennedy
        kind(t, last_start) == LOWER
        or is_listed(LETTERED, t, last_start, last_end)
        or is_listed(OPENERS, t, i, piece_end(t, i))
    )
