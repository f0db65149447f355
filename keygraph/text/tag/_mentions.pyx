"""Lets the mentions of a word or phrase in one text correct each other's tags.

The tagger sees one sentence at a time, and is often unsure whether a word is a noun or a verb. The
rest of the text may show which: "heat pumps" is no clause if "a heat pump" comes later, and the
headline "Water board plans repairs" is one if the body keeps to "the water board".
"""

cimport cython
cimport numpy as cnp
from libc.stdint cimport int16_t, int32_t, uint8_t, uint32_t, uint64_t
from libc.stdlib cimport abs

from keygraph._arrays cimport data, zeros
from keygraph._room cimport Room, new_room
from keygraph._table cimport extend, find
from keygraph.text._strings cimport Item, key_of
from keygraph.text.tag._lexicon cimport (
    PAST_TENSE, PLAIN_VERB, THIRD_PERSON, Entries, Entry, Lexicon
)
from keygraph.text.tag._tagger cimport (
    ADP, AUX, CERTAIN, DET, MARGIN_UNIT, PUNCT, VERB, is_nominal,
)
from keygraph.text.tokenise._words cimport Words

cnp.import_array()

cdef enum:
    MOST_MENTIONS = 24  # Only a word's first mentions vote, which keeps the time linear.
    NO_NOMINAL = -1  # This and the next stand in for terms, and match none.
    BEYOND_TEXT = -2
    LONGEST_HEADLINE = 20  # Tokens.
    FULL_VOTE = 2 * MARGIN_UNIT  # Two sure mentions that agree say all there is to say.
    DOUBTFUL = 2 * MARGIN_UNIT  # A larger margin stands, except in a headline.


cdef struct TaggedText:
    Py_ssize_t size
    const uint8_t* opens
    const uint8_t* tag
    const int16_t* margin
    const int32_t* word
    int32_t* singular  # For each word, the word that is its singular in this text, or itself.
    int32_t* first_mention  # For each singular, its first token.
    int32_t* next_mention  # For each token, the next with the same singular, or -1.


@cython.final
cdef class Nudger:
    """Weighs the evidence for and against a verb. Each argument is the most that one kind of
    evidence can add to a margin.

    Args:
        same_word: The tags that the word has elsewhere.
        same_pair: The tags that it has elsewhere beside the same noun or adjective.
        phrase_end: In a headline without a verb, that the phrase before the word is complete
            elsewhere, and never goes on with this word.
        caution: That the word could be a finite verb, and no other mention says otherwise. A verb
            inside a keyword looks worse than a keyword that lacks its last noun.
    """

    cdef readonly int same_word, same_pair, phrase_end, caution

    def __cinit__(self, *, int same_word, int same_pair, int phrase_end, int caution):
        if not all(0 <= most <= CERTAIN for most in [same_word, same_pair, phrase_end, caution]):
            raise ValueError(f"expected weights from 0 to {CERTAIN}")
        self.same_word, self.same_pair = same_word, same_pair
        self.phrase_end, self.caution = phrase_end, caution

    def nudges(self, Entries entries not None, opens, tagged):
        """What to add to each token's score as a verb, as int16, given the text as `Tagged`."""
        cdef Words words = entries.words
        cdef Py_ssize_t i, n_words = words.spellings.table.size
        cdef cnp.ndarray result = zeros(words.size, cnp.NPY_INT16)
        cdef int16_t* nudge = <int16_t*>cnp.PyArray_DATA(result)
        cdef Room room = new_room()
        cdef TaggedText text = TaggedText(
            size=words.size,
            opens=<uint8_t*>data(opens, cnp.NPY_BOOL, words.size),
            tag=<uint8_t*>data(tagged.tags, cnp.NPY_UINT8, words.size),
            margin=<int16_t*>data(tagged.margins, cnp.NPY_INT16, words.size),
            word=words.id,
            singular=room.ints(n_words),
            first_mention=room.ints(n_words),
            next_mention=room.ints(words.size),
        )
        with nogil:
            link_mentions(&text, entries, words)
            for i in range(text.size):
                if abs(text.margin[i]) < CERTAIN:
                    nudge[i] = self.nudge(&text, &entries.of[text.word[i]], i)
        return result

    cdef int nudge(self, const TaggedText* t, const Entry* known, Py_ssize_t i) noexcept nogil:
        cdef bint may_be_finite = known.forms & (PLAIN_VERB | THIRD_PERSON | PAST_TENSE)
        cdef bint may_end_headline = (
            may_be_finite and t.margin[i] <= 0 and follows_nominal(t, i) and lacks_verb(t, i)
        )
        if abs(t.margin[i]) >= DOUBTFUL and not may_end_headline:
            return 0

        cdef int word_votes = 0, pair_votes = 0, vote, n = 0
        cdef bint is_pair, repeated = False
        # Another mention makes the same pair if it has the same noun or adjective on one side.
        cdef int32_t before = term(t, i - 1) if follows_nominal(t, i) else NO_NOMINAL
        cdef int32_t after = term(t, i + 1) if precedes_nominal(t, i) else NO_NOMINAL
        cdef int32_t j = t.first_mention[term(t, i)]
        while j >= 0 and n < MOST_MENTIONS:
            if j != i and (t.tag[j] == VERB or is_nominal(t.tag[j])):
                vote = within(t.margin[j], MARGIN_UNIT)
                is_pair = (term_at(t, j - 1) == before) | (term_at(t, j + 1) == after)
                word_votes += vote * (t.word[j] == t.word[i])
                pair_votes += vote * is_pair
                repeated |= is_pair
            j, n = t.next_mention[j], n + 1

        cdef int total = (
            self.same_word * within(word_votes, FULL_VOTE)
            + self.same_pair * within(pair_votes, FULL_VOTE)
        )
        if may_be_finite and not repeated and word_votes >= 0:
            if not (ends_unpunctuated(t, i) or precedes_verb(t, i) or follows_opener(t, i)):
                total += self.caution * FULL_VOTE
            if may_end_headline:
                total += self.phrase_end * complete_elsewhere(t, i - 1)
        return total // FULL_VOTE


cdef void link_mentions(TaggedText* t, Entries entries, Words words) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(words.spellings.table.size):
        t.singular[i] = singular_of(entries.lexicon, words, i, entries.of[i].noun_edit)
        t.first_mention[i] = -1
    for i in range(t.size - 1, -1, -1):
        t.next_mention[i] = t.first_mention[term(t, i)]
        t.first_mention[term(t, i)] = i


cdef int32_t singular_of(Lexicon lexicon, Words words, int32_t word, int edit) noexcept nogil:
    cdef Item item = words.spellings.items[word]
    if not edit or item.size < lexicon.cut[edit]:
        return word
    cdef Item ending = lexicon.endings.items[lexicon.ending[edit]]
    cdef const uint32_t* added = lexicon.endings.characters + ending.start
    cdef Py_ssize_t k, kept = item.size - lexicon.cut[edit]
    cdef uint64_t key = key_of(words.spellings.characters + item.start, kept)
    for k in range(ending.size):
        key = extend(key, added[k])
    cdef int32_t found = find(&words.spellings.table, key)
    return found if found >= 0 else word


cdef inline int32_t term(const TaggedText* t, Py_ssize_t i) noexcept nogil:
    return t.singular[t.word[i]]


cdef inline int32_t term_at(const TaggedText* t, Py_ssize_t i) noexcept nogil:
    return term(t, i) if 0 <= i < t.size else BEYOND_TEXT


cdef inline int within(int value, int limit) noexcept nogil:
    return max(-limit, min(value, limit))


cdef inline bint follows_nominal(const TaggedText* t, Py_ssize_t i) noexcept nogil:
    return i > 0 and not t.opens[i] and is_nominal(t.tag[i - 1])


cdef inline bint precedes_nominal(const TaggedText* t, Py_ssize_t i) noexcept nogil:
    return i + 1 < t.size and not t.opens[i + 1] and is_nominal(t.tag[i + 1])


cdef inline bint ends_unpunctuated(const TaggedText* t, Py_ssize_t i) noexcept nogil:
    """Whether token i ends a title or a label, which is seldom a verb's place: "Test results"."""
    return i + 1 == t.size or t.opens[i + 1]


cdef inline bint precedes_verb(const TaggedText* t, Py_ssize_t i) noexcept nogil:
    """As a subject does: "the road works began". Token i must not be the last."""
    return t.tag[i + 1] == VERB or t.tag[i + 1] == AUX


cdef inline bint follows_opener(const TaggedText* t, Py_ssize_t i) noexcept nogil:
    """Whether the word before it opens a noun phrase, as a preposition or a determiner does."""
    return i > 0 and not t.opens[i] and t.tag[i - 1] in (ADP, DET)


cdef bint lacks_verb(const TaggedText* t, Py_ssize_t i) noexcept nogil:
    """Whether token i is inside a sentence as short as a headline, in which no verb was found."""
    cdef Py_ssize_t start = i, end = i + 1
    while start > 0 and not t.opens[start]:
        start -= 1
        if t.tag[start] == VERB or t.tag[start] == AUX or end - start > LONGEST_HEADLINE:
            return False
    while end < t.size and not t.opens[end]:
        end += 1
        if t.tag[end - 1] == VERB or t.tag[end - 1] == AUX or end - start > LONGEST_HEADLINE:
            return False
    return end > i + 1 and t.tag[i + 1] != PUNCT


cdef int complete_elsewhere(const TaggedText* t, Py_ssize_t last) noexcept nogil:
    """The votes of the other places at which a phrase ends in the same two words as here, or in
    the same one if it has only one. A single word says half as much."""
    cdef bint two_words = follows_nominal(t, last)
    cdef int votes = 0, n = 0
    cdef int32_t j = t.first_mention[term(t, last)]
    while j >= 0 and n < MOST_MENTIONS:
        if j != last and is_nominal(t.tag[j]) and not precedes_nominal(t, j):
            if not two_words or (j > 0 and term(t, j - 1) == term(t, last - 1)):
                votes += MARGIN_UNIT
        j, n = t.next_mention[j], n + 1
    return min(votes, <int>FULL_VOTE) // (1 if two_words else 2)
