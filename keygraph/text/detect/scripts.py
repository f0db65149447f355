"""Tells which script a text is written in, and which languages use that script."""

from __future__ import annotations

import re

import numpy as np

#: The languages of each script. Where nothing tells them apart, the first is taken.
LANGUAGES = {
    script: tuple(codes.split())
    for script, codes in {
        "Latin": "en af az ca cs da de dsb es et eu fi fr ga gd hr hsb ht hu id is it kmr la lb lg "
        "lij lt lv ms nb nl pl pt ro sk sl sq sv tl tn tr vi yo",
        "Cyrillic": "ru bg ky mk sr tt uk",
        "Arabic": "ar fa ur",
        "Devanagari": "hi mr ne sa",
        "Ethiopic": "am ti",
        "Greek": "el grc",
        "Armenian": "hy",
        "Bengali": "bn",
        "Gujarati": "gu",
        "Han": "zh",
        "Hangul": "ko",
        "Hebrew": "he",
        "Kana": "ja",
        "Kannada": "kn",
        "Malayalam": "ml",
        "Sinhala": "si",
        "Tamil": "ta",
        "Telugu": "te",
        "Thai": "th",
        "Tibetan": "bo",
        "Other": "und",
    }.items()
}

HAN = "\u3005\u3007\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af"
KANA = "\u3041-\u309a\u309d-\u309f\u30a1-\u30fa\u30fc-\u30ff\uff66-\uff9f"
HANGUL = "\u1100-\u11ff\uac00-\ud7a3"
THAI = "\u0e01-\u0e2e\u0e30-\u0e3a\u0e40-\u0e45\u0e47-\u0e4e"
_LAO, _BURMESE, _KHMER = "\u0e80-\u0eff", "\u1000-\u109f", "\u1780-\u17d3"
_LETTERS = {
    "Latin": "A-Za-z\u00c0-\u024f\u1e00-\u1eff",
    "Cyrillic": "\u0400-\u052f",
    "Arabic": "\u0620-\u065f\u066e-\u06d3\u0750-\u077f\ufb50-\ufdff\ufe70-\ufefc",
    "Devanagari": "\u0900-\u0963",
    "Ethiopic": "\u1200-\u135f",
    "Greek": "\u0386-\u03ce\u1f00-\u1fff",
    "Armenian": "\u0531-\u0587",
    "Bengali": "\u0980-\u09ff",
    "Gujarati": "\u0a80-\u0aff",
    "Han": HAN + KANA,
    "Hangul": HANGUL,
    "Hebrew": "\u0591-\u05f2",
    "Kannada": "\u0c80-\u0cff",
    "Malayalam": "\u0d00-\u0d7f",
    "Sinhala": "\u0d80-\u0dff",
    "Tamil": "\u0b80-\u0bff",
    "Telugu": "\u0c00-\u0c7f",
    "Thai": THAI,
    "Tibetan": "\u0f40-\u0fbc",
    "Lao": _LAO,
    "Burmese": _BURMESE,
    "Khmer": _KHMER,
    # Syriac to N'Ko, Gurmukhi, Odia, Georgian, Cherokee to Inuktitut, Mongolian, Tifinagh.
    "Other": "\u0700-\u074f\u0780-\u07ff\u0a00-\u0a7f\u0b00-\u0b7f\u10a0-\u10ff\u13a0-\u167f"
    "\u1820-\u18af\u2d30-\u2d7f",
}
_SAMPLES, _SAMPLE_SIZE = 16, 250
_SYLLABIC = {"Han": 4, "Hangul": 3}  # A pair of their characters is worth this many of letters.
_LEAST_KANA = 0.08  # Chinese quotes a Japanese name now and then; Japanese prose is half kana.


def _ranges() -> tuple[list[int], list[int]]:
    """The code points at which the script changes, and the script's number from each on."""
    changes = {0: 0}
    for number, letters in enumerate(_LETTERS.values(), 1):
        for first, last in re.findall("(.)(?:-(.))?", letters):
            changes[ord(first)] = number
            changes.setdefault(ord(last or first) + 1, 0)
    return sorted(changes), [changes[code] for code in sorted(changes)]


_BOUNDS, _NUMBERS = map(np.array, _ranges())


def clause_offsets(text: str) -> list[int]:
    """An offset within each stretch of a script without spaces that is too long for a name."""
    clause = f"[{HAN}{KANA}{THAI}{_LAO}{_BURMESE}{_KHMER}]{{7,}}"
    return [found.end() - 4 for found in re.finditer(clause, text)]


def main_script(text: str, latin_weight: float) -> str:
    """The script with the most letters in a sample of the text, those of Latin weighted so.

    Only letters next to one of the same script count, so that the α and β of a formula do not.
    """
    if len(text) > _SAMPLES * _SAMPLE_SIZE:
        step = len(text) // _SAMPLES
        text = " ".join(text[i * step : i * step + _SAMPLE_SIZE] for i in range(_SAMPLES))
    codes = np.frombuffer(text.encode("utf-32-le", "replace"), "<u4")
    numbers = _NUMBERS[np.searchsorted(_BOUNDS, codes, "right") - 1]
    counts = np.bincount(numbers[1:][numbers[1:] == numbers[:-1]], minlength=len(_LETTERS) + 1)
    pairs = dict(zip(_LETTERS, counts[1:].tolist(), strict=True))
    latin = pairs.pop("Latin")
    script = max(pairs, key=lambda name: pairs[name] * _SYLLABIC.get(name, 1))
    # Beside Latin, one short word of another script is a quotation.
    if pairs[script] * _SYLLABIC.get(script, 1) <= max(latin * latin_weight, 7 if latin else 0):
        return "Latin"
    if script == "Han" and len(re.findall(f"[{KANA}]", text)) > _LEAST_KANA * pairs[script]:
        return "Kana"
    return script
