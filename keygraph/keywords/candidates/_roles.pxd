# What a token may be in a phrase, as bits.
cpdef enum Role:
    CONTENT = 1  # A word of the graph, and of phrases.
    HEAD = 2  # Every phrase has one.
    FIRST = 4  # It may open a phrase.
    LAST = 8  # It may close one.
    LINK = 16  # It may join two phrases, as "of" does. With CUT: an article that may follow a link.
    CUT = 32  # Its run ends with it.
    VAGUE = 64  # It says little, as "result" does.
    NAME = 128  # It is part of a proper name.
