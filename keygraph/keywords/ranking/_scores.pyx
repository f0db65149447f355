"""The default score of a phrase: a product of factors. constants.py holds their constants."""

cimport cython
cimport numpy as cnp
from libc.math cimport pow, sqrt

from keygraph._arrays cimport data, zeros
from keygraph.keywords._token_view cimport TokenView
from keygraph.keywords.candidates._phrases cimport Phrase, Phrases
from keygraph.keywords.candidates._roles cimport ARTICLE, INNER, LINK, VAGUE, Roles

cnp.import_array()


# Filled by name from a `Weighting`.
cdef struct Constants:
    double common_zipf, most_rarity, vague_word
    double one_word, two_words, three_words, four_words, more_words
    double nested_phrase, nested_word, mentions_power, said_once, never_whole
    double early_bonus, opening_tokens, link_word


@cython.final
cdef class Formula:
    """The score, with the constants of a `Weighting`."""

    cdef Constants constants

    def __cinit__(self, weighting):
        self.constants = weighting._asdict()

    def scores(self, Phrases phrases not None, tokens, roles, weights):
        """A positive float64 for each phrase, given a positive float64 weight for each term."""
        cdef TokenView t = phrases.checked_view(tokens)
        cdef const double* weight = <double*>data(weights, cnp.NPY_FLOAT64, t.n_terms)
        cdef const Roles* role = <Roles*>data(roles, cnp.NPY_UINT16, t.size)
        cdef cnp.ndarray result = zeros(phrases.size, cnp.NPY_FLOAT64)
        cdef double* out = <double*>cnp.PyArray_DATA(result)
        cdef Py_ssize_t i
        with nogil:
            for i in range(phrases.size):
                out[i] = score(&self.constants, phrases.of[i], &t, role, weight)
        return result


cdef inline double score(
    const Constants* c, Phrase p, const TokenView* t, const Roles* role, const double* weight
) noexcept nogil:
    cdef Py_ssize_t i, words = 0
    cdef double total = 0
    for i in range(p.start, p.start + p.length):
        if not (role[i] & INNER or (p.linked and role[i] & (LINK | ARTICLE))):
            total += weight[t.term[i]] * rarity(c, t, i) * (c.vague_word if role[i] & VAGUE else 1)
            words += 1
    cdef double mentions = p.whole + (p.mentions - p.whole) * (
        c.nested_phrase if words > 1 else c.nested_word
    )
    return (
        total
        * length_factor(c, words) / max(words, 1)
        * (1 if mentions == 1 else pow(mentions, c.mentions_power))
        * (c.said_once if p.mentions == 1 and words > 1 else 1)
        * (1 if p.whole else c.never_whole)
        * (1 + c.early_bonus * c.opening_tokens / (c.opening_tokens + p.first))
        * (1 if not p.linked else c.link_word if p.mentions == 1 else sqrt(c.link_word))
    )


cdef inline double rarity(const Constants* c, const TokenView* t, Py_ssize_t i) noexcept nogil:
    """How rare a word is in general text. A long word counts as up to twice as rare."""
    cdef double below_common = min(max(c.common_zipf - t.frequency[t.term[i]], 0.2), c.most_rarity)
    return below_common * (12 + min(t.lemma[t.term[i]].size, 12))


cdef inline double length_factor(const Constants* c, Py_ssize_t words) noexcept nogil:
    if words <= 2:
        return c.two_words if words == 2 else c.one_word
    return c.three_words if words == 3 else c.four_words if words == 4 else c.more_words
