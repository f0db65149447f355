"""Builds the profiles by which languages are told apart, and the untagged languages' lexicons.

    python models/train_detector.py

Needs the `recipes` extra. See taggers.md for the data and its terms.
"""

from __future__ import annotations

import math
from importlib.resources import files
from itertools import islice

import numpy as np
import regex
import wordfreq
from numpy.typing import NDArray
from wordfreq.chinese import SIMPLIFIED_MAP

from keygraph.text.languages.definitions import BY_SCRIPT
from keygraph.text.languages.letters import HAN
from keygraph.text.languages.profiles import BUCKETS, PATH, letter_sequences, save_profiles
from keygraph.text.languages.segmenters.chinese import SIMPLIFIED
from keygraph.text.languages.wordlists import listed_words
from keygraph.text.tag.model import MODELS, StoredModel
from keygraph.text.tokenise.characters import fold

PROFILE_WORDS = 3_000
LEXICON_WORDS = 40_000
WORDFREQ_CODES = {"hr": "sh", "tl": "fil"}
JUSTEXT_NAMES = {
    "af": "Afrikaans",
    "az": "Azerbaijani",
    "et": "Estonian",
    "eu": "Basque",
    "ga": "Irish",
    "gu": "Gujarati",
    "ht": "Haitian",
    "hy": "Armenian",
    "kmr": "Kurdish",
    "kn": "Kannada",
    "ky": "Kyrgyz",
    "la": "Latin",
    "lb": "Luxembourgish",
    "ml": "Malayalam",
    "mr": "Marathi",
    "ne": "Nepali",
    "sq": "Albanian",
    "sr": "Serbian",
    "te": "Telugu",
    "yo": "Yoruba",
}


def counted(code: str) -> dict[str, float]:
    """Zipf values from wordfreq or, for Thai, the Thai National Corpus; commonest first."""
    if code == "th":
        lines = (files("pythainlp") / "corpus/tnc_freq.txt").read_text("utf-8").splitlines()
        counts = {word: int(count) for word, count in (line.split("\t") for line in lines)}
        total = sum(counts.values())
        ranked = sorted(counts.items(), key=lambda item: -item[1])
        shares = {word: count / total for word, count in ranked if len(word) > 1}
    elif WORDFREQ_CODES.get(code, code) in wordfreq.available_languages():
        shares = wordfreq.get_frequency_dict(WORDFREQ_CODES.get(code, code))
    else:
        return {}
    values: dict[str, float] = {}
    for word, share in islice(shares.items(), 2 * LEXICON_WORDS):
        values.setdefault(fold(word), math.log10(share) + 9)
    return values


def estimated(code: str) -> dict[str, float]:
    """Zipf values by Zipf's law from a word's rank in jusText, or from a stop word's length."""
    values: dict[str, float] = {}
    if code in JUSTEXT_NAMES:
        path = files("justext") / f"stoplists/{JUSTEXT_NAMES[code]}.txt"
        for rank, word in enumerate(path.read_text("utf-8").split()):
            if not word[0].isupper():
                values.setdefault(fold(word.strip('.,:;"()।')), 8 - math.log10(rank + 3))
    rarest = min(values.values(), default=9)
    for word in sorted(listed_words(code)["stop"]):
        values.setdefault(word, min(rarest, max(5.3, 7.2 - 0.3 * len(word))))
    return dict(sorted(values.items(), key=lambda item: -item[1]))


def commonest(values: dict[str, float], script: str, size: int) -> dict[str, float]:
    """The first words that are in the script: every list has some English."""
    letters = r"\p{Han}\p{Hiragana}\p{Katakana}ー" if script == "Kana" else rf"\p{{{script}}}"
    word = regex.compile(rf"[{letters}][{letters}\p{{M}}']*")
    return dict(islice((item for item in values.items() if word.fullmatch(item[0])), size))


def sequence_chances(zipf: dict[str, dict[str, float]]) -> NDArray[np.float64]:
    """Each language's letter sequences, smoothed by those of all the languages of its script."""
    counts = {
        code: np.bincount(letter_sequences(list(words)).ravel(), minlength=BUCKETS)
        for code, words in zipf.items()
    }
    chances = {}
    for codes in BY_SCRIPT.values():
        own = {code: counts[code] / counts[code].sum() for code in codes if code in counts}
        for code, shares in own.items():
            general = sum(own.values()) / len(own) + 0.05 / BUCKETS
            trust = min(0.95, counts[code].sum() / (counts[code].sum() + 1500))
            chances[code] = trust * shares + (1 - trust) * general
    return np.transpose([chances[code] for code in zipf])


def main() -> None:
    zipf = {}
    for script, codes in BY_SCRIPT.items():
        for code in codes:
            if code in {"ja", "ko", "th", "zh"}:
                words = commonest(counted(code), script, LEXICON_WORDS)
                StoredModel.of_frequencies(words)._replace(headwords=()).write(
                    MODELS / f"{code}.npz"
                )
            elif code != "und":
                zipf[code] = commonest(counted(code) or estimated(code), script, PROFILE_WORDS)
    zipf = {code: words for code, words in zipf.items() if words}
    save_profiles(PATH, zipf, sequence_chances(zipf))

    pairs = [chr(code) + simple for code, simple in sorted(SIMPLIFIED_MAP.items())]
    pairs = [pair for pair in pairs if regex.fullmatch(f"[{HAN}]{{2}}", pair)]
    lines = "".join("".join(side) + "\n" for side in zip(*pairs, strict=True))
    SIMPLIFIED.write_text(lines, encoding="utf-8")


if __name__ == "__main__":
    main()
