"""Parts words from the conjunctions and prepositions that are written on to their fronts."""

from __future__ import annotations

from collections.abc import Callable, Set

from keygraph.text._tokeniser import tokenise
from keygraph.text.annotated import Annotations


def without_clitics(text: str, clitics: Callable[[str, Set[str]], int]) -> Annotations:
    """The text's tokens. `clitics` says how many characters to part from the front of a word,
    given all the words of the text."""
    starts, ends = tokenise(text)
    spans = list(zip(starts.tolist(), ends.tolist(), strict=True))
    words = {text[start:end] for start, end in spans}
    # A clitic takes its vowel sign with it, so a word with such signs is left whole.
    sizes = {word: clitics(word, words) if word.isalpha() else 0 for word in words}
    tokens = []
    for start, end in spans:
        if size := sizes[text[start:end]]:
            tokens.append((start, start + size))
        tokens.append((start + size, end))
    return Annotations([start for start, _ in tokens], [end for _, end in tokens])
