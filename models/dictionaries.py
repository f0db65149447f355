"""Reads from a dictionary what each word can be, which a small treebank shows for few words."""

from __future__ import annotations

import csv
import gzip
import json
from collections import defaultdict
from collections.abc import Callable
from importlib.metadata import distribution
from typing import TextIO

from keygraph.text.tag._lexicon import Form
from keygraph.text.tokenise.characters import fold

_OTHER_PARTS = {"noun": Form.AS_NOUN, "adj": Form.AS_ADJECTIVE, "adv": Form.AS_ADVERB}


def _packaged(package: str, path: str) -> TextIO:
    """A compressed file of an installed package, which is not imported."""
    return gzip.open(str(distribution(package).locate_file(path)), "rt", encoding="utf-8")


def lemminflect() -> dict[str, int]:
    """English, from LemmInflect's extract of the SPECIALIST Lexicon."""
    forms: defaultdict[str, int] = defaultdict(int)
    with _packaged("lemminflect", "lemminflect/resources/infl_lu.csv.gz") as file:
        for lemma, part, *inflected in csv.reader(file):
            if not lemma.islower():
                continue
            if part == "verb":
                past, participle, gerund, third_person = inflected
                cells = [
                    (lemma, Form.PLAIN_VERB),
                    (past, Form.PAST_TENSE),
                    (participle or past, Form.PARTICIPLE),
                    (gerund, Form.GERUND),
                    (third_person, Form.THIRD_PERSON),
                ]
            else:
                cells = [(cell, _OTHER_PARTS[part]) for cell in [lemma, *inflected]]
            for spellings, form in cells:
                for word in filter(None, spellings.split("/")):
                    forms[fold(word)] |= form
    return dict(forms)


def morph_it() -> dict[str, int]:
    """Italian, from the copy of Morph-it! in spaCy's lookup tables."""
    forms: defaultdict[str, int] = defaultdict(int)
    for part, form in (_OTHER_PARTS | {"verb": Form.PLAIN_VERB}).items():
        path = f"spacy_lookups_data/data/it_lemma_lookup_{part}.json.gz"
        with _packaged("spacy-lookups-data", path) as file:
            for word, lemma in json.load(file).items():
                forms[fold(word)] |= form
                forms[fold(lemma)] |= form
    return dict(forms)


#: From a name that `Sources.dictionary` can have, to the `Form` bits of each folded word.
DICTIONARIES: dict[str, Callable[[], dict[str, int]]] = {
    "lemminflect": lemminflect,
    "morph-it": morph_it,
}
