"""Tokens that another tool has found: a spaCy pipeline, or a segmenter."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from keygraph.text.tokenise.characters import kind_of


class Annotations(NamedTuple):
    """A text's tokens, in order. keygraph works out for itself any field that is None.

    Attributes:
        starts: The character offset at which each starts.
        ends: The offset just past each one's last character.
        tags: Their Universal Dependencies tags, such as "NOUN".
        lemmas: Their lemmas; an empty one stands for the word itself.
        sentence_starts: Whether each opens a sentence.
    """

    starts: Sequence[int] | NDArray[np.int32]
    ends: Sequence[int] | NDArray[np.int32]
    tags: Sequence[str] | None = None
    lemmas: Sequence[str] | None = None
    sentence_starts: Sequence[bool] | None = None


def whole_words(text: str, given: Annotations) -> Annotations:
    """The same tokens without those of white space, and with hyphenated words joined again."""
    starts, ends = given.starts, given.ends
    groups: list[tuple[int, int]] = []  # The first and last token of each word.
    for i, (start, end) in enumerate(zip(starts, ends, strict=True)):
        if not text[start:end].strip():
            continue
        if (
            len(groups) > 1
            and ends[groups[-2][1]] == start - 1 == starts[groups[-1][0]]
            and kind_of(text[start - 1]) == "hyphen"
            and text[start - 2].isalnum()
            and text[start].isalnum()
        ):
            groups[-2:] = [(groups[-2][0], i)]
        else:
            groups.append((i, i))

    tags = lemmas = opens = None
    if given.tags is not None:
        tags = [
            given.tags[last] if first == last or given.tags[last] in {"NOUN", "PROPN"} else "ADJ"
            for first, last in groups
        ]
    if given.lemmas is not None:
        lemmas = [
            text[starts[first] : starts[last]]
            + (given.lemmas[last] or text[starts[last] : ends[last]])
            if first == last or (tags and tags[i] != "ADJ")
            else text[starts[first] : ends[last]]
            for i, (first, last) in enumerate(groups)
        ]
    if given.sentence_starts is not None:
        after = [0, *(last + 1 for _, last in groups)]
        opens = [
            any(given.sentence_starts[since : first + 1])
            for since, (first, _) in zip(after, groups, strict=False)
        ]
    return Annotations(
        [starts[first] for first, _ in groups],
        [ends[last] for _, last in groups],
        tags,
        lemmas,
        opens,
    )
