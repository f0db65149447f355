"""Gives the spans that mention one thing one key: one keyword, with all its mentions.

Spans share a key if their lemmas are the same but for hyphens and spaces. Then a surname takes
the key of its full name, and an abbreviation that the text defines shares one with its long form.
A span whose key is not that of its own words is an `ALIAS`.
"""

cimport numpy as cnp
from libc.stdint cimport int32_t, uint32_t, uint64_t
from libc.stdlib cimport free

from keygraph._arrays cimport data
from keygraph._room cimport Room, new_room
from keygraph._table cimport Table, extend, find, number, reserve
from keygraph.keywords._token_view cimport is_ordinary_word, verb_key, word_length
from keygraph.keywords.candidates._abbreviations cimport Stretch, long_form_of
from keygraph.keywords.candidates._roles cimport (
    CONTENT, GIVEN_NAME, IN_HEADLINE, NAME, PLACE_WORD, RECURRING, TITLE, Roles,
)
from keygraph.keywords.candidates._spans cimport ALIAS, WHOLE_RUN, Span, checked_spans
from keygraph.text._tokens cimport Tokens, TokenView
from keygraph.text.tokenise._words cimport CAPITALISED, CAPITALS, MIXED, is_plain_word

cnp.import_array()

cdef enum:
    LONGEST_NAME = 4  # Tokens, as in "Martin Luther King Jr".
    LEAST_TAIL = 3  # So many words at the end of a long form can stand for all of it.

# Zipf values. A word as common as "France" is no surname after an ordinary word such as "Air".
cdef double COMMON_NAME = 4.3
# A name as common as "Nokia" stands for itself, whatever follows it elsewhere.
cdef double RARE_NAME = 3.5
# An abbreviation as common as "HIV" is better known than its long form.
cdef double WELL_KNOWN = 3.4


cdef struct Mentions:
    const TokenView* t
    const Roles* role
    Span* span
    Py_ssize_t size


def set_wording_keys(spans, Tokens tokens not None, roles):
    """Give each span the hash of its lemmas, without hyphens and spaces, as its key."""
    cdef Mentions m = mentions_to_change(spans, tokens, roles)
    cdef Span* span = m.span
    cdef Py_ssize_t i, first = -1, end = 0
    cdef uint64_t key = 0
    for i in range(m.size):
        if span[i].first != first or first + span[i].length < end:
            first, end, key = span[i].first, span[i].first, 0
        while end < first + span[i].length:  # A longer span goes on from the last one's key.
            key = extend_by_lemma(key, m.t, end)
            end += 1
        if m.role[first] & RECURRING and end == first + 1:
            span[i].key = verb_key(m.t, m.t.word[first])
        else:
            span[i].key = key


cdef Mentions mentions_to_change(spans, Tokens tokens, roles) except *:
    cdef Span* span = checked_spans(spans, tokens.view.size)
    if not cnp.PyArray_ISWRITEABLE(spans):
        raise ValueError("expected spans that can be changed")
    cdef const Roles* role = <Roles*>data(roles, cnp.NPY_UINT32, tokens.view.size)
    return Mentions(&tokens.view, role, span, len(spans))


cdef inline uint64_t extend_by_lemma(uint64_t key, const TokenView* t, Py_ssize_t i) noexcept nogil:
    cdef const uint32_t* letters = t.lemma_characters + t.lemma[t.term[i]].start
    cdef Py_ssize_t j
    for j in range(t.lemma[t.term[i]].size):
        if letters[j] != c"-" or j == 0 or c"0" <= letters[j - 1] <= c"9":  # "1-2" is not "12".
            key = extend(key, letters[j])
    return key


def merge_aliases(spans, Tokens tokens not None, roles):
    """Change the keys of `spans` in place. They are in order of the text, with wording keys."""
    cdef Mentions m = mentions_to_change(spans, tokens, roles)
    cdef Room room = new_room()
    cdef int32_t* chief = room.ints(m.t.n_terms)
    cdef int32_t* latest = room.ints(m.t.n_terms)
    cdef int32_t* by_span = room.ints(m.size)
    if find_chief_names(&m, chief, by_span):
        merge_names(&m, chief, latest)
    merge_abbreviations(&m, by_span)


cdef inline void become_alias(Span* span, uint64_t key) noexcept nogil:
    if span.key != key:
        span.key = key
        span.fit |= ALIAS


# Names. In the arrays below a span is known by its number plus one, so that 0 stands for none.

cdef void merge_names(Mentions* m, const int32_t* chief, int32_t* latest) noexcept nogil:
    """A surname, or a first name, by itself mentions the nearest full name before it.

    `chief` has each surname's commonest full name. `latest` is room for the last one so far of
    each surname or first name.
    """
    cdef const TokenView* t = m.t
    cdef Py_ssize_t i
    cdef Span* span
    cdef int32_t term
    for i in range(m.size - 1, -1, -1):  # Before any full name, as in a headline, take the first.
        span = m.span + i
        if is_full_name(m, span[0]):
            term = t.term[span.first + span.length - 1]
            if is_same_person(m, span[0], m.span[chief[term] - 1]):
                become_alias(span, m.span[chief[term] - 1].key)
            remember_name(m, latest, i)
    for i in range(m.size):
        span = m.span + i
        if is_full_name(m, span[0]):
            remember_name(m, latest, i)
        elif span.length == 1 and latest[t.term[span.first]] and stands_for_name(m, span[0]):
            become_alias(span, m.span[latest[t.term[span.first]] - 1].key)


cdef int find_chief_names(const Mentions* m, int32_t* chief, int32_t* counts) except -1 nogil:
    """Fill in `chief`, and give the number of distinct full names. One with a title comes last."""
    cdef Table names = Table(NULL, 0, 0)
    cdef Py_ssize_t i
    cdef int32_t name, rival, term
    reserve(&names, 0)
    try:
        for i in range(m.size):
            if is_full_name(m, m.span[i]):
                name = number(&names, m.span[i].key)
                counts[name] += not m.role[m.span[i].first] & TITLE
                term = m.t.term[m.span[i].first + m.span[i].length - 1]
                rival = find(&names, m.span[chief[term] - 1].key) if chief[term] else -1
                if rival < 0 or counts[name] > counts[rival]:
                    chief[term] = i + 1
    finally:
        free(names.slots)
    return names.size


cdef inline void remember_name(const Mentions* m, int32_t* latest, Py_ssize_t i) noexcept nogil:
    cdef Span name = m.span[i]
    latest[m.t.term[name.first + name.length - 1]] = i + 1
    if has_first_name(m, name) and not is_ordinary_word(m.t, name.first + name.length - 1):
        latest[m.t.term[name.first]] = i + 1


cdef inline bint has_first_name(const Mentions* m, Span name) noexcept nogil:
    """Whether it opens with a listed first name, or is two rare words."""
    cdef Py_ssize_t i = name.first
    if m.role[i] & GIVEN_NAME:
        return True
    return (
        name.length == 2
        and m.t.shape[i] == m.t.shape[i + 1] == CAPITALISED
        and max(m.t.frequency[m.t.term[i]], m.t.frequency[m.t.term[i + 1]]) < RARE_NAME
        and not is_ordinary_word(m.t, i)
    )


cdef inline bint is_written_as_name(const Mentions* m, Py_ssize_t i) noexcept nogil:
    return m.t.shape[i] in (CAPITALISED, CAPITALS, MIXED) and m.role[i] & (NAME | TITLE)


cdef inline bint is_full_name(const Mentions* m, Span span) noexcept nogil:
    """Whether this is a name whose last word can stand for it: "Ada Lovelace", "President
    Lincoln", "Microsoft Excel"; but not "South Sudan" or "Air France"."""
    cdef Py_ssize_t i, first = span.first, last = span.first + span.length - 1
    if not 2 <= span.length <= LONGEST_NAME or span.fit & WHOLE_RUN != WHOLE_RUN:
        return False
    for i in range(first, last + 1):
        if not is_written_as_name(m, i) or m.role[i] & PLACE_WORD:
            return False
    cdef bint mixed_case = (m.t.shape[last] == CAPITALS) != (m.t.shape[first] == CAPITALS)
    if mixed_case or word_length(m.t, last) < 2:  # "Ada LOVELACE", but not "Dell PC".
        return m.role[first] & GIVEN_NAME and word_length(m.t, last) > 3
    if m.role[first] & (GIVEN_NAME | TITLE):
        return span.length == 2 or not m.role[first] & IN_HEADLINE
    if m.role[first] & IN_HEADLINE or span.length > 3:
        return False
    return not is_ordinary_word(m.t, first) or m.t.frequency[m.t.term[last]] < COMMON_NAME


cdef inline bint is_same_person(const Mentions* m, Span name, Span chief) noexcept nogil:
    """Of two names with one surname: whether one has only a title, or they share another word."""
    cdef Py_ssize_t i, j
    if name.length == 2 and m.role[name.first] & TITLE:
        return True
    for i in range(name.first, name.first + name.length - 1):
        for j in range(chief.first, chief.first + chief.length - 1):
            if m.t.term[i] == m.t.term[j]:
                return True
    return False


cdef inline bint stands_for_name(const Mentions* m, Span word) noexcept nogil:
    """Whether one word is used as a name here, and not as the start of another name."""
    cdef Py_ssize_t i = word.first
    if m.t.shape[i] not in (CAPITALISED, CAPITALS, MIXED):
        return False
    return m.role[i] & NAME or not is_ordinary_word(m.t, i)


# Abbreviations.

cdef int merge_abbreviations(Mentions* m, int32_t* stands_for) except -1 nogil:
    """Of an abbreviation and its long form, one takes the key of the other."""
    cdef Table replaced = Table(NULL, 0, 0)
    cdef Py_ssize_t i, long_form, shown, other
    cdef int32_t known
    reserve(&replaced, 0)
    try:
        for i in range(m.size):
            long_form = span_of_long_form(m, i)
            if long_form < 0:
                continue
            shown, other = (i, long_form) if is_better_short(m, i, long_form) else (long_form, i)
            if find(&replaced, m.span[shown].key) < 0 and find(&replaced, m.span[other].key) < 0:
                stands_for[number(&replaced, m.span[other].key)] = shown
        for i in range(m.size if replaced.size else 0):
            known = find(&replaced, m.span[i].key)
            if known >= 0 and not is_plain_homonym(m, m.span[i], m.span[stands_for[known]]):
                become_alias(m.span + i, m.span[stands_for[known]].key)
    finally:
        free(replaced.slots)
    return 0


cdef inline Py_ssize_t span_of_long_form(const Mentions* m, Py_ssize_t short) noexcept nogil:
    """The span of the long form that is defined at a span, or else of its tail; -1 if none."""
    if m.span[short].length != 1 or not m.role[m.span[short].first] & CONTENT:
        return -1
    cdef Stretch words = long_form_of(m.t, m.span[short].first)
    cdef Py_ssize_t i = short
    if words.end == words.first:
        return -1
    while i and m.span[i - 1].first >= words.first:
        i -= 1
    while i < m.size and m.span[i].first < words.end:
        if m.span[i].first >= words.first and m.span[i].first + m.span[i].length == words.end:
            return i if m.span[i].first == words.first or m.span[i].length >= LEAST_TAIL else -1
        i += 1
    return -1


cdef inline bint is_better_short(
    const Mentions* m, Py_ssize_t short, Py_ssize_t long_form
) noexcept nogil:
    """Whether to show the abbreviation: if it is well known, or its long form fits no phrase."""
    cdef Py_ssize_t i = m.span[short].first
    if long_form_of(m.t, i).first != m.span[long_form].first:
        return True
    return (
        m.t.frequency[m.t.term[i]] >= WELL_KNOWN
        and word_length(m.t, i) > 2
        and not is_ordinary_word(m.t, i)
    )


cdef inline bint is_plain_homonym(const Mentions* m, Span span, Span shown) noexcept nogil:
    """Whether this is the "cap" of a bottle, in a text that also defines CAP."""
    return (
        span.length == 1 < shown.length
        and is_plain_word(m.t.shape[span.first])
        and is_ordinary_word(m.t, span.first)
    )
