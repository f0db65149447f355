"""Learns from a treebank how words turn into lemmas, and extends that to words it lacks."""

from __future__ import annotations

import os
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping

import regex

from keygraph.text.tokenise.characters import fold
from treebanks import Sentence

Edit = tuple[int, str]  # How many characters to cut from the end, and what to add.
KEEP: Edit = (0, "")
LONGEST_ENDING = 5


def is_letters(word: str) -> bool:
    """Unlike `str.isalpha`, this allows the vowel signs of Hindi."""
    return word.isalpha() or bool(regex.fullmatch(r"[\p{L}\p{M}]+", word))


def edit_between(word: str, lemma: str) -> Edit:
    shared = len(os.path.commonprefix([word, lemma]))  # noqa: RUF071
    return len(word) - shared, lemma[shared:]


def apply(edit: Edit, word: str) -> str:
    return word[: len(word) - edit[0]] + edit[1]


class LemmaRules:
    """The lemmas of the words with these tags. `zipf` says which strings are words at all."""

    def __init__(
        self, sentences: list[Sentence], tags: Collection[str], zipf: Mapping[str, float]
    ) -> None:
        seen: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for token in (token for sentence in sentences for token in sentence):
            if token.tag in tags and is_letters(token.form) and is_letters(token.lemma):
                lemma = fold(token.lemma)
                seen[fold(token.form)][lemma] += 1
        self.zipf = zipf
        self.by_ending: defaultdict[str, Counter[Edit]] = defaultdict(Counter)
        for word, lemmas in seen.items():
            edit = edit_between(word, lemmas.most_common(1)[0][0])
            for size in range(edit[0], min(LONGEST_ENDING, len(word) - 1) + 1):
                self.by_ending[word[len(word) - size :]][edit] += 1
        self.attested = {}
        for word, lemmas in seen.items():
            lemma, count = lemmas.most_common(1)[0]
            # A lemma that is seen once and follows no rule corrects a typing error.
            if count > 1 or self._chances(word).get(edit_between(word, lemma), 0) > 0.02:
                self.attested[word] = lemma

    def _chances(self, word: str) -> dict[Edit, float]:
        """P(edit | ending), with longer endings smoothed by shorter ones."""
        chances = {KEEP: 1.0}
        for size in range(1, min(LONGEST_ENDING, len(word) - 2) + 1):
            counts = self.by_ending.get(word[-size:], Counter())
            total = counts.total() + 2
            chances = {
                edit: (counts[edit] + 2 * chances.get(edit, 0)) / total for edit in chances | counts
            }
        return chances

    def endings(self) -> set[str]:
        """Those that enough words have for `guess` to go by."""
        return {ending for ending, edits in self.by_ending.items() if edits.total() > 3}

    def guess(self, ending: str) -> Edit:
        """The edit for an unknown word with this ending: only one that usually holds."""
        edit, chance = max(self._chances("???" + ending).items(), key=lambda item: item[1])
        return edit if chance > 0.6 else KEEP

    def lemma(self, word: str) -> str:
        """The attested lemma, or else the likeliest one that is itself a fairly common word."""
        if word in self.attested:
            return self.attested[word]

        def merit(item: tuple[Edit, float]) -> float:
            edit, chance = item
            if edit == KEEP:
                return chance
            lemma = apply(edit, word)
            if lemma in self.zipf and self.zipf[lemma] > self.zipf.get(word, 0) - 1.3:
                return chance * (3 if len(lemma) > 2 else 0)
            return chance * (0.3 if self.zipf.get(word, 0) < 3 else 0.01)

        return apply(max(self._chances(word).items(), key=merit)[0], word)

    def settled(self, word: str) -> str:
        """A lemma that is its own lemma, so that a plural and its singular always agree."""
        lemma = self.lemma(word)
        return self.lemma(lemma) if lemma != word else lemma
