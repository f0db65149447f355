"""Describes phrases to the learned ranker.

Stored models select their features by name. So a new feature is a new field of `Row` and a line
that fills it, and an old one must keep its name and its meaning.

The kind of text reaches the trees only through the default score. Given the shares of pronouns or
names themselves, they learn each corpus's habits, and do worse on a corpus that they have not seen.
"""

cimport numpy as cnp
from libc.stdint cimport int32_t, uint8_t, uint64_t

from keygraph._arrays cimport data, empty_rows, ids
from keygraph._room cimport Room, new_room
from keygraph._table cimport extend
from keygraph.keywords._token_view cimport title_end
from keygraph.keywords.candidates._phrases cimport Phrase, Phrases
from keygraph.keywords.candidates._roles cimport (
    ARTICLE, CONTENT, GIVEN_NAME, IN_HEADLINE, INNER, LINK, NAME, RECURRING, VAGUE, Roles,
)
from keygraph.text._tokens cimport Tokens, TokenView
from keygraph.text.tag._tagger cimport ADJ, ADP, DET, PUNCT, VERB
from keygraph.text.tokenise._words cimport is_unusual_word

cnp.import_array()


cdef struct Row:
    float score, rank  # By the default ranker: the share of the best score, and the place.
    float length, mentions, whole, opening, closing, linked
    float tokens, first, first_share, last_share, spread, sentence, mention_rate
    float least_depth, mean_depth, depth_share, in_core
    float least_count, most_count, last_count  # Of its words, in this text.
    float share_of_rarest_word, share_of_commonest_word  # Its mentions, over those counts.
    float least_frequency, most_frequency, first_frequency, last_frequency
    float shortest, mean_size, vague, odd_shape, adjectives, verbs
    float first_is_adjective, after_determiner, after_verb, before_punctuation, before_preposition
    float before_acronym
    float names, given_name, in_headline, aliases, inner_words, recurring, share_in_longer
    float in_title, title_words  # Whether the phrase is, and the share of its words that are.


cdef Row BLANK
TEXT_FEATURES = tuple(<object>BLANK)  # The names, in order of the columns.


cdef struct Context:
    const TokenView* t
    const Roles* role
    Py_ssize_t title_end, deepest
    # For each term:
    const int32_t* depth
    const uint8_t* core
    int32_t* count
    int32_t* in_title
    # For each token, the number of its sentence.
    int32_t* sentence


def phrase_features(Phrases phrases not None, Tokens tokens not None, roles, peel, scores, order):
    """The (features, keys) of the phrases that `order` lists, best `scores` first.

    `features` has a float32 row for each. `keys` has a uint64 row: the hashes by which a model
    remembers the phrase, its last word and its first word.
    """
    cdef TokenView t = phrases.checked_view(tokens)
    cdef Py_ssize_t n = t.size, n_terms = t.n_terms, k = len(order)
    cdef const Roles* role = <Roles*>data(roles, cnp.NPY_UINT32, n)
    cdef const int32_t* depth = <int32_t*>data(peel.node_depth, cnp.NPY_INT32, n_terms)
    cdef const uint8_t* core = <uint8_t*>data(peel.core, cnp.NPY_BOOL, n_terms)
    cdef const double* score = <double*>data(scores, cnp.NPY_FLOAT64, phrases.size)
    cdef const int32_t* listed = ids(order, k, 0, phrases.size)

    cdef cnp.ndarray features = empty_rows(k, len(TEXT_FEATURES), cnp.NPY_FLOAT32)
    cdef cnp.ndarray keys = empty_rows(k, 3, cnp.NPY_UINT64)
    cdef Row* row = <Row*>cnp.PyArray_DATA(features)
    cdef uint64_t* key = <uint64_t*>cnp.PyArray_DATA(keys)
    cdef Room room = new_room()
    cdef Context c = Context(
        t=&t, role=role, depth=depth, core=core, deepest=1, title_end=title_end(&t),
        count=room.ints(n_terms), in_title=room.ints(n_terms), sentence=room.ints(n),
    )
    cdef Py_ssize_t i
    cdef Phrase p
    survey(&c)
    for i in range(k):
        row[i] = BLANK
        p, row[i].tokens = phrases.of[listed[i]], n
        row[i].score, row[i].rank = score[listed[i]] / score[listed[0]], i
        fill_mentions(row + i, &c, p)
        fill_words(row + i, &c, p)
        fill_neighbours(row + i, &c, p)
        fill_keys(key + 3 * i, &t, p)
    return features, keys


cdef void survey(Context* c) noexcept nogil:
    cdef const TokenView* t = c.t
    cdef Py_ssize_t i
    for i in range(t.size):
        c.count[t.term[i]] += 1
        c.in_title[t.term[i]] |= i < c.title_end
        c.sentence[i] = c.sentence[i - 1] + t.opens[i] if i else 0
        c.deepest = max(c.deepest, c.depth[t.term[i]])


cdef inline void fill_mentions(Row* row, const Context* c, Phrase p) noexcept nogil:
    row.length, row.mentions, row.whole, row.linked = p.length, p.mentions, p.whole, p.linked
    row.opening, row.closing = p.opening / row.mentions, p.closing / row.mentions
    row.aliases, row.share_in_longer = p.aliases / row.mentions, p.outer / row.mentions
    row.first, row.sentence, row.in_title = p.first, c.sentence[p.first], p.first < c.title_end
    row.first_share, row.last_share = p.first / row.tokens, p.last / row.tokens
    row.spread, row.mention_rate = row.last_share - row.first_share, p.mentions / row.tokens


cdef inline void fill_words(Row* row, const Context* c, Phrase p) noexcept nogil:
    cdef const TokenView* t = c.t
    cdef Py_ssize_t i, term, last = p.start + p.length - 1
    row.least_depth = row.least_count = row.least_frequency = row.shortest = 1e9
    for i in range(p.start, last + 1):
        term = t.term[i]
        row.inner_words += c.role[i] & INNER != 0
        if c.role[i] & INNER or (p.linked and c.role[i] & (LINK | ARTICLE)):
            continue
        row.least_depth = min(row.least_depth, c.depth[term])
        row.mean_depth += c.depth[term] / row.length
        row.in_core += c.core[term] / row.length
        row.least_count = min(row.least_count, c.count[term])
        row.most_count = max(row.most_count, c.count[term])
        row.least_frequency = min(row.least_frequency, t.frequency[term])
        row.most_frequency = max(row.most_frequency, t.frequency[term])
        row.shortest = min(row.shortest, t.lemma[term].size)
        row.mean_size += t.lemma[term].size / row.length
        row.vague += (c.role[i] & VAGUE != 0) / row.length
        row.names += (c.role[i] & NAME != 0) / row.length
        row.title_words += c.in_title[term] / row.length
        row.odd_shape += is_unusual_word(t.shape[i])
        row.adjectives += t.tag[i] == ADJ
        row.verbs += t.tag[i] == VERB
    row.depth_share, row.last_count = row.mean_depth / c.deepest, c.count[t.term[last]]
    row.share_of_rarest_word = p.mentions / row.least_count
    row.share_of_commonest_word = p.mentions / max(row.most_count, 1)
    row.first_frequency = t.frequency[t.term[p.start]]
    row.last_frequency = t.frequency[t.term[last]]
    row.first_is_adjective = t.tag[p.start] == ADJ
    row.given_name = c.role[p.start] & GIVEN_NAME != 0
    row.in_headline = c.role[p.start] & IN_HEADLINE != 0
    row.recurring = c.role[p.start] & RECURRING != 0


cdef inline void fill_neighbours(Row* row, const Context* c, Phrase p) noexcept nogil:
    cdef const TokenView* t = c.t
    cdef Py_ssize_t end = p.start + p.length
    if p.start and not t.opens[p.start]:
        row.after_determiner = t.tag[p.start - 1] == DET
        row.after_verb = t.tag[p.start - 1] == VERB
    row.before_punctuation = end == t.size or t.opens[end] or t.tag[end] == PUNCT
    row.before_preposition = end < t.size and t.tag[end] == ADP
    row.before_acronym = (  # As in "support vector machine (SVM)".
        end + 2 < t.size and t.tag[end] == t.tag[end + 2] == PUNCT
        and c.role[end + 1] & CONTENT != 0 and is_unusual_word(t.shape[end + 1])
    )


cdef inline void fill_keys(uint64_t* key, const TokenView* t, Phrase p) noexcept nogil:
    cdef Py_ssize_t i
    key[0] = 0
    for i in range(p.start, p.start + p.length):
        key[0] = extend(key[0], t.lemma[t.term[i]].key)
    key[1] = extend(1, t.lemma[t.term[p.start + p.length - 1]].key)
    key[2] = extend(2, t.lemma[t.term[p.start]].key)
