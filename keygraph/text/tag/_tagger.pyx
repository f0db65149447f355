"""A part-of-speech tagger: a linear model over hashed features, run greedily left to right.

Each feature of a token picks one row of sixteen weights. Of the tags that the lexicon allows, the
one with the highest sum wins. Training calls `features`, so it cannot drift from what `tag`
computes.
"""

cimport numpy as cnp
from libc.stdint cimport int8_t, int16_t, int32_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy

from keygraph._arrays cimport data, named, prefetch, zeros
from keygraph._table cimport extend
from keygraph.text._strings cimport Item, key_of
from keygraph.text.tag._lexicon cimport (
    GERUND, LISTED, NO_WORD, PARTICIPLE, PAST_TENSE, PLAIN_VERB, Entries, Entry, blank_entry,
    second_tag, usual_tag, was_often_seen,
)
from keygraph.text.tokenise._words cimport CAPITALISED, CAPITALS, LOWERCASE, PUNCTUATION, Words

from collections import namedtuple

cnp.import_array()

cdef enum:
    N_TAGS = 16
    N_FEATURES = 40
    BITS = 18
    REACH = 10  # How many tokens ahead a clause's verb is looked for.
    EDGE = 31  # Stands for a tag or a shape beyond the sentence's ends.
    HEADLINE = 30  # The shape of a word whose capitals say nothing about it.
    RULED_OUT = -10000  # Lower than any sum of weights.

# What `verb_ahead` finds. FULL_STOP_AHEAD may be added to either of the next two.
cdef enum:
    FULL_STOP_AHEAD = 1
    POSSIBLE_VERB_AHEAD = 2
    PARTICIPLE_AHEAD = 6  # Which may be a past tense, and outweighs a possible verb.
    CLAUSE_GOES_ON = 4
    LIKELY_VERB_AHEAD = 5

# What is known of a clause's subject.
cdef enum:
    NO_SUBJECT, SINGULAR, PLURAL, PRONOUN

cdef int OPEN_CLASSES = 1 << NOUN | 1 << PROPN | 1 << ADJ | 1 << VERB
cdef int CLOSED_CLASSES = 1 << NUM | 1 << DET | 1 << PRON | 1 << CCONJ | 1 << PART | 1 << PUNCT

cdef Entry BEYOND_SENTENCE = blank_entry(NO_WORD)
cdef uint16_t[N_TAGS] TAG_BITS = [1 << number for number in range(N_TAGS)]

ROWS = 1 << BITS

#: Each token's `Tag`, and its int16 margin: by how much the tagger prefers a verb to a noun, name
#: or adjective. The margin is CERTAIN or -CERTAIN where that was not the choice.
Tagged = namedtuple("Tagged", ["tags", "margins"])


cdef struct Sentence:
    Py_ssize_t start, end
    bint headline, shouted


# What the tags so far say of the clause that is being read.
cdef struct Clause:
    int opener  # The tag of the conjunction or punctuation before it, or EDGE.
    bint has_verb
    int subject
    bint past_subject  # Whether a preposition has come since the subject.
    int verb_forms  # The `forms` of the sentence's latest verb, which "and" tends to repeat.
    uint64_t phrase_opener  # The word before the current run of nouns and adjectives.


def tag(Entries entries not None, opens, weights):
    """The text as `Tagged`, given where sentences open and int8 weights of shape (ROWS, 16)."""
    cdef Words words = entries.words
    cdef const uint8_t* opening = <uint8_t*>data(opens, cnp.NPY_BOOL, words.size)
    cdef const int8_t* weight = <int8_t*>data(weights, cnp.NPY_INT8, N_TAGS << BITS)
    cdef cnp.ndarray tags = zeros(words.size, cnp.NPY_UINT8)
    cdef cnp.ndarray margins = zeros(words.size, cnp.NPY_INT16)
    cdef uint8_t* chosen = <uint8_t*>cnp.PyArray_DATA(tags)
    cdef int16_t* margin = <int16_t*>cnp.PyArray_DATA(margins)
    cdef Sentence sentence = Sentence(0, 0, 0, 0)
    with nogil:
        while sentence.end < words.size:
            sentence = sentence_at(words, opening, sentence.end)
            tag_sentence(entries, words, &sentence, weight, NULL, chosen, margin)
    return named(Tagged, (tags, margins))


def retag(Entries entries not None, opens, weights, tagged, nudges):
    """The tags once each token's int16 nudge is added to its score as a verb.

    `tagged` is what `tag` gave. Only the sentences in which a nudge overturns a margin are read
    again.
    """
    cdef Words words = entries.words
    cdef const uint8_t* opening = <uint8_t*>data(opens, cnp.NPY_BOOL, words.size)
    cdef const int8_t* weight = <int8_t*>data(weights, cnp.NPY_INT8, N_TAGS << BITS)
    cdef const int16_t* nudge = <int16_t*>data(nudges, cnp.NPY_INT16, words.size)
    cdef const int16_t* margin = <int16_t*>data(tagged.margins, cnp.NPY_INT16, words.size)
    cdef cnp.ndarray tags = zeros(words.size, cnp.NPY_UINT8)
    cdef uint8_t* chosen = <uint8_t*>cnp.PyArray_DATA(tags)
    memcpy(chosen, data(tagged.tags, cnp.NPY_UINT8, words.size), words.size)
    cdef Sentence sentence = Sentence(0, 0, 0, 0)
    cdef Py_ssize_t i, start
    for i in range(words.size):
        if nudge[i] and i >= sentence.end and (margin[i] > 0) != (margin[i] + nudge[i] > 0):
            start = i
            while start > 0 and not opening[start]:
                start -= 1
            sentence = sentence_at(words, opening, start)
            tag_sentence(entries, words, &sentence, weight, nudge, chosen, NULL)
    return tags


def features(Entries entries not None, opens, tags):
    """The rows of weights that each token picks, if the tokens before it have these tags.

    They are -1 for a token that the lexicon settles.
    """
    cdef Words words = entries.words
    cdef const uint8_t* opening = <uint8_t*>data(opens, cnp.NPY_BOOL, words.size)
    cdef const uint8_t* given = <uint8_t*>data(tags, cnp.NPY_UINT8, words.size)
    cdef cnp.ndarray result = zeros(words.size * N_FEATURES, cnp.NPY_INT32)
    result.fill(-1)
    cdef int32_t* rows = <int32_t*>cnp.PyArray_DATA(result)
    cdef Sentence sentence = Sentence(0, 0, 0, 0)
    cdef Clause clause
    cdef uint64_t values[N_FEATURES]
    cdef Py_ssize_t i, k
    with nogil:
        while sentence.end < words.size:
            sentence = sentence_at(words, opening, sentence.end)
            clause = first_clause()
            for i in range(sentence.start, sentence.end):
                if settled_tag(entries, words, i) < 0:
                    feature_values(entries, words, &sentence, &clause, given, i, values)
                    for k in range(N_FEATURES):
                        rows[i * N_FEATURES + k] = row_of(values, k)
                advance(&clause, entries, words, &sentence, given, i)
    return result.reshape(-1, N_FEATURES)


cdef void tag_sentence(
    Entries entries, Words words, const Sentence* s, const int8_t* weights,
    const int16_t* nudges, uint8_t* tags, int16_t* margins,
) noexcept nogil:
    """Fill in the sentence's `tags` and `margins`. `nudges` and `margins` may be NULL."""
    cdef uint64_t values[N_FEATURES]
    cdef int16_t scores[N_TAGS]
    cdef Clause clause = first_clause()
    cdef Py_ssize_t i
    cdef int best, margin, never
    for i in range(s.start, s.end):
        best = settled_tag(entries, words, i)
        margin = CERTAIN if best == VERB else -CERTAIN
        if best < 0:
            feature_values(entries, words, s, &clause, tags, i, values)
            add_up(weights, values, scores)
            if nudges:
                scores[<int>VERB] += nudges[i]
            never = CLOSED_CLASSES if is_open_class_word(&entries.of[words.id[i]]) else 0
            if not capital_suggests_name(words, s, i):
                never |= entries.of[words.id[i]].never
            best = best_allowed(scores, never)
            margin = verb_margin(scores, best)
        tags[i] = best
        if margins:
            margins[i] = margin
        advance(&clause, entries, words, s, tags, i)


cdef inline int settled_tag(Entries entries, Words words, Py_ssize_t i) noexcept nogil:
    """The only tag that the word has when it is written so, or -1."""
    cdef const Entry* known = &entries.of[words.id[i]]
    if words.shape[i] == LOWERCASE and known.lowercase_tag:
        return known.lowercase_tag - 1
    return -1 if words.shape[i] == CAPITALS else known.only_tag - 1


cdef inline bint is_open_class_word(const Entry* known) noexcept nogil:
    """Whether it was often seen, and its two commonest tags are noun, name, adjective or verb."""
    return (
        known.source == LISTED
        and was_often_seen(known)
        and usual_tag(known) < N_TAGS
        and OPEN_CLASSES >> usual_tag(known) & OPEN_CLASSES >> second_tag(known) & 1
    )


cdef inline bint capital_suggests_name(
    Words words, const Sentence* s, Py_ssize_t i
) noexcept nogil:
    cdef uint64_t case = shape(words, s, i)
    return not (case == LOWERCASE or case == HEADLINE or (case == CAPITALISED and i == s.start))


cdef inline int32_t row_of(const uint64_t* values, int k) noexcept nogil:
    """The row of weights that the value of feature k picks."""
    return ((values[k] + k * 0x632BE59BD9B4E019ULL) * 0x9E3779B97F4A7C15ULL) >> (64 - BITS)


cdef inline void add_up(
    const int8_t* weights, const uint64_t* values, int16_t* scores
) noexcept nogil:
    cdef const int8_t* rows[N_FEATURES]
    cdef int8_t row[N_TAGS]  # With these two of its own, the compiler vectorises the sums.
    cdef int16_t sums[N_TAGS]
    cdef int k, t
    for k in range(N_FEATURES):
        rows[k] = weights + row_of(values, k) * N_TAGS
        prefetch(rows[k])
    for t in range(N_TAGS):
        sums[t] = 0
    for k in range(N_FEATURES):
        memcpy(row, rows[k], sizeof(row))
        for t in range(N_TAGS):
            sums[t] += row[t]
    memcpy(scores, sums, sizeof(sums))


cdef inline int best_allowed(int16_t* scores, uint16_t never) noexcept nogil:
    """Rule out the tags whose bit is in `never`, and give the first with the highest score.

    Written without branches, the loops are vectorised.
    """
    cdef int t
    cdef int16_t highest = RULED_OUT, best = N_TAGS
    for t in range(N_TAGS):
        scores[t] = <int16_t>RULED_OUT if never & TAG_BITS[t] else scores[t]
        highest = max(highest, scores[t])
    for t in range(N_TAGS):
        best = min(best, <int16_t>(t + N_TAGS * (scores[t] != highest)))
    return best


cdef inline int verb_margin(const int16_t* scores, int best) noexcept nogil:
    if best != VERB and not is_nominal(best):
        return -CERTAIN
    cdef int nominal = max(scores[<int>NOUN], scores[<int>PROPN], scores[<int>ADJ])
    return max(min(scores[<int>VERB] - nominal, <int>CERTAIN), -CERTAIN)


cdef Sentence sentence_at(Words words, const uint8_t* opens, Py_ssize_t start) noexcept nogil:
    """The sentence that starts here. It is a headline if only its little words lack a capital."""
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


cdef inline Clause first_clause() noexcept nogil:
    return Clause(
        opener=EDGE, has_verb=False, subject=NO_SUBJECT, past_subject=False, verb_forms=0,
        phrase_opener=0,
    )


cdef inline void advance(
    Clause* clause, Entries entries, Words words, const Sentence* s, const uint8_t* tags,
    Py_ssize_t i,
) noexcept nogil:
    """Bring the clause up to date with the tag of token i."""
    cdef const Entry* known = &entries.of[words.id[i]]
    cdef int tagged = tags[i], before = tags[i - 1] if i > s.start else EDGE
    if is_nominal(tagged):
        if tagged != ADJ and not clause.past_subject:
            clause.subject = PLURAL if known.noun_edit else SINGULAR
        return
    if tagged == VERB and (before == DET or before == ADJ):
        return  # A participle inside a phrase, as in "a distributed database".
    clause.phrase_opener = words.spellings.items[words.id[i]].key
    if tagged == SCONJ or tagged == CCONJ or tagged == PUNCT:
        clause.opener, clause.has_verb = tagged, False
        clause.subject, clause.past_subject = NO_SUBJECT, False
    elif tagged == VERB or tagged == AUX:
        clause.verb_forms = known.forms
        clause.has_verb |= tagged == AUX or may_be_finite(known.forms, before)
        clause.past_subject = clause.subject != NO_SUBJECT
    elif tagged == ADP:
        clause.past_subject = clause.subject != NO_SUBJECT
    elif tagged == PRON and not clause.past_subject:
        clause.subject = PRONOUN


cdef inline bint may_be_finite(int forms, int tag_before) noexcept nogil:
    cdef bint only_participle = forms & (PARTICIPLE | PAST_TENSE | PLAIN_VERB) == PARTICIPLE
    return not (forms & GERUND or only_participle or tag_before == ADP or tag_before == PART)


cdef inline uint64_t verb_ahead(
    Entries entries, Words words, const Sentence* s, Py_ssize_t i
) noexcept nogil:
    """Whether the rest of the clause has a verb. If not, this word is more likely to be one."""
    cdef Py_ssize_t j
    cdef uint64_t maybe = 0
    cdef const Entry* later
    for j in range(i + 1, min(s.end, i + REACH)):
        later = &entries.of[words.id[j]]
        if words.shape[j] == PUNCTUATION or later.only_tag - 1 == CCONJ:
            return maybe + FULL_STOP_AHEAD * (j + 1 == s.end and last_letter(words, j) == c".")
        if not later.tags or later.forms & GERUND:
            continue
        if usual_tag(later) == SCONJ:
            return maybe
        if usual_tag(later) == PART and second_tag(later) == ADP:
            return maybe  # The verb after "to" is not the clause's.
        if usual_tag(later) == AUX or (usual_tag(later) == VERB and not later.forms & PARTICIPLE):
            return LIKELY_VERB_AHEAD
        if usual_tag(later) == VERB:
            maybe = PARTICIPLE_AHEAD
        elif second_tag(later) == VERB:
            maybe = max(maybe, <uint64_t>POSSIBLE_VERB_AHEAD)
    return maybe if s.end <= i + REACH or maybe == PARTICIPLE_AHEAD else CLAUSE_GOES_ON


cdef inline uint64_t shape(Words words, const Sentence* s, Py_ssize_t i) noexcept nogil:
    if not s.start <= i < s.end:
        return EDGE
    if s.headline and (words.shape[i] <= CAPITALISED or (s.shouted and words.shape[i] == CAPITALS)):
        return HEADLINE
    return words.shape[i]


cdef inline uint64_t spelling(Words words, const Sentence* s, Py_ssize_t i) noexcept nogil:
    return words.spellings.items[words.id[i]].key if s.start <= i < s.end else 0


cdef inline const Entry* entry(
    Entries entries, Words words, const Sentence* s, Py_ssize_t i
) noexcept nogil:
    return &entries.of[words.id[i]] if s.start <= i < s.end else &BEYOND_SENTENCE


cdef inline uint32_t last_letter(Words words, Py_ssize_t i) noexcept nogil:
    cdef Item item = words.spellings.items[words.id[i]]
    return words.spellings.characters[item.start + item.size - 1] if item.size else 0


cdef inline uint64_t pair(uint64_t a, uint64_t b) noexcept nogil:
    """Two values as one, if the second is under 2**20."""
    return a * 0x100003ULL + b


cdef inline void feature_values(
    Entries entries, Words words, const Sentence* s, const Clause* clause, const uint8_t* tags,
    Py_ssize_t i, uint64_t* f,
) noexcept nogil:
    """Fill in `f`, with a value for each feature of token i."""
    cdef Item item = words.spellings.items[words.id[i]]
    cdef const uint32_t* c = words.spellings.characters + item.start
    cdef const Entry* this = &entries.of[words.id[i]]
    cdef const Entry* ahead = entry(entries, words, s, i + 1)
    cdef uint64_t word = item.key, case = shape(words, s, i), ending = 0
    cdef uint64_t before = spelling(words, s, i - 1), after = spelling(words, s, i + 1)
    cdef uint64_t kind = pair(this.tags, this.source), next_kind = pair(ahead.tags, ahead.source)
    cdef uint64_t tag1 = tags[i - 1] if i > s.start else EDGE
    cdef uint64_t tag2 = tags[i - 2] if i > s.start + 1 else EDGE
    cdef uint64_t behind = N_TAGS if clause.has_verb else clause.opener
    cdef uint64_t verbs_around = pair(behind, verb_ahead(entries, words, s, i))
    cdef uint64_t ends_in_s = last_letter(words, i) == c"s"
    # "Pump leaks", but "pumps leak".
    cdef uint64_t agreement = ends_in_s + 2 * (entry(entries, words, s, i - 1).noun_edit != 0)
    cdef int k

    # The word.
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
    # Its neighbours.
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
    # Whether it is the clause's verb.
    f[28] = pair(pair(verbs_around, agreement), tag1)
    f[29] = pair(verbs_around, kind)
    f[30] = pair(pair(this.family, agreement), clause.has_verb)
    f[31] = pair(pair(this.usage, agreement), clause.has_verb)
    f[32] = pair(pair(pair(agreement, tag1), next_kind), clause.has_verb)
    f[33] = pair(pair(pair(this.forms, this.verb_share), this.source), case)
    f[34] = pair(pair(pair(this.verb_share, ahead.verb_share), tag1), agreement)
    f[35] = pair(pair(pair(this.verb_share, tag1), agreement), clause.has_verb)
    f[36] = pair(pair(clause.phrase_opener, agreement), tag1)
    f[37] = pair(pair(pair(pair(this.forms, clause.subject), clause.past_subject), behind), tag1)
    f[38] = pair(pair(this.forms, clause.verb_forms), tag1)
    f[39] = pair(pair(pair(pair(ahead.forms, ahead.verb_share), ends_in_s), tag1), clause.has_verb)
