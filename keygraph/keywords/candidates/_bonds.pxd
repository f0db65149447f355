# The rules for a *bond*: a place where two words, with up to two small ones between them, may or
# may not belong together. `bond_at` finds one, and `judge` applies the rule for its kind.

from libc.stdint cimport int32_t, uint32_t, uint64_t

from keygraph._table cimport extend
from keygraph.keywords._token_view cimport (
    closes_sentence, first_letter, is_ordinary_word, is_symbol, last_letter, letters_of,
    opens_sentence, word_length,
)
from keygraph.keywords.candidates._roles cimport (
    ALONE, BANNED, CONJUNCTION, CONTENT, ENDS_RUN, FAINT_WORD, FIRST, GIVEN_NAME, HEAD, IN_HEADLINE,
    INNER, INNER_ARTICLE, INNER_WORD, INSTITUTION, LABEL_WORD, LAST, LINK, NAME, NAME_JOINER,
    NUMBER_WORD, NUMBERED_WORD, OPENING_WORD, PLACE_WORD, TITLE, UNIT, VAGUE, Roles,
)
from keygraph.text._tokens cimport TokenView
from keygraph.text.tag._lexicon cimport usual_tag
from keygraph.text.tag._tagger cimport DET, PRON, PROPN
from keygraph.text.tokenise._words cimport (
    CAPITALISED, CAPITALS, LOWERCASE, NUMBER, has_capital_or_digit, is_word,
)


cdef enum:
    # The least share, in percent, of a word's mentions that a repeated bond must account for.
    MOSTLY = 60
    NEARLY_ALWAYS = 75
    RARE_ZIPF = 4
    SELDOM = 10  # A word that stands before one mention in so many is no part of the name.


cdef enum Kind:
    NO_BOND
    INNER_WORDS  # health [and] safety
    DROPPED_OPENER  # [essential] oils
    IDENTIFIER  # error [503]
    CAPITAL_PAIR  # Black [Friday]
    BEFORE_NAME  # [tired] Hartwell


cdef struct Bond:
    int32_t kind, left, right
    int32_t wording  # The same for bonds with the same terms.


cdef struct Evidence:
    const TokenView* t
    Roles* role
    const int32_t* listed  # For each word, its `Listed` bits.
    const int32_t* mentions  # For each term.


cdef inline int lists(const Evidence* e, Py_ssize_t i) noexcept nogil:
    return e.listed[e.t.word[i]]


cdef inline Bond bond_at(const Evidence* e, Py_ssize_t i) noexcept nogil:
    """The bond whose left word is token i."""
    cdef const TokenView* t = e.t
    cdef Py_ssize_t right = i + 1
    if closes_sentence(t, i) or e.role[i] & ALONE:
        return Bond(NO_BOND, 0, 0, 0)
    if (e.role[i] ^ e.role[right]) & CONTENT and may_be_in_name(e, i) and may_be_in_name(e, right):
        if not lists(e, i) & (OPENING_WORD | NUMBER_WORD):
            return Bond(CAPITAL_PAIR, i, right, 0)
    if not e.role[i] & CONTENT:
        if lists(e, i) & (FAINT_WORD | OPENING_WORD | NUMBER_WORD) and is_open_to_left(e, right):
            if is_word(t.shape[i]) and not lists(e, i) & BANNED:
                return Bond(DROPPED_OPENER, i, right, 0)
    elif e.role[right] & CONTENT:
        if e.role[right] & NAME and t.shape[right] == CAPITALISED:
            return Bond(BEFORE_NAME, i, right, 0)
    elif lists(e, right) & BANNED:
        pass
    elif lists(e, right) & INNER_WORD:
        right += 1
        if not opens_sentence(t, right) and lists(e, right) & INNER_ARTICLE:
            right += not lists(e, right) & BANNED
        if not opens_sentence(t, right) and is_open_to_left(e, right):
            return Bond(INNER_WORDS, i, right, 0)
    elif e.role[i] & HEAD and (is_plain_number(t, right) or is_letter(t, right)):
        return Bond(IDENTIFIER, i, right, 0)
    return Bond(NO_BOND, 0, 0, 0)


cdef inline bint may_be_in_name(const Evidence* e, Py_ssize_t i) noexcept nogil:
    """Whether it has a capital of its own, and is not "Mr", "The" or a filler."""
    return (
        e.t.shape[i] == CAPITALISED
        and (e.role[i] & CONTENT or not e.t.opens[i])
        and not e.role[i] & (IN_HEADLINE | TITLE | ALONE)
        and not lists(e, i) & (BANNED | INNER_WORD | INNER_ARTICLE | LABEL_WORD)
    )


cdef inline bint is_open_to_left(const Evidence* e, Py_ssize_t i) noexcept nogil:
    return e.role[i] & (FIRST | ALONE) == FIRST


cdef inline bint is_plain_number(const TokenView* t, Py_ssize_t i) noexcept nogil:
    """Whether it is digits, perhaps with dots as in a version, and not 1,000 or 10:30."""
    cdef Py_ssize_t j
    if t.shape[i] != NUMBER or word_length(t, i) > 8:
        return False
    for j in range(word_length(t, i)):
        if not (c"0" <= letters_of(t, i)[j] <= c"9" or letters_of(t, i)[j] == c"."):
            return False
    return True


cdef inline bint is_letter(const TokenView* t, Py_ssize_t i) noexcept nogil:
    return word_length(t, i) == 1 and (t.shape[i] == LOWERCASE or t.shape[i] == CAPITALS)


cdef inline uint64_t bond_key(const TokenView* t, Bond bond) noexcept nogil:
    cdef uint64_t key = 0
    cdef Py_ssize_t i
    for i in range(bond.left, bond.right + 1):
        key = extend(key, t.term[i])
    return key


cdef inline bint accounts_for(
    const Evidence* e, Py_ssize_t i, int repeats, int percent
) noexcept nogil:
    """Whether a bond is repeated, and holds this share of the mentions of token i's term."""
    cdef double mentions = e.mentions[e.t.term[i]]
    return repeats > 1 and 100. * repeats >= percent * mentions


cdef inline void judge(Evidence* e, Bond bond, int repeats, int longest) noexcept nogil:
    cdef Roles* role = e.role
    cdef Py_ssize_t i, left = bond.left, right = bond.right
    cdef bint fixed
    if bond.kind == INNER_WORDS and right - left < longest:
        fixed = is_fixed_term(e, bond, repeats)
        if fixed or is_name_with_inner_words(e, bond):
            role[left] &= ~ENDS_RUN
            for i in range(left + 1, right):
                role[i] = INNER | role[i] & IN_HEADLINE
        if fixed:  # Its pieces are no phrases.
            role[left] &= ~LAST
            role[right] &= ~FIRST
    elif bond.kind == DROPPED_OPENER and opens_term(e, bond, repeats):
        role[left] = CONTENT | FIRST | role[left] & IN_HEADLINE
    elif bond.kind == IDENTIFIER and identifies(e, bond, repeats):
        role[left] &= ~ENDS_RUN
        role[right] = CONTENT | LAST | NAME | role[right] & IN_HEADLINE
        if misleads_tagger(e.t, right):
            role[right] |= ENDS_RUN
    elif bond.kind == CAPITAL_PAIR and is_repeated_name(e, bond, repeats):
        role[left] = role[left] & ~ENDS_RUN | CONTENT | FIRST | NAME
        role[right] |= CONTENT | HEAD | LAST | NAME
    elif bond.kind == BEFORE_NAME and only_describes(e, bond, repeats):
        role[left] |= ENDS_RUN


cdef inline bint is_name_word(const Evidence* e, Py_ssize_t i) noexcept nogil:
    """Whether it has a capital that neither a headline nor the start of a sentence explains."""
    return (
        has_capital_or_digit(e.t.shape[i])
        and not e.role[i] & IN_HEADLINE
        and (e.role[i] & NAME or not e.t.opens[i] or lists(e, i) & INSTITUTION)
    )


cdef inline bint name_goes_on(const Evidence* e, Py_ssize_t i) noexcept nogil:
    return not closes_sentence(e.t, i) and e.role[i + 1] & NAME


cdef inline bint is_fixed_term(const Evidence* e, Bond bond, int repeats) noexcept nogil:
    """Whether the text repeats these words together, and seldom uses them apart."""
    cdef Py_ssize_t left = bond.left, right = bond.right
    cdef int joiner = lists(e, left + 1)
    cdef bint capitals = has_capital_or_digit(e.t.shape[left]), names = is_name_word(e, left)
    capitals, names = capitals and e.role[right] & NAME, names and is_name_word(e, right)
    if repeats < 2:
        return False
    if joiner & CONJUNCTION:
        return (
            accounts_for(e, left, repeats, NEARLY_ALWAYS)
            and accounts_for(e, right, repeats, NEARLY_ALWAYS)
            and not is_list_of_two(e, bond)
        )
    if first_letter(e.t, left + 1) == c"'":  # "Parkinson's disease", but not "Ann's plan".
        return (
            accounts_for(e, left, repeats, NEARLY_ALWAYS)
            and accounts_for(e, right, repeats, MOSTLY // 3)
        )
    if joiner & NAME_JOINER and (names or capitals) and accounts_for(e, left, repeats, MOSTLY):
        return True
    return accounts_for(e, left, repeats, MOSTLY) and accounts_for(e, right, repeats, MOSTLY)


cdef inline bint is_list_of_two(const Evidence* e, Bond bond) noexcept nogil:
    """Whether "and" joins two things, each with its own name. The words of a fixed pair are common
    ones (health and safety) or single names (Trinidad and Tobago)."""
    cdef const TokenView* t = e.t
    cdef Py_ssize_t left = bond.left, right = bond.right
    cdef bint in_longer_phrase = not t.opens[left] and left > 0 and e.role[left - 1] & CONTENT
    if right - left > 2:
        return not (is_name_word(e, left) and is_name_word(e, right))  # "Beauty and the Beast".
    if is_ordinary_word(t, left) and is_ordinary_word(t, right):
        return in_longer_phrase and not e.role[left - 1] & NAME
    if t.shape[left] != CAPITALISED or t.shape[right] != CAPITALISED:
        return True
    return in_longer_phrase or name_goes_on(e, right)


cdef inline bint is_name_with_inner_words(const Evidence* e, Bond bond) noexcept nogil:
    """Whether capitals alone show one name: "Bank of England", "Food and Drug Administration",
    "Procter & Gamble"; but not "Smith of Ohio" or "Ann and Bob"."""
    cdef const TokenView* t = e.t
    cdef Py_ssize_t left = bond.left, right = bond.right
    cdef int joiner = lists(e, left + 1)
    if not (joiner & NAME_JOINER and is_name_word(e, left) and is_name_word(e, right)):
        return False
    if is_symbol(t, left + 1, c"&"):
        return not (name_goes_on(e, right) and e.role[right] & GIVEN_NAME)
    if joiner & CONJUNCTION:
        return (
            right - left == 2
            and is_ordinary_word(t, left)
            and is_ordinary_word(t, right)
            and not lists(e, left) & INSTITUTION
            and (ends_in_institution(e, right) or follows_inner_word(e, left))
        )
    if lists(e, left) & INSTITUTION:
        return True
    return e.role[left + 1] & LINK and is_ordinary_word(t, left) and not is_surname(e, left)


cdef inline bint is_surname(const Evidence* e, Py_ssize_t i) noexcept nogil:
    return not opens_sentence(e.t, i) and e.role[i - 1] & (GIVEN_NAME | TITLE)


cdef inline bint ends_in_institution(const Evidence* e, Py_ssize_t i) noexcept nogil:
    cdef Py_ssize_t last = i
    while last < i + 3 and not closes_sentence(e.t, last):
        if not (e.role[last + 1] & CONTENT and is_name_word(e, last + 1)):
            break
        last += 1
    return last > i and lists(e, last) & INSTITUTION


cdef inline bint follows_inner_word(const Evidence* e, Py_ssize_t i) noexcept nogil:
    """As the last words do in "Department of Health" and "Centers for Disease Control"."""
    return i > 1 and (e.role[i - 1] & INNER or (e.role[i - 1] & NAME and e.role[i - 2] & INNER))


cdef inline bint is_repeated_name(const Evidence* e, Bond bond, int repeats) noexcept nogil:
    """Whether one of two words with capitals is seldom used but in this pair: "Doctor Who"."""
    cdef Py_ssize_t left = bond.left, right = bond.right
    return accounts_for(e, left, repeats, MOSTLY) or accounts_for(e, right, repeats, MOSTLY)


cdef inline bint opens_term(const Evidence* e, Bond bond, int repeats) noexcept nogil:
    """Whether a word that the lists drop is the first of a term."""
    cdef const TokenView* t = e.t
    cdef Py_ssize_t left = bond.left, right = bond.right
    if lists(e, left) & NUMBER_WORD:
        if is_name_word(e, left) and not t.opens[left] and is_name_word(e, right):
            return True  # "Three Mile Island".
        return is_singular(t, right) and counts_nothing(e, right, repeats)
    if e.role[right] & VAGUE:
        return False
    if not lists(e, left) & OPENING_WORD:
        return accounts_for(e, right, repeats, 100) and repeats > 2
    if is_name_word(e, left) and not t.opens[left] and is_name_word(e, right):
        return True  # "Down Syndrome".
    if t.shape[right] == LOWERCASE and is_usually_name(t, right) and e.role[left] & PLACE_WORD:
        return True  # "new york".
    return accounts_for(e, right, repeats, MOSTLY) or (
        repeats > 2 and accounts_for(e, right, repeats, MOSTLY // 2)
    )


cdef inline bint is_singular(const TokenView* t, Py_ssize_t i) noexcept nogil:
    return last_letter(t, i) != c"s" and not t.entry[t.word[i]].noun_edit


cdef inline bint is_usually_name(const TokenView* t, Py_ssize_t i) noexcept nogil:
    return t.entry[t.word[i]].tags and usual_tag(&t.entry[t.word[i]]) == PROPN


cdef inline bint counts_nothing(const Evidence* e, Py_ssize_t i, int repeats) noexcept nogil:
    """Whether the singular noun after a number goes on to another, as in "two factor login".
    A number that counts needs a plural at the end of the run."""
    cdef Py_ssize_t last = i
    while last < i + 3 and not closes_sentence(e.t, last) and e.role[last + 1] & CONTENT:
        last += 1
    return (
        e.role[i] & HEAD and last > i and e.role[last] & HEAD
        and (is_singular(e.t, last) or (repeats > 2 and accounts_for(e, i, repeats, MOSTLY)))
    )


cdef inline bint identifies(const Evidence* e, Bond bond, int repeats) noexcept nogil:
    """Whether a number or a letter tells which one of its kind the word before it is."""
    cdef const TokenView* t = e.t
    cdef Py_ssize_t left = bond.left, right = bond.right
    cdef uint32_t letter = first_letter(t, right)
    cdef bint expected = lists(e, left) & NUMBERED_WORD
    if t.shape[right] == NUMBER:
        if is_measure(e, right) or e.role[left] & VAGUE:
            return False
        if t.shape[left] == CAPITALS and e.role[left] & NAME and not is_year(t, right):
            return True  # "ISO 27001".
        return accounts_for(e, right, repeats, MOSTLY) and (
            e.role[left] & NAME or not is_year(t, right)
        )
    if 0x3B1 <= letter <= 0x3C9:  # Greek: "interferon γ", but not "angle θ".
        return expected or t.frequency[t.term[left]] < RARE_ZIPF or repeats > 2
    if letter == c"i":
        return t.shape[right] == CAPITALS and is_roman_one(e, bond, repeats)
    if letter == c"a" and (t.shape[right] == LOWERCASE or e.role[right] & IN_HEADLINE):
        return expected and accounts_for(e, left, repeats, MOSTLY // 2)
    return expected or (t.shape[right] == CAPITALS and (letter == c"a" or repeats > 1))


cdef inline bint is_year(const TokenView* t, Py_ssize_t i) noexcept nogil:
    cdef const uint32_t* digits = letters_of(t, i)
    return word_length(t, i) == 4 and (
        (digits[0] == c"1" and digits[1] >= c"7") or (digits[0] == c"2" and digits[1] == c"0")
    )


cdef inline bint is_measure(const Evidence* e, Py_ssize_t i) noexcept nogil:
    """Whether a number is followed by what it counts: "5 minutes", "40%", "20 mg"."""
    cdef const TokenView* t = e.t
    return not closes_sentence(t, i) and (
        is_symbol(t, i + 1, c"%")
        or e.role[i + 1] & UNIT
        or (
            e.role[i + 1] & CONTENT
            and t.shape[i + 1] == LOWERCASE
            and (word_length(t, i + 1) <= 3 or not is_singular(t, i + 1))
        )
    )


cdef inline bint is_roman_one(const Evidence* e, Bond bond, int repeats) noexcept nogil:
    """Whether "I" is the numeral: "World War I", "type I diabetes"; but not "the plan I made"."""
    cdef const TokenView* t = e.t
    cdef bint before_noun = not closes_sentence(t, bond.right) and e.role[bond.right + 1] & FIRST
    if lists(e, bond.left) & NUMBERED_WORD:
        return before_noun or (t.shape[bond.left] == CAPITALISED and not t.opens[bond.left])
    return e.role[bond.left] & NAME and accounts_for(e, bond.left, repeats, MOSTLY)


cdef inline bint misleads_tagger(const TokenView* t, Py_ssize_t i) noexcept nogil:
    """After what it took for an article, the tagger takes a verb for a noun: "vitamin A harms"."""
    return (
        t.tag[i] in (DET, PRON) and not closes_sentence(t, i) and t.entry[t.word[i + 1]].verb_edit
    )


cdef inline bint only_describes(const Evidence* e, Bond bond, int repeats) noexcept nogil:
    """Whether the word before a name is no part of it: "tired Hartwell", "singer Bruno Mars",
    "President Abraham Lincoln"; but not "hidden Markov model" or "Prince William Sound"."""
    cdef const TokenView* t = e.t
    cdef Py_ssize_t left = bond.left, right = bond.right, last = right
    while last < right + 3 and name_goes_on(e, last):
        last += 1
    if e.role[left] & PLACE_WORD:
        return False
    if last > right and (
        e.role[left] & TITLE or (e.role[right] & GIVEN_NAME and not e.role[left] & GIVEN_NAME)
    ):
        return e.role[left] & TITLE or not accounts_for(e, right, repeats, 100)
    if t.shape[left] != LOWERCASE and (e.role[left] & NAME or not t.opens[left]):
        return False
    if e.role[left] & IN_HEADLINE or (not closes_sentence(t, last) and e.role[last + 1] & CONTENT):
        return False
    return e.mentions[t.term[last]] > (1 if repeats == 1 else SELDOM * repeats)
