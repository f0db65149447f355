"""Lets repetition and capitals overrule the word lists.

The rules of _roles.pyx see a token and its neighbours. These see the whole text: "essential" is
dropped as faint praise, unless the text keeps saying "essential oils". The bonds between words are
found and counted first, and then each is judged by its rule in _bonds.pxd.
"""

cimport numpy as cnp
from libc.stdint cimport int32_t
from libc.stdlib cimport free

from keygraph._arrays cimport data
from keygraph._room cimport Room, new_room
from keygraph._table cimport Table, number, reserve
from keygraph.keywords._token_view cimport (
    closes_sentence, is_symbol, title_end, verb_key, word_length,
)
from keygraph.keywords.candidates._abbreviations cimport Stretch, long_form_of
from keygraph.keywords.candidates._bonds cimport Bond, Evidence, bond_at, bond_key, judge, lists
from keygraph.keywords.candidates._roles cimport (
    ALONE, BANNED, CONTENT, ENDS_RUN, FAINT_WORD, FIRST, HEAD, IN_HEADLINE, INNER, INNER_WORD, LAST,
    LIGHT_WORD, NAME, NOT_ALONE, RECURRING, STOP_WORD, VAGUE, Roles,
)
from keygraph.text._tokens cimport Tokens, TokenView
from keygraph.text.tag._tagger cimport ADJ, VERB
from keygraph.text.tokenise._words cimport CAPITALISED, CAPITALS, LOWERCASE, is_word

cnp.import_array()

cdef enum:
    # A verb or adjective recurs if it is said twice, and once more for every so many tokens.
    TOKENS_FOR_A_MENTION = 70
    LONGEST_SHORT_TEXT = 300
    ENOUGH_NOUNS = 3


def apply_evidence(Tokens tokens not None, roles, listed, int longest, bint recurring):
    """Change `roles` in place.

    Args:
        listed: The `Listed` bits of each distinct word, as int32.
        longest: The most tokens that small words may bind into one term.
        recurring: Whether a verb or adjective can become a keyword.
    """
    cdef TokenView t = tokens.view
    cdef Roles* role = <Roles*>data(roles, cnp.NPY_UINT32, t.size)
    if not cnp.PyArray_ISWRITEABLE(roles):
        raise ValueError("expected roles that can be changed")
    cdef Room room = new_room()
    cdef int32_t* mentions = room.ints(t.n_terms)
    cdef int32_t* repeats = room.ints(t.size)
    cdef Bond* bonds = <Bond*>room.unset(t.size, sizeof(Bond))
    cdef Evidence e = Evidence(&t, role, <int32_t*>data(listed, cnp.NPY_INT32, t.n_words), mentions)
    cdef Table wordings = Table(NULL, 0, 0)
    cdef Py_ssize_t i, n_bonds = 0
    cdef bint has_nouns, verbs_name_things = tokens.language.verbs_name_things
    reserve(&wordings, min(t.size // 4, 1 << 12))
    try:
        with nogil:
            mark_headlines(&e)
            for i in range(t.size):
                mentions[t.term[i]] += 1
                bonds[n_bonds] = bond_at(&e, i)
                if bonds[n_bonds].kind:
                    bonds[n_bonds].wording = number(&wordings, bond_key(&t, bonds[n_bonds]))
                    repeats[bonds[n_bonds].wording] += 1
                    n_bonds += 1
            for i in range(n_bonds):
                judge(&e, bonds[i], repeats[bonds[i].wording], longest)
            for i in range(t.size):
                if role[i] & CONTENT:
                    join_long_form(&e, long_form_of(&t, i))
            has_nouns = count_nouns(&e) >= ENOUGH_NOUNS
            if has_nouns:
                keep_vague_words_in_phrases(&e)
            if recurring and t.size <= LONGEST_SHORT_TEXT:
                admit_recurring_words(&e, has_nouns, verbs_name_things)
    finally:
        free(wordings.slots)


cdef void mark_headlines(Evidence* e) noexcept nogil:
    """A headline has three words or more with a capital, and only small ones without."""
    cdef const TokenView* t = e.t
    cdef Py_ssize_t i, j, first = 0, capitals = 0, others = 0
    for i in range(t.size):
        capitals += t.shape[i] == CAPITALISED or t.shape[i] == CAPITALS
        if t.shape[i] == LOWERCASE:
            others += word_length(t, i) > 4 or t.tag[i] == VERB or e.role[i] & CONTENT != 0
        if closes_sentence(t, i):
            if capitals >= 3 and not others and not is_symbol(t, i, c"."):
                for j in range(first, i + 1):
                    e.role[j] |= IN_HEADLINE
            first, capitals, others = i + 1, 0, 0


cdef void join_long_form(Evidence* e, Stretch long_form) noexcept nogil:
    """Words that have an abbreviation are one term, whatever their tags."""
    cdef Py_ssize_t i, first = long_form.first, last = long_form.end - 1
    if last < first or (lists(e, first) | lists(e, last)) & STOP_WORD:
        return
    for i in range(first, last + 1):
        if lists(e, i) & BANNED or e.role[i] & ALONE:
            return
    for i in range(first, last + 1):
        if lists(e, i) & (STOP_WORD | INNER_WORD) and not e.role[i] & CONTENT:
            e.role[i] = INNER | e.role[i] & IN_HEADLINE
        else:
            e.role[i] = (e.role[i] | CONTENT) & ~ENDS_RUN
    e.role[first] |= FIRST
    e.role[last] |= HEAD | LAST
    if first and e.role[first - 1] & CONTENT:
        e.role[first - 1] |= ENDS_RUN


cdef Py_ssize_t count_nouns(const Evidence* e) noexcept nogil:
    """Those that are not vague."""
    cdef Py_ssize_t i, count = 0
    for i in range(e.t.size):
        count += e.role[i] & (HEAD | VAGUE) == HEAD
    return count


cdef void keep_vague_words_in_phrases(Evidence* e) noexcept nogil:
    """A vague word that is said once is no keyword by itself."""
    cdef Py_ssize_t i
    for i in range(e.t.size):
        if e.role[i] & (VAGUE | NAME) == VAGUE and e.mentions[e.t.term[i]] == 1:
            e.role[i] |= NOT_ALONE


cdef int admit_recurring_words(Evidence* e, bint has_nouns, bint verbs_name_things) except -1 nogil:
    """Make keywords of the verbs and lone adjectives that a short text keeps returning to.

    Every form of the word counts, and a mention in a title counts twice. Where there are nouns
    enough, a verb needs three at least. Where verbs name things, it needs one mention less than
    an adjective.
    """
    cdef const TokenView* t = e.t
    cdef Table verbs = Table(NULL, 0, 0)
    cdef int32_t verb_of_word[LONGEST_SHORT_TEXT]  # Its number, which all its forms share.
    cdef int32_t mentions[LONGEST_SHORT_TEXT]
    cdef Py_ssize_t i, j, verb, repeats, title = title_end(t)
    if is_symbol(t, title - 1, c"."):  # It is only a short first sentence.
        title = 0
    cdef Py_ssize_t needed = 2 + t.size // TOKENS_FOR_A_MENTION
    cdef Py_ssize_t needed_by_verb = max(needed, 3) if has_nouns else needed
    if verbs_name_things:
        needed_by_verb = needed - 1
    reserve(&verbs, t.n_words)  # So it never grows.
    for i in range(t.n_words):
        verb_of_word[i], mentions[i] = number(&verbs, verb_key(t, i)), 0
    free(verbs.slots)
    for i in range(t.size):
        mentions[verb_of_word[t.word[i]]] += 1
    for i in range(t.size):
        verb = verb_of_word[t.word[i]]
        if mentions[verb] >= min(needed, needed_by_verb, 2) and may_recur(e, i):
            repeats = mentions[verb]
            for j in range(title if repeats > 1 else 0):
                repeats += verb_of_word[t.word[j]] == verb
            if repeats >= (needed_by_verb if t.tag[i] == VERB else needed):
                e.role[i] |= CONTENT | HEAD | FIRST | LAST | ALONE | RECURRING
    return 0


cdef inline bint may_recur(const Evidence* e, Py_ssize_t i) noexcept nogil:
    cdef const TokenView* t = e.t
    if lists(e, i) & (BANNED | STOP_WORD | FAINT_WORD | LIGHT_WORD) or not is_word(t.shape[i]):
        return False
    if t.tag[i] == ADJ and not e.role[i] & LAST:
        return closes_sentence(t, i) or not e.role[i + 1] & (CONTENT | INNER)
    return t.tag[i] == VERB and not e.role[i] & (CONTENT | INNER) and word_length(t, i) > 2
