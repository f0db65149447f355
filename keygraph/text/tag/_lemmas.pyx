"""Gives each token its term: the number of its lemma among the text's distinct lemmas."""

cimport numpy as cnp
from libc.stdint cimport int32_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy

from keygraph._arrays cimport data, empty, filled, named, zeros
from keygraph._room cimport Room, new_room
from keygraph._table cimport find
from keygraph.text._strings cimport Item, Strings, key_of
from keygraph.text.tag._lexicon cimport BY_ENDING, Entries, Entry, Lexicon
from keygraph.text.tag._tagger cimport AUX, PROPN, VERB
from keygraph.text.tokenise._words cimport LONGEST_WORD, MIXED, Words

from collections import namedtuple

cnp.import_array()

#: A text's distinct lemmas, each token's term, and each lemma's float32 Zipf value.
Lemmatised = namedtuple("Lemmatised", ["lemmas", "terms", "frequency"])


def lemmatise(Entries entries not None, tags, bint nouns, bint verbs):
    """The lemmas of a text whose tokens have these tags, as `Lemmatised`.

    With `nouns`, every word gets the lemma that it would have as a noun or adjective, whatever
    its tag, so that a slip of the tagger does not split a phrase's mentions. With `verbs`, the
    words first tagged as verbs get a verb's lemma instead.
    """
    cdef Words words = entries.words
    cdef Lexicon lexicon = entries.lexicon
    cdef Py_ssize_t i, word, n_words = words.spellings.table.size
    cdef const uint8_t* tag = <uint8_t*>data(tags, cnp.NPY_UINT8, words.size)
    cdef Strings lemmas = Strings((), n_words)
    cdef cnp.ndarray terms = zeros(words.size, cnp.NPY_INT32)
    cdef Room room = new_room()
    cdef int32_t* term = <int32_t*>cnp.PyArray_DATA(terms)
    cdef float* frequency = <float*>room.zeros(n_words, sizeof(float))
    cdef int32_t* known = room.ints(n_words)  # 1 + each word's term.
    cdef Entry entry
    cdef bint verb, name
    cdef uint16_t edit
    for i in range(words.size):
        word = words.id[i]
        if not known[word]:
            entry = entries.of[word]
            verb = verbs and (tag[i] == VERB or tag[i] == AUX)
            edit = entry.verb_edit if verb else entry.noun_edit * nouns
            name = tag[i] == PROPN and entry.source == BY_ENDING and words.shape[i] != MIXED
            known[word] = 1 + add_lemma(lemmas, lexicon, words.spellings, word, edit, name)
            frequency[known[word] - 1] = max(frequency[known[word] - 1], entry.frequency / 100.)
        term[i] = known[word] - 1
    frequencies = filled(empty(lemmas.table.size, cnp.NPY_FLOAT32), frequency)
    return named(Lemmatised, (lemmas, terms, frequencies))


cdef inline int32_t add_lemma(
    Strings lemmas, Lexicon lexicon, Strings spellings, int32_t word, uint16_t edit, bint name
) except -1 nogil:
    cdef Item item = spellings.items[word], ending = lexicon.endings.items[lexicon.ending[edit]]
    cdef const uint32_t* spelling = spellings.characters + item.start
    cdef Py_ssize_t kept = item.size - lexicon.cut[edit]
    cdef uint32_t lemma[LONGEST_WORD + 32]
    cdef uint64_t key
    if edit and kept >= 0:
        memcpy(lemma, spelling, 4 * kept)
        memcpy(lemma + kept, lexicon.endings.characters + ending.start, 4 * ending.size)
        key = key_of(lemma, kept + ending.size)
        # An unknown name only looks like a plural (Kubernetes), unless its singular is here too.
        if not name or find(&spellings.table, key) >= 0:
            return lemmas.add(key, lemma, kept + ending.size)
    return lemmas.add(item.key, spelling, item.size)
