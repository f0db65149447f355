"""Tunes the constants of keygraph/keywords/ranking/constants.py by coordinate ascent on F1@10.

    KEYGRAPH_DATA=/path/to/data python evaluation/tune.py

It starts from the present constants and prints better ones, if it finds any.
"""

from __future__ import annotations

from dev_sets import WEIGHTS, dev_sets
from keygraph import Extractor
from keygraph.evaluation import GoldDocument
from keygraph.keywords.extractor import analyse
from keygraph.keywords.pipeline import Weigh
from keygraph.keywords.ranking._choice import choose
from keygraph.keywords.ranking._scores import Formula
from keygraph.keywords.ranking.constants import DIVERSITY, NOUN_PHRASES, Weighting
from keygraph.keywords.ranking.word_weights import peel_weights
from keygraph.training.examples import gold_forms, is_key

LEAST_GAIN = 0.02  # F1 points. A smaller gain is noise.


class Bench:
    """Documents analysed once, to be scored under many weightings."""

    def __init__(
        self, sets: dict[str, list[GoldDocument]], extractor: Extractor, weigh: Weigh = peel_weights
    ) -> None:
        self.sets = {}
        for name, documents in sets.items():
            analyses = [analyse(extractor, document.text) for document in documents]
            cases = [
                (a, weigh(a.tokens, a.roles, a.graph), is_key(a, document, a.phrases.records()))
                for a, document in zip(analyses, documents, strict=True)
            ]
            self.sets[name] = cases, sum(len(gold_forms(document)) for document in documents)

    def f1(self, weighting: Weighting, power: float = 1) -> dict[str, float]:
        """F1@10 on each set and their weighted "mean", with the word weights to this power."""
        result, formula = {}, Formula(weighting)
        for name, (cases, n_gold) in self.sets.items():
            hits = predicted = 0
            for a, weights, keys in cases:
                scores = formula.scores(a.phrases, a.tokens, a.roles, weights**power)
                chosen, _ = choose(a.phrases, scores, 10, DIVERSITY)
                hits, predicted = hits + int(keys[chosen].sum()), predicted + len(chosen)
            result[name] = 200 * hits / (predicted + n_gold)
        mean = sum(WEIGHTS[name] * f1 for name, f1 in result.items()) / sum(WEIGHTS.values())
        return {name: round(f1, 2) for name, f1 in (result | {"mean": mean}).items()}


def tune(bench: Bench, weighting: Weighting) -> Weighting:
    best = bench.f1(weighting)["mean"]
    for step in (1.4, 1.2, 1.1):
        for name in weighting._fields:
            for factor in (step, 1 / step):
                while True:
                    value = float(f"{getattr(weighting, name) * factor:.2g}")
                    mean = bench.f1(weighting._replace(**{name: value}))["mean"]
                    if mean < best + LEAST_GAIN:
                        break
                    weighting, best = weighting._replace(**{name: value}), mean
    return weighting


def main() -> None:
    bench = Bench(dev_sets(), Extractor())
    for weighting in (NOUN_PHRASES, tune(bench, NOUN_PHRASES)):
        print(weighting, bench.f1(weighting), sep="\n")


if __name__ == "__main__":
    main()
