"""Describes phrases to the learned ranker.

Stored models select their features by name. So a new feature is a new field of `Row` and a line
that fills it, and an old one must keep its name and its meaning.
"""

cimport numpy as cnp
from libc.stdint cimport int32_t, uint8_t, uint64_t

from keygraph._arrays cimport data, ids, zeros
from keygraph._table cimport extend
from keygraph.keywords._token_view cimport TokenView
from keygraph.keywords.candidates._phrases cimport Phrase, Phrases
from keygraph.keywords.candidates._roles cimport ARTICLE, CONTENT, INNER, LINK, VAGUE, Roles
from keygraph.text.tag._tagger cimport ADJ, ADP, DET, PUNCT, VERB
from keygraph.text.tokenise._words cimport CAPITALISED, UNCASED

cnp.import_array()


# Whether a phrase is a name is left out: in papers names are authors, and in news they are keys.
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


cdef Row BLANK
TEXT_FEATURES = tuple(<object>BLANK)  # The names, in order of the columns.


def phrase_features(Phrases phrases not None, tokens, roles, peel, scores, order):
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

    cdef cnp.ndarray features = zeros(k * len(TEXT_FEATURES), cnp.NPY_FLOAT32)
    cdef cnp.ndarray keys = zeros(3 * k, cnp.NPY_UINT64)
    cdef cnp.ndarray tallies = zeros(n_terms + n, cnp.NPY_INT32)
    cdef Row* row = <Row*>cnp.PyArray_DATA(features)
    cdef uint64_t* key = <uint64_t*>cnp.PyArray_DATA(keys)
    cdef int32_t* count = <int32_t*>cnp.PyArray_DATA(tallies)
    cdef int32_t* sentence = count + n_terms
    cdef Py_ssize_t i, j, end, term, deepest = 1
    cdef Phrase p
    with nogil:
        for j in range(n):
            count[t.term[j]] += 1
            sentence[j] = sentence[j - 1] + t.opens[j] if j else 0
            deepest = max(deepest, depth[t.term[j]])
        for i in range(k):
            p = phrases.of[listed[i]]
            end = p.start + p.length
            row.score, row.rank = score[listed[i]] / score[listed[0]], i
            row.length, row.mentions, row.whole = p.length, p.mentions, p.whole
            row.opening, row.closing = p.opening / row.mentions, p.closing / row.mentions
            row.linked, row.tokens = p.linked, n
            row.first, row.sentence = p.first, sentence[p.first]
            row.first_share, row.last_share = p.first / row.tokens, p.last / row.tokens
            row.spread, row.mention_rate = row.last_share - row.first_share, p.mentions / row.tokens
            row.least_depth = row.least_count = row.least_frequency = row.shortest = 1e9
            for j in range(p.start, end):
                term = t.term[j]
                key[0] = extend(key[0], t.lemma[term].key)
                if role[j] & INNER or (p.linked and role[j] & (LINK | ARTICLE)):
                    continue
                row.least_depth = min(row.least_depth, depth[term])
                row.mean_depth += depth[term] / row.length
                row.in_core += core[term] / row.length
                row.least_count = min(row.least_count, count[term])
                row.most_count = max(row.most_count, count[term])
                row.least_frequency = min(row.least_frequency, t.frequency[term])
                row.most_frequency = max(row.most_frequency, t.frequency[term])
                row.shortest = min(row.shortest, t.lemma[term].size)
                row.mean_size += t.lemma[term].size / row.length
                row.vague += (role[j] & VAGUE != 0) / row.length
                row.odd_shape += CAPITALISED < t.shape[j] < UNCASED
                row.adjectives += t.tag[j] == ADJ
                row.verbs += t.tag[j] == VERB
            row.depth_share, row.last_count = row.mean_depth / deepest, count[t.term[end - 1]]
            row.share_of_rarest_word = p.mentions / row.least_count
            row.share_of_commonest_word = p.mentions / row.most_count
            row.first_frequency = t.frequency[t.term[p.start]]
            row.last_frequency = t.frequency[t.term[end - 1]]
            row.first_is_adjective = t.tag[p.start] == ADJ
            if p.start and not t.opens[p.start]:
                row.after_determiner = t.tag[p.start - 1] == DET
                row.after_verb = t.tag[p.start - 1] == VERB
            row.before_punctuation = end == n or t.opens[end] or t.tag[end] == PUNCT
            row.before_preposition = end < n and t.tag[end] == ADP
            row.before_acronym = (  # As in "support vector machine (SVM)".
                end + 2 < n and t.tag[end] == t.tag[end + 2] == PUNCT and role[end + 1] & CONTENT
                and CAPITALISED < t.shape[end + 1] < UNCASED
            )
            key[1] = extend(1, t.lemma[t.term[end - 1]].key)
            key[2] = extend(2, t.lemma[t.term[p.start]].key)
            row, key = row + 1, key + 3
    return features.reshape(k, len(TEXT_FEATURES)), keys.reshape(k, 3)
