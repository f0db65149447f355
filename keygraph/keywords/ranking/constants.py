"""The constants of the default method. evaluation/tune.py fits them; _scores.pyx uses them."""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, NamedTuple

from keygraph.text.languages import Language
from keygraph.text.languages.term_style import TermStyle

WINDOW = 4  # From 2 to 12, F1 on the dev sets is the same within 0.1.
DIVERSITY = 0.15  # About the most that costs no F1 on the dev sets.

_NO_SHIFTS: Mapping[str, float] = MappingProxyType({})


class Weighting(NamedTuple):
    """The constants of a phrase's score, which is a product of factors.

    The defaults are where tuning starts. Trained models store a weighting by these names, and
    older models take the default of a newer constant: so with that default, its factor must have
    no effect.
    """

    # The mean worth of its words.
    depth_power: float = 0.5  # On 1 + the word's depth in the peel.
    count_power: float = 0  # On how often the text uses the word.
    common_zipf: float = 7  # A word's rarity is how far its Zipf frequency lies below this,
    most_rarity: float = 3.4  # up to this.
    plain_length: float = 12  # A word is worth this plus its letters, of which twelve count.
    vague_word: float = 0.32  # For a word such as "result".
    title_word: float = 1  # For a word of the title, or of a short first sentence.
    # Its length.
    one_word: float = 0.5
    two_words: float = 1.85
    three_words: float = 2.4
    four_words: float = 1.7
    more_words: float = 1.2
    # Its mentions.
    nested_phrase: float = 0.6  # What a mention inside a longer phrase counts for.
    nested_word: float = 0.05  # The same, for a single word.
    mentions_power: float = 0.45
    said_once: float = 0.56  # For several words that are seen together only once.
    never_whole: float = 0.5  # For a phrase that never stands by itself.
    in_longer_phrase: float = 1  # For one that is always inside the same longer phrase.
    # Its first position: 1 + `early_bonus` at the start, and half that bonus so many tokens in.
    early_bonus: float = 3.5
    opening_tokens: float = 170
    # Its kind.
    link_word: float = 0.2  # For a phrase with a word such as "of"; the root of it, if repeated.
    lone_name: float = 1  # For a name of one word.
    full_name: float = 1  # For a person's first name and surname.
    lone_verb: float = 1  # For a verb or adjective that a short text keeps returning to.

    # What the constants above are multiplied by, in a text that is wholly of each kind.
    personal: Mapping[str, float] = _NO_SHIFTS  # Many pronouns: mail, questions, reviews.
    lengthy: Mapping[str, float] = _NO_SHIFTS  # A paper or a book.
    full_of_names: Mapping[str, float] = _NO_SHIFTS  # News.
    discursive: Mapping[str, float] = _NO_SHIFTS  # Long, with no abstract: a speech or a novel.


KINDS_OF_TEXT = ("personal", "lengthy", "full_of_names", "discursive")

ENGLISH = Weighting(
    depth_power=0.24, count_power=0.14, common_zipf=6.9, most_rarity=3.1, plain_length=5.1,
    vague_word=0.21, title_word=1.1, one_word=0.62, three_words=2.1, four_words=1.2,
    nested_phrase=0.43, nested_word=0.34, mentions_power=0.65, said_once=0.91, never_whole=0.52,
    in_longer_phrase=0.68, early_bonus=10, opening_tokens=190, link_word=0.076, lone_name=3,
    full_name=0.71, lone_verb=0.73,
    personal={
        "one_word": 3.1, "three_words": 0.66, "count_power": 1.5, "nested_word": 3.2,
        "mentions_power": 1.3, "said_once": 1, "never_whole": 1.9, "link_word": 1.9,
        "title_word": 1.7, "early_bonus": 1.7, "lone_name": 0.4, "depth_power": 0.75,
        "plain_length": 1.5,
    },
    lengthy={
        "one_word": 0.49, "mentions_power": 0.69, "said_once": 0.18, "depth_power": 1.6,
        "early_bonus": 2.2, "opening_tokens": 1.5,
    },
    full_of_names={
        "one_word": 0.44, "three_words": 1, "depth_power": 4.3, "lone_name": 0.76, "full_name": 1.3,
    },
    discursive={
        "early_bonus": 0.005, "one_word": 2.2, "depth_power": 2, "mentions_power": 1.25,
    },
)  # fmt: skip

# With no parts of speech to go by, a long run is mostly a clause, and only repeats mark a phrase.
# Set by reasoning, as a start for fitting.
ANY_WORDS = Weighting(
    most_rarity=2.8, vague_word=0.4,
    one_word=0.6, three_words=1.5, four_words=1, more_words=0.5,
    nested_word=0.3, mentions_power=0.65, said_once=0.5, never_whole=1, early_bonus=2.2,
)  # fmt: skip

#: The constants that differ from those above, in each kind of language.
BY_TERM_STYLE: dict[TermStyle, dict[str, Any]] = {
    TermStyle.NOUN_CHAINS: {},  # With its tags, English has a weighting of its own.
    TermStyle.LINKED: {  # Fitted on French, Spanish, Italian and Portuguese.
        "count_power": 0.13, "most_rarity": 4.8, "vague_word": 0.2, "title_word": 1.6,
        "one_word": 0.7, "three_words": 1.2, "four_words": 0.73, "more_words": 1.0,
        "nested_phrase": 0.23, "nested_word": 0.2, "mentions_power": 0.9, "said_once": 0.5,
        "never_whole": 0.88, "in_longer_phrase": 1.9, "link_word": 1, "lone_name": 2.6,
        "lengthy": {"one_word": 1.7, "mentions_power": 0.99, "said_once": 0.34},
        "full_of_names": {"one_word": 1.5},
        "discursive": ENGLISH.discursive,
    },
    TermStyle.COMPOUNDS: {  # Fitted on German and Finnish.
        "count_power": 0.48, "most_rarity": 3.2, "vague_word": 0.23, "title_word": 1.7,
        "one_word": 3.2, "three_words": 1.5, "four_words": 2.7, "nested_phrase": 0.21,
        "nested_word": 0.34, "mentions_power": 0.77, "said_once": 0.31, "never_whole": 0.87,
        "in_longer_phrase": 1.9, "early_bonus": 14, "lone_name": 0.92,
        "lengthy": {"one_word": 0.3, "mentions_power": 0.87, "said_once": 1.4},
        "full_of_names": {"one_word": 1.4},
        "discursive": ENGLISH.discursive,
    },
    TermStyle.GENITIVES: {  # Fitted on Russian and Czech.
        "count_power": 0.2, "most_rarity": 2.6, "vague_word": 0.22, "title_word": 1.6,
        "one_word": 0.8, "three_words": 0.57, "nested_phrase": 0.92, "nested_word": 0.65,
        "mentions_power": 0.87, "said_once": 0.32, "never_whole": 0.67, "in_longer_phrase": 0.78,
        "early_bonus": 10, "lone_name": 2.4,
        "lengthy": {"one_word": 2.6, "mentions_power": 0.78, "said_once": 0.82},
        "full_of_names": {"one_word": 1.4},
        "discursive": ENGLISH.discursive,
    },
    TermStyle.WORD_PAIRS: {  # Fitted on Chinese.
        "most_rarity": 3.7, "one_word": 0.62, "three_words": 0.84, "four_words": 0.36,
        "nested_phrase": 0.82, "nested_word": 0.95, "mentions_power": 0.82, "said_once": 0.43,
        "never_whole": 0.55, "early_bonus": 13,
    },
    # Arabic takes these too: a fit of its own goes by position and next to nothing else.
    TermStyle.ANY: {  # Fitted on five languages, read without their tags.
        "most_rarity": 2.7, "one_word": 0.56, "three_words": 1.4, "four_words": 0.9,
        "nested_phrase": 0.92, "nested_word": 1.2, "mentions_power": 0.78, "said_once": 0.13,
        "never_whole": 0.49, "early_bonus": 5.3,
    },
    # The rest are set by reasoning. Indonesian has gold keys only for tweets, and a fit to those
    # takes "kartu kredit" apart.
    TermStyle.HEAD_FIRST: {
        "most_rarity": 2.7, "one_word": 0.56, "three_words": 1.2, "four_words": 0.5,
        "nested_word": 0.5, "mentions_power": 0.78, "said_once": 0.5, "never_whole": 0.6,
        "lone_verb": 0.5, "discursive": ENGLISH.discursive,
    },
    TermStyle.SHORT: {"one_word": 1},
    TermStyle.SYLLABLES: {"one_word": 0.3, "three_words": 1.2, "four_words": 2.4, "said_once": 0.3},
}  # fmt: skip


def default_weighting(language: Language, uses_tags: bool = True) -> Weighting:
    """The constants for a language, with or without the filter on parts of speech."""
    if language.term_style == TermStyle.NOUN_CHAINS and uses_tags:
        return ENGLISH
    base = Weighting() if language.tagged and uses_tags else ANY_WORDS
    return base._replace(**BY_TERM_STYLE[language.term_style])
