"""Decides what each token may be in a phrase, from its tag, its shape and the word lists."""

cimport cython
cimport numpy as cnp
from libc.stdint cimport uint8_t, uint32_t

from keygraph._arrays cimport data, zeros
from keygraph._table cimport find
from keygraph.text.tag._lexicon cimport Entries
from keygraph.text._strings cimport Item, Strings
from keygraph.text.tag._tagger cimport ADJ, ADP, AUX, CCONJ, DET, NOUN, NUM, PROPN, PUNCT, VERB
from keygraph.text.tokenise._words cimport (
    CAPITALISED, CAPITALS, LOWERCASE, NUMBER, UNCASED, WITH_DIGITS, Words,
)

cnp.import_array()


# The lists that a word may be on, as bits. See `Language`.
cpdef enum Listed:
    BANNED = 1  # A stop word of the user's, to which there are no exceptions.
    STOP_WORD = 2
    FAINT_WORD = 4
    VAGUE_WORD = 8
    LABEL_WORD = 16
    LINK_WORD = 32
    ARTICLE_WORD = 64
    NUMBERED_WORD = 128  # A word such as "type", which a number completes.


cdef struct Text:
    Py_ssize_t size
    const uint8_t* opens
    const uint8_t* tag
    const uint8_t* shape
    uint8_t* role


@cython.final
cdef class Grammar:
    """The rules of a language's phrases.

    Args:
        by_tag: The `Role` bits of each of the sixteen tags.
        listed: The `Listed` bits of folded words.
        participles: Whether an English participle may act as an adjective or a noun.
        letters: Whether a single letter is a word like any other.
        nouns_chain: Whether a run goes on after a noun that is not part of a name.
    """

    cdef uint8_t by_tag[16]
    cdef Strings listed
    cdef bytes lists
    cdef bint participles, letters, nouns_chain

    def __cinit__(self, by_tag, dict listed, bint participles, bint letters, bint nouns_chain):
        self.by_tag = by_tag
        self.listed, self.lists = Strings(listed), bytes(listed.values())
        self.participles, self.letters, self.nouns_chain = participles, letters, nouns_chain

    def roles(self, Entries entries not None, opens, tags):
        """The `Role` bits of each token, as uint8."""
        cdef Words words = entries.words
        cdef cnp.ndarray result = zeros(words.size, cnp.NPY_UINT8)
        cdef Text t = Text(
            words.size,
            <uint8_t*>data(opens, cnp.NPY_BOOL, words.size),
            <uint8_t*>data(tags, cnp.NPY_UINT8, words.size),
            words.shape,
            <uint8_t*>cnp.PyArray_DATA(result),
        )
        cdef const uint8_t* lists = self.lists
        cdef Py_ssize_t i
        cdef int row
        with nogil:
            for i in range(t.size - 1, -1, -1):  # Backward: a role depends on what follows.
                if t.shape[i] <= UNCASED:
                    row = find(&self.listed.table, spelling(words, i).key)
                    t.role[i] = self.role(entries, words, &t, i, lists[row] if row >= 0 else 0)
        return result

    cdef inline uint8_t role(
        self, Entries entries, Words words, Text* t, Py_ssize_t i, int listed
    ) noexcept nogil:
        cdef int tag = t.tag[i] & 15
        cdef bint name = tag == PROPN and LOWERCASE < t.shape[i] <= WITH_DIGITS
        if listed & BANNED:
            return 0
        if listed & STOP_WORD and not (tag in (NOUN, PROPN) and is_acronym(words, t, i)):
            return LINK if listed & LINK_WORD else LINK | CUT if listed & ARTICLE_WORD else 0
        if tag != NOUN and tag != ADJ and is_acronym(words, t, i):  # AI and LED are no verbs.
            tag, name = PROPN, True
        if listed & FAINT_WORD and not (name or tag == NOUN or starts_name(t, i)):
            return 0
        if listed & LABEL_WORD and is_label(words, t, i):
            return 0
        if spelling(words, i).size == 1 and t.shape[i] != UNCASED and not self.letters:
            # A small letter is a variable. A capital may be a name (R) or end one (vitamin D).
            if t.shape[i] != CAPITALS or (tag != NOUN and tag != PROPN):
                return 0
            listed |= VAGUE_WORD * (not name)
        if tag == VERB and self.participles and not self.by_tag[tag]:
            tag = participle_tag(entries, words, t, i)
        cdef uint8_t role = self.by_tag[tag]
        if not role:
            return 0
        cdef bint capital = LOWERCASE < t.shape[i] < UNCASED and not t.opens[i] and self.nouns_chain
        if is_small_number(words, t, i + 1) and (
            listed & NUMBERED_WORD
            or ((name or (capital and tag == NOUN)) and not is_amount(words, t, i + 1))
        ):
            t.role[i + 1] = CONTENT | LAST | NAME  # Type 2 diabetes, Boeing 737.
        if not closes(t, i) and t.role[i + 1] & CUT and self.by_tag[t.tag[i + 1] & 15] & CUT:
            role |= CUT  # What follows stands alone.
        if tag == NOUN and t.shape[i] == LOWERCASE and is_full_name(t, i + 1):
            role |= CUT
        if role & HEAD and not (self.nouns_chain or (name and starts_name(t, i))):
            role |= CUT
        return role | NAME * name | VAGUE * (listed & VAGUE_WORD != 0)


cdef inline Item spelling(Words words, Py_ssize_t i) noexcept nogil:
    return words.spellings.items[words.id[i]]


cdef inline uint32_t initial(Words words, Py_ssize_t i) noexcept nogil:
    return words.spellings.characters[spelling(words, i).start] if spelling(words, i).size else 0


cdef inline bint closes(const Text* t, Py_ssize_t i) noexcept nogil:
    """Whether token i is the last of its sentence."""
    return i + 1 == t.size or t.opens[i + 1]


cdef inline bint starts_name(const Text* t, Py_ssize_t i) noexcept nogil:
    """Whether it has a capital and a name follows, as in "New Zealand"."""
    return t.shape[i] != LOWERCASE and not closes(t, i) and t.role[i + 1] & NAME


cdef inline bint is_full_name(const Text* t, Py_ssize_t i) noexcept nogil:
    """Whether a name of two words starts here and ends its run, as in "singer Bruno Mars"."""
    return (
        i + 1 < t.size
        and t.role[i] & t.role[i + 1] & NAME
        and t.shape[i] == t.shape[i + 1] == CAPITALISED
        and (closes(t, i + 1) or t.role[i + 2] & (CONTENT | NAME) != CONTENT)
    )


cdef inline bint is_acronym(Words words, const Text* t, Py_ssize_t i) noexcept nogil:
    """Whether this is a short word in capitals, such as WHO, and not in a line of them."""
    return (
        t.shape[i] == CAPITALS
        and 1 < spelling(words, i).size <= 4
        and (
            (not t.opens[i] and i > 0 and t.shape[i - 1] <= CAPITALISED)
            or (not closes(t, i) and t.shape[i + 1] <= CAPITALISED)
        )
    )


cdef bint is_label(Words words, const Text* t, Py_ssize_t i) noexcept nogil:
    """Whether this is the "Figure" of "Figure 3" or "Table II", or a heading such as "Abstract"."""
    if closes(t, i):
        return i > 0 and (t.opens[i] or (t.opens[i - 1] and t.shape[i - 1] == NUMBER))
    cdef Py_ssize_t size = spelling(words, i + 1).size
    cdef uint32_t first = initial(words, i + 1)
    if first == c":":
        return t.opens[i]
    if (
        (t.shape[i + 1] == WITH_DIGITS and size <= 3)
        or (t.shape[i + 1] == CAPITALS and (size == 1 or (size <= 3 and first in (c"i", c"v"))))
    ):
        t.role[i + 1] = 0
        return True
    return c"0" <= first <= c"9" or (
        first == c"(" and i + 2 < t.size and t.shape[i + 2] == NUMBER
    )


cdef inline bint is_small_number(Words words, const Text* t, Py_ssize_t i) noexcept nogil:
    return not closes(t, i - 1) and t.shape[i] == NUMBER and spelling(words, i).size <= 3


cdef bint is_amount(Words words, const Text* t, Py_ssize_t i) noexcept nogil:
    """Whether a number counts what follows it, and is not inside a name such as "iPhone 15 Pro"."""
    return not closes(t, i) and (
        initial(words, i + 1) == c"%" or (t.role[i + 1] & CONTENT and t.shape[i + 1] == LOWERCASE)
    )


cdef int participle_tag(Entries entries, Words words, const Text* t, Py_ssize_t i) noexcept nogil:
    """What an English verb form acts as: ADJ in "a distributed system", NOUN in "model checking
    is", and otherwise VERB."""
    cdef Item item = spelling(words, i)
    cdef uint32_t last = words.spellings.characters[item.start + item.size - 1] if item.size else 0
    if not entries.of[words.id[i]].verb_edit or last == c"s":
        return VERB
    cdef uint8_t before = PUNCT if i == 0 or t.opens[i] else t.tag[i - 1]
    cdef uint8_t after = PUNCT if closes(t, i) else t.tag[i + 1]
    if not closes(t, i) and t.role[i + 1] & FIRST:
        if before in (DET, ADJ, NUM) or (last != c"g" and before in (ADP, VERB, PUNCT)):
            return ADJ
    elif last == c"g" and before in (NOUN, ADJ, DET) and after in (PUNCT, CCONJ, AUX, VERB):
        return NOUN
    return VERB


def has_head(roles):
    """Whether any token could head a phrase."""
    cdef Py_ssize_t i, n = len(roles)
    cdef const uint8_t* role = <uint8_t*>data(roles, cnp.NPY_UINT8, n)
    for i in range(n):
        if role[i] & HEAD:
            return True
    return False
