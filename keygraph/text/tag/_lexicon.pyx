"""Looks up each distinct word of a text: how it can be tagged, its lemmas, how common it is."""

cimport cython
cimport numpy as cnp
from libc.stdint cimport uint32_t, uint64_t

from keygraph._arrays cimport data, empty_records, filled, ids, prefetch
from keygraph._room cimport new_room
from keygraph._table cimport expect, extend, find
from keygraph.text._strings cimport key_of

import numpy as np

cnp.import_array()

#: What the lexicon says of a word. The struct `Entry` in _lexicon.pxd describes the fields.
ENTRY = np.dtype([
    ("tags", np.uint16),
    ("family", np.uint16),
    ("usage", np.uint16),
    ("forms", np.uint16),
    ("verb_share", np.uint16),
    ("only_tag", np.uint16),
    ("lowercase_tag", np.uint16),
    ("never", np.uint16),
    ("noun_edit", np.uint16),
    ("verb_edit", np.uint16),
    ("frequency", np.uint16),
    ("source", np.uint16),
])

cdef enum:
    LONGEST_ENDING = 5


def tag_class(int usual, int second, bint seen_often):
    """One number for the words with this commonest tag and runner-up, which may be the same."""
    return 1 + 32 * usual + 2 * second + seen_often


@cython.final
cdef class Lexicon:
    """What is known of a language's words.

    Args:
        words: Folded words, as a list or as `Strings`. " ies" stands for the unlisted words that
            end so, and " " for the rest.
        entries: An array of one `ENTRY` for each word.
        edits: Pairs of how many characters to cut from a word's end, and what to add. The first
            changes nothing.
    """

    def __cinit__(self, words, entries, edits):
        self.words = words if isinstance(words, Strings) else Strings(words)
        self.endings = Strings([added for _, added in edits])
        if len(self.words) != len(words) or any(len(added) > 32 for _, added in edits):
            raise ValueError("expected distinct words, and endings of up to 32 characters")
        self.table = np.array(entries)
        if self.table.dtype != ENTRY:
            raise TypeError(f"expected entries of the type ENTRY, not {self.table.dtype}")
        self.entries = <Entry*>data(self.table, cnp.NPY_VOID, len(words))
        self.cuts = np.array([cut for cut, _ in edits], np.int32)
        self.added = np.array([self.endings.find(added) for _, added in edits], np.int32)
        self.cut = ids(self.cuts, len(edits), 0, 100)
        self.ending = ids(self.added, len(edits), 0, len(edits))
        cdef Py_ssize_t i, n_edits = len(edits)
        if not n_edits:
            raise ValueError("expected at least the edit that changes nothing")
        for i in range(len(words)):
            if max(self.entries[i].noun_edit, self.entries[i].verb_edit) >= n_edits:
                raise ValueError(f"the entry of {words[i]!r} names an edit that does not exist")
            if max(self.entries[i].only_tag, self.entries[i].lowercase_tag) > 16:
                raise ValueError(f"the entry of {words[i]!r} names a tag that does not exist")

    cdef Entry guess(self, Strings spellings, int32_t word) noexcept nogil:
        """For an unlisted word: the entry of its part after a hyphen, else its ending's."""
        cdef const uint32_t* c = spellings.characters + spellings.items[word].start
        cdef Py_ssize_t i, j, size = spellings.items[word].size
        cdef int32_t row = -1
        cdef uint64_t key
        cdef Entry entry = blank_entry(BY_ENDING)
        i = size - 1
        while i > 0 and c[i - 1] != c"-":
            i -= 1
        if i > 0:
            row = find(&self.words.table, key_of(c + i, size - i))
        if row >= 0:
            entry = self.entries[row]
            entry.source = BY_LAST_PART
            entry.only_tag = entry.lowercase_tag = entry.never = entry.frequency = 0
            return entry
        for i in range(max(min(3, size), size - LONGEST_ENDING), size + 1):
            key = extend(0, c" ")
            for j in range(i, size):
                key = extend(key, c[j])
            row = find(&self.words.table, key)
            if row >= 0:
                entry = self.entries[row]
                break
        entry.source = BY_ENDING
        return entry


@cython.final
cdef class Entries:
    """The lexicon's entry for each distinct word of a text."""

    def __cinit__(self, Lexicon lexicon not None, Words words not None):
        cdef int32_t word, size = words.spellings.table.size
        self.lexicon, self.words = lexicon, words
        self.room = new_room()
        self.of = <Entry*>self.room.unset(size, sizeof(Entry))
        cdef int32_t* rows = self.room.ints(size)
        # In three passes, so that the waits for memory overlap.
        for word in range(size):
            expect(&lexicon.words.table, words.spellings.items[word].key)
        for word in range(size):
            rows[word] = find(&lexicon.words.table, words.spellings.items[word].key)
            prefetch(lexicon.entries + max(rows[word], 0))
        for word in range(size):
            if rows[word] >= 0:
                self.of[word] = lexicon.entries[rows[word]]
            else:
                self.of[word] = lexicon.guess(words.spellings, word)

    def rows(self):
        """A copy of the entries, one `ENTRY` for each word."""
        return filled(empty_records(self.words.spellings.table.size, ENTRY), self.of)
