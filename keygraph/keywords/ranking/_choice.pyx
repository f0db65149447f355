"""Picks the best phrases one at a time, marking down those whose words are already taken."""

cimport numpy as cnp
from libc.math cimport pow
from libc.stdint cimport int32_t

from keygraph._arrays cimport data, empty, filled
from keygraph._room cimport Room, new_room
from keygraph.keywords.candidates._phrases cimport Phrase, Phrases

cnp.import_array()


cdef enum:
    PAIR_USES = 4  # Two words taken side by side mark a variant of a phrase: so many more uses.
    MOST_USES = 12  # Further uses of a word do not count, so a score falls only so many times.
    NEARLY_ALWAYS = 85  # Percent of a phrase's mentions.


cdef struct Offer:
    double score
    int32_t phrase


# What the phrases chosen so far have taken.
cdef struct Taken:
    const Phrase* of
    const int32_t* term
    int32_t* uses  # For each term, how many of them hold it.
    int32_t* followed_by  # For each term, 1 + the term after it in the first that goes on from it.
    int32_t* covered_by  # For each token, 1 + the one that is shown by a mention that holds it.


def choose(Phrases phrases not None, scores, Py_ssize_t top_k, double diversity):
    """The (phrases, scores) of the choice, best first. A score of 0 rules a phrase out.

    A phrase's score is multiplied by (1 - diversity) ** u, where u is how many times its average
    word has been taken. Scores only fall, so the heap can hold stale ones until they surface.
    Ties go to the earlier phrase.
    """
    cdef const double* score = <double*>data(scores, cnp.NPY_FLOAT64, phrases.size)
    if top_k < 0 or not 0 <= diversity <= 1:
        raise ValueError("expected top_k of 0 or more, and diversity from 0 to 1")
    top_k = min(top_k, phrases.size)
    cdef Room room = new_room()
    cdef int32_t* choice = room.ints(top_k)
    cdef double* value = <double*>room.unset(top_k, sizeof(double))
    cdef Offer* heap = <Offer*>room.unset(phrases.size, sizeof(Offer))
    cdef Taken taken = Taken(
        of=phrases.of, term=phrases.term, uses=room.ints(phrases.n_terms),
        followed_by=room.ints(phrases.n_terms), covered_by=room.ints(phrases.n_tokens),
    )
    cdef Py_ssize_t i, size = 0, n = 0
    cdef double now
    for i in range(phrases.size):
        if score[i] > 0:
            heap[size] = Offer(score[i], i)
            size += 1
    for i in range(size // 2, -1, -1):
        sink(heap, size, i)
    while size and n < top_k:
        now = score[heap.phrase]
        if diversity:
            now *= novelty(&taken, phrases.of[heap.phrase], diversity)
        if now >= heap.score:
            choice[n], value[n] = heap.phrase, now
            n += 1
            take(&taken, heap.phrase)
        if 0 < now < heap.score:
            heap.score = now
        else:
            size -= 1
            heap[0] = heap[size]
        sink(heap, size, 0)
    return filled(empty(n, cnp.NPY_INT32), choice), filled(empty(n, cnp.NPY_FLOAT64), value)


cdef inline double novelty(const Taken* taken, Phrase phrase, double diversity) noexcept nogil:
    """The share of its score that a phrase keeps. These keep none: one that is nearly always
    inside one repeated, longer phrase; one that occurs only inside a chosen phrase; and one with
    no new word that is only a piece, or that links two phrases once."""
    cdef Py_ssize_t i, uses = 0, new_words = 0
    for i in range(phrase.start, phrase.start + phrase.length):
        uses += min(taken.uses[taken.term[i]], MOST_USES)
        new_words += not taken.uses[taken.term[i]]
        if i > phrase.start and taken.followed_by[taken.term[i - 1]] == taken.term[i] + 1:
            uses += PAIR_USES
    if phrase.outer > 1 and 100. * phrase.outer >= <double>NEARLY_ALWAYS * phrase.mentions:
        return 0
    if not uses:
        return 1
    if is_inside_chosen(taken, phrase) or (not new_words and is_only_a_piece(phrase)):
        return 0
    if phrase.linked and phrase.mentions == 1 and new_words <= 1:  # Only its link word is new.
        return 0
    return pow(1 - diversity, <double>uses / phrase.length)


cdef inline bint is_only_a_piece(Phrase phrase) noexcept nogil:
    """Whether it never stands alone. Several words that recur in unlike phrases are a term."""
    return not phrase.whole and (phrase.length == 1 or phrase.mentions <= phrase.outer + 1)


cdef inline bint is_inside_chosen(const Taken* taken, Phrase phrase) noexcept nogil:
    cdef int32_t outer = taken.covered_by[phrase.start]
    return (
        outer
        and outer == taken.covered_by[phrase.start + phrase.length - 1]
        and taken.of[outer - 1].mentions == phrase.mentions
    )


cdef inline void take(Taken* taken, int32_t chosen) noexcept nogil:
    cdef Phrase phrase = taken.of[chosen]
    cdef Py_ssize_t i
    for i in range(phrase.start, phrase.start + phrase.length):
        taken.uses[taken.term[i]] += 1
        taken.covered_by[i] = chosen + 1
        if i > phrase.start and not taken.followed_by[taken.term[i - 1]]:
            taken.followed_by[taken.term[i - 1]] = taken.term[i] + 1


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
