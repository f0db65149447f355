# Finds the long form of an abbreviation that a text defines, on either side of a bracket:
# "support vector machine (SVM)" and "SVM (support vector machine)".

from libc.stdint cimport uint32_t

from keygraph.keywords._token_view cimport (
    first_letter, is_symbol, letters_of, opens_sentence, word_length,
)
from keygraph.text._tokens cimport TokenView
from keygraph.text.tokenise._words cimport MIXED, NUMBER, is_unusual_word, is_word


cdef enum:
    LONGEST_ABBREVIATION = 10  # Characters.
    LONGEST_SMALL_WORD = 3  # A word of up to so many letters, such as "of", may have no initial.


# A stretch of tokens. An empty one stands for none.
cdef struct Stretch:
    Py_ssize_t first, end


cdef struct Abbreviation:
    uint32_t letters[LONGEST_ABBREVIATION]
    Py_ssize_t size


cdef inline Stretch long_form_of(const TokenView* t, Py_ssize_t i) noexcept nogil:
    """The words that token i is defined to stand for."""
    if not is_unusual_word(t.shape[i]) or word_length(t, i) > LONGEST_ABBREVIATION:
        return Stretch(0, 0)
    cdef Abbreviation short = abbreviation_at(t, i)
    cdef Py_ssize_t end = i + 2
    if short.size < 2:
        return Stretch(0, 0)
    if is_symbol(t, i - 1, c"(") and (is_symbol(t, i + 1, c")") or is_symbol(t, i + 1, c";")):
        return words_that_spell(t, &short, i - 1)
    if not is_symbol(t, i + 1, c"("):
        return Stretch(0, 0)
    while end < min(t.size, i + 2 + 2 * short.size) and may_be_in_long_form(t, end):
        end += 1
    if is_symbol(t, end, c")") and words_that_spell(t, &short, end).first == i + 2:
        return Stretch(i + 2, end)
    return Stretch(0, 0)


cdef inline Abbreviation abbreviation_at(const TokenView* t, Py_ssize_t i) noexcept nogil:
    """The token's letters and digits, without the s of a plural such as "SVMs"."""
    cdef Abbreviation short
    cdef Py_ssize_t j, size = word_length(t, i)
    cdef const uint32_t* letters = letters_of(t, i)
    short.size = 0
    if t.shape[i] == MIXED and size > 2 and letters[size - 1] == c"s":
        size -= 1
    for j in range(size):
        if letters[j] >= c"0":  # Not a hyphen, a dot, a slash or an ampersand.
            short.letters[short.size] = letters[j]
            short.size += 1
    return short


cdef inline bint may_be_in_long_form(const TokenView* t, Py_ssize_t i) noexcept nogil:
    return i >= 0 and (is_word(t.shape[i]) or t.shape[i] == NUMBER or is_symbol(t, i, c"&"))


cdef inline Stretch words_that_spell(
    const TokenView* t, const Abbreviation* short, Py_ssize_t end
) noexcept nogil:
    """The words before `end` that spell the abbreviation: by their initials if they can."""
    cdef Py_ssize_t first = start_of_spelling(t, short, end, True)
    if first < 0:
        first = start_of_spelling(t, short, end, False)
    if first < 0 or (end - first == 1 and word_length(t, first) <= short.size + 2):
        return Stretch(0, 0)
    return Stretch(first, end)


cdef inline Py_ssize_t start_of_spelling(
    const TokenView* t, const Abbreviation* short, Py_ssize_t end, bint initials_only
) noexcept nogil:
    """Match the letters from last to first, as Schwartz and Hearst (2003) do: the first must open
    a word. One word that is not small may go without a letter. Gives that first word, or -1."""
    cdef Py_ssize_t i = end, j, left = short.size, left_before, unused = 0
    cdef const uint32_t* letters
    while left and end - i < 2 * short.size and not opens_sentence(t, i):
        i -= 1
        if not may_be_in_long_form(t, i):
            return -1
        letters, left_before = letters_of(t, i), left
        if initials_only and word_length(t, i) <= LONGEST_SMALL_WORD and i < end - 1:
            if first_letter(t, i) != short.letters[left - 1]:
                continue
        for j in range(word_length(t, i) - 1, -1, -1):
            if left and letters[j] == short.letters[left - 1]:
                left -= j == 0 or letters[j - 1] == c"-" or (left > 1 and not initials_only)
        unused += left == left_before and word_length(t, i) > LONGEST_SMALL_WORD
        if unused > (not initials_only):
            return -1
    return -1 if left else i
