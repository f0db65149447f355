"""Tells the language of a text: by an English dictionary, by its script, then by its words."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from keygraph.errors import KeygraphError
from keygraph.text._strings import Strings
from keygraph.text.detect._strangers import share_known
from keygraph.text.detect.scripts import main_script
from keygraph.text.languages import language
from keygraph.text.languages.definitions import BY_SCRIPT, DEFINITIONS
from keygraph.text.languages.profiles import profiles
from keygraph.text.languages.wordlists import ONLY_ENGLISH
from keygraph.text.tag._lexicon import Entries
from keygraph.text.tokenise._words import Shape, Words
from keygraph.text.tokenise.characters import QUOTATION_MARKS

_ENGLISH = Strings(ONLY_ENGLISH)
_ENGLISH_SHARE = 0.1
# The share of a text's words that an English dictionary must list, for it to be English at once.
_KNOWN_WITH_FUNCTION_WORDS, _KNOWN_WITHOUT = 0.7, 0.75
_SHORT = 30  # Words.
# As common in English, but words of other languages too. They count only beside the others.
_SHARED = Strings(["a", "an", "are", "as", "at", "by", "for", "in", "is", "on", "to"])
_CAPITALISED, _CAPITALS, _UNCASED = int(Shape.CAPITALISED), int(Shape.CAPITALS), int(Shape.UNCASED)
_LOWERCASE = int(Shape.LOWERCASE)
# How many words are scored: 24 settle most texts, and more than 120 would change nothing.
_SAMPLES = 24, 120

# Tuned on the same texts as the constants in profiles.py. The unit is a factor of ten.
_DOUBTFUL_WEIGHT = 0.3  # A word with a capital, or in quotation marks, may be from any language.
_ENGLISH_LEAD, _ENGLISH_LEAD_A_WORD = 3.0, 0.2
# The variables of a formula or a program look like the little words of some language. Such a text
# has many tokens a word. Past the usual number, English's lead grows, up to `_MOST_DOUBT` times.
# Past the most that prose has, a repeated word counts only once.
_USUAL_TOKENS_A_WORD, _MOST_TOKENS_A_WORD, _MOST_DOUBT = 1.3, 1 / 0.6, 2.5
_CLEAR_LEAD = 12.0
_LEAD_OF_ENGLISH_IN_A_PART = 6.0
_RARE_HANDICAP = 1.0
_RARE = [code for code, defined in DEFINITIONS.items() if defined.rare]


def detect(text: str, words: Words) -> tuple[str, Entries | None]:
    """The code of the text's main language, and its lexicon's entries if they were looked up.

    A text in Latin letters that is too short to tell is English.
    """
    english, total = words.count(_ENGLISH)
    looks_english = english > 1 and (
        english >= _ENGLISH_SHARE * total
        or english + min(words.count(_SHARED)[0], 4 * english) >= 2 * _ENGLISH_SHARE * total
    )
    is_ascii = text.isascii()
    # A whole clause of Chinese is one word here, so a few such words can outweigh English.
    latin = is_ascii or (looks_english and words.shapes.tobytes().count(_UNCASED) < english)
    # Only a short text can be English with none of its function words.
    if latin and (english or total < _SHORT):
        entries = Entries(language("en").model.lexicon, words)
        needed = _KNOWN_WITH_FUNCTION_WORDS if looks_english else _KNOWN_WITHOUT
        if total < 3 or share_known(entries) >= needed:
            return "en", entries
    # Other scripts borrow Latin words far more than the reverse.
    script = "Latin" if is_ascii else main_script(text, latin_weight=1 if looks_english else 0.5)
    if script not in BY_SCRIPT:
        raise KeygraphError(
            f"the text is in the {script} script, whose words keygraph cannot tell apart; "
            "put spaces between them and pass lang='und'"
        )
    codes = BY_SCRIPT[script]
    if len(codes) == 1 or (script == "Latin" and total < 3):
        return codes[0], None
    best = codes[0]
    for size in _SAMPLES[looks_english:]:
        if scores := _scores(words, size, total):
            best, second = sorted(codes, key=scores.__getitem__, reverse=True)[:2]
            if total <= size or scores[best] - scores[second] > _CLEAR_LEAD:
                break
    return best, None


def other_language(words: Words, main: str) -> str | None:
    """The language of some words within a text, if it is clearly not the text's own."""
    scores = _scores(words, _SAMPLES[0], words.count(_ENGLISH)[1])
    if main not in scores:
        return None
    best = max(scores, key=scores.__getitem__)
    # A few words cannot tell a language from its neighbours, so only English is given the doubt.
    lead = _LEAD_OF_ENGLISH_IN_A_PART if best == "en" else _CLEAR_LEAD * (1 + (main != "en")) / 2
    return best if scores[best] - scores[main] > lead else None


def _sample(words: Words, size: int, is_prose: bool) -> tuple[list[str], NDArray[np.float64]]:
    """Distinct words from all over the text, and how much each is to count."""
    shapes = words.shapes
    tokens = np.flatnonzero((shapes <= _CAPITALS) | (shapes == _UNCASED))
    if len(tokens) > size:  # Even steps could hit the same column of a table every time.
        tokens = tokens[(np.arange(size) * 0.6180339887 % 1 * len(tokens)).astype(np.intp)]
    kinds = shapes[tokens].tolist()
    plain = {_CAPITALS if kinds.count(_CAPITALS) > 0.8 * len(kinds) else _LOWERCASE, _UNCASED}
    is_mark = np.isin(words.ids, [words.spellings.find(mark) for mark in QUOTATION_MARKS])
    quoted = (np.cumsum(is_mark, dtype=np.uint8)[tokens] % 2).tolist()
    weights: dict[str, float] = {}
    for number, shape, in_quotes in zip(words.ids[tokens].tolist(), kinds, quoted, strict=True):
        word = words.spellings[number]
        if "." not in word and "_" not in word:
            sure = shape in plain and not in_quotes and (len(word) > 1 or not word.isascii())
            before = weights.get(word, 0)
            if sure and is_prose:  # It counts each time, unless it may be a variable.
                weights[word] = int(before) + 1
            else:
                weights[word] = max(before, 1 if sure else _DOUBTFUL_WEIGHT)
    return list(weights), np.array(list(weights.values()), np.float64)


def _scores(words: Words, size: int, n_words: int) -> dict[str, float]:
    tokens_a_word = len(words.ids) / max(n_words, 1)
    sample, weights = _sample(words, size, is_prose=tokens_a_word <= _MOST_TOKENS_A_WORD)
    if not sample:
        return {}
    doubt = min(1 + max(tokens_a_word - _USUAL_TOKENS_A_WORD, 0), _MOST_DOUBT)
    known = profiles()
    scores = dict(zip(known.codes, known.scores(sample, weights).tolist(), strict=True))
    scores["en"] += doubt * (_ENGLISH_LEAD + _ENGLISH_LEAD_A_WORD * len(sample))
    for code in _RARE:
        scores[code] -= _RARE_HANDICAP
    return scores
