"""The ways in which languages build their terms. The ranker has constants for each."""

from enum import Enum, auto


class TermStyle(Enum):
    """What a typical keyword of a language looks like."""

    NOUN_CHAINS = auto()  # Two or three words side by side, as in "heat pump".
    LINKED = auto()  # Nouns joined by a preposition, as in "pompe à chaleur".
    COMPOUNDS = auto()  # One long word, as in "Wärmepumpe".
    GENITIVES = auto()  # A noun with its adjective or its genitive, as in "pompa ciepła".
    HEAD_FIRST = auto()  # A noun and what describes it, as in "kartu kredit".
    SHORT = auto()  # One word about as often as two.
    WORD_PAIRS = auto()  # Two short words, as in Chinese.
    SYLLABLES = auto()  # A token is a syllable, a word has two, and a term is one word or two.
    ANY = auto()  # No shape stands out, so repetition shows where a term ends.
