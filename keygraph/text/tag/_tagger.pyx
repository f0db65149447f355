"""A part-of-speech tagger: a linear model over hashed features, run greedily left to right.

Each feature of a token picks one row of sixteen weights. The tag with the highest sum wins.
Training calls `features`, so it cannot drift from what `tag` computes.
"""

cimport numpy as cnp
from libc.stdint cimport int8_t, int16_t, int32_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy

from keygraph._arrays cimport data, zeros
from keygraph._table cimport extend
from keygraph.text.tag._lexicon cimport (
    NO_WORD, Entries, Entry, blank_entry, second_tag, usual_tag
)
from keygraph.text._strings cimport Item, key_of
from keygraph.text.tokenise._words cimport CAPITALISED, CAPITALS, LOWERCASE, PUNCTUATION, Words

cnp.import_array()

cdef enum:
    N_TAGS = 16
    N_FEATURES = 33
    BITS = 18
    REACH = 10  # How many tokens away a clause's verb is looked for.
    EDGE = 31  # Stands for a tag or a shape beyond the sentence's ends.
    HEADLINE = 30  # The shape of a word whose capitals say nothing about it.

# What `verb_behind` finds. The tag that opened the clause is added to OPENED_BY.
cdef enum:
    NO_VERB_YET, HAD_VERB, OPENED_BY

# What `verb_ahead` finds. The first two may be added together.
cdef enum:
    FULL_STOP_AHEAD = 1
    POSSIBLE_VERB_AHEAD = 2
    CLAUSE_GOES_ON = 4
    LIKELY_VERB_AHEAD = 5

ROWS = 1 << BITS


cdef struct Sentence:
    Py_ssize_t start, end
    bint headline, shouted


def tag(Entries entries not None, opens, weights):
    """Each token's `Tag`, given where sentences open and int8 weights of shape (ROWS, 16)."""
    cdef Words words = entries.words
    cdef const uint8_t* opening = <uint8_t*>data(opens, cnp.NPY_BOOL, words.size)
    cdef const int8_t* weight = <int8_t*>data(weights, cnp.NPY_INT8, N_TAGS << BITS)
    cdef cnp.ndarray result = zeros(words.size, cnp.NPY_UINT8)
    cdef uint8_t* tags = <uint8_t*>cnp.PyArray_DATA(result)
    cdef int32_t rows[N_FEATURES]
    cdef Sentence sentence = Sentence(0, 0, 0, 0)
    cdef Py_ssize_t i
    with nogil:
        for i in range(words.size):
            if i == sentence.end:
                sentence = sentence_at(words, opening, i)
            if entries.of[words.id[i]].only_tag and words.shape[i] != CAPITALS:
                tags[i] = entries.of[words.id[i]].only_tag - 1
            else:
                feature_rows(entries, words, &sentence, tags, i, rows)
                tags[i] = best_tag(weight, rows)
    return result


def features(Entries entries not None, opens, tags):
    """The rows of weights that each token picks, if the tokens before it have these tags."""
    cdef Words words = entries.words
    cdef const uint8_t* opening = <uint8_t*>data(opens, cnp.NPY_BOOL, words.size)
    cdef const uint8_t* given = <uint8_t*>data(tags, cnp.NPY_UINT8, words.size)
    cdef cnp.ndarray result = zeros(words.size * N_FEATURES, cnp.NPY_INT32)
    cdef int32_t* rows = <int32_t*>cnp.PyArray_DATA(result)
    cdef Sentence sentence = Sentence(0, 0, 0, 0)
    cdef Py_ssize_t i
    with nogil:
        for i in range(words.size):
            if i == sentence.end:
                sentence = sentence_at(words, opening, i)
            feature_rows(entries, words, &sentence, given, i, rows + i * N_FEATURES)
    return result.reshape(-1, N_FEATURES)


cdef Sentence sentence_at(Words words, const uint8_t* opens, Py_ssize_t start) noexcept nogil:
    """A sentence is a headline if only its little words lack a capital."""
    cdef Py_ssize_t i = start, lower = 0, long_lower = 0, capitalised = 0, capitals = 0
    while i < words.size and (i == start or not opens[i]):
        if words.shape[i] == LOWERCASE:
            lower += 1
            long_lower += words.spellings.items[words.id[i]].size > 4
        capitalised += words.shape[i] == CAPITALISED
        capitals += words.shape[i] == CAPITALS
        i += 1
    cdef bint headline = capitalised + capitals > max(lower, 4 * long_lower, 1)
    return Sentence(start, i, headline, headline and capitals > 2 * capitalised)


cdef inline uint64_t shape(Words words, const Sentence* s, Py_ssize_t i) noexcept nogil:
    if not s.start <= i < s.end:
        return EDGE
    if s.headline and (words.shape[i] <= CAPITALISED or (s.shouted and words.shape[i] == CAPITALS)):
        return HEADLINE
    return words.shape[i]


cdef inline uint64_t spelling(Words words, const Sentence* s, Py_ssize_t i) noexcept nogil:
    return words.spellings.items[words.id[i]].key if s.start <= i < s.end else 0


cdef inline Entry entry(
    Entries entries, Words words, const Sentence* s, Py_ssize_t i
) noexcept nogil:
    return entries.of[words.id[i]] if s.start <= i < s.end else blank_entry(NO_WORD)


cdef inline uint64_t pair(uint64_t a, uint64_t b) noexcept nogil:
    """Two values as one, if the second is under 2**20."""
    return a * 0x100003ULL + b


cdef inline uint64_t verb_behind(
    Words words, const Sentence* s, const uint8_t* tags, Py_ssize_t i
) noexcept nogil:
    """Whether the clause has had its verb, and if not, what opened the clause."""
    cdef Py_ssize_t j
    for j in range(i - 1, max(s.start, i - REACH) - 1, -1):
        if tags[j] == AUX:
            return HAD_VERB
        if tags[j] == VERB and last_letter(words, j) != c"g":  # Not a participle.
            if j == s.start or tags[j - 1] != DET:
                return HAD_VERB
        if tags[j] == SCONJ or tags[j] == CCONJ or tags[j] == PUNCT:
            return OPENED_BY + tags[j]
    return NO_VERB_YET


cdef inline uint64_t verb_ahead(
    Entries entries, Words words, const Sentence* s, Py_ssize_t i
) noexcept nogil:
    """Whether the rest of the clause has a verb. If not, this word is more likely to be one."""
    cdef Py_ssize_t j
    cdef uint64_t maybe = 0
    cdef Entry later
    for j in range(i + 1, min(s.end, i + REACH)):
        later = entries.of[words.id[j]]
        if words.shape[j] == PUNCTUATION or later.only_tag - 1 == CCONJ:
            return maybe + FULL_STOP_AHEAD * (j + 1 == s.end and last_letter(words, j) == c".")
        if later.tags and last_letter(words, j) != c"g":
            if usual_tag(later) == VERB or usual_tag(later) == AUX:
                return LIKELY_VERB_AHEAD
            if second_tag(later) == VERB:
                maybe = POSSIBLE_VERB_AHEAD
    return maybe if s.end <= i + REACH else CLAUSE_GOES_ON


cdef inline uint32_t last_letter(Words words, Py_ssize_t i) noexcept nogil:
    cdef Item item = words.spellings.items[words.id[i]]
    return words.spellings.characters[item.start + item.size - 1] if item.size else 0


cdef inline void feature_rows(
    Entries entries, Words words, const Sentence* s, const uint8_t* tags, Py_ssize_t i,
    int32_t* rows,
) noexcept nogil:
    cdef Item item = words.spellings.items[words.id[i]]
    cdef const uint32_t* c = words.spellings.characters + item.start
    cdef Entry this = entries.of[words.id[i]], ahead = entry(entries, words, s, i + 1)
    cdef uint64_t word = item.key, case = shape(words, s, i), ending = 0
    cdef uint64_t before = spelling(words, s, i - 1), after = spelling(words, s, i + 1)
    cdef uint64_t kind = pair(this.tags, this.source), next_kind = pair(ahead.tags, ahead.source)
    cdef uint64_t tag1 = tags[i - 1] if i > s.start else EDGE
    cdef uint64_t tag2 = tags[i - 2] if i > s.start + 1 else EDGE
    cdef uint64_t behind = verb_behind(words, s, tags, i)
    cdef uint64_t clause = 8 * behind + verb_ahead(entries, words, s, i)
    cdef uint64_t agreement = last_letter(words, i) == c"s"  # "Pump leaks", but "pumps leak".
    agreement += 2 * (i > s.start and last_letter(words, i - 1) == c"s")
    cdef uint64_t f[N_FEATURES]
    cdef int k
    for k in range(4):
        ending = extend(ending, c[item.size - 1 - k] if k < item.size else 0)
        f[k] = ending
    f[4] = key_of(c, min(3, item.size))
    f[5] = word
    f[6] = pair(pair(kind, case), i == s.start)
    f[7] = pair(pair(this.family, this.source), case)
    f[8] = pair(this.usage, this.source)
    f[9] = pair(pair(case, shape(words, s, i - 1)), shape(words, s, i + 1))
    f[10] = pair(pair(pair(this.frequency // 100, this.source), case), i == s.start)
    f[11] = before
    f[12] = after
    f[13] = spelling(words, s, i - 2)
    f[14] = spelling(words, s, i + 2)
    f[15] = pair(tag1, tag2)
    f[16] = pair(kind, tag1)
    f[17] = pair(word, tag1)
    f[18] = pair(f[1], tag1)
    f[19] = pair(next_kind, tag1)
    f[20] = extend(extend(0, kind), next_kind)
    f[21] = extend(word, next_kind)
    f[22] = extend(before, kind)
    f[23] = extend(after, kind)
    f[24] = pair(next_kind, entry(entries, words, s, i + 2).tags)
    f[25] = pair(ahead.family, ahead.source)
    f[26] = pair(ahead.usage, ahead.source)
    f[27] = pair(pair(f[1], ahead.only_tag), tag1)
    f[28] = pair(pair(clause, agreement), tag1)
    f[29] = pair(clause, kind)
    f[30] = pair(pair(this.family, agreement), behind == HAD_VERB)
    f[31] = pair(pair(this.usage, agreement), behind == HAD_VERB)
    f[32] = pair(pair(pair(agreement, tag1), next_kind), behind == HAD_VERB)
    for k in range(N_FEATURES):
        rows[k] = ((f[k] + k * 0x632BE59BD9B4E019ULL) * 0x9E3779B97F4A7C15ULL) >> (64 - BITS)


cdef inline uint8_t best_tag(const int8_t* weights, const int32_t* rows) noexcept nogil:
    cdef int16_t scores[N_TAGS]
    cdef int8_t picked[N_FEATURES][N_TAGS]
    cdef int16_t total
    cdef int k, t, best = 0
    # Copying the rows first lets their cache misses overlap, and the sums be vectorised.
    for k in range(N_FEATURES):
        memcpy(picked[k], weights + rows[k] * N_TAGS, N_TAGS)
    for t in range(N_TAGS):
        total = 0
        for k in range(N_FEATURES):
            total += picked[k][t]
        scores[t] = total
    for t in range(1, N_TAGS):
        if scores[t] > scores[best]:
            best = t
    return best
