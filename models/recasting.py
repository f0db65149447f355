"""Turns English sentences that are easy to tag into ones that are hard, keeping their sure tags.

Nobody mistakes the verb in "it risked losing money" or the noun in "the controls failed". Recast as
"the water board risks losing money" and "the flight controls failed", they teach the hard cases,
with each word in the company that it really keeps.
"""

from __future__ import annotations

import random
from collections.abc import Iterator
from itertools import pairwise

from retelling import matches, with_s
from treebanks import Sentence, Token

_SINGULAR_PRONOUNS, _PLURAL_PRONOUNS = {"he", "she", "it"}, {"i", "we", "you", "they"}
_THE = Token("the", "the", "DET", "DT")
_ET_AL = [Token("et", "et", "PROPN", "FW"), Token("al.", "al.", "PROPN", "FW")]


def recast(sentences: list[Sentence], seed: int) -> Iterator[Sentence]:
    """A harder copy of each sentence that can have one."""
    chance = random.Random(seed)
    phrases = [
        phrase
        for sentence in sentences
        for phrase in matches(sentence, "(?<=.)(d?a?n{1,3}|m{1,3})")
    ]
    subjects = {
        plural: [phrase for phrase in phrases if _is_plural(phrase[-1]) == plural]
        for plural in (False, True)
    }
    surnames = [phrase[-1] for phrase in phrases if phrase[-1].fine_tag == "NNP"]
    subjects[True] += [[surname, *_ET_AL] for surname in surnames[::50]]
    modifiers = [
        first
        for sentence in sentences
        for first, second in pairwise(sentence)
        if first.fine_tag == "NN" and second.tag == "NOUN" and first.form.islower()
    ]
    # Each word that is both a verb and a noun gets its turn, however rare it is as a noun.
    tokens = dict.fromkeys(token for sentence in sentences for token in sentence)
    verbs = {token.form for token in tokens if token.fine_tag == "VBZ"}
    heads = [token for token in tokens if token.fine_tag == "NNS" and token.form in verbs]
    for _ in range(len(subjects[True]) // 4):
        phrase = [_THE, chance.choice(modifiers), chance.choice(heads)]
        subjects[True].append(phrase[chance.randrange(2) :])
    for sentence in sentences:
        harder = _with_noun_subjects(sentence, subjects, chance)
        if chance.random() < 0.8:
            harder = _in_present_tense(harder)
        if harder != sentence or chance.random() < 0.2:
            yield _with_compounds(harder, modifiers, heads, chance)


def noun_phrases(sentences: list[Sentence], seed: int) -> Iterator[Sentence]:
    """Noun phrases alone, as in a title, a subject line or a search. They need no verb."""
    chance = random.Random(seed)
    for sentence in sentences:
        for phrase in matches(sentence, "a*[nm]+([ic]d?a*[nm]+){0,2}"):
            if len(phrase) > 1 and chance.random() < (0.5 if _is_plural(phrase[-1]) else 0.1):
                yield phrase


def _is_plural(noun: Token) -> bool:
    return noun.fine_tag in {"NNS", "NNPS", "FW"}


def _with_noun_subjects(
    sentence: Sentence, subjects: dict[bool, list[Sentence]], chance: random.Random
) -> Sentence:
    result: Sentence = []
    for token, after in pairwise(sentence):
        word = token.form.lower()
        is_subject = after.fine_tag in {"VBD", "VBZ", "VBP", "MD"} and after.form.isalpha()
        if is_subject and after.form != "am" and word in _SINGULAR_PRONOUNS | _PLURAL_PRONOUNS:
            first, *rest = chance.choice(subjects[word in _PLURAL_PRONOUNS])
            form = first.form if result else first.form[0].upper() + first.form[1:]
            result += [first._replace(form=form), *rest]
        else:
            result.append(token)
    return [*result, sentence[-1]]


def _in_present_tense(sentence: Sentence) -> Sentence:
    """Each past tense that follows a noun becomes present, agreeing with the clause's subject."""
    result: Sentence = []
    subject, past_subject = None, False
    for token in sentence:
        follows_noun = bool(result) and result[-1].tag in {"NOUN", "PROPN"}
        if subject and follows_noun and (token.tag, token.fine_tag) == ("VERB", "VBD"):
            if _is_plural(subject):
                token = token._replace(form=token.lemma, fine_tag="VBP")
            else:
                token = token._replace(form=with_s(token.lemma), fine_tag="VBZ")
        result.append(token)
        if token.tag in {"NOUN", "PROPN"} and not past_subject:
            subject = token
        elif token.tag == "ADP":
            past_subject = subject is not None
        elif token.tag in {"VERB", "AUX", "SCONJ", "PUNCT"}:
            subject, past_subject = None, False
    return result


def _with_compounds(
    sentence: Sentence, modifiers: list[Token], heads: list[Token], chance: random.Random
) -> Sentence:
    """Some nouns get another in front: "the controls" becomes "the flight controls". A plural
    may also give way to one of the `heads`."""
    result = sentence[:1]
    for before, token in pairwise(sentence):
        if token.tag == "NOUN" and before.tag in {"DET", "ADJ", "ADP"} and chance.random() < 0.3:
            replaced = token.fine_tag == "NNS" and chance.random() < 0.5
            result += [chance.choice(modifiers), chance.choice(heads) if replaced else token]
        else:
            result.append(token)
    return result
