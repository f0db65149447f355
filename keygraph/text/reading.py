"""From a string to tagged, lemmatised tokens in flat arrays."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from keygraph.text._strings import Strings
from keygraph.text._tokens import Tokens
from keygraph.text.annotated import Annotations, reconciled, whole_words
from keygraph.text.debris._search import unusual_words
from keygraph.text.debris._signs import find_signs
from keygraph.text.debris.finding import find_debris
from keygraph.text.debris.markup import PlainTokens, find_markup
from keygraph.text.detect.detection import detect
from keygraph.text.detect.quotations import foreign_function_words
from keygraph.text.detect.scripts import clauses_among
from keygraph.text.languages import Language, language, with_tags
from keygraph.text.limits import check_text
from keygraph.text.tag._lemmas import lemmatise
from keygraph.text.tag._lexicon import Entries
from keygraph.text.tag._tagger import Tag
from keygraph.text.tag.tagging import tag_text
from keygraph.text.tag.terms import terms_by_headword, terms_from_given_lemmas
from keygraph.text.tokenise._sentences import sentence_starts
from keygraph.text.tokenise._tokeniser import tokenise
from keygraph.text.tokenise._words import Shape, Words

_TAGS = {tag.name: int(tag) for tag in Tag}
_SYM, _UNCASED = int(Tag.SYM), int(Shape.UNCASED)


def read_tokens(
    text: str,
    lang: str = "auto",
    *,
    nouns: bool = True,
    verbs: bool = False,
    given: Annotations | None = None,
) -> Tokens:
    """Tokenise, tag and lemmatise a text, or take from `given` what it has of those.

    `nouns` and `verbs` say which words are lemmatised; the rest only have their case folded.
    Tokens that are never part of a keyword, such as a greeting's, get the shape DEBRIS.
    """
    original = check_text(text)
    text, signs = original, find_signs(original)
    markup = find_markup(original) if "markup" in signs else None
    if markup:
        text, signs = markup.text, find_signs(markup.text)
    starts, ends = tokenise(text)
    words = Words(text, starts, ends)
    code, entries = detect(text, words) if lang == "auto" else (lang, None)
    spoken = with_tags(code) if given and given.tags is not None else language(code)
    if given is not None:
        given = whole_words(text, reconciled(given, markup, PlainTokens(text, starts, ends), words))
    elif spoken.segment:
        given = spoken.segment(text)
    if given is not None:
        starts, ends = np.array(given.starts, np.int32), np.array(given.ends, np.int32)
        words, entries = Words(text, starts, ends), None

    if given and given.sentence_starts is not None:
        opens = np.array(given.sentence_starts, np.bool_)
    else:
        opens = sentence_starts(text, starts, ends)

    entries = entries or Entries(spoken.model.lexicon, words)
    tags = _tags(entries, opens, spoken, given.tags if given else None)
    plain, foreign = PlainTokens(text, starts, ends), None
    if not (given and given.tags is not None) and spoken.code != "und":
        foreign = foreign_function_words(plain, entries, opens, tags, spoken)
    unusual = unusual_words(words)
    if unusual:
        _tag_names(tags, words, unusual)
    if not (given or text.isascii()) and _UNCASED in words.shapes.tobytes():
        # A quoted clause of Chinese or Thai is one token, but no word.
        tags[np.isin(words.ids, clauses_among(words.spellings))] = _SYM

    found = lemmatise(entries, tags, nouns, verbs)
    if given and given.lemmas is not None and nouns:
        found = terms_from_given_lemmas(given.lemmas, words, tags, found.frequency[found.terms])
    elif spoken.headword and nouns:
        found = terms_by_headword(found, spoken.headword)

    # Marked last, because the tagger reads shapes and was trained without this one.
    for debris in find_debris(plain, words, opens, spoken.code, signs, unusual), foreign:
        if debris is not None:
            words.mark_debris(debris)
    if markup:
        starts, ends = markup.original_starts(starts), markup.original_ends(ends)
    lemmas, terms, frequency = found.lemmas, found.terms, found.frequency
    return Tokens(
        original, spoken, starts, ends, opens, tags, terms, lemmas, frequency, entries, plain
    )


def untagged_lemmas(tokens: Tokens) -> tuple[Strings, NDArray[np.int32]]:
    """The lemmas and terms that the words have by their spelling alone."""
    found = lemmatise(tokens.entries, np.full_like(tokens.tags, Tag.NOUN), True, False)
    if tokens.language.headword:
        found = terms_by_headword(found, tokens.language.headword)
    return found.lemmas, found.terms


def _tags(
    entries: Entries, opens: NDArray[np.bool_], spoken: Language, given: Sequence[str] | None
) -> NDArray[np.uint8]:
    """Each token's tag: the given one, or else the tagger's, or else NOUN."""
    if given is not None:
        tags = np.array([_TAGS.get(name, _SYM) for name in given], np.uint8)
        if missing := [i for i, name in enumerate(given) if not name]:
            tags[missing] = _tags(entries, opens, spoken, None)[missing]
        return tags
    if spoken.model.weights is None:
        return np.full(len(opens), Tag.NOUN, np.uint8)
    return tag_text(entries, opens, spoken.model.weights)


def _tag_names(tags: NDArray[np.uint8], words: Words, unusual: list[int]) -> None:
    """Tag hashtags and formulas such as Ca(OH)2, of which a tagger has seen too few."""
    fixed = {}
    for word in map(words.ids.item, unusual):
        spelling = words.spellings[word]
        if spelling.startswith("#"):
            fixed[word] = Tag.PROPN
        elif ("(" in spelling or "[" in spelling) and not spelling.endswith("ed"):
            fixed[word] = Tag.NOUN
    if fixed:
        tag_of_word = np.full(len(words.spellings), -1)
        tag_of_word[list(fixed)] = list(fixed.values())
        chosen = tag_of_word[words.ids]
        tags[chosen >= 0] = chosen[chosen >= 0]
