"""Parts words from the conjunctions and prepositions that are written on to their fronts."""

from __future__ import annotations

from collections.abc import Callable, Set

import numpy as np

from keygraph.text.annotated import Annotations
from keygraph.text.tokenise._tokeniser import tokenise


def without_clitics(text: str, clitics: Callable[[str, Set[str]], int]) -> Annotations:
    """The text's tokens. `clitics` says how many characters to part from the front of a word,
    given all the words of the text."""
    starts, ends = tokenise(text)
    words = {text[start:end] for start, end in zip(starts, ends, strict=True)}
    # A clitic takes its vowel sign with it, so a word with such signs is left whole.
    sizes = {word: clitics(word, words) if word.isalpha() else 0 for word in words}
    spans = zip(starts, ends, strict=True)
    cuts = starts + np.fromiter((sizes[text[start:end]] for start, end in spans), np.int32)
    cuts = cuts[cuts > starts]
    return Annotations(np.sort(np.append(starts, cuts)), np.sort(np.append(ends, cuts)))
