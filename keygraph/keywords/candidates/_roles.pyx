"""Decides what each token may be in a phrase, from its tag, its shape and the word lists.

`role_of` applies the rules in order, and each rule is a function below it. Tokens are visited from
last to first, so a rule may read the roles of the tokens that follow.
"""

cimport cython
cimport numpy as cnp
from libc.stdint cimport int32_t, uint32_t, uint64_t

from keygraph._arrays cimport data, zeros
from keygraph._table cimport Table, expect, extend, find
from keygraph.keywords._token_view cimport (
    closes_sentence, first_letter, is_dictionary_form, is_symbol, last_letter, letters_of,
    opens_sentence, word_length,
)
from keygraph.text._strings cimport Item, Strings, key_of
from keygraph.text._tokens cimport Tokens, TokenView
from keygraph.text.tag._tagger cimport (
    ADJ, ADP, AUX, CCONJ, DET, NOUN, NUM, PRON, PROPN, PUNCT, VERB,
)
from keygraph.text.tokenise._words cimport (
    CAPITALISED, CAPITALS, LOWERCASE, NUMBER, UNCASED, WITH_DIGITS, has_capital_or_digit,
    is_plain_word, is_word,
)

import numpy as np

cnp.import_array()


cdef struct Switches:
    bint letters  # Whether a single letter is a word like any other.
    # `PhraseShape` describes the rest.
    bint participles, adjectives_follow
    bint nouns_chain, genitive_follows, genitive_precedes, plain_nouns_chain


cdef struct Rules:
    Roles by_tag[16]
    Switches has
    const Table* genitive_endings


cdef enum:
    LONGEST_ENDING = 3


@cython.final
cdef class Grammar:
    """The rules of a language's phrases.

    Args:
        by_tag: The `Role` bits of each of the sixteen tags.
        listed: The `Listed` bits of folded words.
        banned_lemmas: Folded words that are `BANNED` in all their forms.
        genitive_endings: The last letters, up to three, of words that may be in the genitive.
            "a>y" is -y where the lemma ends in -a, and "a>" is that lemma without its -a.
        switches: A bool for each field of `Switches`.
    """

    cdef Rules rules
    cdef Strings words, banned_lemmas, genitive_endings
    cdef object lists

    def __cinit__(self, by_tag, dict listed, banned_lemmas, genitive_endings, switches):
        self.banned_lemmas = Strings(banned_lemmas)
        self.genitive_endings = Strings(genitive_endings)
        self.rules.by_tag, self.rules.has = by_tag, switches
        self.rules.genitive_endings = &self.genitive_endings.table
        self.words, self.lists = Strings(listed), np.array(list(listed.values()), np.int32)

    def listed(self, Tokens tokens not None):
        """The `Listed` bits of each distinct word, as int32."""
        cdef TokenView t = tokens.view
        cdef const int32_t* lists = <int32_t*>data(self.lists, cnp.NPY_INT32, len(self.lists))
        cdef cnp.ndarray result = zeros(t.n_words, cnp.NPY_INT32)
        cdef int32_t* listed = <int32_t*>cnp.PyArray_DATA(result)
        cdef const Table* banned = &self.banned_lemmas.table
        cdef Py_ssize_t i
        cdef int row
        cdef uint64_t unit
        for i in range(t.n_words):
            expect(&self.words.table, t.spelling[i].key)
        for i in range(t.n_words):
            row = find(&self.words.table, t.spelling[i].key)
            listed[i] = lists[row] if row >= 0 else 0
            unit = key_after_number(&t, i)
            row = find(&self.words.table, unit) if unit else -1
            if row >= 0 and lists[row] & UNIT_WORD:  # A quantity, unless the text repeats it.
                listed[i] |= STOP_WORD | OPENING_WORD
            if row >= 0 and lists[row] & ORDINAL_ENDING:
                listed[i] |= ORDINAL
        for i in range(t.size if banned.size else 0):
            if find(banned, t.spelling[t.word[i]].key) >= 0:
                listed[t.word[i]] |= BANNED
            if find(banned, t.lemma[t.term[i]].key) >= 0:
                listed[t.word[i]] |= BANNED
        return result

    def roles(self, Tokens tokens not None, listed):
        """The `Role` bits of each token, as uint32, given what `listed` gives."""
        cdef TokenView t = tokens.view
        cdef const int32_t* lists = <int32_t*>data(listed, cnp.NPY_INT32, t.n_words)
        cdef cnp.ndarray result = zeros(t.size, cnp.NPY_UINT32)
        cdef Roles* role = <Roles*>cnp.PyArray_DATA(result)
        cdef Py_ssize_t i
        with nogil:
            for i in range(t.size - 1, -1, -1):
                if is_word(t.shape[i]):
                    role[i] = role_of(&self.rules, &t, role, i, lists[t.word[i]])
                    role[i] |= kind_of_name(&t, i, lists[t.word[i]])
        return result


def has_head(roles):
    """Whether any token could head a phrase."""
    cdef Py_ssize_t i, n = len(roles)
    cdef const Roles* role = <Roles*>data(roles, cnp.NPY_UINT32, n)
    for i in range(n):
        if role[i] & HEAD:
            return True
    return False


cdef inline uint64_t key_after_number(const TokenView* t, Py_ssize_t word) noexcept nogil:
    """The key of the "g" in "225g", or 0. One digit and one letter make a name, such as 5G."""
    cdef const uint32_t* letters = t.spelling_characters + t.spelling[word].start
    cdef Py_ssize_t i = 0, size = t.spelling[word].size
    if size <= 2 or not c"0" <= letters[0] <= c"9":
        return 0
    while i < size and c"," <= letters[i] <= c"9":  # Digits, commas, hyphens, dots and slashes.
        i += 1
    return key_of(letters + i, size - i)


cdef inline Roles role_of(
    const Rules* rules, const TokenView* t, Roles* role, Py_ssize_t i, int listed
) noexcept nogil:
    """The role of token i. Two rules also set that of the next token, which belongs with it."""
    cdef int tag = t.tag[i] & 15
    cdef bint name = tag == PROPN and has_capital_or_digit(t.shape[i])
    if listed & BANNED or (listed & AMOUNT_WORD and is_before_link(t, role, i)):
        return 0
    if listed & UNIT_WORD and not opens_sentence(t, i) and t.shape[i - 1] == NUMBER:
        return UNIT
    if listed & ORDINAL:  # "21st century", but not "on the 11th".
        return CONTENT | FIRST if not closes_sentence(t, i) and role[i + 1] & HEAD else 0
    if is_hashtag(t, i):
        return rules.by_tag[<int>PROPN] | ALONE | NAME if rules.by_tag[<int>PROPN] else 0
    if listed & STOP_WORD and not (is_acronym(t, i) and is_used_as_noun(t, i)):
        return LINK if listed & LINK_WORD else ARTICLE if listed & ARTICLE_WORD else 0
    if tag != NOUN and tag != ADJ and is_acronym(t, i):  # AI and LED are no verbs.
        tag, name = PROPN, True
    if listed & FAINT_WORD and not (name or tag == NOUN or starts_name(t, role, i)):
        return 0
    if listed & LABEL_WORD:
        if has_label_code(t, i):
            role[i + 1] = 0
            return 0
        if is_heading(t, i):
            return HEADING
        if has_label_number(t, i):
            return 0
    cdef bint letter = is_single_letter(t, i) and not rules.has.letters
    if letter and is_variable(t, i, tag):
        return 0
    if tag == VERB and rules.has.participles and not rules.by_tag[tag]:
        tag = participle_tag(t, role, i)

    cdef Roles bits = rules.by_tag[tag]
    if not bits:
        return OTHER_VERB if tag == VERB and not listed & LIGHT_WORD else 0
    cdef bint named = name or (tag == NOUN and rules.has.nouns_chain and has_telling_capital(t, i))
    if takes_number(t, role, i, listed, named):
        role[i + 1] = CONTENT | LAST | NAME
    if describes_full_name(t, role, i, tag):
        bits |= ENDS_RUN
    elif bits & HEAD and not (name and starts_name(t, role, i)):
        bits |= 0 if noun_goes_on(rules, t, i) else ENDS_RUN
    if listed & VAGUE_WORD or (letter and not name):
        bits |= VAGUE
    return bits | NAME * name


cdef inline bint noun_goes_on(const Rules* rules, const TokenView* t, Py_ssize_t i) noexcept nogil:
    """Whether the language lets this noun be followed by more of its phrase."""
    cdef Switches has = rules.has
    if has.nouns_chain or closes_sentence(t, i):
        return has.nouns_chain
    return (
        (has.adjectives_follow and t.tag[i + 1] == ADJ)
        or (has.genitive_follows and is_genitive(t, i + 1, rules.genitive_endings))
        or (has.genitive_precedes and is_genitive(t, i, rules.genitive_endings))
        or (has.plain_nouns_chain and is_dictionary_form(t, i))
    )


cdef bint is_genitive(const TokenView* t, Py_ssize_t i, const Table* endings) noexcept nogil:
    cdef Item lemma = t.lemma[t.term[i]]
    cdef Py_ssize_t size = word_length(t, i), n
    if is_dictionary_form(t, i) or not (size and lemma.size):
        return False
    cdef const uint32_t* last_of_lemma = t.lemma_characters + lemma.start + lemma.size - 1
    cdef uint64_t of_lemma = extend(key_of(last_of_lemma, 1), c">")
    if size == lemma.size - 1 and find(endings, of_lemma) >= 0:
        return True
    for n in range(1, min(size, LONGEST_ENDING + 1)):
        if find(endings, key_of(letters_of(t, i) + size - n, n)) >= 0:
            return True
    return find(endings, extend(of_lemma, last_letter(t, i))) >= 0


cdef inline bint is_hashtag(const TokenView* t, Py_ssize_t i) noexcept nogil:
    return first_letter(t, i) == c"#"


cdef inline Roles kind_of_name(const TokenView* t, Py_ssize_t i, int listed) noexcept nogil:
    """What the lists say of a word's place in a name."""
    cdef Roles bits = PLACE_WORD if listed & PLACE_OPENER else 0
    if has_capital_or_digit(t.shape[i]):
        bits |= GIVEN_NAME * (listed & GIVEN_NAME_WORD != 0) | TITLE * (listed & TITLE_WORD != 0)
    return bits


cdef inline bint is_before_link(const TokenView* t, const Roles* role, Py_ssize_t i) noexcept nogil:
    """Whether it is in lower case and "of" follows."""
    return t.shape[i] == LOWERCASE and not closes_sentence(t, i) and role[i + 1] & LINK


cdef inline bint has_telling_capital(const TokenView* t, Py_ssize_t i) noexcept nogil:
    """A capital says nothing at the start of a sentence."""
    return has_capital_or_digit(t.shape[i]) and not t.opens[i]


cdef inline bint is_acronym(const TokenView* t, Py_ssize_t i) noexcept nogil:
    """Whether this is a short word in capitals, such as WHO, and not in a line of them."""
    return (
        t.shape[i] == CAPITALS
        and 1 < word_length(t, i) <= 4
        and (
            (not opens_sentence(t, i) and is_plain_word(t.shape[i - 1]))
            or (not closes_sentence(t, i) and is_plain_word(t.shape[i + 1]))
        )
    )


cdef inline bint is_used_as_noun(const TokenView* t, Py_ssize_t i) noexcept nogil:
    """By its tag, or because it is no pronoun after a determiner: "the WHO"."""
    if t.tag[i] == PRON:
        return not opens_sentence(t, i) and t.tag[i - 1] == DET
    return t.tag[i] in (NOUN, PROPN)


cdef inline bint starts_name(const TokenView* t, const Roles* role, Py_ssize_t i) noexcept nogil:
    """Whether it has a capital and a name follows, as in "New Zealand"."""
    return t.shape[i] != LOWERCASE and not closes_sentence(t, i) and role[i + 1] & NAME


cdef inline bint is_heading(const TokenView* t, Py_ssize_t i) noexcept nogil:
    """Whether the word is a heading by itself: "Abstract", "2 Methods", "Results:"."""
    if closes_sentence(t, i):
        return i > 0 and (t.opens[i] or (t.opens[i - 1] and t.shape[i - 1] == NUMBER))
    return t.opens[i] and first_letter(t, i + 1) == c":"


cdef inline bint has_label_code(const TokenView* t, Py_ssize_t i) noexcept nogil:
    """Whether a short code follows, as in "Table II", "Appendix B" and "Figure 3a"."""
    if closes_sentence(t, i) or word_length(t, i + 1) > 3:
        return False
    if t.shape[i + 1] == CAPITALS:
        return word_length(t, i + 1) == 1 or first_letter(t, i + 1) in (c"i", c"v")
    return t.shape[i + 1] == WITH_DIGITS


cdef inline bint has_label_number(const TokenView* t, Py_ssize_t i) noexcept nogil:
    """Whether a number follows, as in "Figure 3" and "Equation (2)"."""
    if closes_sentence(t, i):
        return False
    cdef uint32_t first = first_letter(t, i + 1)
    return c"0" <= first <= c"9" or (first == c"(" and i + 2 < t.size and t.shape[i + 2] == NUMBER)


cdef inline bint is_single_letter(const TokenView* t, Py_ssize_t i) noexcept nogil:
    return word_length(t, i) == 1 and t.shape[i] != UNCASED


cdef inline bint is_variable(const TokenView* t, Py_ssize_t i, int tag) noexcept nogil:
    """Of a single letter. A capital may instead be a name (R), or end one (vitamin D)."""
    return t.shape[i] != CAPITALS or tag not in (NOUN, PROPN)


cdef int participle_tag(const TokenView* t, const Roles* role, Py_ssize_t i) noexcept nogil:
    """What an English verb form acts as: ADJ in "a distributed system", NOUN in "model checking
    is", and otherwise VERB."""
    if not t.entry[t.word[i]].verb_edit or last_letter(t, i) == c"s":
        return VERB
    cdef bint ing_form = last_letter(t, i) == c"g"
    cdef int before = PUNCT if opens_sentence(t, i) else t.tag[i - 1]
    cdef int after = PUNCT if closes_sentence(t, i) else t.tag[i + 1]
    if not closes_sentence(t, i) and role[i + 1] & FIRST:
        if before in (DET, ADJ, NUM):
            return ADJ
        if not ing_form and not (role[i + 1] & NAME and t.shape[i + 1] == CAPITALISED):
            if before in (ADP, VERB) or (before == PUNCT and may_open_phrase_after_mark(t, i)):
                return ADJ
    elif ing_form and before in (NOUN, ADJ, DET) and after in (PUNCT, CCONJ, AUX, VERB):
        return NOUN
    return VERB


cdef inline bint may_open_phrase_after_mark(const TokenView* t, Py_ssize_t i) noexcept nogil:
    """A past form may open a phrase in a list of adjectives, but not after just any comma."""
    if opens_sentence(t, i) or t.end[i - 1] == t.start[i]:  # After an opening bracket or quote.
        return True
    if is_symbol(t, i - 1, c","):
        return i > 1 and t.tag[i - 2] == ADJ
    return is_symbol(t, i - 1, c":") or is_symbol(t, i - 1, c";")


cdef inline bint takes_number(
    const TokenView* t, const Roles* role, Py_ssize_t i, int listed, bint named
) noexcept nogil:
    """Whether a small number follows that completes the word: "type 2", "Boeing 737"."""
    if closes_sentence(t, i) or t.shape[i + 1] != NUMBER or word_length(t, i + 1) > 3:
        return False
    return listed & NUMBERED_WORD or (named and not is_amount(t, role, i + 1))


cdef inline bint is_amount(const TokenView* t, const Roles* role, Py_ssize_t i) noexcept nogil:
    """Whether a number counts what follows it, and is not inside a name such as "iPhone 15 Pro"."""
    return not closes_sentence(t, i) and (
        first_letter(t, i + 1) == c"%"
        or (role[i + 1] & (CONTENT | UNIT) and t.shape[i + 1] == LOWERCASE)
    )


cdef inline bint describes_full_name(
    const TokenView* t, const Roles* role, Py_ssize_t i, int tag
) noexcept nogil:
    """Whether this is the "singer" of "singer Bruno Mars": a name of two words ends the run."""
    return (
        tag == NOUN
        and t.shape[i] == LOWERCASE
        and i + 2 < t.size
        and role[i + 1] & role[i + 2] & NAME
        and t.shape[i + 1] == t.shape[i + 2] == CAPITALISED
        and (closes_sentence(t, i + 2) or role[i + 3] & (CONTENT | NAME) != CONTENT)
    )
