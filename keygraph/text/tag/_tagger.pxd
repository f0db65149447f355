# The Universal Dependencies tags, less X: sixteen scores fit one vector register.
cpdef enum Tag:
    ADJ, ADP, ADV, AUX, CCONJ, DET, INTJ, NOUN, NUM, PART, PRON, PROPN, PUNCT, SCONJ, SYM, VERB
