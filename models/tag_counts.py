"""Counts the tags of each listed word, and turns the counts into columns of the lexicon."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from keygraph.text.tag._lexicon import Form, tag_class
from keygraph.text.tag._tagger import Tag
from keygraph.text.tokenise.characters import fold
from treebanks import Sentence

#: Indexed by word, by whether it was written in lower case, and by tag.
Counts = NDArray[np.int64]

VERB_SHARE_STEPS = [0.01, 0.05, 0.15, 0.35, 0.65, 0.85, 0.97]
# How many sightings as a verb, with next to none as a noun, show that a form is never a noun.
ENOUGH_AGAINST_DICTIONARY, ENOUGH_WITHOUT_DICTIONARY = 50, 5
ANY_VERB = Form.PLAIN_VERB | Form.THIRD_PERSON | Form.PAST_TENSE | Form.PARTICIPLE | Form.GERUND


def count(words: Sequence[str], sentences: Iterable[Sentence]) -> Counts:
    """How often each of the words has each tag in these sentences."""
    row = {word: i for i, word in enumerate(words)}
    counts = np.zeros((len(words), 2, len(Tag)), np.int64)
    seen = Counter((token.form, token.tag) for sentence in sentences for token in sentence)
    for (form, tag), times in seen.items():
        if tag != "X" and fold(form) in row:
            counts[row[fold(form)], int(form.islower()), Tag[tag]] += times
    return counts


def columns(counts: Counts, forms: NDArray[np.uint16]) -> dict[str, NDArray[Any]]:
    """The fields of each word's entry that follow from its counts and its dictionary forms."""
    any_case, lowercase = counts.sum(axis=1), counts[:, 1]
    # A capital hides what a word is: "Rose" says nothing of "rose".
    plain = np.where(lowercase.sum(axis=1, keepdims=True) > 2, lowercase, any_case)
    only_tag, lowercase_tag = _only_tag(any_case, least=25), _only_tag(lowercase, least=12)
    # A noun that can be a verb is left to the tagger: any text may be the first to use it as one.
    for settled in (only_tag, lowercase_tag):
        settled[(forms & ANY_VERB > 0) & np.isin(settled - 1, [Tag.NOUN, Tag.PROPN, Tag.ADJ])] = 0
    return {
        "tags": _tag_classes(any_case),
        "verb_share": _verb_share(plain),
        "only_tag": only_tag,
        "lowercase_tag": lowercase_tag,
        "never": _never(plain, any_case, forms),
    }


def _tag_classes(counts: Counts) -> NDArray[np.int64]:
    """The commonest tag, a runner-up of any weight, and whether the word was seen often."""
    usual, second = np.argsort(-counts, axis=1, kind="stable")[:, :2].T
    total = counts.sum(axis=1)
    second = np.where(counts[np.arange(len(counts)), second] >= 0.05 * total, second, usual)
    return np.where(total, list(map(tag_class, usual, second, total > 3)), 0)


def _verb_share(counts: Counts) -> NDArray[np.int64]:
    total = counts.sum(axis=1)
    share = (counts[:, Tag.VERB] + counts[:, Tag.AUX]) / np.maximum(total, 1)
    return np.where(total, 1 + 2 * np.digitize(share, VERB_SHARE_STEPS) + (total > 5), 0)


def _only_tag(counts: Counts, least: int) -> NDArray[np.int64]:
    total, usual = counts.sum(axis=1), counts.argmax(axis=1)
    settled = (total >= least) & (counts.max(axis=1) >= 0.99 * total) & (usual != Tag.VERB)
    return np.where(settled, 1 + usual, 0)


def _never(plain: Counts, any_case: Counts, forms: NDArray[np.uint16]) -> NDArray[np.int64]:
    """Rules out the noun, the name and the adjective for forms that are only ever verbs."""
    verbs = plain[:, Tag.VERB] + plain[:, Tag.AUX]
    needed = np.where(forms & Form.AS_NOUN, ENOUGH_AGAINST_DICTIONARY, ENOUGH_WITHOUT_DICTIONARY)
    by_counts = (verbs >= needed) & (plain[:, Tag.NOUN] <= 0.02 * verbs)
    # Any verb's plain form can come to be a noun ("a reboot"), but its past tense cannot.
    past = (forms & Form.PAST_TENSE > 0) & (forms & (Form.AS_NOUN | Form.PLAIN_VERB) == 0)
    by_dictionary = past & (plain[:, Tag.NOUN] <= 1 + 0.2 * verbs)
    no_noun = (by_counts | by_dictionary) & (forms & Form.GERUND == 0)
    no_name = no_noun & (any_case[:, Tag.PROPN] <= 0.1 * verbs)
    no_adjective = (
        no_noun
        & (forms > 0)
        & (forms & (Form.AS_ADJECTIVE | Form.PARTICIPLE) == 0)
        & (plain[:, Tag.ADJ] <= 0.02 * verbs)
    )
    return no_noun << Tag.NOUN | no_name << Tag.PROPN | no_adjective << Tag.ADJ
