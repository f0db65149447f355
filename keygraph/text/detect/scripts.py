"""Tells which script a text is written in."""

from __future__ import annotations

import re
from collections.abc import Iterable

import numpy as np

from keygraph.text.languages.letters import BURMESE, HAN, KANA, KHMER, LAO, LETTERS, THAI

_SAMPLES, _SAMPLE_SIZE = 16, 250
# One character of these scripts says as much as this many letters of an alphabet.
_SYLLABIC = {"Han": 4, "Hangul": 3}
_LEAST_KANA = 0.08  # Chinese quotes a Japanese name now and then; Japanese prose is half kana.


def _ranges() -> tuple[list[int], list[int]]:
    """The code points at which the script changes, and the script's number from each on."""
    changes = {0: 0}
    for number, letters in enumerate(LETTERS.values(), 1):
        for first, last in re.findall("(.)(?:-(.))?", letters):
            changes[ord(first)] = number
            changes.setdefault(ord(last or first) + 1, 0)
    return sorted(changes), [changes[code] for code in sorted(changes)]


_BOUNDS, _NUMBERS = map(np.array, _ranges())


def clauses_among(words: Iterable[str]) -> list[int]:
    """The indices of the words with more of a script without spaces than a name would have."""
    clause = re.compile(f"[{HAN}{KANA}{THAI}{LAO}{BURMESE}{KHMER}]{{7}}")
    return [i for i, word in enumerate(words) if not word.isascii() and clause.search(word)]


def main_script(text: str, latin_weight: float) -> str:
    """The script with the most letters in a sample of the text.

    A Latin letter counts for `latin_weight`. Only letters next to one of the same script count,
    so that the α and β of a formula do not.
    """
    if len(text) > _SAMPLES * _SAMPLE_SIZE:
        step = len(text) // _SAMPLES
        text = " ".join(text[i * step : i * step + _SAMPLE_SIZE] for i in range(_SAMPLES))
    codes = np.frombuffer(text.encode("utf-32-le", "replace"), "<u4")
    numbers = _NUMBERS[np.searchsorted(_BOUNDS, codes, "right") - 1]
    counts = np.bincount(numbers[1:][numbers[1:] == numbers[:-1]], minlength=len(LETTERS) + 1)
    pairs = dict(zip(LETTERS, counts[1:].tolist(), strict=True))
    latin = pairs.pop("Latin")
    script = max(pairs, key=lambda name: pairs[name] * _SYLLABIC.get(name, 1))
    # Beside Latin, one short word of another script is a quotation.
    if pairs[script] * _SYLLABIC.get(script, 1) <= max(latin * latin_weight, 7 if latin else 0):
        return "Latin"
    if script == "Han" and len(re.findall(f"[{KANA}]", text)) > _LEAST_KANA * pairs[script]:
        return "Kana"
    return script
