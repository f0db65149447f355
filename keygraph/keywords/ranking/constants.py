"""The constants of the default method. evaluation/tune.py fits them; _scores.pyx uses them."""

from __future__ import annotations

from typing import NamedTuple

from keygraph.text.languages import Language
from keygraph.text.languages.term_style import TermStyle

WINDOW = 4
DIVERSITY = 0.15  # About the most that costs no F1 on the dev sets.


class Weighting(NamedTuple):
    """The constants of a phrase's score, which is a product of factors.

    Trained models store a weighting by these names. So a new constant needs a default with which
    its factor has no effect.
    """

    # Its words. A word's rarity is how far its Zipf frequency lies below `common_zipf`.
    common_zipf: float
    most_rarity: float
    vague_word: float  # For a word such as "result".
    # Its length.
    one_word: float
    two_words: float
    three_words: float
    four_words: float
    more_words: float
    # Its mentions.
    nested_phrase: float  # What a mention inside a longer phrase counts for.
    nested_word: float  # The same, for a single word.
    mentions_power: float
    said_once: float  # For several words that are seen together only once.
    never_whole: float  # For a phrase that is always inside a longer one.
    # Its first position: 1 + `early_bonus` at the start, and half that bonus so many tokens in.
    early_bonus: float
    opening_tokens: float
    # For a phrase with a link word such as "of". One that is repeated gets the square root.
    link_word: float


NOUN_PHRASES = Weighting(
    common_zipf=7, most_rarity=3.4, vague_word=0.32,
    one_word=0.5, two_words=1.85, three_words=2.4, four_words=1.7, more_words=1.2,
    nested_phrase=0.6, nested_word=0.05, mentions_power=0.45, said_once=0.56, never_whole=0.5,
    early_bonus=3.5, opening_tokens=170, link_word=0.2,
)  # fmt: skip

# With no parts of speech to go by, a long run is mostly a clause, and only repeats mark a phrase.
# Set by reasoning.
ANY_WORDS = NOUN_PHRASES._replace(
    most_rarity=2.8, vague_word=0.4,
    one_word=0.6, three_words=1.5, four_words=1, more_words=0.5,
    nested_word=0.3, mentions_power=0.65, said_once=0.5, never_whole=1, early_bonus=2.2,
)  # fmt: skip

#: The constants that differ from those above, in each kind of language.
BY_TERM_STYLE: dict[TermStyle, dict[str, float]] = {
    TermStyle.NOUN_CHAINS: {},
    TermStyle.LINKED: {  # Tuned on French.
        "most_rarity": 4, "one_word": 0.9, "three_words": 1.3, "four_words": 1, "more_words": 0.8,
        "mentions_power": 1, "said_once": 0.42, "link_word": 0.8,
    },
    TermStyle.WORD_PAIRS: {  # Tuned on Chinese.
        "one_word": 1.3, "two_words": 3.5, "three_words": 1.7, "four_words": 1.2,
        "nested_word": 1, "early_bonus": 12,
    },
    TermStyle.UNKNOWN: {  # Tuned on French, read without its tagger.
        "most_rarity": 4, "one_word": 1.1, "nested_word": 0.5, "mentions_power": 1.2,
    },
    # The rest are set by reasoning.
    TermStyle.COMPOUNDS: {"one_word": 1.4, "three_words": 1.3, "mentions_power": 0.8},
    TermStyle.SHORT: {"one_word": 1},
    TermStyle.SYLLABLES: {"one_word": 0.3, "three_words": 1.2, "four_words": 2.4, "said_once": 0.3},
}  # fmt: skip


def default_weighting(language: Language, uses_tags: bool = True) -> Weighting:
    """The constants for a language, with or without the filter on parts of speech."""
    base = NOUN_PHRASES if language.tagged and uses_tags else ANY_WORDS
    return base._replace(**BY_TERM_STYLE[language.term_style])
