from keygraph.keywords._token_view cimport TokenView
from keygraph.keywords.candidates._spans cimport Span
from keygraph.text._strings cimport Strings


cdef TokenView without_markup(TokenView t, tokens) except *
cdef str written(str text, const TokenView* t, Span span)
cdef str lemma_of(Strings lemmas, const TokenView* t, Span span)
