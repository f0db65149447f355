"""Writes the chosen phrases out: how the text spells each, its lemma, and where it occurs."""

cimport numpy as cnp
from cpython.object cimport PyObject_GenericSetAttr
from libc.stdint cimport int32_t, uint8_t, uint64_t

from keygraph._arrays cimport data, ids, zeros
from keygraph._table cimport extend
from keygraph.keywords._token_view cimport TokenView
from keygraph.keywords.candidates._phrases cimport Phrase, Phrases
from keygraph.text._strings cimport Strings
from keygraph.text.tokenise._words cimport LOWERCASE

from keygraph.keywords.keyword import Keyword

cnp.import_array()

cdef enum:
    VOTERS = 16  # How many of a phrase's mentions decide its spelling.


def keyword_rows(tokens, Phrases phrases not None, chosen, scores, core):
    """A `KeywordRow` for each chosen phrase. `core` has a bool for each term."""
    cdef TokenView t = phrases.checked_view(tokens)
    cdef str text = tokens.text
    cdef Strings lemmas = tokens.lemmas
    cdef Py_ssize_t i, j, k = len(chosen)
    cdef const uint8_t* in_core = <uint8_t*>data(core, cnp.NPY_BOOL, t.n_terms)
    cdef const int32_t* choice = ids(chosen, k, 0, phrases.size)
    cdef const double* score = <double*>data(scores, cnp.NPY_FLOAT64, k)

    # Chain each phrase's mentions: `head` is its first span, and `after` each span's next.
    cdef cnp.ndarray chains = zeros(phrases.size + phrases.n_spans, cnp.NPY_INT32)
    cdef int32_t* head = <int32_t*>cnp.PyArray_DATA(chains)
    cdef int32_t* after = head + phrases.size
    with nogil:
        for i in range(phrases.n_spans - 1, -1, -1):
            after[i], head[phrases.owner[i]] = head[phrases.owner[i]], i

    cdef list rows = [], spans
    cdef Phrase phrase
    cdef int32_t voters[VOTERS]
    cdef Py_ssize_t span, first, last
    cdef bint touches_core
    cdef str lemma
    for i in range(k):
        phrase, span, spans = phrases.of[choice[i]], head[choice[i]], []
        for j in range(phrase.mentions):
            first = phrases.span[span].first
            spans.append((t.start[first], t.end[first + phrase.length - 1]))
            if j < VOTERS:
                voters[j] = first
            span = after[span]
        first = usual_spelling(&t, voters, min(phrase.mentions, VOTERS), phrase.length)
        last = first + phrase.length - 1
        lemma, touches_core = lemmas.get(t.term[first]), in_core[t.term[first]]
        for j in range(first + 1, last + 1):
            lemma = f"{lemma}{' ' if t.start[j] > t.end[j - 1] else ''}{lemmas.get(t.term[j])}"
            touches_core |= in_core[t.term[j]]
        written = text[t.start[first]:t.end[last]]
        if not written.isprintable() or "  " in written:
            written = " ".join(written.split())
        rows.append((written, lemma, score[i] / score[0], touches_core, tuple(spans)))
    return rows


def as_keywords(list rows not None):
    """``[Keyword(*row) for row in rows]``. A frozen dataclass's own constructor takes a tenth of
    all the time spent on an abstract."""
    cdef list keywords = []
    new = object.__new__
    for text, lemma, score, in_core, spans in rows:
        keyword = new(Keyword)
        PyObject_GenericSetAttr(keyword, "text", text)
        PyObject_GenericSetAttr(keyword, "lemma", lemma)
        PyObject_GenericSetAttr(keyword, "score", score)
        PyObject_GenericSetAttr(keyword, "in_core", in_core)
        PyObject_GenericSetAttr(keyword, "spans", spans)
        keywords.append(keyword)
    return keywords


cdef Py_ssize_t usual_spelling(
    const TokenView* t, const int32_t* mentions, Py_ssize_t n, Py_ssize_t length,
) noexcept nogil:
    """A mention with the commonest spelling. One that opens a sentence, where capitals mean little,
    has half a vote. Ties go to fewer capitals, then to the earlier."""
    cdef uint64_t form[VOTERS]
    cdef Py_ssize_t i, j, merit, best = 0, best_merit = 0
    if n == 1:
        return mentions[0]
    for i in range(n):
        form[i] = 0
        for j in range(mentions[i], mentions[i] + length):
            form[i] = extend(form[i], 16 * <uint64_t>t.word[j] + t.shape[j])
    for i in range(n):
        merit = 0
        for j in range(mentions[i], mentions[i] + length):
            merit += t.shape[j] == LOWERCASE
        for j in range(n):
            merit += (form[j] == form[i]) * (2 - t.opens[mentions[j]]) * (length + 1)
        if merit > best_merit:
            best, best_merit = i, merit
    for i in range(n):  # Of those spelt so, the shortest is the one that no line break splits.
        if form[i] == form[best] and (
            t.end[mentions[i] + length - 1] - t.start[mentions[i]]
            < t.end[mentions[best] + length - 1] - t.start[mentions[best]]
        ):
            best = i
    return mentions[best]
