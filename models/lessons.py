"""The sentences that a tagger learns from: the treebank's, and copies of them as people write."""

from __future__ import annotations

import random
from typing import NamedTuple

from recasting import noun_phrases, recast
from retelling import retold
from treebanks import Sentence, hyphenated


class Lesson(NamedTuple):
    """Sentences, and how much each of their words counts in training.

    Attributes:
        sentences: The sentences.
        weight: 1 for the treebank's own.
        only_ambiguous: Whether to learn only from words that could be a noun or a verb.
    """

    sentences: list[Sentence]
    weight: float = 1
    only_ambiguous: bool = False


def in_title_case(sentence: Sentence) -> Sentence:
    little = {"DET", "ADP", "CCONJ", "PART"}
    return [
        token
        if i and token.tag in little and len(token.form) < 5
        else token._replace(form=token.form[0].upper() + token.form[1:])
        for i, token in enumerate(sentence)
    ]


def in_capitals(sentence: Sentence) -> Sentence:
    return [token._replace(form=token.form.upper()) for token in sentence]


def as_chat(sentence: Sentence) -> Sentence:
    """Without capitals or punctuation, as in a message or a transcript."""
    words = [token._replace(form=token.form.lower()) for token in sentence if token.tag != "PUNCT"]
    return words or sentence


def without_full_stop(sentence: Sentence) -> Sentence:
    return sentence[:-1] if sentence[-1].form == "." and len(sentence) > 1 else sentence


def as_english_headline(sentence: Sentence) -> Sentence:
    """Without articles or a full stop."""
    words = [token for token in sentence if token.form.lower() not in {"a", "an", "the"}]
    first, *rest = without_full_stop(words or sentence)
    return [first._replace(form=first.form[0].upper() + first.form[1:]), *rest]


def for_any_language(treebank: list[Sentence], seed: int) -> list[Lesson]:
    """The sentences, with hyphenated copies, and copies of some as headlines and as chat."""
    chance = random.Random(seed)
    sentences = list(treebank)
    for sentence in treebank:
        joined = hyphenated(sentence)
        if len(joined) < len(sentence):
            sentences.append(joined)
        if chance.random() < 0.3:
            case = chance.choice([in_title_case, in_title_case, in_capitals])
            sentences.append(case(without_full_stop(joined)))
        if chance.random() < 0.2:
            sentences.append(as_chat(joined))
    return [Lesson(sentences)]


def for_english(treebank: list[Sentence], seed: int) -> list[Lesson]:
    """What English needs besides, since so many of its nouns are verbs as well."""
    chance = random.Random(seed)
    treebank = list(map(hyphenated, treebank))
    recast_treebank = [*recast(treebank, seed), *recast(treebank, seed + 100)]
    phrases = [
        chance.choice([list, as_english_headline, in_title_case])(phrase)
        for phrase in noun_phrases(treebank, seed)
    ]
    # A headline seldom ends in its verb: "heat pumps" is no sentence.
    headlines = [
        chance.choice([list, in_title_case])(as_english_headline(sentence))
        for sentence in treebank + recast_treebank
        if 4 < len(sentence) < 14 and sentence[-2].tag != "VERB" and chance.random() < 0.5
    ]
    return [
        Lesson(list(retold(treebank, seed)), weight=0.3),
        Lesson(recast_treebank, weight=0.5, only_ambiguous=True),
        Lesson(phrases, weight=0.5, only_ambiguous=True),
        Lesson(headlines, weight=0.4, only_ambiguous=True),
    ]
