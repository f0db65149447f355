"""Terms that do not come from the lexicon alone, but from another tool's lemmas or from stems."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from keygraph.text._strings import Strings
from keygraph.text.tag._lemmas import Lemmatised
from keygraph.text.tag._tagger import Tag
from keygraph.text.tokenise._words import Words
from keygraph.text.tokenise.characters import fold


def terms_from_given_lemmas(
    given: Sequence[str],
    words: Words,
    tags: NDArray[np.uint8],
    token_frequency: NDArray[np.float32],
) -> Lemmatised:
    """Terms from another tool's lemmas.

    Every token of a word gets the same lemma, and that of a common noun is preferred. Otherwise
    "Networks", tagged as a name, and "networks" would be two keywords.
    """
    lemma_of: dict[int, str] = {}
    for i in np.argsort(tags != Tag.NOUN, kind="stable").tolist():
        lemma_of.setdefault(int(words.ids[i]), given[i])
    lemmas, numbers = _numbered([fold(lemma_of[word]) for word in range(len(lemma_of))])
    terms = numbers[words.ids]
    return Lemmatised(lemmas, terms, _highest_by_group(token_frequency, terms, len(lemmas)))


def terms_by_headword(forms: Lemmatised, headword: Callable[[str], str]) -> Lemmatised:
    """The same terms, with all those of one stem merged."""
    lemmas, numbers = _numbered(list(map(headword, forms.lemmas)))
    frequency = _highest_by_group(forms.frequency, numbers, len(lemmas))
    return Lemmatised(lemmas, numbers[forms.terms], frequency)


def _numbered(strings: Sequence[str]) -> tuple[Strings, NDArray[np.int32]]:
    """The distinct strings, and the number of each string among them."""
    distinct = Strings(strings)
    return distinct, np.array([distinct.find(string) for string in strings], np.int32)


def _highest_by_group(
    values: NDArray[np.float32], groups: NDArray[np.int32], n: int
) -> NDArray[np.float32]:
    """The highest of the values in each of n groups."""
    highest = np.zeros(n, np.float32)
    np.maximum.at(highest, groups, values)
    return highest
