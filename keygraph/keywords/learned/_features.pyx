"""Describes phrases to the learned ranker.

Stored models read these columns by position. A change to their meaning or order needs a new
format version in model_file.py, with the old columns kept for the old version.
"""

cimport numpy as cnp
from libc.stdint cimport int32_t, uint8_t, uint64_t

from keygraph._arrays cimport data, ids, zeros
from keygraph._table cimport extend
from keygraph.keywords.candidates._phrases cimport Phrase, Phrases
from keygraph.keywords.candidates._roles cimport CONTENT, LINK, VAGUE
from keygraph.text._strings cimport Strings
from keygraph.text.tag._tagger cimport ADJ, ADP, DET, PUNCT, VERB
from keygraph.text.tokenise._words cimport CAPITALISED, UNCASED, Words

cnp.import_array()


# Whether a phrase is a name is left out: in papers names are authors, and in news they are keys.
cdef struct Row:
    float score, rank  # By the default ranker: the share of the best score, and the place.
    float length, mentions, whole, opening, closing, linked
    float tokens, first, first_share, last_share, spread, sentence, mention_rate
    float least_depth, mean_depth, depth_share, in_core
    float least_count, most_count, last_count, cohesion, grip  # Of its words, in this text.
    float least_frequency, most_frequency, first_frequency, last_frequency
    float shortest, mean_size, vague, odd_shape, adjectives, verbs
    float first_is_adjective, after_determiner, after_verb, before_punctuation, before_preposition
    float before_acronym


N_FEATURES = sizeof(Row) // sizeof(float)


def describe(Phrases phrases not None, tokens, roles, peel, scores, order):
    """The (features, keys) of the phrases that `order` lists, best `scores` first.

    `features` has a float32 row for each. `keys` has a uint64 row: the hashes by which a model
    remembers the phrase, its last word and its first word.
    """
    cdef Words words = <Words?>tokens.entries.words
    cdef Strings lemmas = <Strings?>tokens.lemmas
    cdef Py_ssize_t n = phrases.n_tokens, n_terms = phrases.n_terms, k = len(order)
    if words.size != n or lemmas.table.size != n_terms:
        raise ValueError("the phrases are not of these tokens")
    cdef const uint8_t* role = <uint8_t*>data(roles, cnp.NPY_UINT8, n)
    cdef const uint8_t* tag = <uint8_t*>data(tokens.tags, cnp.NPY_UINT8, n)
    cdef const uint8_t* opens = <uint8_t*>data(tokens.opens, cnp.NPY_BOOL, n)
    cdef const float* frequency = <float*>data(tokens.frequency, cnp.NPY_FLOAT32, n_terms)
    cdef const int32_t* depth = <int32_t*>data(peel.node_depth, cnp.NPY_INT32, n_terms)
    cdef const uint8_t* core = <uint8_t*>data(peel.core, cnp.NPY_BOOL, n_terms)
    cdef const double* score = <double*>data(scores, cnp.NPY_FLOAT64, phrases.size)
    cdef const int32_t* listed = ids(order, k, 0, phrases.size)

    cdef cnp.ndarray features = zeros(k * N_FEATURES, cnp.NPY_FLOAT32)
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
            count[phrases.term[j]] += 1
            sentence[j] = sentence[j - 1] + opens[j] if j else 0
            deepest = max(deepest, depth[phrases.term[j]])
        for i in range(k):
            p = phrases.of[listed[i]]
            end = p.first + p.length
            row.score, row.rank = score[listed[i]] / score[listed[0]], i
            row.length, row.mentions, row.whole = p.length, p.mentions, p.whole
            row.opening, row.closing = p.opening / row.mentions, p.closing / row.mentions
            row.linked, row.tokens = p.linked, n
            row.first, row.sentence = p.first, sentence[p.first]
            row.first_share, row.last_share = p.first / row.tokens, p.last / row.tokens
            row.spread, row.mention_rate = row.last_share - row.first_share, p.mentions / row.tokens
            row.least_depth = row.least_count = row.least_frequency = row.shortest = 1e9
            for j in range(p.first, end):
                term = phrases.term[j]
                key[0] = extend(key[0], lemmas.items[term].key)
                if p.linked and role[j] & LINK:
                    continue
                row.least_depth = min(row.least_depth, depth[term])
                row.mean_depth += depth[term] / row.length
                row.in_core += core[term] / row.length
                row.least_count = min(row.least_count, count[term])
                row.most_count = max(row.most_count, count[term])
                row.least_frequency = min(row.least_frequency, frequency[term])
                row.most_frequency = max(row.most_frequency, frequency[term])
                row.shortest = min(row.shortest, lemmas.items[term].size)
                row.mean_size += lemmas.items[term].size / row.length
                row.vague += (role[j] & VAGUE != 0) / row.length
                row.odd_shape += CAPITALISED < words.shape[j] < UNCASED
                row.adjectives += tag[j] == ADJ
                row.verbs += tag[j] == VERB
            row.depth_share, row.last_count = row.mean_depth / deepest, count[phrases.term[end - 1]]
            row.cohesion, row.grip = p.mentions / row.least_count, p.mentions / row.most_count
            row.first_frequency = frequency[phrases.term[p.first]]
            row.last_frequency = frequency[phrases.term[end - 1]]
            row.first_is_adjective = tag[p.first] == ADJ
            if p.first and not opens[p.first]:
                row.after_determiner = tag[p.first - 1] == DET
                row.after_verb = tag[p.first - 1] == VERB
            row.before_punctuation = end == n or opens[end] or tag[end] == PUNCT
            row.before_preposition = end < n and tag[end] == ADP
            row.before_acronym = (  # As in "support vector machine (SVM)".
                end + 2 < n and tag[end] == tag[end + 2] == PUNCT and role[end + 1] & CONTENT
                and CAPITALISED < words.shape[end + 1] < UNCASED
            )
            key[1] = extend(1, lemmas.items[phrases.term[end - 1]].key)
            key[2] = extend(2, lemmas.items[phrases.term[p.first]].key)
            row, key = row + 1, key + 3
    return features.reshape(k, N_FEATURES), keys.reshape(k, 3)
