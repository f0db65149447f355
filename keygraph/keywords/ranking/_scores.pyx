"""The default score of a phrase: a product of factors. constants.py holds their constants."""

cimport cython
cimport numpy as cnp
from libc.math cimport exp, log, pow, sqrt
from libc.stdint cimport int32_t

from keygraph._arrays cimport data, empty, zeros
from keygraph._room cimport Room, new_room
from keygraph.keywords._token_view cimport title_end
from keygraph.keywords.candidates._phrases cimport Phrase, Phrases
from keygraph.keywords.candidates._roles cimport (
    ARTICLE, CONTENT, GIVEN_NAME, INNER, LINK, NAME, RECURRING, VAGUE, Roles,
)
from keygraph.keywords.ranking._kinds cimport N_KINDS, Kinds, kinds_of
from keygraph.text._tokens cimport Tokens, TokenView

cnp.import_array()


# Filled by name from a `Weighting`.
cdef struct Constants:
    double depth_power, count_power, common_zipf, most_rarity, plain_length, vague_word, title_word
    double one_word, two_words, three_words, four_words, more_words
    double nested_phrase, nested_word, mentions_power, said_once, never_whole, in_longer_phrase
    double early_bonus, opening_tokens, link_word, lone_name, full_name, lone_verb


cdef enum:
    POWERS_KEPT = 16


# The latest powers with one exponent. A text has few distinct depths and counts, and `pow` is slow.
cdef struct Powers:
    double exponent
    double base[POWERS_KEPT]
    double value[POWERS_KEPT]


@cython.final
cdef class Formula:
    """The score, with the constants of a `Weighting`."""

    cdef Constants constants
    cdef Constants log_shifts[N_KINDS]

    def __cinit__(self, weighting):
        self.constants = weighting._asdict()
        for i, kind in enumerate(<object>Kinds(0, 0, 0, 0)):
            shifts = getattr(weighting, kind)
            self.log_shifts[i] = {name: log(shifts.get(name, 1)) for name in <object>self.constants}

    def scores(self, Phrases phrases not None, Tokens tokens not None, roles, weights):
        """A positive float64 for each phrase, given a positive float64 weight for each term."""
        cdef TokenView t = phrases.checked_view(tokens)
        cdef const double* weight = <double*>data(weights, cnp.NPY_FLOAT64, t.n_terms)
        cdef const Roles* role = <Roles*>data(roles, cnp.NPY_UINT32, t.size)
        cdef cnp.ndarray result = zeros(phrases.size, cnp.NPY_FLOAT64)
        cdef Room room = new_room()
        cdef double* out = <double*>cnp.PyArray_DATA(result)
        cdef double* worth = <double*>room.zeros(t.n_terms, sizeof(double))
        cdef Constants c
        cdef Powers of_mentions
        cdef Py_ssize_t i
        c = shifted(self.constants, self.log_shifts, kinds_of(&t, role))
        weigh_terms(&c, &t, role, weight, worth)
        of_mentions = powers(c.mentions_power)
        for i in range(phrases.size):
            out[i] = score(&c, phrases.of[i], &t, role, worth, &of_mentions)
        return result


def peel_weights(depths):
    """A word's float64 weight, from its int32 depth: how long it survives the peel, from 1."""
    cdef Py_ssize_t i, n = len(depths)
    cdef const int32_t* depth = <int32_t*>data(depths, cnp.NPY_INT32, n)
    cdef cnp.ndarray result = empty(n, cnp.NPY_FLOAT64)
    for i in range(n):
        (<double*>cnp.PyArray_DATA(result))[i] = depth[i] + 1.
    return result


cdef inline Constants shifted(Constants c, const Constants* log_shifts, Kinds kinds) noexcept nogil:
    """Each constant times its shift for each kind, to the power of how far the text is of it."""
    cdef Py_ssize_t i, kind
    cdef double exponent
    for i in range(<Py_ssize_t>(sizeof(Constants) // sizeof(double))):
        exponent = 0
        for kind in range(N_KINDS):
            exponent += (<double*>&kinds)[kind] * (<double*>(log_shifts + kind))[i]
        if exponent:
            (<double*>&c)[i] *= exp(exponent)
    return c


cdef void weigh_terms(
    const Constants* c, const TokenView* t, const Roles* role, const double* weight,
    double* worth,
) noexcept nogil:
    """What each term is worth: deep in the peel, often said, rare elsewhere, long, in the title."""
    cdef Py_ssize_t i
    cdef Powers of_depth = powers(c.depth_power), of_count = powers(c.count_power)
    for i in range(t.size):
        worth[t.term[i]] += role[i] & CONTENT
    for i in range(t.n_terms):
        worth[i] = (
            power(&of_depth, weight[i])
            * power(&of_count, max(worth[i], 1))
            * min(max(c.common_zipf - t.frequency[i], 0.2), c.most_rarity)
            * (c.plain_length + min(t.lemma[i].size, 12))
        )
    for i in range(title_end(t)):
        if is_first_mention(t, i):
            worth[t.term[i]] *= c.title_word


cdef inline bint is_first_mention(const TokenView* t, Py_ssize_t i) noexcept nogil:
    cdef Py_ssize_t j
    for j in range(i):
        if t.term[j] == t.term[i]:
            return False
    return True


cdef inline double score(
    const Constants* c, Phrase p, const TokenView* t, const Roles* role, const double* worth,
    Powers* of_mentions,
) noexcept nogil:
    cdef Py_ssize_t i, words = 0
    cdef double total = 0
    for i in range(p.start, p.start + p.length):
        if not (role[i] & INNER or (p.linked and role[i] & (LINK | ARTICLE))):
            total += worth[t.term[i]] * (c.vague_word if role[i] & VAGUE else 1)
            words += 1
    return (
        total / max(words, 1)
        * length_factor(c, words)
        * mentions_factor(c, p, words, of_mentions)
        * (1 + c.early_bonus * c.opening_tokens / (c.opening_tokens + p.first))
        * (1 if not p.linked else c.link_word if p.mentions == 1 else sqrt(c.link_word))
        * kind_factor(c, p, role)
    )


cdef inline double length_factor(const Constants* c, Py_ssize_t words) noexcept nogil:
    if words <= 2:
        return c.two_words if words == 2 else c.one_word
    return c.three_words if words == 3 else c.four_words if words == 4 else c.more_words


cdef inline double mentions_factor(
    const Constants* c, Phrase p, Py_ssize_t words, Powers* of_mentions
) noexcept nogil:
    cdef double nested = min(c.nested_phrase if words > 1 else c.nested_word, 1)
    cdef double mentions = p.whole + (p.mentions - p.whole) * nested
    cdef double share_in_longer = <double>p.outer / p.mentions
    return (
        power(of_mentions, mentions)
        * (c.said_once if p.mentions == 1 and words > 1 else 1)
        * (1 if p.whole else c.never_whole)
        * (1 - share_in_longer + share_in_longer * c.in_longer_phrase)
    )


cdef inline double kind_factor(const Constants* c, Phrase p, const Roles* role) noexcept nogil:
    if p.length == 1 and role[p.start] & RECURRING:
        return c.lone_verb
    if p.length == 1:
        return c.lone_name if role[p.start] & NAME else 1
    if role[p.start] & GIVEN_NAME and role[p.start + p.length - 1] & NAME:
        return c.full_name
    return 1


cdef inline Powers powers(double exponent) noexcept nogil:
    cdef Powers kept
    cdef int i
    kept.exponent = exponent
    for i in range(POWERS_KEPT):
        kept.base[i] = kept.value[i] = 1
    return kept


cdef inline double power(Powers* kept, double base) noexcept nogil:
    cdef size_t i = <size_t>(3 * base) % POWERS_KEPT if 0 < base < 1e9 else 0
    if kept.base[i] != base:
        kept.base[i], kept.value[i] = base, pow(base, kept.exponent)
    return kept.value[i]
