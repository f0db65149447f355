"""Chinese words and their tags, from jieba-rs."""

from __future__ import annotations

from functools import cache
from pathlib import Path

from keygraph.text.annotated import Annotations
from keygraph.text.languages.letters import HAN
from keygraph.text.languages.segmenters.stretches import from_extra, segmented

SIMPLIFIED = Path(__file__).with_name("data") / "zh_simplified.txt"

# jieba gives a word one tag wherever it stands. Most verbs of two characters are nouns as well
# (控制 is "to control" and "control"), so those that are only verbs are among the stop words.
_TAGS = {
    name: tag
    for tag, names in {
        "NOUN": "n ng nz vn an j l i s x v",
        "PROPN": "nr nrt nrfg ns nt",
        "ADJ": "a ag b",
        "VERB": "vd vg vi vq",
        "NUM": "m mq q",
        "PRON": "r",
        "ADP": "p f",
        "CCONJ": "c",
        "ADV": "d ad t z",
    }.items()
    for name in names.split()
}
_SUFFIXES = frozenset("性化率器法学者型式剂度量站")


def segment(text: str) -> Annotations:
    """The tokens and tags of a Chinese text."""
    tag_words = from_extra("rjieba", "zh", "Chinese").tag

    def split(stretch: str) -> list[tuple[str, str]]:
        words: list[tuple[str, str]] = []
        for word, name in tag_words(stretch.translate(_simplified())):
            tag = "VERB" if name == "v" and len(word) == 1 else _TAGS.get(name, "PART")
            if word in _SUFFIXES and words and words[-1][1] in {"NOUN", "PROPN", "ADJ"}:
                words[-1] = words[-1][0] + word, "NOUN"
            else:
                words.append((word, tag))
        return words

    return segmented(text, HAN, split)


@cache
def _simplified() -> dict[int, int]:
    """jieba's dictionary has no traditional characters. Each maps to one, so offsets hold."""
    return str.maketrans(*SIMPLIFIED.read_text(encoding="utf-8").split())
