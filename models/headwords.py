"""Chooses, among the words that share a stem, the one that a dictionary would list.

An ending alone cannot tell whether the Polish "pompa" is the genitive of "pomp" or a lemma itself.
Its relatives can: the treebank has many lemmas in -a with a form in -ę, and none in a consonant.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping

from keygraph.text.tokenise.characters import fold
from lemma_rules import edit_between, is_letters
from treebanks import Sentence

RELATIVES = 8  # Only a stem's commonest forms are looked at.
# What a step of Zipf frequency and each relative count for, against the log chance of an ending.
COMMONNESS, KINSHIP = 0.6, 0.5


def headwords(
    words: Iterable[str],
    zipf: Mapping[str, float],
    treebank: list[Sentence],
    stem: Callable[[str], str],
) -> list[str]:
    """For each stem the treebank's commonest lemma, or else the form that is most like a lemma."""
    nominal = [t for sentence in treebank for t in sentence if t.tag in {"NOUN", "PROPN", "ADJ"}]
    attested = Counter(fold(t.lemma) for t in nominal if fold(t.lemma) in zipf)
    pairs = {(fold(token.form), fold(token.lemma)) for token in nominal}
    seen = Counter(form[-size:] for form, _ in pairs for size in (1, 2, 3))
    as_lemma = Counter(form[-size:] for form, lemma in pairs if form == lemma for size in (1, 2, 3))
    changes = Counter(_change(lemma, form) for form, lemma in pairs)

    def merit(word: str, relatives: list[str]) -> tuple[int, float]:
        chance = 0.3
        for ending in word[-1:], word[-2:], word[-3:]:
            chance = (as_lemma[ending] + 3 * chance) / (seen[ending] + 3)
        # A change that is attested a few times is as good as a common one.
        kinship = sum(math.log(min(changes[_change(word, each)], 5) + 0.2) for each in relatives)
        return attested[word], math.log(chance) + COMMONNESS * zipf.get(word, 0) + KINSHIP * kinship

    by_stem = defaultdict(list)
    for word in sorted(filter(is_letters, set(words)), key=lambda w: (-zipf.get(w, 0), w)):
        by_stem[stem(word)].append(word)
    return sorted(
        max(forms, key=lambda word: merit(word, [w for w in forms[:RELATIVES] if w in zipf]))
        for forms in by_stem.values()
    )


def _change(lemma: str, form: str) -> tuple[str, str]:
    """The ending that the lemma loses, and the one that it gains."""
    cut, added = edit_between(lemma, form)
    return lemma[len(lemma) - cut :], added
