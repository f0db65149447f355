"""The words with a fixed part in a language: stop words, labels, links."""

from __future__ import annotations

from importlib import import_module
from pathlib import Path

from keygraph.text.tag.model import DATA
from keygraph.text.tokenise.characters import fold


def read_sections(path: Path) -> dict[str, frozenset[str]]:
    """The folded words under each ``[heading]`` of a file. Lines that start with # are comments."""
    sections: dict[str, set[str]] = {}
    words: set[str] = set()
    for line in path.read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            words = sections.setdefault(line.strip("[]"), set())
        elif not line.startswith("#"):
            words.update(map(fold, line.split()))
    return {heading: frozenset(words) for heading, words in sections.items()}


def borrowed_stopwords(code: str) -> frozenset[str]:
    """spaCy's stop words for a language, folded, with the common ones that it lacks."""
    listed = import_module(f"spacy.lang.{code}.stop_words").STOP_WORDS
    more = read_sections(DATA / "more_stopwords.txt").get(code, frozenset())
    # Tibetan words are listed with the dot that follows each syllable.
    return more.union(fold(word).strip("་") for word in listed) - {""}
