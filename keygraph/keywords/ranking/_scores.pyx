"""The default score of a phrase. ranking.py explains the factors and holds their constants."""

cimport numpy as cnp
from libc.math cimport pow, sqrt
from libc.stdint cimport uint8_t

from keygraph._arrays cimport data, zeros
from keygraph.keywords.candidates._phrases cimport Phrase, Phrases
from keygraph.keywords.candidates._roles cimport LINK, VAGUE
from keygraph.text._strings cimport Strings

cnp.import_array()


def score(Phrases phrases not None, tokens, roles, weights, weighting):
    """A positive float64 for each phrase, given a positive float64 weight for each term."""
    cdef Strings lemmas = <Strings?>tokens.lemmas
    cdef const float* frequency = <float*>data(tokens.frequency, cnp.NPY_FLOAT32, phrases.n_terms)
    cdef const double* weight = <double*>data(weights, cnp.NPY_FLOAT64, phrases.n_terms)
    cdef const uint8_t* role = <uint8_t*>data(roles, cnp.NPY_UINT8, phrases.n_tokens)
    if lemmas.table.size != phrases.n_terms:
        raise ValueError("the phrases are not of these tokens")
    cdef double by_length[5]
    cdef double common, rarest, vague, nested, nested_word, repeats, once, fragment
    cdef double early, opening, link
    (
        common, rarest, vague, by_length[0], by_length[1], by_length[2], by_length[3],
        by_length[4], nested, nested_word, repeats, once, fragment, early, opening, link,
    ) = weighting
    cdef cnp.ndarray result = zeros(phrases.size, cnp.NPY_FLOAT64)
    cdef double* out = <double*>cnp.PyArray_DATA(result)
    cdef Py_ssize_t i, j, term, words
    cdef double total, rarity, mentions
    cdef Phrase p
    with nogil:
        for i in range(phrases.size):
            p, total, words = phrases.of[i], 0, 0
            for j in range(p.first, p.first + p.length):
                if p.linked and role[j] & LINK:
                    continue
                term = phrases.term[j]
                rarity = min(max(common - frequency[term], 0.2), rarest)
                rarity *= 12 + min(lemmas.items[term].size, 12)
                total += weight[term] * rarity * (vague if role[j] & VAGUE else 1)
                words += 1
            mentions = p.whole + (p.mentions - p.whole) * (nested if words > 1 else nested_word)
            out[i] = (
                total
                * by_length[min(max(words, 1), 5) - 1] / max(words, 1)
                * (1 if mentions == 1 else pow(mentions, repeats))
                * (once if p.mentions == 1 and words > 1 else 1)
                * (1 if p.whole else fragment)
                * (1 + early * opening / (opening + p.first))
                * (1 if not p.linked else link if p.mentions == 1 else sqrt(link))
            )
    return result
