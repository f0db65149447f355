from libc.stdint cimport uint32_t

# A token's `Role` bits.
ctypedef uint32_t Roles


# What a token may be in a phrase.
cpdef enum Role:
    CONTENT = 1  # A word of the graph, and of phrases.
    HEAD = 2  # Every phrase has one.
    FIRST = 4  # It may open a phrase.
    LAST = 8  # It may close one.
    LINK = 16  # It may join two phrases, as "of" does.
    ARTICLE = 32  # It may follow a link, as in "traitement de la parole".
    INNER = 64  # It is a small word inside a name or a fixed term: "Lord of the Rings".
    ENDS_RUN = 128  # No phrase goes on after it, except over a link.
    ALONE = 256  # It is a keyword by itself or not at all, as a hashtag or a verb is.
    VAGUE = 512  # It says little, as "result" does.
    NAME = 1024  # It is part of a proper name.
    GIVEN_NAME = 2048  # It is a person's first name.
    TITLE = 4096  # It is an office that stands before a name, as "President" does.
    PLACE_WORD = 8192  # It opens the name of a place, as "South" does.
    IN_HEADLINE = 16384  # Its sentence is in title case or capitals, so its capital says nothing.
    RECURRING = 32768  # It is a verb or adjective that a short text keeps returning to.
    NOT_ALONE = 65536  # It is no keyword by itself.
    HEADING = 131072  # It is a heading such as "Abstract".
    UNIT = 262144  # It follows a number, as the "kg" of "5 kg" does.
    OTHER_VERB = 524288  # It is a verb that says something, though verbs are not kept.


# The lists that a word may be on, as bits. `Language` describes them.
cpdef enum Listed:
    BANNED = 1  # A filler or a stop word of the user's, to which there are no exceptions.
    STOP_WORD = 2
    FAINT_WORD = 4
    VAGUE_WORD = 8
    LABEL_WORD = 16
    LINK_WORD = 32
    ARTICLE_WORD = 64
    NUMBERED_WORD = 128  # A word such as "type", which a number or a letter completes.
    AMOUNT_WORD = 256
    NUMBER_WORD = 512
    OPENING_WORD = 1024
    INNER_WORD = 2048
    NAME_JOINER = 4096
    CONJUNCTION = 8192
    INNER_ARTICLE = 16384
    LIGHT_WORD = 32768
    GIVEN_NAME_WORD = 65536
    TITLE_WORD = 131072
    PLACE_OPENER = 262144
    INSTITUTION = 524288
    UNIT_WORD = 1048576
    ORDINAL_ENDING = 2097152
    ORDINAL = 4194304  # Digits with such an ending, as "21st" is.
