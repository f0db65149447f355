# The Universal Dependencies tags, less X: sixteen scores fit one vector register.
cpdef enum Tag:
    ADJ, ADP, ADV, AUX, CCONJ, DET, INTJ, NOUN, NUM, PART, PRON, PROPN, PUNCT, SCONJ, SYM, VERB


cpdef enum:
    MARGIN_UNIT = 48  # The lead over every other tag that training asks of the right one.
    CERTAIN = 1000  # The largest margin.


cdef inline bint is_nominal(int tag) noexcept nogil:
    """Whether a word with this tag can be part of a noun phrase's run of words."""
    return tag == NOUN or tag == PROPN or tag == ADJ
