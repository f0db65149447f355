import random
import re

import numpy as np
import pytest

from keygraph.text.debris._search import PhraseSearch, unusual_words
from keygraph.text.tokenise._tokeniser import tokenise
from keygraph.text.tokenise._words import Shape, Words
from text.samples import chemistry, jumble


def read(text):
    return Words(text, *tokenise(text))


def search(phrases):
    return PhraseSearch(read(" ".join(phrases)), np.int32([len(p.split()) for p in phrases]))


def test_known_matches():
    words = read("Kind  REGARDS to: my regards regards")
    found = search(["kind regards", "regards", "to :"]).matches(words, np.arange(7) == 6)
    assert found == [(0, 2, 0), (1, 2, 1), (2, 4, 2), (6, 7, 1)]


def test_matches_agree_with_comparing_every_stretch():
    for seed in range(200):
        rng = random.Random(seed)
        phrases = sorted({" ".join(rng.choices("abc", k=rng.randint(1, 4))) for _ in range(6)})
        words = rng.choices("abcdABC", k=rng.randint(0, 30))
        opens = np.array([i == 0 or rng.random() < 0.2 for i in range(len(words))], np.bool_)
        expected = [
            (first, end, phrases.index(stretch))
            for first in range(len(words))
            for end in range(first + 1, len(words) + 1)
            if (stretch := " ".join(words[first:end]).lower()) in phrases
            and (end > first + 1 or opens[first] or not (words[first - 1] + words[first]).islower())
        ]
        assert search(phrases).matches(read(" ".join(words)), opens) == expected


def test_refuses_sentence_starts_of_another_text():
    with pytest.raises(ValueError, match="2 items"):
        search(["regards"]).matches(read("kind regards"), np.array([True]))


@pytest.mark.parametrize("lengths", [[1], [2, 1], [0, 2], [3, -1]])
def test_refuses_lengths_that_are_not_those_of_the_words(lengths):
    with pytest.raises(ValueError, match=r"add up|outside"):
        PhraseSearch(read("kind regards"), np.int32(lengths))


def test_known_unusual_words():
    assert unusual_words(read("#tag H2O a94f3c2 1,000 10:15 9am iron(III) #Tag (")) == [
        0,
        2,
        4,
        5,
        6,
    ]


def is_unusual(spelling, shape):
    if spelling.startswith("#"):
        return shape < Shape.NUMBER
    patterns = {
        Shape.NUMBER: r"[(\[:]|^(?!.*,).*(\d+\D+\d+\D+\d|(\d\D*){9})",
        Shape.WITH_DIGITS: r"[(\[,:]|[ap]m$|^(?=.{7}).*(\d[a-z]|\d$|(\d\D*){5})",
        Shape.CAPITALS: r"[(\[,]",
        Shape.MIXED: r"[(\[,]",
    }
    return (
        shape in patterns and len(spelling) > 2 and re.search(patterns[shape], spelling, re.ASCII)
    )


def test_unusual_words_agree_with_their_twin():
    for text in [*map(jumble, range(300)), *map(chemistry, range(300))]:
        words, first_tokens = read(text), {}
        for i, word in enumerate(words.ids.tolist()):
            if is_unusual(words.spellings[word], words.shapes[i]):
                first_tokens.setdefault(word, i)
        assert unusual_words(words) == list(first_tokens.values())
