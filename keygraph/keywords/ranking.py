"""Scores phrases without any training."""

from __future__ import annotations

import numpy as np


def score_phrases(phrases, tokens, roles, weights):
    rows = phrases.rows()
    word = weights * np.clip(7 - tokens.frequency, 0.5, 4)
    total = np.concatenate([[0], np.cumsum(word[tokens.terms] * (roles & 1))])
    first, length = rows[:, 0], rows[:, 2]
    return (
        (total[first + length] - total[first])
        * np.log1p(rows[:, 4] + 0.01)
        * np.where(rows[:, 7], 0.2, 1)
        * (1 + 20 / (20 + first))
    )
