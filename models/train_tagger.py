"""Trains the lexicon and tagger of each language named, and prints their accuracy.

    KEYGRAPH_DATA=/path/to/data python models/train_tagger.py en fr

Needs the `recipes` extra. See taggers.md for the data and its terms.
"""

from __future__ import annotations

import argparse
import os
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix
from sklearn.svm import LinearSVC

import treebanks
from keygraph.text.tag import _tagger
from keygraph.text.tag._lemmas import lemmatise
from keygraph.text.tag._lexicon import Entries, Lexicon
from keygraph.text.tag.model import MODELS, StoredModel, TaggerModel
from keygraph.text.tokenise._words import Shape, Words
from keygraph.text.tokenise.characters import fold
from lexicon import LexiconBuilder, count_tags
from retelling import retold
from treebanks import Sentence

FOLDS = 8
OTHER = 255  # The tag X, which the tagger neither learns nor gives.


def encode(
    sentences: list[Sentence], lexicon: Lexicon
) -> tuple[Entries, NDArray[np.bool_], NDArray[np.uint8]]:
    """The sentences as the kernel takes them: entries, sentence starts and gold tags."""
    tokens = [token for sentence in sentences for token in sentence]
    sizes = np.array([len(token.form) for token in tokens], np.int32)
    ends = np.cumsum(sizes + 1, dtype=np.int32) - 1
    words = Words(" ".join(token.form for token in tokens), ends - sizes, ends)
    opens = np.array([i == 0 for sentence in sentences for i in range(len(sentence))])
    tags = np.array([_tagger.Tag.__members__.get(t.tag, OTHER) for t in tokens], np.uint8)
    return Entries(lexicon, words), opens, tags


def train(lang: str, sentences: list[Sentence], builder: LexiconBuilder) -> NDArray[np.int8]:
    """Fit the weights. Each fold is seen through a lexicon made from the other folds, as new text
    will be: otherwise the model would never meet a word with a tag that its entry lacks."""
    rows, labels = [], []
    size = len(sentences) // FOLDS + 1
    for first in range(0, len(sentences), size):
        rest = count_tags(sentences[:first] + sentences[first + size :])
        lexicon = Lexicon(builder.words, builder.table(rest), builder.edits)
        own = sentences[first : first + size]
        fold = treebanks.augmented(own, seed=first)
        if lang == "en":
            fold += retold(list(map(treebanks.hyphenated, own)), seed=first)
        entries, opens, tags = encode(fold, lexicon)
        open_choice = entries.rows()["only_tag"][entries.words.ids] == 0
        used = (tags != OTHER) & (open_choice | (entries.words.shapes == Shape.CAPITALS))
        rows.append(_tagger.features(entries, opens, tags)[used])
        labels.append(tags[used])
    picked = np.concatenate(rows)
    starts = np.arange(0, picked.size + 1, picked.shape[1], dtype=np.int32)
    matrix = csr_matrix((np.ones(picked.size), picked.ravel(), starts), (len(picked), _tagger.ROWS))
    matrix.sum_duplicates()
    model = LinearSVC(
        C=0.02, multi_class="crammer_singer", fit_intercept=False, tol=0.2, random_state=0
    ).fit(matrix, np.concatenate(labels))
    weights = np.zeros((_tagger.ROWS, len(_tagger.Tag)))
    weights[:, model.classes_] = model.coef_.T
    return np.round(weights * 63 / np.abs(weights).max()).astype(np.int8)


def accuracy(model: TaggerModel, sentences: list[Sentence]) -> float:
    entries, opens, gold = encode(sentences, model.lexicon)
    return 100 * float(np.mean(_tagger.tag(entries, opens, model.weights) == gold))


def noun_lemma_accuracy(model: TaggerModel, sentences: list[Sentence]) -> float:
    nouns = [token for sentence in sentences for token in sentence if token.tag == "NOUN"]
    entries, _, tags = encode([nouns], model.lexicon)
    lemmas, terms, _ = lemmatise(entries, tags, True, False)
    gold = [fold(token.lemma.replace("_", "")) for token in nouns]
    return 100 * float(np.mean([lemmas[i] == lemma for i, lemma in zip(terms, gold, strict=True)]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("languages", nargs="+", choices=treebanks.SPLITS)
    parser.add_argument("--split", choices=["dev", "test"], default="test", help="what to score")
    parser.add_argument("--score-only", action="store_true", help="score the shipped models")
    parser.add_argument("--folder", type=Path, default=MODELS, help="where the models are kept")
    args = parser.parse_args()
    data = Path(os.environ["KEYGRAPH_DATA"])
    for lang in args.languages:
        folder, splits = data / "treebanks" / lang, treebanks.SPLITS[lang]
        sentences = [s for name in splits.train for s in treebanks.read(folder, name)]
        path = args.folder / f"{lang}.npz"
        if not args.score_only:
            raw_text = data / "corpora/acm/train.jsonl.gz" if lang == "en" else None
            builder = LexiconBuilder(lang, sentences, raw_text)
            table = builder.table(count_tags(sentences))
            weights = train(lang, sentences, builder)
            StoredModel(builder.words, table, builder.edits, weights).write(path)

        model, name = StoredModel.read(path).compiled(), getattr(splits, args.split) or splits.test
        scored = treebanks.read(folder, name)
        cases = [list, treebanks.in_title_case, treebanks.in_capitals]
        scores = " | ".join(f"{accuracy(model, list(map(case, scored))):.1f}" for case in cases)
        words, size = sum(map(len, sentences)), path.stat().st_size / 1e6
        lemmas = noun_lemma_accuracy(model, scored)
        print(f"| {lang} | {words:,} | {name} | {scores} | {lemmas:.1f} | {size:.1f} MB |")


if __name__ == "__main__":
    main()
