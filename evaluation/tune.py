"""Fits the constants of keygraph/keywords/ranking/constants.py on the dev sets, and prints them.

    KEYGRAPH_DATA=FOLDER python evaluation/tune.py [english romance chinese ...]

A fit starts from the defaults of `Weighting`, and never from its own last result, so a second run
prints the same. It makes the gold keys as likely as it can, if a text's phrases are drawn in
proportion to their scores. Log scores are close to linear in the logs of the constants, so each
round measures that line with the real kernel, and finds the best point on it.
"""

from __future__ import annotations

import argparse
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.special import log_softmax

from dev_sets import DevSet, corpus, dev_splits, english
from keygraph import Extractor
from keygraph.evaluation import evaluate
from keygraph.keywords import cooccurrence
from keygraph.keywords.extractor import analyse
from keygraph.keywords.pipeline import Analysis
from keygraph.keywords.ranking._choice import choose
from keygraph.keywords.ranking._scores import Formula, peel_weights
from keygraph.keywords.ranking.constants import ANY_WORDS, DIVERSITY, ENGLISH, Weighting
from keygraph.text._tokens import Tokens
from keygraph.training.examples import gold_forms, is_key

Floats = NDArray[np.float64]
#: Gives each term of a text a positive weight.
Weigh = Callable[[Tokens, NDArray[np.uint32], cooccurrence.WordGraph], Floats]

ROUNDS = 4
CONTENDERS = 100  # In each round, so many of a text's best phrases are looked at.
CAUTION = 0.02  # What it costs to move a constant by a factor of e.
LONGEST_STEP = 0.8  # In the log of a constant, in one round.
_PADDING = 1e-9  # The score of no phrase.

# The constants to fit. "personal.one_word" is the shift of `one_word` in personal text.
SHAPE = "one_word three_words four_words nested_phrase nested_word mentions_power said_once"
COMMON = f"{SHAPE} never_whole most_rarity early_bonus link_word".split()
IN_ENGLISH = [
    *COMMON,
    *"depth_power count_power common_zipf plain_length vague_word title_word".split(),
    *"in_longer_phrase opening_tokens lone_name full_name lone_verb".split(),
    *(
        f"{kind}.{name}"
        for kind, names in {
            "personal": "one_word three_words count_power nested_word mentions_power said_once "
            "never_whole link_word title_word early_bonus lone_name depth_power plain_length",
            "lengthy": "one_word mentions_power said_once depth_power early_bonus opening_tokens",
            "full_of_names": "one_word three_words depth_power lone_name full_name",
        }.items()
        for name in names.split()
    ),
]

# A constant is fitted by multiplying it, so none starts at 0. Speeches and books have no gold keys
# to fit on, so their shifts are set by reading a novel's and a speech's keywords: the first words
# are a greeting or a scene, and the subject is what is dense and often said.
ENGLISH_START = Weighting(
    count_power=0.1,
    discursive={"early_bonus": 0.005, "one_word": 2.2, "depth_power": 2, "mentions_power": 1.25},
)
# Other languages have fewer dev sets, so they fit fewer constants, and borrow the shifts for books.
ABROAD_START = Weighting(count_power=0.1, discursive=ENGLISH_START.discursive)
ABROAD = [
    *COMMON,
    *"count_power vague_word title_word in_longer_phrase lone_name".split(),
    *"lengthy.one_word lengthy.mentions_power lengthy.said_once full_of_names.one_word".split(),
]


class Case(NamedTuple):
    analysis: Analysis
    weights: Floats
    is_key: NDArray[np.bool_]
    group: str


class Bench:
    """Documents analysed once, to be scored under many weightings."""

    def __init__(self, sets: Mapping[str, DevSet], extractor: Extractor) -> None:
        self.cases: list[Case] = []
        self.n_gold = {
            name: sum(map(len, map(gold_forms, s.documents))) for name, s in sets.items()
        }
        total = sum(each.weight for each in sets.values())
        self.shares = {name: each.weight / total for name, each in sets.items()}
        for name, each in sets.items():
            for document in each.documents:
                a = analyse(extractor, document.text)
                if len(a.phrases):
                    keys = is_key(a, document, a.phrases.records())
                    self.cases.append(Case(a, peel_weights(a.graph.peel.node_depth), keys, name))

    def use(self, weigh: Weigh) -> None:
        """Put another measure of a word's weight in place of the one that is used now."""
        for i, (a, *_) in enumerate(self.cases):
            self.cases[i] = self.cases[i]._replace(weights=weigh(a.tokens, a.roles, a.graph))

    def scores(self, weighting: Weighting) -> list[Floats]:
        scores = Formula(weighting).scores
        return [scores(a.phrases, a.tokens, a.roles, weights) for a, weights, _, _ in self.cases]

    def f1(self, weighting: Weighting) -> dict[str, float]:
        """F1@10 on each set, and their weighted "mean"."""
        hits, predicted = dict.fromkeys(self.shares, 0), dict.fromkeys(self.shares, 0)
        for case, scores in zip(self.cases, self.scores(weighting), strict=True):
            chosen, _ = choose(case.analysis.phrases, scores, 10, DIVERSITY)
            hits[case.group] += int(case.is_key[chosen].sum())
            predicted[case.group] += len(chosen)
        f1 = {name: 200 * hits[name] / (predicted[name] + self.n_gold[name]) for name in hits}
        f1["mean"] = sum(self.shares[name] * value for name, value in f1.items())
        return {name: round(value, 2) for name, value in f1.items()}

    def points_for_a_hit(self) -> Floats:
        """What a right keyword in each case adds to the mean F1."""
        groups = [case.group for case in self.cases]
        sizes = {name: n + 10 * groups.count(name) for name, n in self.n_gold.items()}
        return np.array([200 * self.shares[name] / sizes[name] for name in groups])


def scaled(start: Weighting, names: Sequence[str], logs: Floats, digits: int = 17) -> Weighting:
    """The weighting with each named constant multiplied by the exponential of its log."""
    values = {k: dict(v) if isinstance(v, Mapping) else v for k, v in start._asdict().items()}
    for name, factor in zip(names, np.exp(logs).tolist(), strict=True):
        kind, _, constant = name.rpartition(".")
        holder = values[kind] if kind else values
        holder[constant] = float(f"{holder.get(constant, 1) * factor:.{digits}g}")
    return Weighting(**values)


def fit(bench: Bench, start: Weighting, names: Sequence[str]) -> Weighting:
    logs, points, nudge = np.zeros(len(names)), bench.points_for_a_hit(), 0.05
    for _ in range(ROUNDS):
        now = bench.scores(scaled(start, names, logs))
        places = _contenders(now)
        base = _log_scores(now, places)
        slopes = np.stack(
            [
                (_log_scores(bench.scores(scaled(start, names, logs + step)), places) - base)
                / nudge
                for step in nudge * np.eye(len(names))
            ],
            axis=-1,
        )
        keys = np.append(np.concatenate([case.is_key for case in bench.cases]), False)[places]
        loss = partial(_loss, base, slopes, keys * points[:, None].astype(np.float32), logs)
        bounds = [(-LONGEST_STEP, LONGEST_STEP)] * len(names)
        best = minimize(loss, 0 * logs, jac=True, bounds=bounds, options={"maxiter": 40})
        logs = logs + best.x
    return scaled(start, names, logs, digits=2)


def _contenders(scores: list[Floats]) -> NDArray[np.intp]:
    """A row for each text: the places of its best phrases among all phrases, padded with -1."""
    places, offset = np.full((len(scores), CONTENDERS), -1), 0
    for row, each in zip(places, scores, strict=True):
        best = np.argsort(-each, kind="stable")[:CONTENDERS]
        row[: len(best)], offset = offset + best, offset + len(each)
    return places


def _log_scores(scores: list[Floats], places: NDArray[np.intp]) -> NDArray[np.float32]:
    return np.log(np.append(np.concatenate(scores), _PADDING)[places]).astype(np.float32)


def _loss(
    base: NDArray[np.float32],
    slopes: NDArray[np.float32],
    gains: NDArray[np.float32],
    logs: Floats,
    step: Floats,
) -> tuple[float, Floats]:
    """Minus the keys' log likelihood, with the cost of moving the constants; and its slope."""
    log_chances = log_softmax(base + slopes @ step.astype(np.float32), axis=1)
    surplus = gains.sum(axis=1, keepdims=True) * np.exp(log_chances) - gains
    moved = logs + step
    loss = CAUTION * float(moved @ moved) - float((gains * log_chances).sum(dtype=float))
    return loss, 2 * CAUTION * moved + surplus.ravel() @ slopes.reshape(surplus.size, -1)


def report(bench: Bench, start: Weighting, names: Sequence[str]) -> None:
    fitted = fit(bench, start, names)
    print(
        {name: new for name, new in fitted._asdict().items() if new != getattr(Weighting(), name)}
    )
    print("F1@10 before:", bench.f1(start), "\nF1@10 after: ", bench.f1(fitted))


def tune_english() -> None:
    report(Bench(english(), Extractor(lang="en")), ENGLISH_START, IN_ENGLISH)


def tune_romance() -> None:
    sets = dev_splits("news-mst-pt", "blog-es", "blog-it")
    sets["papyrus-fr"] = DevSet(corpus("papyrus-fr/dev")[:700], 2.5)
    # Blogs are tagged with single words, so a free fit prefers "aire" to "calidad del aire" in a
    # short text. These three are held where they keep such a phrase whole.
    held = {"link_word": 1, "said_once": 0.5, "one_word": 0.7}
    names = [name for name in [*ABROAD, "more_words"] if name not in held]
    report(Bench(sets, Extractor()), ABROAD_START._replace(**held), names)


def tune_others(*corpora: str) -> None:
    report(Bench(dev_splits(*corpora), Extractor()), ABROAD_START, ABROAD)


def tune_chinese() -> None:
    report(Bench(dev_splits("csl-zh"), Extractor(lang="zh")), Weighting(), COMMON)


def tune_untagged() -> None:
    """No language without a tagger has gold keys, so five are read without their tags."""
    sets = dev_splits("news-ng-ru", "press-cs", "librarian-fi", "logmani-ar", "keps-id")
    report(Bench(sets, Extractor(pos=None)), ANY_WORDS, COMMON)


def tune_window() -> None:
    """The window of the ranked methods, with the other constants as they are."""
    sets = english()
    for window in (2, 3, 4, 5, 6, 8, 12):
        print(window, Bench(sets, Extractor(lang="en", window=window)).f1(ENGLISH)["mean"])


def tune_core() -> None:
    """The constant in the window of method="core": macro F1 on single words."""
    sets = {name: each for name, each in english().items() if each.weight > 1}
    for words in (300, 600, 900, 1200, 1800):
        cooccurrence.CORE_WINDOW_TIMES_WORDS = words
        results = [
            evaluate("core", each.documents, k="all", unit="word", average="macro")
            for each in sets.values()
        ]
        f1 = [100 * result.scores["all"].f1 for result in results]
        print(words, round(np.average(f1, weights=[each.weight for each in sets.values()]), 2))


STEPS: dict[str, Callable[[], None]] = {
    "english": tune_english,
    "romance": tune_romance,
    "compounds": partial(tune_others, "dhd-de", "web-de", "librarian-fi"),
    "genitives": partial(tune_others, "news-ng-ru", "press-cs"),
    "chinese": tune_chinese,
    "untagged": tune_untagged,
    "window": tune_window,
    "core": tune_core,
}


def main() -> None:
    parser = argparse.ArgumentParser(description="Fit the default method's constants.")
    parser.add_argument("steps", nargs="*", help=f"any of {', '.join(STEPS)} (default: all)")
    for name in parser.parse_args().steps or STEPS:
        print(f"## {name}", flush=True)
        STEPS.get(name, partial(parser.error, f"unknown step {name!r}"))()


if __name__ == "__main__":
    main()
