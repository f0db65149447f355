"""Extracts keywords from random texts with random options, and checks what must always hold.

    PYTHONPATH=tests python tests/fuzz/fuzz_text.py [SECONDS [FIRST_SEED]]

run.sh runs it under the sanitisers. Each case comes from one seed, which a failure prints.
"""

import os
import random
import re
import sys
import time

from keygraph.errors import KeygraphError
from keygraph.keywords.extractor import Extractor
from keygraph.keywords.options import METHODS
from text.samples import DEBRIS, PROSE, SPACES, SYMBOLS, WORDS, chemistry, jumble, page

FORBIDDEN = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
OPTIONS = {
    "method": METHODS,
    "lang": ["en", "fr", "de", "es", "it", "nl", "pt", "ru", "ar", "hi", "tr", "ko", "zh", "ja"],
    "top_k": [0, 1, 10**6],
    "window": [2, 3, 10],
    "max_words": [1, 2, 20],
    "lemmatize": [False],
    "pos": [None, ["VERB"], ["ADJ"], ["NOUN", "NUM", "PUNCT", "SYM"]],
    "diversity": [0, 0.5, 1],
}
LISTS = ["stopwords", "exclude", "candidates", "seeds"]


def random_text(rng):
    seed = rng.random()
    text = rng.choice([jumble(seed, 300), page(seed), chemistry(seed), rng.choice(PROSE), ""])
    for _ in range(rng.choice([0, 1, 5, 30])):
        piece = rng.choice(rng.choice([WORDS, SYMBOLS, SPACES, DEBRIS, DEBRIS]))
        if rng.random() < 0.3:
            piece = chr(rng.randrange(rng.choice([0x100, 0x3000, 0x10000, 0x110000])))
        piece = (piece + rng.choice(["", "", " "])) * rng.choice([1, 1, 1, 2, 99, 100, 101, 1000])
        i = rng.randint(0, len(text))
        text = text[:i] + piece + text[i + rng.choice([0, 1, 20]) :]
    widest = rng.choice(["ascii", "latin-1", None, None])  # Python stores each differently.
    return text.encode(widest, "ignore").decode(widest) if widest else text


def random_options(rng, text):
    options = {name: rng.choice(values) for name, values in OPTIONS.items() if rng.random() < 0.3}
    words = text.split() or ["word"]
    for name in LISTS:
        if rng.random() < 0.15:
            starts = rng.choices(range(len(words)), k=rng.choice([0, 1, 30]))
            options[name] = [" ".join(words[i : i + rng.randint(1, 4)]) for i in starts]
    return options


def check(seed):
    """Run one case. False if keygraph refused it, as it does options that do not go together."""
    rng = random.Random(seed)
    text = random_text(rng)
    try:
        extractor = Extractor(**random_options(rng, text))
        keywords = extractor.extract(text)
    except KeygraphError:
        return False
    scores = [keyword.score for keyword in keywords]
    assert scores == sorted(scores, reverse=True)
    assert len({keyword.text for keyword in keywords}) == len(keywords), keywords
    for keyword in keywords:
        assert 0 < keyword.score <= 1, keyword
        assert keyword.text, keyword
        if not any(map(FORBIDDEN.search, extractor.candidates or ())):  # Unless asked for.
            assert not FORBIDDEN.search(keyword.text + keyword.lemma), keyword
        assert all(0 <= start < end <= len(text) for start, end in keyword.spans), keyword
        written = [text[start:end] for start, end in keyword.spans]
        if not any(re.search("[<&]", mention) for mention in written):  # Markup is not shown.
            assert letters(keyword.text) in map(letters, written), keyword
    assert extractor.extract(text) == keywords
    return True


def letters(text):
    return "".join(filter(str.isalnum, text))


def main(seconds=60, first_seed=0):
    seed, refused, deadline = first_seed, 0, time.monotonic() + seconds
    while time.monotonic() < deadline:
        os.write(2, b"\rseed %d " % seed)  # Ahead of the case, since a sanitiser aborts at once.
        refused += not check(seed)
        seed += 1
    print(f"\n{seed - first_seed} cases, {refused} of them refused, and no fault")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
