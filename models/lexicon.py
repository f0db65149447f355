"""Builds a language's lexicon from its treebanks, a frequency list and, for English, raw text."""

from __future__ import annotations

import gzip
import json
import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping
from pathlib import Path

import numpy as np
import wordfreq
from numpy.typing import NDArray
from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import KFold

import tag_counts
from headwords import headwords
from inflection import Inflection, edits_by_ending
from keygraph.text.languages.definitions import DEFINITIONS
from keygraph.text.tag._lexicon import ENTRY
from keygraph.text.tokenise._tokeniser import tokenise
from keygraph.text.tokenise._words import Words
from keygraph.text.tokenise.characters import fold
from lemma_rules import KEEP, LONGEST_ENDING, Edit, LemmaRules, apply, edit_between, is_letters
from treebanks import Sentence

LISTED_WORDS = 50_000
# Their lemmas are found by weighing each word's relatives, which takes too long with many cases.
WITH_FEW_FORMS = {"de", "es", "fr", "it", "nl", "pt"}
TagCounts = Mapping[str, Counter[str]]

# A word's neighbours in raw text that betray a noun or a verb, and on which side they stand.
CUES = [
    (-1, "the a an of this its their"),
    (-1, "to we can that which will it"),
    (-1, "is are be been was were has have"),
    (+1, "the a an their its that"),
    (+1, "of . , is are"),
]


def zipf_values(lang: str) -> dict[str, float]:
    """Log10 of each word's occurrences in a billion words of general text, commonest first."""
    values: dict[str, float] = {}
    for word, frequency in wordfreq.get_frequency_dict(lang).items():
        if is_letters(word):
            values.setdefault(fold(word), math.log10(frequency) + 9)
    return values


def count_tags(sentences: Iterable[Sentence]) -> TagCounts:
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for sentence in sentences:
        for token in sentence:
            if token.tag != "X":
                counts[fold(token.form)][token.tag] += 1
    return dict(counts)


def usage_in(corpus: Path) -> dict[str, tuple[int, ...]]:
    """How often each word of a corpus has each of the `CUES`, on a scale of 0 to 2."""
    totals: defaultdict[str, NDArray[np.float64]] = defaultdict(lambda: np.zeros(len(CUES) + 1))
    with gzip.open(corpus, "rt", encoding="utf-8") as file:
        texts = [json.loads(line)["text"] for line in file]
    for first in range(0, len(texts), 20_000):
        text = "\n\n".join(texts[first : first + 20_000])
        words = Words(text, *tokenise(text))
        size = len(words.spellings)
        columns = [np.bincount(words.ids, minlength=size)]
        for side, cues in CUES:
            cued = np.isin(words.ids, [words.spellings.find(cue) for cue in cues.split()])
            columns.append(np.bincount(words.ids[np.roll(cued, -side)], minlength=size))
        for word, row in zip(words.spellings, np.transpose(columns), strict=True):
            totals[word] += row
    return {
        word: tuple(np.digitize(row[1:] / row[0], [0.06, 0.3]))
        for word, row in totals.items()
        if row[0] >= 12 and word.replace("-", "").isalpha()
    }


def guess_families(
    words: list[str], counts: TagCounts, zipf: Mapping[str, float]
) -> dict[str, Hashable]:
    """Guess each word's tags from its ending and its relatives: "quickly" makes "quick" an ADJ.

    A treebank word's guess comes from a model that did not see it, so the tagger learns how far
    guesses can be trusted.
    """
    common = list(zipf)[:20_000]
    splits = [(word[:-size], word[-size:]) for word in common for size in range(1, 6)]
    endings_of: defaultdict[str, list[str]] = defaultdict(lambda: [])
    for stem, ending in splits + [(word, "") for word in common]:
        if len(stem) > 3:
            endings_of[stem].append(ending)
    alternations = Counter(
        (old, new)
        for endings in endings_of.values()
        for old in endings
        for new in endings
        if old[:1] != new[:1] and len(old) < 4
    )
    changes = [change for change, _ in alternations.most_common(120)]

    def evidence(word: str) -> dict[str, float]:
        own = zipf.get(word, 0)
        found = {f"*{word[-size:]}": 1.0 for size in range(1, 5)} | {f"zipf {own:.0f}": 1.0}
        for old, new in changes:
            if word.endswith(old) and (other := zipf.get(word.removesuffix(old) + new)):
                found[f"{old}>{new}"] = 1.0
                found[f"{old}>{new} {np.clip(round(other - own), -3, 1)}"] = 1.0
        return found

    matrix = DictVectorizer().fit_transform(evidence(word) for word in words).tocsr()
    tags = np.array(["ADJ", "ADV", "NOUN", "PROPN", "VERB"])
    known = np.array([i for i, word in enumerate(words) if word in counts and is_letters(word)])

    def fitted(rows: NDArray[np.int64]) -> LogisticRegression:
        samples = [
            (row, tag, count / counts[words[row]].total())
            for row in rows
            for tag, count in counts[words[row]].items()
            if tag in tags
        ]
        picked, labels, weights = map(list, zip(*samples, strict=True))
        return LogisticRegression(C=0.7, max_iter=200, tol=1e-3).fit(
            matrix[picked], labels, weights
        )

    chances = fitted(known).predict_proba(matrix)
    for seen, unseen in KFold(5, shuffle=True, random_state=0).split(known):
        chances[known[unseen]] = fitted(known[seen]).predict_proba(matrix[known[unseen]])
    families: dict[str, Hashable] = {}
    for word, row in zip(words, chances, strict=True):
        second, first = np.argsort(row)[-2:]
        families[word] = (first, second if row[second] > 0.12 else first, int(row[first] * 5))
    return families


class LexiconBuilder:
    """Holds all of a lexicon but the counts of its words' tags, which training varies."""

    def __init__(
        self,
        lang: str,
        sentences: list[Sentence],
        dictionary: Mapping[str, int],
        raw_text: Path | None,
    ) -> None:
        zipf = zipf_values(lang)
        counts = count_tags(sentences)
        usage = usage_in(raw_text) if raw_text else {}
        verbs = LemmaRules(sentences, {"VERB", "AUX"}, zipf)
        # The treebank's rarest words stay unlisted, so that training meets unknown words.
        seen = [word for word, tags in counts.items() if tags.total() > 2]
        listed = sorted({*list(zipf)[:LISTED_WORDS], *seen, *usage})
        by_rules = lang not in WITH_FEW_FORMS
        if by_rules:
            nouns = LemmaRules(sentences, {"NOUN"} if lang == "en" else {"NOUN", "ADJ"}, zipf)
            lemma_of = {word: nouns.settled(word) for word in listed}
            by_ending = {ending: nouns.guess(ending) for ending in nouns.endings()}
        else:
            lemma_of = Inflection(lang, sentences, zipf).lemmas(listed)
            by_ending = edits_by_ending(lemma_of, LONGEST_ENDING)
        endings = sorted({"", *by_ending})
        endings += sorted(verbs.endings() - set(endings))
        self.words = listed + [f" {ending}" for ending in endings]
        families = guess_families(self.words, counts, zipf)

        def noun_lemma(word: str) -> str:
            tags = counts.get(word, Counter())
            lemma = lemma_of[word]
            # The treebank may have a plural only within names: Rivers, Towers.
            is_plural = "NOUN" in counts.get(lemma, ()) and zipf.get(lemma, 0) > zipf.get(word, 0)
            inflected = {"NOUN", "ADJ", "VERB"} | ({"PROPN"} if is_plural else set())
            if tags and not tags.keys() & inflected:
                return word  # A name or a function word: Paris, thus.
            if lang == "en" and word.endswith("ics") and families.get(lemma, [None])[0] == 0:
                return word  # Economics is no plural of the adjective.
            return lemma

        def guess(ending: str) -> Edit:
            if by_rules:
                return nouns.guess(ending)
            tails = (ending[cut:] for cut in range(len(ending)))
            return next((by_ending[tail] for tail in tails if tail in by_ending), KEEP)

        noun_edits = [edit_between(word, noun_lemma(word)) for word in listed]
        verb_edits = [edit_between(word, verbs.lemma(word)) for word in listed]
        noun_edits += [guess(ending) for ending in endings]
        verb_edits += [verbs.guess(ending) for ending in endings]
        self.edits = list(dict.fromkeys([KEEP, *noun_edits, *verb_edits]))
        edit_number = {edit: i for i, edit in enumerate(self.edits)}

        # Singular and plural are one term, so they share one frequency: the sum of theirs.
        lemmas = [apply(edit, word) for word, edit in zip(listed, noun_edits, strict=False)]
        total: defaultdict[str, float] = defaultdict(float)
        for word, lemma in zip(listed, lemmas, strict=True):
            total[lemma] += 10 ** zipf.get(word, 0)
        frequency = [10 * round(10 * math.log10(total[lemma])) for lemma in lemmas]

        # "Pumps" could be a verb, as "pumped" and "pumping" show; "turbines" could not.
        infinitives = [apply(edit, word) for word, edit in zip(listed, verb_edits, strict=False)]
        forms = Counter(infinitives)
        conjugates = {word: forms[verb] > 2 for word, verb in zip(listed, infinitives, strict=True)}

        stemmer = DEFINITIONS[lang].stemmer
        self.headwords = headwords([*listed, *lemmas], zipf, sentences, stemmer) if stemmer else []
        self.columns = {
            "family": _numbered((families[word], conjugates.get(word)) for word in self.words),
            "usage": _numbered(usage.get(word) for word in self.words),
            "forms": [dictionary.get(word, 0) for word in self.words],
            "noun_edit": [edit_number[edit] for edit in noun_edits],
            "verb_edit": [edit_number[edit] for edit in verb_edits],
            "frequency": frequency + [0] * len(endings),
        }

    def table(self, counts: tag_counts.Counts) -> NDArray[np.void]:
        """The lexicon's entries, if its words had been seen with these tags."""
        columns = self.columns | tag_counts.columns(counts, np.array(self.columns["forms"]))
        entries = np.zeros(len(self.words), ENTRY)
        for name, column in columns.items():
            entries[name] = column
        return entries


def _numbered(values: Iterable[Hashable]) -> list[int]:
    numbers: dict[Hashable, int] = {None: 0}
    return [numbers.setdefault(value, len(numbers)) for value in values]
