"""Trains the lexicon and tagger of each language named, and prints their accuracy.

    KEYGRAPH_DATA=/path/to/data python models/train_tagger.py en fr

Needs the `recipes` extra. `treebanks.SOURCES` names each language's data, and taggers.md gives its
terms.
"""

from __future__ import annotations

import argparse
import os
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix
from sklearn.svm import LinearSVC

import lessons
import tag_counts
import treebanks
from dictionaries import DICTIONARIES
from keygraph.text.languages.definitions import DEFINITIONS
from keygraph.text.languages.headwords import Headwords
from keygraph.text.tag._lemmas import lemmatise
from keygraph.text.tag._lexicon import Entries, Lexicon
from keygraph.text.tag._tagger import MARGIN_UNIT, ROWS, Tag, features
from keygraph.text.tag.model import MODELS, StoredModel, TaggerModel
from keygraph.text.tag.tagging import tag_text
from keygraph.text.tokenise._words import Shape, Words
from keygraph.text.tokenise.characters import fold
from lexicon import LexiconBuilder
from treebanks import Sentence

FOLDS = 8
OTHER = 255  # The tag X, which the tagger neither learns nor gives.
VERB_COST = 2  # A finite verb that is missed spoils a keyword, so it counts as this many errors.
SENTENCES_A_TEXT = 15  # For scoring: the treebanks do not say where their documents end.


class Examples(NamedTuple):
    """Tokens to learn from: the rows that each picks, its right tag, and how much it counts."""

    rows: NDArray[np.int32]
    tags: NDArray[np.uint8]
    weights: NDArray[np.float64]


def encode(
    sentences: list[Sentence], lexicon: Lexicon
) -> tuple[Entries, NDArray[np.bool_], NDArray[np.uint8]]:
    """The sentences as the kernel takes them: entries, sentence starts and gold tags."""
    tokens = [token for sentence in sentences for token in sentence]
    sizes = np.array([len(token.form) for token in tokens], np.int32)
    ends = np.cumsum(sizes + 1, dtype=np.int32) - 1
    words = Words(" ".join(token.form for token in tokens), ends - sizes, ends)
    opens = np.array([i == 0 for sentence in sentences for i in range(len(sentence))])
    numbers = {tag.name: int(tag) for tag in Tag}
    tags = np.array([numbers.get(token.tag, OTHER) for token in tokens], np.uint8)
    return Entries(lexicon, words), opens, tags


def examples(lesson: lessons.Lesson, lexicon: Lexicon, sources: treebanks.Sources) -> Examples:
    entries, opens, tags = encode(lesson.sentences, lexicon)
    rows = features(entries, opens, tags)
    used = (tags != OTHER) & (rows[:, 0] >= 0)
    if lesson.only_ambiguous:
        known = entries.rows()[entries.words.ids]
        either = (known["forms"] & tag_counts.ANY_VERB > 0) & (known["never"] == 0)
        unknown = (known["forms"] == 0) & (entries.words.shapes == Shape.LOWERCASE)
        used &= (either | unknown) & np.isin(tags, [Tag.ADJ, Tag.NOUN, Tag.PROPN, Tag.VERB])
    finite = [t.tag == "VERB" and sources.is_finite(t) for own in lesson.sentences for t in own]
    weights = lesson.weight * np.where(finite, VERB_COST, 1.0)
    return Examples(rows[used], tags[used], weights[used])


def fit(parts: list[Examples]) -> NDArray[np.int8]:
    rows, tags, weights = map(np.concatenate, zip(*parts, strict=True))
    starts = np.arange(0, rows.size + 1, rows.shape[1], dtype=np.int32)
    matrix = csr_matrix((np.ones(rows.size), rows.ravel(), starts), (len(rows), ROWS))
    matrix.sum_duplicates()
    model = LinearSVC(
        C=0.02, multi_class="crammer_singer", fit_intercept=False, tol=0.3, random_state=0
    ).fit(matrix, tags, weights)
    fitted = np.zeros((ROWS, len(Tag)), np.int8)
    fitted[:, model.classes_] = np.clip(np.round(MARGIN_UNIT * model.coef_.T), -127, 127)
    return fitted


def in_folds(sentences: list[Sentence]) -> list[list[Sentence]]:
    size = len(sentences)
    return [sentences[k * size // FOLDS : (k + 1) * size // FOLDS] for k in range(FOLDS)]


def train(lang: str, data: Path) -> StoredModel:
    """Each fold is seen through a lexicon made from the other folds, as new text will be:
    otherwise the model would never meet a word with a tag that its entry lacks."""
    sources, treebank = treebanks.SOURCES[lang], treebanks.load(data, lang).train
    builder = LexiconBuilder(
        lang,
        treebank,
        DICTIONARIES[sources.dictionary]() if sources.dictionary else {},
        data / "corpora" / sources.raw_text / "train.jsonl.gz" if sources.raw_text else None,
    )
    folds = in_folds(treebank)
    counts = np.array([tag_counts.count(builder.words, own) for own in folds])
    total = counts.sum(axis=0)
    parts = []
    for k, own in enumerate(folds):
        lexicon = Lexicon(builder.words, builder.table(total - counts[k]), builder.edits)
        course = lessons.for_any_language(own, seed=k)
        if lang == "en":
            course += lessons.for_english(own, seed=k)
        parts += [examples(lesson, lexicon, sources) for lesson in course]
    return StoredModel(
        builder.words, builder.table(total), builder.edits, fit(parts), builder.headwords
    )


def accuracy(model: TaggerModel, sentences: list[Sentence]) -> float:
    right = []
    for first in range(0, len(sentences), SENTENCES_A_TEXT):
        entries, opens, gold = encode(sentences[first : first + SENTENCES_A_TEXT], model.lexicon)
        right.append(tag_text(entries, opens, model.weights) == gold)
    return 100 * float(np.concatenate(right).mean())


def noun_lemma_accuracy(model: TaggerModel, sentences: list[Sentence], lang: str) -> float:
    stemmer = DEFINITIONS[lang].stemmer
    nouns = [token for sentence in sentences for token in sentence if token.tag == "NOUN"]
    entries, _, tags = encode([nouns], model.lexicon)
    found = lemmatise(entries, tags, nouns=True, verbs=False)
    headword = Headwords(stemmer, model.headwords).of if stemmer else str
    gold = [fold(token.lemma.replace("_", "")) for token in nouns]
    lemmas = [headword(found.lemmas[term]) for term in found.terms]
    return 100 * float(np.mean(np.array(lemmas) == np.array(gold)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("languages", nargs="+", choices=treebanks.SOURCES)
    parser.add_argument("--split", choices=["dev", "test"], default="dev", help="what to score")
    parser.add_argument("--score-only", action="store_true", help="score the shipped models")
    parser.add_argument("--folder", type=Path, default=MODELS, help="where the models are kept")
    args = parser.parse_args()
    data = Path(os.environ["KEYGRAPH_DATA"])
    for lang in args.languages:
        path = args.folder / f"{lang}.npz"
        if not args.score_only:
            train(lang, data).write(path)

        model, splits = StoredModel.read(path).compiled(), treebanks.load(data, lang)
        scored = getattr(splits, args.split)
        cases = [list, lessons.in_title_case, lessons.in_capitals, lessons.as_chat]
        scores = " | ".join(f"{accuracy(model, list(map(case, scored))):.1f}" for case in cases)
        words, size = sum(map(len, splits.train)), path.stat().st_size / 1e6
        lemmas = noun_lemma_accuracy(model, scored, lang)
        print(f"| {lang} | {words:,} | {scores} | {lemmas:.1f} | {size:.1f} MB |", flush=True)


if __name__ == "__main__":
    main()
