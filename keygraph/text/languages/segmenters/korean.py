"""Parts Korean nouns from the particles and verb endings that are written on to them."""

from __future__ import annotations

from functools import lru_cache
from pathlib import Path

from keygraph.text.annotated import Annotations
from keygraph.text.languages.letters import HANGUL
from keygraph.text.languages.segmenters.stretches import segmented
from keygraph.text.languages.wordlists import listed_words, read_sections
from keygraph.text.tag.model import MODELS, StoredModel

_STOPWORDS = listed_words("ko")["stop"]
_ENDINGS = read_sections(Path(__file__).with_name("data") / "ko_endings.txt")
# The lexicon lists morphemes, so a noun in it has no particle attached.
_ZIPF = StoredModel.read(MODELS / "ko.npz").frequencies()
_AFTER_CONSONANT, _AFTER_VOWEL = "은이을과으", "는가를와라"
_OFTEN_IN_NOUNS = frozenset("이가과도의로만")  # As in 고양이, 전문가, 결과, 속도, 회의, 도로, 비만.


def segment(text: str) -> Annotations:
    """The tokens and tags of a Korean text."""
    return segmented(text, HANGUL, _split, spaced=True)


@lru_cache(50_000)
def _split(word: str) -> tuple[tuple[str, str], ...]:
    if word in _STOPWORDS or word in _ENDINGS["particle"] or word in _ENDINGS["verbaliser"]:
        return ((word, "PART"),)
    for cut in range(max(1, len(word) - 5), len(word)):
        stem, ending = word[:cut], word[cut:]
        if ending in _ENDINGS["verbaliser"] and (len(ending) > 1 or _may_end(stem, ending)):
            return ((word, "VERB"),)
        if ending in _ENDINGS["particle"] and _agrees(stem, ending) and _may_end(stem, ending):
            if len(stem) == 1 and ending in {"은", "는"}:  # 먹은 and 가는 are verbs.
                return ((word, "VERB"),)
            noun = stem.removesuffix("들") if len(stem) > 2 else stem  # The plural.
            return (noun, "NOUN"), (word[len(noun) :], "ADP")
    conjugated = any(word[-size:] in _ENDINGS["verb ending"] for size in (1, 2))
    # Nouns end in 다 only after a vowel: 바다, 캐나다.
    finite = len(word) > 1 and word[-1] == "다" and (word[-2] == "니" or _is_closed(word[-2]))
    reported = word[-2:] in ("다고", "다며", "다면") and len(word) > 2  # As in 먹는다고.
    is_verb = finite or reported or word[-1] == "는" or (conjugated and not _is_listed(word))
    return ((word, "VERB" if is_verb else "NOUN"),)


def _agrees(stem: str, particle: str) -> bool:
    """Many particles have one form after a consonant and another after a vowel."""
    return particle[0] not in (_AFTER_VOWEL if _is_closed(stem[-1]) else _AFTER_CONSONANT)


def _is_closed(syllable: str) -> bool:
    """Whether it ends in a consonant. Unicode lists each syllable with its 27 closed forms."""
    return (ord(syllable) - ord("가")) % 28 > 0


def _may_end(stem: str, ending: str) -> bool:
    """Whether the ending is more likely attached to the stem than a part of the word."""
    word = stem + ending
    if word in _ZIPF:
        return len(stem) > 1 and _ZIPF.get(stem, 0) > _ZIPF[word] + 1.5
    if ending in _OFTEN_IN_NOUNS or ending in _ENDINGS["verbaliser"]:
        return _is_listed(stem) or not _is_listed(word)
    return True


def _is_listed(word: str) -> bool:
    """Whether it is a known noun, or a compound of two."""
    halves = ((word[:cut], word[cut:]) for cut in range(2, min(len(word) - 1, 8)))
    return word in _ZIPF or any(first in _ZIPF and second in _ZIPF for first, second in halves)
