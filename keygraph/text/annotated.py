"""Tokens that another tool has found: a spaCy pipeline, or a segmenter."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from keygraph.text.debris._search import unusual_words
from keygraph.text.debris.markup import PlainTokens, Replacements
from keygraph.text.tokenise._tokeniser import tokenise
from keygraph.text.tokenise._words import Shape, Words
from keygraph.text.tokenise.characters import kind_of

# Symbols that other tokenisers leave inside a token, as in "req=7d21f0b3" and "-----Original".
_STRAY_SYMBOLS = r"[=<>\[\]()|*]|--|^@"


class Annotations(NamedTuple):
    """A text's tokens, in order. keygraph works out for itself any field that is None.

    Attributes:
        starts: The character offset at which each starts.
        ends: The offset just past each one's last character.
        tags: Their Universal Dependencies tags, such as "NOUN"; an empty one is left to keygraph.
        lemmas: Their lemmas; an empty one stands for the word itself.
        sentence_starts: Whether each opens a sentence.
    """

    starts: Sequence[int] | NDArray[np.int32]
    ends: Sequence[int] | NDArray[np.int32]
    tags: Sequence[str] | None = None
    lemmas: Sequence[str] | None = None
    sentence_starts: Sequence[bool] | None = None


class _Token(NamedTuple):
    start: int
    end: int
    tag: str
    lemma: str
    opens: bool


def reconciled(
    given: Annotations, markup: Replacements | None, own: PlainTokens, words: Words
) -> Annotations:
    """Another tool's tokens, moved to the text without its markup, and mended by our own.

    `own` and `words` are keygraph's tokens of that text. Where one of them is a hashtag, a chemical
    name, an address or an identifier, it is taken in place of the pieces that the tool made of it.
    """
    unit_ends = _unit_ends(own, words)
    tokens: list[_Token] = []
    reach = 0  # The end of the last such unit.
    for token in _split(given, markup, own.text):
        if token.start < reach:
            tokens[-1] = tokens[-1]._replace(end=token.end, tag="", lemma="")
        else:
            tokens.append(token)
            reach = unit_ends.get(token.start, 0)
    return Annotations(
        [token.start for token in tokens],
        [token.end for token in tokens],
        None if given.tags is None else [token.tag for token in tokens],
        None if given.lemmas is None else [token.lemma for token in tokens],
        None if given.sentence_starts is None else [token.opens for token in tokens],
    )


def _unit_ends(own: PlainTokens, words: Words) -> dict[int, int]:
    """For the start of each token that must stay whole, its end."""
    chosen = np.isin(words.ids, words.ids[unusual_words(words)]) | (words.shapes == Shape.ADDRESS)
    return {
        start: end
        for start, end in zip(own.starts[chosen].tolist(), own.ends[chosen].tolist(), strict=True)
        # In a script without spaces, a token of ours may be a whole clause.
        if "caseless" not in map(kind_of, own.text[start:end])
    }


def _split(given: Annotations, markup: Replacements | None, text: str) -> Iterator[_Token]:
    """The given tokens in the plain text. One with markup or stray symbols is tokenised again."""
    starts, ends = np.array(given.starts, np.int32), np.array(given.ends, np.int32)
    sizes = (ends - starts).tolist()
    if markup:
        starts, ends = markup.plain_offsets(starts), markup.plain_offsets(ends)
    stray_symbols = re.compile(_STRAY_SYMBOLS)
    opens, last_end = False, 0
    for i, (start, end) in enumerate(zip(starts.tolist(), ends.tolist(), strict=True)):
        opens = opens or (given.sentence_starts is not None and given.sentence_starts[i])
        written = text[start:end]
        tag = "" if given.tags is None else given.tags[i]
        lemma = "" if given.lemmas is None else given.lemmas[i]
        pieces = [(start, end)] if written.strip() else []
        if len(written) != sizes[i] or (len(written) > 1 and stray_symbols.search(written)):
            found = tokenise(written)
            offsets = (found.starts + start).tolist(), (found.ends + start).tolist()
            pieces, tag, lemma = list(zip(*offsets, strict=True)), "", ""
        for first, last in pieces:
            # The tool did not see the paragraphs that tags make.
            opens = opens or bool(markup and re.search("\u2029|\n\n", text[last_end:first]))
            yield _Token(first, last, tag, lemma, opens)
            opens, last_end = False, last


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
