"""Retells English treebank sentences as a manual or a paper might put them.

The treebanks mostly tell stories, whose verbs are easy to spot. Technical text is full of words
that may be either: "the valve controls water flow", but "the flight controls failed". These copies
put such words in both places, so that the tagger has to learn from the clause which is which.
"""

from __future__ import annotations

import random
import re
from collections.abc import Iterator
from itertools import pairwise

from treebanks import Sentence, Token

_LETTERS = {
    "ADJ": "a",
    "ADP": "i",
    "CCONJ": "c",
    "DET": "d",
    "NOUN": "n",
    "PRON": "p",
    "PROPN": "m",
    "VERB": "v",
}


def retold(sentences: list[Sentence], seed: int) -> Iterator[Sentence]:
    """New sentences, and short ones cut from these."""
    chance = random.Random(seed)
    tokens = [token for sentence in sentences for token in sentence]
    verbs, nouns = ({t.lemma for t in tokens if t.tag == tag} for tag in ("VERB", "NOUN"))
    either = sorted(verbs & nouns)
    any_verb = sorted(verbs) + 2 * either
    for sentence in sentences:
        for clause in [sentence, *_excerpts(sentence, "(d?a*n+|p)v(i?d?a*n+)?")]:
            present = _in_present_tense(clause, any_verb, chance)
            if present != clause:
                yield present
            if clause is not sentence or chance.random() < 0.2:
                yield _with_compounds(clause, either, chance)
        for phrase in _excerpts(sentence, "a*nn+"):
            if chance.random() < 0.3:
                yield phrase


def matches(sentence: Sentence, pattern: str) -> Iterator[Sentence]:
    """The stretches whose tags, spelt in `_LETTERS`, match a regular expression."""
    letters = "".join(_LETTERS.get(token.tag, "-") for token in sentence)
    return (sentence[match.start() : match.end()] for match in re.finditer(pattern, letters))


def _excerpts(sentence: Sentence, pattern: str) -> Iterator[Sentence]:
    """Each match, as a sentence of its own."""
    for first, *rest in matches(sentence, pattern):
        yield [first._replace(form=first.form.capitalize()), *rest, Token(".", ".", "PUNCT", ".")]


def with_s(word: str) -> str:
    """A noun's plural, or a verb's third person."""
    if word == "have":
        return "has"
    return re.sub(r"(?<=[^aeiou])y$", "ie", re.sub(r"(s|x|z|ch|sh|o)$", r"\1e", word)) + "s"


def _in_present_tense(sentence: Sentence, verbs: list[str], chance: random.Random) -> Sentence:
    """A verb after its subject becomes a random one, and its object may lose its article."""
    result, changed = sentence[:1], False
    for before, token in pairwise(sentence):
        if before.tag == "NOUN" and token.tag == "VERB" and token.fine_tag in {"VBD", "VBZ", "VBP"}:
            verb = chance.choice(verbs)
            result.append(token._replace(form=verb if before.fine_tag == "NNS" else with_s(verb)))
            changed = True
        elif not (changed and token.tag == "DET" and chance.random() < 0.7):
            result.append(token)
            changed = False
    return result


def _with_compounds(sentence: Sentence, nouns: list[str], chance: random.Random) -> Sentence:
    """Half the nouns that end a phrase get another after them: "pumps" becomes "pump checks"."""
    result = []
    for token, after in zip(sentence, [*sentence[1:], None], strict=True):
        if token.tag == "NOUN" and after and after.tag != "NOUN" and chance.random() < 0.5:
            head, plural = chance.choice(nouns), token.fine_tag == "NNS"
            # Before a past tense, or as an object, a noun may as well be plural.
            plural |= after.fine_tag != "VBZ" and chance.random() < 0.3
            result.append(token._replace(form=token.lemma, fine_tag="NN"))
            result.append(token._replace(form=with_s(head) if plural else head))
        else:
            result.append(token)
    return result
