"""Which of one document's predictions are gold keys."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from keygraph.evaluation.gold import GoldDocument
from keygraph.evaluation.normalise import normalise

# How many predictions count: a number, as many as the document has gold keys, or all.
Cutoff = int | Literal["gold", "all"]

# Written without spaces, so a key may start anywhere in a run of word characters.
_UNSPACED_LANGUAGES = frozenset({"ja", "km", "lo", "my", "th", "zh"})


@dataclass(frozen=True, slots=True)
class Match:
    """A document's distinct predictions, best first, and the gold key that each one finds.

    ``found[i]`` is an index into ``gold``, or None. No key is found twice.
    """

    id: str
    gold: tuple[str, ...]
    predicted: tuple[str, ...]
    found: tuple[int | None, ...]

    def first(self, k: Cutoff) -> tuple[int | None, ...]:
        """The part of ``found`` that counts at a cutoff."""
        return self.found if k == "all" else self.found[: len(self.gold) if k == "gold" else k]


def match(
    document: GoldDocument, phrases: Iterable[str], *, present: bool = False, words: bool = False
) -> Match:
    """Match ranked phrases with a document's keys, dropping duplicates by stem from both.

    Args:
        document: The text and its gold keys.
        phrases: The predictions, best first.
        present: Keep only the keys whose stems occur in the text, in order.
        words: Split keys and predictions into single words first.
    """
    gold, key_of = _gold(document, present, words)
    predicted = _distinct(phrases, document.lang, False, words)
    found: list[int | None] = []
    taken: set[int | None] = set()
    for form in predicted:
        key = key_of.get(form)
        found.append(None if key in taken else key)
        taken.add(key)
    return Match(document.id, tuple(gold), tuple(predicted.values()), tuple(found))


def _gold(document: GoldDocument, present: bool, words: bool) -> tuple[list[str], dict[str, int]]:
    """The distinct keys, and the index of the key that each accepted form stands for."""
    lang, stemmed = document.lang, document.stemmed
    keys = _distinct(document.keyphrases, lang, stemmed, words)
    text = f" {normalise(document.text, lang)} " if present else ""
    edge = "" if lang in _UNSPACED_LANGUAGES else " "
    gold: list[str] = []
    key_of: dict[str, int] = {}
    for form, key in keys.items():
        others = () if words else document.alternatives.get(key, ())
        # A wording that is a key in its own right stays that key's.
        forms = [form, *(f for f in _distinct(others, lang, stemmed, False) if f not in keys)]
        if not present or any(f"{edge}{f}{edge}" in text for f in forms):
            key_of.update(dict.fromkeys(forms, len(gold)))
            gold.append(key)
    return gold, key_of


def _distinct(phrases: Iterable[str], lang: str, stemmed: bool, words: bool) -> dict[str, str]:
    """Map each normal form to its first wording. A phrase with no word in it is dropped."""
    if words:
        phrases = [word for phrase in phrases for word in normalise(phrase, stemmed=True).split()]
    wordings: dict[str, str] = {}
    for phrase in phrases:
        if form := normalise(phrase, lang, stemmed=stemmed):
            wordings.setdefault(form, phrase)
    return wordings
