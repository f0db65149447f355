"""Reads Universal Dependencies sentences, and rewrites them as keygraph's tokeniser sees text."""

from __future__ import annotations

import gzip
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple


class Token(NamedTuple):
    form: str
    lemma: str
    tag: str
    fine_tag: str


Sentence = list[Token]


class Sources(NamedTuple):
    """The data of a language's tagger. Treebank files are named without ".tsv.gz".

    Attributes:
        train: The files to train on, whichever split their treebank calls them.
        test: The files that are kept for the report. If there are none, a tenth of `train` is.
        dev: The files to tune on. If there are none, a tenth of `train` is held out.
        finite: A pattern for the fine tags of finite verbs, if the treebank has such tags.
        dictionary: A key of `dictionaries.DICTIONARIES`.
        raw_text: A corpus whose train split shows how words are used (English only).
    """

    train: tuple[str, ...]
    test: tuple[str, ...] = ()
    dev: tuple[str, ...] = ()
    finite: str | None = None
    dictionary: str | None = None
    raw_text: str | None = None

    def is_finite(self, token: Token) -> bool:
        """Whether this is a finite verb. Without tags that tell, every verb counts."""
        is_verb = token.tag in {"VERB", "AUX"}
        return is_verb and (self.finite is None or bool(re.match(self.finite, token.fine_tag)))


SOURCES = {
    "en": Sources(
        train=("ewt-train", "gum_open-train"),
        dev=("ewt-dev", "gum_open-dev"),
        test=("ewt-test", "gum_open-test", "pud-test"),
        finite="VB[DPZ]|MD",
        dictionary="lemminflect",
        raw_text="acm",
    ),
    "de": Sources(train=("gsd-dev", "pud-test"), test=("gsd-test",), finite="V.FIN|VBC"),
    "es": Sources(train=("gsd-dev", "pud-test"), test=("gsd-test",)),
    "fr": Sources(train=("gsd-dev", "pud-test"), test=("gsd-test",)),
    "it": Sources(
        train=("markit-train", "parlamint-train", "twittiro-train", "pud-test"),
        dev=("markit-dev",),
        test=("markit-test",),
        dictionary="morph-it",
    ),
    "nl": Sources(
        train=("alpino-dev", "lassysmall-dev", "lassysmall-test"),
        test=("alpino-test",),
        finite=r"WW\|pv",
    ),
    "pt": Sources(
        train=("bosque-train", "porttinari-dev"), dev=("bosque-dev",), test=("bosque-test",)
    ),
    "ar": Sources(train=("pud-test",), finite="VBC"),
    "cs": Sources(
        train=("cac-dev", "cac-test", "cltt-train", "cltt-dev", "cltt-test"),
        test=("pud-test",),
        finite="V[Bpi]",
    ),
    "fi": Sources(train=("tdt-dev", "ood-test"), test=("tdt-test",)),
    "hi": Sources(train=("pud-test",)),
    "id": Sources(train=("gsd-dev", "csui-train", "csui-test"), test=("gsd-test",)),
    "pl": Sources(train=("pud-test",), finite="fin|praet|impt"),
    "ru": Sources(train=("gsd-dev", "taiga-train", "taiga-dev", "taiga-test"), test=("gsd-test",)),
    "sv": Sources(train=("talbanken-test", "pud-test"), test=("talbanken-dev",)),
    "tr": Sources(train=("boun-dev", "kenet-dev", "kenet-test"), test=("boun-test",)),
    "uk": Sources(train=("parlamint-train", "parlamint-dev"), test=("parlamint-test",)),
}
# What lemmas have and ordinary text has not: Arabic vowels, and the parts of a Finnish compound.
MARKS_IN_LEMMAS = {"ar": re.compile("[\u064b-\u0652]"), "fi": re.compile("#")}
BLOCK = 20  # Sentences are held out this many at a time, since neighbours share their words.


class Splits(NamedTuple):
    train: list[Sentence]
    dev: list[Sentence]
    test: list[Sentence]


def load(data: Path, lang: str) -> Splits:
    """A language's sentences, in three parts that do not overlap."""
    sources = SOURCES[lang]
    train, dev, test = (
        [sentence for name in names for sentence in read(data / "treebanks" / lang, name)]
        for names in (sources.train, sources.dev, sources.test)
    )
    if not test:
        train, test = _with_a_tenth_held_out(train)
    if not dev:
        train, dev = _with_a_tenth_held_out(train)
    return Splits(train, dev, test)


def _with_a_tenth_held_out(sentences: list[Sentence]) -> tuple[list[Sentence], list[Sentence]]:
    parts: tuple[list[Sentence], list[Sentence]] = [], []
    for i, sentence in enumerate(sentences):
        parts[i // BLOCK % 10 == 9].append(sentence)
    return parts


def read(folder: Path, name: str) -> list[Sentence]:
    """A treebank file's sentences, with words such as the French "du" whole again."""
    with gzip.open(folder / f"{name}.tsv.gz", "rt", encoding="utf-8") as file:
        blocks = file.read().strip("\n").split("\n\n")
    sentences = [[Token(*line.split("\t")) for line in block.split("\n")] for block in blocks]
    if marks := MARKS_IN_LEMMAS.get(folder.name):
        sentences = [[t._replace(lemma=marks.sub("", t.lemma)) for t in one] for one in sentences]
    if folder.name == "de":
        sentences = [_with_hyphens_marked(sentence) for sentence in sentences]
    listed = folder / "contractions.tsv"
    if not listed.exists():
        return sentences
    rows = [line.split("\t") for line in listed.read_text(encoding="utf-8").splitlines()]
    contractions = {tuple(row[1].split()): row[0] for row in reversed(rows)}
    return [list(_contracted(sentence, contractions)) for sentence in sentences]


def _with_hyphens_marked(sentence: Sentence) -> Sentence:
    """The German treebanks split "EU-Kommission" as the English ones do, but do not mark it."""
    return [
        token._replace(fine_tag="HYPH")
        if token.form == "-" and after.tag in {"NOUN", "PROPN"}
        else token
        for token, after in zip(sentence, [*sentence[1:], sentence[-1]], strict=True)
    ]


def _contracted(sentence: Sentence, contractions: dict[tuple[str, ...], str]) -> Iterator[Token]:
    i = 0
    while i < len(sentence):
        first, pair = sentence[i], sentence[i : i + 2]
        whole = contractions.get(tuple(token.form.lower() for token in pair))
        if whole and (first.tag, pair[-1].tag) in {("ADP", "DET"), ("VERB", "PRON")}:
            yield first._replace(form=whole.capitalize() if first.form.istitle() else whole)
            i += 2
        else:
            yield first
            i += 1


def hyphenated(sentence: Sentence) -> Sentence:
    """The sentence with "long", "-", "term" as one word, an adjective unless it acts as a noun."""
    result: Sentence = []
    for i, token in enumerate(sentence):
        if len(result) < 2 or result[-1].fine_tag != "HYPH" or not token.form.isalpha():
            result.append(token)
            continue
        _, first = result.pop(), result.pop()
        modifies = any(after.tag in {"NOUN", "PROPN", "ADJ"} for after in sentence[i + 1 : i + 2])
        if token.tag in {"NOUN", "PROPN", "ADJ"}:
            tag = token.tag
        else:
            tag = "ADJ" if modifies or token.fine_tag == "VBN" else "NOUN"
        result.append(Token(f"{first.form}-{token.form}", "_", tag, "_"))
    return result
