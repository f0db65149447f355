"""Finds the weights with which a text's mentions correct each other, on the English dev treebanks.

    KEYGRAPH_DATA=/path/to/data python models/tune_nudges.py

It moves one weight at a time while the cost of the errors falls, and prints `tagging.NUDGER`.
"""

from __future__ import annotations

import os
from pathlib import Path

import numpy as np

import lessons
import treebanks
from keygraph.text.languages import language
from keygraph.text.tag._mentions import Nudger
from keygraph.text.tag._tagger import Tag, retag, tag
from keygraph.text.tag.tagging import NUDGER
from train_tagger import SENTENCES_A_TEXT, encode

# A finite verb inside a keyword is plain to see, while a lost noun mostly leaves a shorter keyword
# that is still right. So the first counts as this many of the second.
SLIP_COST = 8
CHOICES = {
    "caution": range(0, 65, 8),
    "same_word": range(0, 65, 8),
    "same_pair": range(0, 97, 16),
}
NOMINAL = [Tag.NOUN, Tag.PROPN, Tag.ADJ]


def texts(sentences: list[treebanks.Sentence]) -> list[list[treebanks.Sentence]]:
    """Runs of sentences as they stand, as chat, and with the short ones as headlines."""
    joined = list(map(treebanks.hyphenated, sentences))
    headlines = [lessons.as_english_headline(one) if len(one) < 14 else one for one in joined]
    return [
        version[first : first + SENTENCES_A_TEXT]
        for version in (joined, list(map(lessons.as_chat, joined)), headlines)
        for first in range(0, len(version), SENTENCES_A_TEXT)
    ]


def main() -> None:
    model, sources = language("en").model, treebanks.SOURCES["en"]
    prepared = []
    for text in texts(treebanks.load(Path(os.environ["KEYGRAPH_DATA"]), "en").dev):
        entries, opens, gold = encode(text, model.lexicon)
        finite = np.array([sources.is_finite(token) for sentence in text for token in sentence])
        first = tag(entries, opens, model.weights)
        prepared.append((entries, opens, first, finite, np.isin(gold, NOMINAL[:2])))

    def errors(weights: dict[str, int]) -> tuple[int, int]:
        nudger, slips, lost = Nudger(**weights, phrase_end=NUDGER.phrase_end), 0, 0
        for entries, opens, first, finite, noun in prepared:
            tags = retag(entries, opens, model.weights, first, nudger.nudges(entries, opens, first))
            slips += int(np.isin(tags[finite], NOMINAL).sum())
            lost += int((tags[noun] == Tag.VERB).sum())
        return slips, lost

    def cost(weights: dict[str, int]) -> int:
        slips, lost = errors(weights)
        return SLIP_COST * slips + lost

    best, previous = dict.fromkeys(CHOICES, 0), None
    while best != previous:
        print(best, "finite verbs missed, nouns lost:", errors(best))
        previous = best
        for name, values in CHOICES.items():
            best = min((best | {name: value} for value in values), key=cost)


if __name__ == "__main__":
    main()
