"""Writes the chosen phrases out: how the text spells each, its lemma, and where it occurs."""

cimport numpy as cnp
from cpython.object cimport PyObject_GenericSetAttr, PyTypeObject
from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData
from libc.stdint cimport int32_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy

from keygraph._arrays cimport data, ids
from keygraph._room cimport Room, new_room
from keygraph._table cimport extend
from keygraph.keywords._token_view cimport is_dictionary_form
from keygraph.keywords.candidates._phrases cimport Phrase, Phrases
from keygraph.keywords.candidates._spans cimport ALIAS, HIDDEN, Span
from keygraph.text._strings cimport Item
from keygraph.text._tokens cimport TokenView
from keygraph.text.tokenise._words cimport LOWERCASE

from keygraph.keywords.keyword import Keyword

cnp.import_array()

cdef extern from "Python.h":
    object PyType_GenericAlloc(PyTypeObject* type, Py_ssize_t n_items)

cdef enum:
    VOTERS = 16  # How many of a phrase's mentions decide its spelling.


def keyword_rows(Tokens tokens not None, Phrases phrases not None, chosen, scores, core):
    """A `KeywordRow` for each chosen phrase. `core` has a bool for each term."""
    cdef TokenView t = phrases.checked_view(tokens)
    cdef bint has_cases = tokens.language.has_cases
    cdef Py_ssize_t i, k = len(chosen)
    cdef const uint8_t* in_core = <uint8_t*>data(core, cnp.NPY_BOOL, t.n_terms)
    cdef const int32_t* choice = ids(chosen, k, 0, phrases.size)
    cdef const double* score = <double*>data(scores, cnp.NPY_FLOAT64, k)

    # Chain each phrase's mentions: `head` is its first span, and `after` each span's next.
    cdef Room room = new_room()
    cdef int32_t* head = room.ints(phrases.size)
    cdef int32_t* after = room.ints(phrases.n_spans)
    for i in range(phrases.n_spans - 1, -1, -1):
        if phrases.owner[i] >= 0:
            after[i], head[phrases.owner[i]] = head[phrases.owner[i]], i

    cdef list rows = [], places
    cdef Phrase phrase
    cdef Span span
    cdef Span voters[VOTERS]
    cdef Py_ssize_t mention, n_voters
    for i in range(k):
        phrase, mention, places, n_voters = phrases.of[choice[i]], head[choice[i]], [], 0
        for _ in range(phrase.mentions):
            span, mention = phrases.span[mention], after[mention]
            places.append((t.start[span.first], t.end[span.first + span.length - 1]))
            if n_voters < VOTERS and span.fit & (HIDDEN | ALIAS) == ALIAS * phrase.by_alias:
                voters[n_voters] = span
                n_voters += 1
        span = Span(0, phrase.start, phrase.length, 0)
        if n_voters:
            span = usual_spelling(&tokens.plain_view, voters, n_voters, has_cases)
        rows.append((
            written(tokens, span),
            lemma_of(tokens, span),
            score[i] / score[0],
            touches_core(in_core, &t, span),
            tuple(places),
        ))
    return rows


cdef str written(Tokens tokens, Span span):
    """The span's text without markup, and with each run of white space as one space."""
    cdef const TokenView* t = &tokens.plain_view
    cdef str found = tokens.plain_text[t.start[span.first]:t.end[span.first + span.length - 1]]
    cdef Py_UCS4 c, before = " "
    for c in found:
        if c.isspace() and (c != " " or before == " "):
            return " ".join(found.split())
        before = c
    return found


cdef str lemma_of(Tokens tokens, Span span):
    """The span's lemmas, with a space wherever the text has one."""
    cdef const TokenView* t = &tokens.plain_view
    cdef Py_ssize_t i, size = 0
    for i in range(span.first, span.first + span.length):
        size += 1 + t.lemma[t.term[i]].size
    cdef Room room = new_room()
    cdef uint32_t* joined = <uint32_t*>room.unset(size, sizeof(uint32_t))
    cdef Item lemma
    size = 0
    for i in range(span.first, span.first + span.length):
        if i > span.first and t.start[i] > t.end[i - 1]:
            joined[size] = c" "
            size += 1
        lemma = t.lemma[t.term[i]]
        memcpy(joined + size, t.lemma_characters + lemma.start, lemma.size * sizeof(uint32_t))
        size += lemma.size
    return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, joined, size)


cdef bint touches_core(const uint8_t* in_core, const TokenView* t, Span span) noexcept:
    cdef Py_ssize_t i
    for i in range(span.first, span.first + span.length):
        if in_core[t.term[i]]:
            return True
    return False


def as_keywords(list rows not None):
    """``[Keyword(*row) for row in rows]``. A frozen dataclass's own constructor takes a tenth of
    all the time spent on an abstract."""
    cdef list keywords = []
    for text, lemma, score, in_core, spans in rows:
        keyword = PyType_GenericAlloc(<PyTypeObject*>Keyword, 0)
        PyObject_GenericSetAttr(keyword, "text", text)
        PyObject_GenericSetAttr(keyword, "lemma", lemma)
        PyObject_GenericSetAttr(keyword, "score", score)
        PyObject_GenericSetAttr(keyword, "in_core", in_core)
        PyObject_GenericSetAttr(keyword, "spans", spans)
        keywords.append(keyword)
    return keywords


cdef Span usual_spelling(
    const TokenView* t, const Span* mentions, Py_ssize_t n, bint has_cases
) noexcept nogil:
    """A mention with the commonest spelling. One that opens a sentence, where capitals mean little,
    has half a vote. Ties go to fewer capitals, then to the earlier. In a language with cases, a
    word in its dictionary form outweighs all votes."""
    cdef uint64_t form[VOTERS]
    cdef Py_ssize_t i, j, votes, capitals, best = 0, most_votes = 0, fewest_capitals = 0
    if n == 1:
        return mentions[0]
    for i in range(n):
        form[i] = 0
        for j in range(mentions[i].first, mentions[i].first + mentions[i].length):
            form[i] = extend(extend(form[i], t.word[j]), t.shape[j])
    for i in range(n):
        votes = capitals = 0
        for j in range(mentions[i].first, mentions[i].first + mentions[i].length):
            capitals += t.shape[j] != LOWERCASE
            votes += 2 * VOTERS * (has_cases and is_dictionary_form(t, j))
        for j in range(n):
            votes += (form[j] == form[i]) * (2 - t.opens[mentions[j].first])
        if votes > most_votes or (votes == most_votes and capitals < fewest_capitals):
            best, most_votes, fewest_capitals = i, votes, capitals
    for i in range(n):  # Of those spelt so, the shortest is the one that no line break splits.
        if form[i] == form[best] and width(t, mentions[i]) < width(t, mentions[best]):
            best = i
    return mentions[best]


cdef inline Py_ssize_t width(const TokenView* t, Span span) noexcept nogil:
    return t.end[span.first + span.length - 1] - t.start[span.first]
