# Tells a paper from a letter, a news story or a speech, by what can be measured of the whole text.

from libc.math cimport log

from keygraph.keywords.candidates._roles cimport HEADING, IN_HEADLINE, Roles
from keygraph.text._tokens cimport TokenView
from keygraph.text.tag._tagger cimport PRON, PROPN
from keygraph.text.tokenise._words cimport CAPITALISED, is_word


cdef enum:
    N_KINDS = 4
    OPENING_PAGE = 1000  # Tokens. A paper has a heading such as "Abstract" among them.


# How far a text is of each kind, from 0 to 1. Each is a field of `Weighting` too.
cdef struct Kinds:
    double personal, lengthy, full_of_names, discursive


cdef inline Kinds kinds_of(const TokenView* t, const Roles* role) noexcept nogil:
    """The ramps run from the usual value in an abstract to that in a letter, a paper and news."""
    cdef Py_ssize_t i
    cdef double words = 0, pronouns = 0, names = 0
    cdef bint opens_as_paper = False
    for i in range(t.size):
        opens_as_paper |= i < OPENING_PAGE and role[i] & HEADING != 0
        words += is_word(t.shape[i])
        pronouns += t.tag[i] == PRON
        if t.tag[i] == PROPN and t.shape[i] == CAPITALISED and not role[i] & IN_HEADLINE:
            names += 1
    pronouns, names = pronouns / max(words, 1), names / max(words, 1)
    return Kinds(
        personal=ramp(pronouns, 0.03, 0.11),
        lengthy=ramp(log(t.size + 1), log(150), log(6000)),
        full_of_names=ramp(names, 0, 0.08),
        discursive=ramp(t.size, 1500, 6000) * (ramp(pronouns, 0.06, 0.11) if opens_as_paper else 1),
    )


cdef inline double ramp(double value, double low, double high) noexcept nogil:
    return min(max((value - low) / (high - low), 0), 1)
