"""Finds the uninflected form of a noun where a few thousand examples must cover many patterns.

An ending alone cannot tell the German plural "Netze" from the singular "Biene". Their relatives
can: "Netz" is commoner than "Netze" and "Netzes" exists, while "Bienes" does not. So each edit that
the treebank attests proposes a lemma, and a classifier weighs the proposals by such evidence.
"""

from __future__ import annotations

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import islice

import numpy as np
from scipy.sparse import vstack
from sklearn.feature_extraction import FeatureHasher
from sklearn.linear_model import LogisticRegression

from keygraph.text.tokenise.characters import fold
from lemma_rules import KEEP, Edit, edit_between
from treebanks import Sentence

Change = tuple[str, str]  # An ending, and what replaces it, both without accents.


# Their adjectives change with case as well as number, and their compounds are written as one word.
GERMANIC = {"de", "nl"}
# In a phrase an adjective keeps its noun's gender, so only number need be undone. Undoing gender
# would also merge unrelated nouns: the Spanish "puerta" (door) with "puerto" (port).
TO_MASCULINE = {
    "es": {("a", "o"), ("as", "o"), ("a", ""), ("as", "")},
    "fr": {("e", ""), ("es", ""), ("ne", ""), ("nes", "")},
    "it": {("a", "o"), ("e", "o"), ("he", "o")},
    "pt": {("a", "o"), ("as", "o"), ("a", ""), ("as", "")},
}


@cache
def bare(word: str) -> str:
    """The word without accents, which come and go with the plural: Häuser, imágenes."""
    return (
        word
        if word.isascii()
        else "".join(unicodedata.normalize("NFD", letter)[0] for letter in word)
    )


def _change(word: str, lemma: str) -> Change:
    cut, added = edit_between(bare(word), bare(lemma))
    return bare(word)[len(word) - cut :], added


class Inflection:
    """The lemmas of a language's nouns and adjectives. `zipf` is in order of falling frequency."""

    def __init__(self, lang: str, sentences: list[Sentence], zipf: Mapping[str, float]) -> None:
        self.compounds = lang in GERMANIC
        tags = {"NOUN", "ADJ"} if lang in GERMANIC else {"NOUN"}
        seen: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for token in (token for sentence in sentences for token in sentence):
            lemma = token.lemma.replace("_", "")  # Dutch marks the parts of a compound.
            if token.tag in tags and token.form.isalpha() and lemma.isalpha():
                seen[fold(token.form)][fold(lemma)] += 1
        gold = {word: lemmas.most_common(1)[0][0] for word, lemmas in seen.items()}
        gold = {
            word: lemma
            for word, lemma in gold.items()
            if _change(word, lemma) not in TO_MASCULINE.get(lang, ())
        }
        changes = Counter(_change(word, lemma) for word, lemma in gold.items())
        del changes["", ""]
        self.changes = [change for change, count in changes.items() if count > 2]
        self.regular = [change for change, _ in changes.most_common(9)]
        self.zipf = zipf
        self.commonest = {bare(word): word for word in reversed(list(zipf))}
        # A lemma that is seen once may be a slip, so the classifier has the last word on it.
        self.attested = {
            word: lemma
            for word, lemma in gold.items()
            if seen[word][lemma] > 1 and zipf.get(lemma, 0) >= zipf.get(word, 0) - 1.2
        }
        pairs = [
            (word, lemma)
            for word in gold
            if gold[word] in (proposals := self._proposals(word))
            for lemma in proposals
            if lemma != gold[word]
        ]
        self.hasher = FeatureHasher(2**18, input_type="string")
        right = self.hasher.transform(self._evidence(word, gold[word]) for word, _ in pairs)
        lead = right - self.hasher.transform(self._evidence(*pair) for pair in pairs)
        self.model = LogisticRegression(
            C=0.2, solver="liblinear", fit_intercept=False, random_state=0
        ).fit(vstack([lead, -lead]), np.repeat([True, False], len(pairs)))

    def _proposals(self, word: str) -> list[str]:
        found, plain = [word], bare(word)
        for old, new in self.changes:
            if plain.endswith(old) and len(word) - len(old) > 1:
                lemma = word[: len(word) - len(old)] + new
                respelt = self.commonest.get(bare(lemma), lemma)
                # A misspelling may be listed (volcan), but is rarer even than the plural.
                rivals = self.zipf.get(respelt, 0) - 0.5, self.zipf.get(word, 0) - 0.2
                found += [respelt] if self.zipf.get(lemma, 0) < min(rivals) else [lemma, respelt]
        return list(dict.fromkeys(found))

    def _evidence(self, word: str, lemma: str) -> list[str]:
        change = _change(word, lemma)
        own, other = self.zipf.get(word, 0), self.zipf.get(lemma, 0)
        name, kind = str(change), "kept" if word == lemma else "changed"
        facts = [
            f"ends {word[-size:]}" for size in range(len(change[0]), len(change[0]) + 4) if size
        ]
        facts.append(f"length {min(len(lemma), 6)}")
        if word != lemma:
            facts.append(f"best spelling {self.commonest.get(bare(lemma), lemma) == lemma}")
            facts.append(f"same accents {lemma.startswith(word[: len(word) - len(change[0])])}")
            if other:
                facts += [f"gain {step}" for step in range(-4, 4) if other - own > step / 2]
            else:
                facts += [f"no word {step}" for step in range(5) if own >= step]
        for old, new in self.regular:
            form = lemma.removesuffix(new) + old
            if lemma.endswith(new) and form != word:
                lead = self.zipf.get(form, -9) - own
                facts += [f"{new}>{old} {lead > step} {step}" for step in (-2.5, -1.5, -0.5)]
        return [f"{scope} {fact}" for fact in facts for scope in (name, kind)]

    def lemmas(self, words: Sequence[str]) -> dict[str, str]:
        """Each word's lemma. A lemma is its own lemma, so that all its forms agree."""
        found = self._likeliest(words)
        if unlisted := set(found.values()) - found.keys():
            found |= self._likeliest(sorted(unlisted))
        found = {word: found[found[word]] for word in words}
        if self.compounds:
            for word in sorted(found.keys() - self.attested.keys(), key=len):
                if (last := self._last_part(word)) in found:
                    found[word] = word.removesuffix(last) + found[last]
        return found

    def _last_part(self, word: str) -> str:
        """The last part of a compound, which is commoner than it and so better understood."""
        for cut in range(3, len(word) - 3):
            first = max(self.zipf.get(word[:cut], 0), self.zipf.get(word[:cut].rstrip("s"), 0))
            if first > 3 and self.zipf.get(word[cut:], 0) > max(3, self.zipf.get(word, 0)):
                return word[cut:]
        return ""

    def _likeliest(self, words: Sequence[str]) -> dict[str, str]:
        known = {lemma: lemma for lemma in self.attested.values()} | self.attested
        options = {
            word: [known[word]] if word in known else self._proposals(word) for word in words
        }
        rows = self.hasher.transform(
            self._evidence(word, lemma) if len(lemmas) > 1 else ()
            for word, lemmas in options.items()
            for lemma in lemmas
        )
        scores = iter(self.model.decision_function(rows))
        return {
            word: lemmas[int(np.argmax(list(islice(scores, len(lemmas)))))]
            for word, lemmas in options.items()
        }


def edits_by_ending(lemmas: Mapping[str, str], longest: int) -> dict[str, Edit]:
    """What to do with an unlisted word: what is done with most listed words that end like it."""
    votes: defaultdict[str, Counter[Edit]] = defaultdict(Counter)
    for word, lemma in lemmas.items():
        edit = edit_between(word, lemma)
        for size in range(1, min(longest, len(word)) + 1):
            votes[word[-size:]][edit if edit[0] <= size else KEEP] += 1
    edits: dict[str, Edit] = {}
    for ending in sorted(votes, key=len):
        edit, count = votes[ending].most_common(1)[0]
        if 2 * count <= votes[ending].total():
            edit = KEEP
        tails = (ending[cut:] for cut in range(1, len(ending)))
        inherited = next((edits[tail] for tail in tails if tail in edits), KEEP)
        if edit != inherited and (len(ending) == longest or votes[ending].total() > 2):
            edits[ending] = edit
    return edits
