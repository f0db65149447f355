"""Finds the words, and the parts of a text, that do not look like the language of a lexicon."""

cimport numpy as cnp
from libc.stdint cimport uint8_t, uint32_t

from keygraph._arrays cimport data
from keygraph._table cimport find
from keygraph.text._strings cimport Item, Strings, key_of
from keygraph.text.tag._lexicon cimport BY_ENDING, BY_LAST_PART, Entries, Entry, was_often_seen
from keygraph.text.tokenise._words cimport CAPITALISED, LOWERCASE, PUNCTUATION, UNCASED, Words

from keygraph.text.tokenise.characters import QUOTATION_MARKS

cnp.import_array()

cdef Strings DIVIDERS = Strings(QUOTATION_MARKS + "():[]")

cdef enum:
    COMMON = 300  # 100 times a Zipf value.
    # A part is doubtful if this share of its words is unknown, or is function words of English.
    LEAST_WORDS = 4
    UNKNOWN_PERCENT = 60
    FOREIGN_PERCENT = 15


def share_known(Entries entries not None):
    """The share of a text's words that a dictionary lists. Capitals may be names, and so count
    only where fewer than two words lack them."""
    cdef Words words = entries.words
    cdef Py_ssize_t i, plain = 0, plain_known = 0, capital = 0, capital_known = 0
    cdef bint known
    for i in range(words.size):
        known = is_known(&entries.of[words.id[i]], True)
        if words.shape[i] == LOWERCASE or words.shape[i] == UNCASED:
            plain, plain_known = plain + 1, plain_known + known
        elif words.shape[i] == CAPITALISED:
            capital, capital_known = capital + 1, capital_known + known
    if plain < 2:
        plain, plain_known = plain + capital, plain_known + capital_known
    return <double>plain_known / plain if plain else 0.


def doubtful_parts(Entries entries not None, opens, Strings foreign not None, bint by_dictionary):
    """The (first, end) tokens of each part that may be in another language.

    A part ends with its sentence, or at a quotation mark, a bracket or a colon.

    Args:
        foreign: Function words of another language.
        by_dictionary: Whether the lexicon has a dictionary's words. If not, common ones count.
    """
    cdef Words words = entries.words
    cdef const uint8_t* opening = <uint8_t*>data(opens, cnp.NPY_BOOL, words.size)
    cdef Py_ssize_t i, first = 0, plain = 0, unknown = 0, strange = 0
    cdef list parts = []
    for i in range(words.size):
        if words.shape[i] == LOWERCASE or words.shape[i] == UNCASED:
            plain += 1
            unknown += not is_known(&entries.of[words.id[i]], by_dictionary)
        if foreign.table.size:
            strange += find(&foreign.table, words.spellings.items[words.id[i]].key) >= 0
        if i + 1 == words.size or opening[i + 1] or is_divider(words, i):
            if (plain >= LEAST_WORDS and 100 * unknown >= UNKNOWN_PERCENT * plain) or (
                strange and 100 * strange >= FOREIGN_PERCENT * (i + 1 - first)
            ):
                parts.append((first, i + 1))
            first, plain, unknown, strange = i + 1, 0, 0, 0
    return parts


cdef inline bint is_known(const Entry* entry, bint by_dictionary) noexcept nogil:
    if entry.source == BY_ENDING:
        return False
    if by_dictionary:
        return entry.forms or was_often_seen(entry)
    return entry.source == BY_LAST_PART or entry.frequency >= COMMON


cdef inline bint is_divider(Words words, Py_ssize_t i) noexcept:
    if words.shape[i] != PUNCTUATION:
        return False
    cdef Item item = words.spellings.items[words.id[i]]
    cdef const uint32_t* first = words.spellings.characters + item.start
    return item.size and find(&DIVIDERS.table, key_of(first, 1)) >= 0
