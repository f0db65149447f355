"""Writes a document's `KeywordRow`s as JSON or CSV, for which Python takes half as long as finding
them does.

The kernel writes plain ASCII and ordinary scores itself. For any other value it calls the function
that it is given for that field.
"""

from cpython.unicode cimport PyUnicode_DecodeASCII
from libc.math cimport fabs, floor
from libc.string cimport memcpy

from keygraph._room cimport Room, new_room

cdef enum:
    LONGEST_PLAIN_CELL = 1000  # Characters.
    MILLION = 1_000_000
    LONGEST_NUMBER = 20  # Digits.


def json_rows(list rows not None, write_text, write_lemma, write_score):
    """An object for each row, with commas between them."""
    cdef list objects = []
    cdef Room room = new_room()
    cdef str text, lemma
    cdef tuple spans
    cdef double score
    for text, lemma, score, in_core, spans in rows:
        if not is_plain(text):
            text = write_text(text)[1:-1]  # Without its quotes.
        if not is_plain(lemma):
            lemma = write_lemma(lemma)[1:-1]
        objects.append(
            f'{{"text": "{text}", "lemma": "{lemma}", '
            f'"score": {six_decimals(score) or write_score(score)}, '
            f'"in_core": {"true" if in_core else "false"}, "spans": [{pairs(spans, room)}]}}'
        )
    return ", ".join(objects)


def csv_lines(list rows not None, str opening not None, write_text, write_lemma, write_score):
    """A line for each row: `opening`, its rank, its fields, and an empty cell for an error."""
    cdef list lines = []
    cdef str text, lemma
    cdef double score
    for text, lemma, score, in_core, spans in rows:
        lines.append(
            f"{opening},{len(lines) + 1},"
            f"{text if is_plain_cell(text) else write_text(text)},"
            f"{lemma if is_plain_cell(lemma) else write_lemma(lemma)},"
            f"{six_decimals(score) or write_score(score)},"
            f"{'true' if in_core else 'false'},{len(spans)},\r\n"
        )
    return "".join(lines)


cdef bint is_plain_cell(str text) except -1:
    """Whether it needs no quotes, and no spreadsheet could take any of it for a formula."""
    return is_plain(text) and 0 < len(text) <= LONGEST_PLAIN_CELL and text[0].isalnum()


cdef bint is_plain(str text) except -1:
    cdef Py_UCS4 c
    for c in text:
        if not " " <= c <= "~" or c in '"\\,;':
            return False
    return True


cdef str six_decimals(double score):
    """``repr(round(score, 6))``; or None if that has an exponent, or rounding is a close call."""
    cdef double scaled = score * MILLION
    if not 100 <= scaled <= MILLION or fabs(scaled - floor(scaled) - 0.5) < 1e-6:
        return None
    cdef char digits[LONGEST_NUMBER]
    cdef Py_ssize_t millionths = <Py_ssize_t>(scaled + 0.5), size = 8
    put_number(digits, 10 * MILLION + millionths)  # Eight digits, of which the second is the unit.
    digits[0], digits[1] = digits[1], c"."
    while size > 3 and digits[size - 1] == c"0":
        size -= 1
    return PyUnicode_DecodeASCII(digits, size, NULL)


cdef str pairs(tuple spans, Room room):
    cdef char* written = <char*>room.unset(len(spans), 2 * LONGEST_NUMBER + len("[, ], "))
    cdef char* place = written
    cdef size_t start, end
    for start, end in spans:
        place = put(place, "[", 1) if place == written else put(place, ", [", 3)
        place = put(put_number(place, start), ", ", 2)
        place = put(put_number(place, end), "]", 1)
    return PyUnicode_DecodeASCII(written, place - written, NULL)


cdef inline char* put(char* place, const char* characters, size_t size) noexcept:
    """This and the next give the place after what they have written."""
    memcpy(place, characters, size)
    return place + size


cdef char* put_number(char* place, size_t number) noexcept:
    if number >= 10:
        place = put_number(place, number // 10)
    place[0] = c"0" + number % 10
    return place + 1
