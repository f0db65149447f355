# What a token may be in a phrase, as bits.
cpdef enum Role:
    CONTENT = 1  # A word of the graph, and of phrases.
    HEAD = 2  # Every phrase has one.
    FIRST = 4  # It may open a phrase.
    LAST = 8  # It may close one.
    LINK = 16  # It may join two phrases, as "of" does.
    ALONE = 32  # It is a phrase only by itself.
    PARTICIPLE = 64  # A verb that acts as an adjective.
    NAME = 128  # It has a capital that its place does not explain.
