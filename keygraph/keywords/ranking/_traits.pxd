# What can be measured of a whole text, and tells a paper from a letter or a news story.

from keygraph.keywords._token_view cimport TokenView
from keygraph.keywords.candidates._roles cimport CONTENT, HEADING, IN_HEADLINE, Roles
from keygraph.text.tag._tagger cimport PRON, PROPN, VERB
from keygraph.text.tokenise._words cimport CAPITALISED, is_word


cdef enum:
    OPENING_PAGE = 1000  # Tokens.


cdef struct Traits:
    # Shares of its words.
    double pronouns, names, verbs, content
    double sentence_length  # The mean, in words.
    bint opens_as_paper  # Whether a heading such as "Abstract" is on its first page.


cdef inline Traits traits_of(const TokenView* t, const Roles* role) noexcept nogil:
    cdef Py_ssize_t i, words = 0, pronouns = 0, names = 0, verbs = 0, content = 0
    cdef Py_ssize_t sentences = 0
    cdef bint opens_as_paper = False
    for i in range(t.size):
        opens_as_paper |= i < OPENING_PAGE and role[i] & HEADING != 0
        words += is_word(t.shape[i])
        pronouns += t.tag[i] == PRON
        verbs += t.tag[i] == VERB
        content += role[i] & CONTENT
        if t.tag[i] == PROPN and t.shape[i] == CAPITALISED and not role[i] & IN_HEADLINE:
            names += 1
        sentences += t.opens[i]
    cdef double total = max(words, 1)
    return Traits(
        pronouns / total, names / total, verbs / total, content / total,
        total / max(sentences, 1), opens_as_paper,
    )
