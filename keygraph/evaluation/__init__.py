"""Score any keyword extractor against gold keys."""

from keygraph.evaluation.baselines import Baseline
from keygraph.evaluation.corpus import read_corpus
from keygraph.evaluation.gold import GoldDocument
from keygraph.evaluation.metrics import Comparison, Score
from keygraph.evaluation.scoring import Evaluation, evaluate

__all__ = [
    "Baseline",
    "Comparison",
    "Evaluation",
    "GoldDocument",
    "Score",
    "evaluate",
    "read_corpus",
]
