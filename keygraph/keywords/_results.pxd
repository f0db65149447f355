from keygraph.keywords.candidates._spans cimport Span
from keygraph.text._tokens cimport Tokens


cdef str written(Tokens tokens, Span span)
cdef str lemma_of(Tokens tokens, Span span)
