"""What a model file of format version 1 leaves unsaid. Nothing here may change.

Later versions name their features, and hold the constants of the default score that they were
trained on. Version 1 took both from the release that wrote it.
"""

from __future__ import annotations

from typing import Any

FEATURES = """
    score rank length mentions whole opening closing linked
    tokens first first_share last_share spread sentence mention_rate
    least_depth mean_depth depth_share in_core
    least_count most_count last_count share_of_rarest_word share_of_commonest_word
    least_frequency most_frequency first_frequency last_frequency
    shortest mean_size vague odd_shape adjectives verbs
    first_is_adjective after_determiner after_verb before_punctuation before_preposition
    before_acronym
    phrase_seen phrase_lift last_word_seen last_word_lift first_word_seen first_word_lift
""".split()

_ENGLISH = {
    "common_zipf": 7, "most_rarity": 3.4, "vague_word": 0.32,
    "one_word": 0.5, "two_words": 1.85, "three_words": 2.4, "four_words": 1.7, "more_words": 1.2,
    "nested_phrase": 0.6, "nested_word": 0.05, "mentions_power": 0.45, "said_once": 0.56,
    "never_whole": 0.5, "early_bonus": 3.5, "opening_tokens": 170, "link_word": 0.2,
}  # fmt: skip
_UNTAGGED = _ENGLISH | {
    "most_rarity": 2.8, "vague_word": 0.4, "one_word": 0.6, "three_words": 1.5, "four_words": 1,
    "more_words": 0.5, "nested_word": 0.3, "mentions_power": 0.65, "said_once": 0.5,
    "never_whole": 1, "early_bonus": 2.2,
}  # fmt: skip
_BY_LANGUAGES = {
    "en": _ENGLISH,
    "es fr it pt": _ENGLISH | {
        "most_rarity": 4, "one_word": 0.9, "three_words": 1.3, "four_words": 1, "more_words": 0.8,
        "mentions_power": 1, "said_once": 0.42, "link_word": 0.8,
    },
    "de nl": _ENGLISH | {"one_word": 1.4, "three_words": 1.3, "mentions_power": 0.8},
    "ja ko": _ENGLISH | {"one_word": 1},
    "zh": _ENGLISH | {
        "one_word": 1.3, "two_words": 3.5, "three_words": 1.7, "four_words": 1.2,
        "nested_word": 1, "early_bonus": 12,
    },
    "bo vi": _UNTAGGED | {"one_word": 0.3, "three_words": 1.2, "four_words": 2.4, "said_once": 0.3},
}  # fmt: skip
_OTHERS = _UNTAGGED | {"most_rarity": 4, "one_word": 1.1, "nested_word": 0.5, "mentions_power": 1.2}


def migrated(header: dict[str, Any]) -> dict[str, Any]:
    """The header that a version 1 file would have in version 2."""
    known = {code: found for codes, found in _BY_LANGUAGES.items() for code in codes.split()}
    return header | {
        "features": FEATURES,
        "weightings": {code: known.get(code, _OTHERS) for code in header["languages"]},
    }
