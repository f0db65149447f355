"""Finds the tokens of a text that are debris: no part of what it says."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from keygraph.text.debris.formulas import formulas
from keygraph.text.debris.identifiers import is_identifier
from keygraph.text.debris.markup import PlainTokens
from keygraph.text.debris.notation import find_notation
from keygraph.text.debris.passage import Passage
from keygraph.text.debris.transcripts import find_speakers
from keygraph.text.tokenise._words import Words


def find_debris(
    tokens: PlainTokens,
    words: Words,
    opens: NDArray[np.bool_],
    code: str,
    signs: set[str],
    unusual: list[int],
) -> NDArray[np.bool_] | None:
    """For each token, whether it is debris; or None if none is.

    `code` is the text's language, and `signs` and `unusual` are what `find_signs` and
    `unusual_words` found in it.
    """
    known = formulas(code)
    matches = known.search.matches(words, opens)
    if not (matches or unusual or signs):  # Most prose.
        return None
    identifiers = [
        i for i in unusual if is_identifier(tokens.text[tokens.starts[i] : tokens.ends[i]])
    ]
    stretches = find_notation(tokens.text, signs)
    if "speakers" in signs:
        stretches += find_speakers(tokens.text)
    passage = Passage(tokens, words, opens)
    for start, end in stretches:
        passage.mark_characters(start, end)
    if identifiers:
        is_identifier_word = np.zeros(len(words.spellings), np.bool_)
        is_identifier_word[words.ids[identifiers]] = True
        _mark_identifiers(passage, is_identifier_word[words.ids])
    if matches:
        from keygraph.text.debris.rules import apply_rules

        apply_rules(passage, matches, known)
    return np.frombuffer(passage.debris, np.bool_) if 1 in passage.debris else None


def _mark_identifiers(passage: Passage, is_one: NDArray[np.bool_]) -> None:
    """Mark each identifier, and the key of a field that holds one, as in "req=7d21f0b3"."""
    for i in np.flatnonzero(is_one).tolist():
        has_key = passage.word(i - 1) == "=" and not passage.gap(i) and not passage.gap(i - 1)
        passage.mark(i - 2 * has_key, i + 1)
