"""Picks the best phrases one at a time, marking down those whose words are already taken."""

cimport numpy as cnp
from libc.math cimport pow
from libc.stdint cimport int32_t

from keygraph._arrays cimport data, zeros
from keygraph.keywords.candidates._phrases cimport Phrase, Phrases

cnp.import_array()


cdef enum:
    PAIR = 4  # Two words taken side by side mark a variant of a phrase, and count this much more.


cdef struct Offer:
    double score
    int32_t phrase


def choose(Phrases phrases not None, scores, Py_ssize_t top_k, double diversity):
    """The (phrases, scores) of the choice, best first. A score of 0 rules a phrase out.

    A phrase's score is multiplied by (1 - diversity) ** u, where u is how many times its average
    word has been taken (see also PAIR).
    Scores only fall, so the heap can hold stale ones until they surface.
    Ties go to the earlier phrase. With any diversity, two kinds of phrase are left out: one that
    occurs only inside a chosen phrase, and one that never stands alone and has no new word.
    """
    cdef const double* score = <double*>data(scores, cnp.NPY_FLOAT64, phrases.size)
    if top_k < 0 or not 0 <= diversity <= 1:
        raise ValueError("expected top_k of 0 or more, and diversity from 0 to 1")
    top_k = min(top_k, phrases.size)
    cdef cnp.ndarray chosen = zeros(top_k, cnp.NPY_INT32), values = zeros(top_k, cnp.NPY_FLOAT64)
    cdef cnp.ndarray offers = zeros(2 * phrases.size, cnp.NPY_FLOAT64)
    cdef cnp.ndarray tallies = zeros(2 * phrases.n_terms + phrases.n_tokens, cnp.NPY_INT32)
    cdef int32_t* choice = <int32_t*>cnp.PyArray_DATA(chosen)
    cdef double* value = <double*>cnp.PyArray_DATA(values)
    cdef Offer* heap = <Offer*>cnp.PyArray_DATA(offers)
    cdef int32_t* taken = <int32_t*>cnp.PyArray_DATA(tallies)
    cdef int32_t* sequel = taken + phrases.n_terms  # 1 + the term after each in a chosen phrase.
    cdef int32_t* holder = sequel + phrases.n_terms  # 1 + the chosen phrase first met at a token.
    cdef Py_ssize_t i, size = 0, n = 0, uses, fresh
    cdef double now
    cdef Phrase phrase
    with nogil:
        for i in range(phrases.size):
            if score[i] > 0:
                heap[size] = Offer(score[i], i)
                size += 1
        for i in range(size // 2, -1, -1):
            sink(heap, size, i)
        while size and n < top_k:
            phrase, uses, fresh = phrases.of[heap.phrase], 0, 0
            for i in range(phrase.first, phrase.first + phrase.length):
                uses += taken[phrases.term[i]]
                fresh += not taken[phrases.term[i]]
                if i > phrase.first and sequel[phrases.term[i - 1]] == phrases.term[i] + 1:
                    uses += PAIR
            now = score[heap.phrase]
            if uses and diversity:
                now *= pow(1 - diversity, <double>uses / phrase.length)
                now *= (fresh or phrase.whole) > 0 and not is_inside(phrases.of, holder, phrase)
            if now >= heap.score:
                choice[n], value[n] = heap.phrase, now
                n += 1
                for i in range(phrase.first, phrase.first + phrase.length):
                    taken[phrases.term[i]] += 1
                    holder[i] = heap.phrase + 1
                    if i > phrase.first and not sequel[phrases.term[i - 1]]:
                        sequel[phrases.term[i - 1]] = phrases.term[i] + 1
            if 0 < now < heap.score:
                heap.score = now
            else:
                size -= 1
                heap[0] = heap[size]
            sink(heap, size, 0)
    return chosen[:n], values[:n]


cdef inline bint is_inside(const Phrase* of, const int32_t* holder, Phrase phrase) noexcept nogil:
    cdef int32_t outer = holder[phrase.first]
    return (
        outer
        and outer == holder[phrase.first + phrase.length - 1]
        and of[outer - 1].mentions == phrase.mentions
    )


cdef inline bint beats(Offer a, Offer b) noexcept nogil:
    return a.score > b.score or (a.score == b.score and a.phrase < b.phrase)


cdef inline void sink(Offer* heap, Py_ssize_t size, Py_ssize_t i) noexcept nogil:
    cdef Py_ssize_t child = 2 * i + 1
    while child < size:
        child += child + 1 < size and beats(heap[child + 1], heap[child])
        if not beats(heap[child], heap[i]):
            return
        heap[i], heap[child] = heap[child], heap[i]
        i, child = child, 2 * child + 1
