from libc.stdint cimport uint16_t

# A token's `Role` bits.
ctypedef uint16_t Roles


# What a token may be in a phrase.
cpdef enum Role:
    CONTENT = 1  # A word of the graph, and of phrases.
    HEAD = 2  # Every phrase has one.
    FIRST = 4  # It may open a phrase.
    LAST = 8  # It may close one.
    LINK = 16  # It may join two phrases, as "of" does.
    ARTICLE = 32  # It may follow a link, as in "traitement de la parole".
    ENDS_RUN = 64  # No phrase goes on after it, except over a link.
    VAGUE = 128  # It says little, as "result" does.
    NAME = 256  # It is part of a proper name.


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
