"""Reduces a document to its profile: all that an overview keeps of it.

A profile has an entry for each phrase, for each word, and for each alias that the text showed.
"""

cimport numpy as cnp
from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.stdint cimport int32_t, uint8_t, uint32_t, uint64_t

from keygraph._arrays cimport data
from keygraph._room cimport Room, new_room
from keygraph._table cimport extend
from keygraph.keywords._results cimport lemma_of, written
from keygraph.keywords._token_view cimport closes_sentence, word_length
from keygraph.keywords.candidates._phrases cimport Phrase, Phrases
from keygraph.keywords.candidates._roles cimport (
    CONTENT, IN_HEADLINE, OTHER_VERB, RECURRING, VAGUE, Roles,
)
from keygraph.keywords.candidates._spans cimport ALIAS, Span
from keygraph.text._tokens cimport Tokens, TokenView
from keygraph.text.tag._tagger cimport VERB
from keygraph.text.tokenise._words cimport is_word

import numpy as np

cnp.import_array()

cdef enum:
    # People often give the same short answer. A longer sentence that recurs was copied.
    SHORTEST_FOOTER = 4  # Words, in a text that has other sentences.
    SHORTEST_COPY = 20  # Words, in a text that has not.


# What an entry is, as bits.
cpdef enum Kind:
    PHRASE = 1  # It could be one of the document's keywords.
    WORD = 2  # It is a single word, by which documents are compared.
    AS_VERB = 4
    IS_VAGUE = 8
    OPENS_SENTENCE = 16  # Or stands in a headline: its capital says nothing.
    ALIAS_OF = 32  # Its form holds the lemma of an alias, and that of the phrase it stands for.


cdef packed struct Entry:
    uint32_t context  # A hash of the sentences that mention it, or 0 if they cannot be copies.
    uint8_t kind
    uint8_t salience  # A phrase's score, from 1 to 255 for the document's best.
    uint8_t mentions  # Up to 255.
    uint8_t frequency  # Ten times its Zipf value: its rarest word's, less 1 for each other word.


ENTRY = np.dtype([
    ("context", "u4"), ("kind", "u1"), ("salience", "u1"), ("mentions", "u1"), ("frequency", "u1")
])


def profile(Tokens tokens not None, roles, Phrases phrases not None, scores):
    """The (forms, entries) of a document, given a float64 score for each phrase.

    A form is a lemma, a tab, and a spelling. `entries` is the bytes of an `ENTRY` for each form.
    """
    cdef TokenView t = phrases.checked_view(tokens)
    cdef const Roles* role = <Roles*>data(roles, cnp.NPY_UINT32, t.size)
    cdef const double* score = <double*>data(scores, cnp.NPY_FLOAT64, phrases.size)
    # There is an entry for each phrase, and at most one for each term and each span.
    cdef Py_ssize_t i, most = phrases.size + t.n_terms + phrases.n_spans
    cdef Room room = new_room()
    cdef Entry* entry = <Entry*>room.zeros(most, sizeof(Entry))
    cdef uint32_t* sentence = <uint32_t*>room.zeros(t.size, sizeof(uint32_t))
    cdef int32_t* entry_of_term = room.ints(t.n_terms)  # Plus one, so that 0 is none.
    cdef list forms = []
    cdef Span span
    hash_sentences(&t, sentence)

    cdef double best = 0
    for i in range(phrases.size):
        best = max(best, score[i])
    for i in range(phrases.size):
        span = Span(0, phrases.of[i].start, phrases.of[i].length, 0)
        entry[i] = new_entry(&t, role, span, PHRASE)
        entry[i].salience = 1 + <int>(254 * score[i] / best) if score[i] > 0 else 1
        if role[span.first] & RECURRING and t.tag[span.first] == VERB:
            entry[i].kind |= AS_VERB
        forms.append(form_of(tokens, span, entry[i].kind))
    for i in range(phrases.n_spans):
        if phrases.owner[i] >= 0:
            count_mention(entry + phrases.owner[i], sentence[phrases.span[i].first])

    for i in range(t.size):
        if not role[i] & (CONTENT | OTHER_VERB):
            continue
        if not entry_of_term[t.term[i]]:
            span = Span(0, i, 1, 0)
            entry[len(forms)] = new_entry(&t, role, span, WORD | AS_VERB * (t.tag[i] == VERB))
            forms.append(form_of(tokens, span, entry[len(forms)].kind))
            entry_of_term[t.term[i]] = len(forms)
        count_mention(entry + entry_of_term[t.term[i]] - 1, sentence[i])

    for form in alias_forms(phrases, tokens):
        entry[len(forms)].kind = ALIAS_OF
        forms.append(form)
    return forms, PyBytes_FromStringAndSize(<char*>entry, len(forms) * sizeof(Entry))


cdef dict alias_forms(Phrases phrases, Tokens tokens):
    """Also of the aliases that are no mentions of their own, as a surname inside its full name."""
    cdef Py_ssize_t i
    cdef list aliases = [i for i in range(phrases.n_spans) if phrases.span[i].fit & ALIAS]
    cdef dict forms = {}, phrase_of = {}
    cdef Phrase meant
    for i in range(phrases.n_spans if aliases else 0):
        if phrases.owner[i] >= 0:
            phrase_of[phrases.span[i].key] = phrases.owner[i]
    for i in aliases:
        if phrases.span[i].key in phrase_of:
            meant = phrases.of[<Py_ssize_t>phrase_of[phrases.span[i].key]]
            alias = lemma_of(tokens, phrases.span[i])
            forms[f"{alias}\t{lemma_of(tokens, Span(0, meant.start, meant.length, 0))}"] = None
    return forms


cdef void hash_sentences(const TokenView* t, uint32_t* sentence) noexcept:
    """Give each token the hash of its sentence's words, or 0 if that is too short to be a copy."""
    cdef Py_ssize_t i, j, first = 0, words = 0, least
    cdef uint64_t key = 0
    for i in range(t.size):
        if is_word(t.shape[i]):  # The numbers in a footer change from page to page.
            key, words = extend(key, t.spelling[t.word[i]].key), words + 1
        if closes_sentence(t, i):
            least = SHORTEST_COPY if i + 1 - first == t.size else SHORTEST_FOOTER
            for j in range(first, i + 1):
                sentence[j] = (key >> 32 | 1) if words >= least else 0
            first, words, key = i + 1, 0, 0


cdef inline Entry new_entry(const TokenView* t, const Roles* role, Span span, int kind) noexcept:
    cdef Py_ssize_t i
    cdef float rarest = 10
    cdef Roles shared = VAGUE
    for i in range(span.first, span.first + span.length):
        rarest = min(rarest, t.frequency[t.term[i]])
        shared &= role[i]
    rarest = max(rarest - (span.length - 1), 0)
    if t.opens[span.first] or role[span.first] & IN_HEADLINE:
        kind |= OPENS_SENTENCE
    return Entry(0, kind | IS_VAGUE * (shared != 0), 0, 0, <int>(10 * rarest + 0.5))


cdef inline void count_mention(Entry* entry, uint32_t sentence) noexcept:
    entry.context += sentence
    entry.mentions += entry.mentions < 255


cdef str form_of(Tokens tokens, Span span, int kind):
    cdef const TokenView* t = &tokens.view
    cdef Py_ssize_t i = span.first
    cdef int edit = t.entry[t.word[i]].verb_edit
    if kind & AS_VERB and edit:
        entries = tokens.entries
        stem = entries.words.spellings[t.word[i]][:max(word_length(t, i) - t.cut[edit], 0)]
        lemma = stem + entries.lexicon.endings[t.added[edit]]
    else:
        lemma = lemma_of(tokens, span)
    return f"{lemma}\t{written(tokens, span)}"
