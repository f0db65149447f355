"""The words with a fixed part in a language: stop words, labels, links."""

from __future__ import annotations

from importlib import import_module
from pathlib import Path

from keygraph.text.languages.definitions import DEFINITIONS
from keygraph.text.tokenise.characters import fold

WORD_LISTS = Path(__file__).with_name("data")

#: Words that make up a fifth of English prose and are rare in every other language.
ONLY_ENGLISH = """
    the and of that with this these those from which it its they their there you your we our she
    his be been were has have had would can not but or when what who how than into about
""".split()
# Texts in other scripts quote English titles and terms. There, IT and WHO are abbreviations.
_QUOTED_ENGLISH = {*ONLY_ENGLISH, "a", "an", "for", "in", "is", "on", "to"} - {"it", "who"}


def read_sections(path: Path) -> dict[str, frozenset[str]]:
    """The folded words under each ``[heading]`` of a file. Lines that start with # are comments."""
    sections: dict[str, set[str]] = {}
    words: set[str] | None = None
    for line in path.read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            words = sections.setdefault(line.strip("[] "), set())
        elif line.strip() and not line.startswith("#"):
            if words is None:
                raise ValueError(f"{path} has words before its first heading, such as [stop]")
            words.update(map(fold, line.split()))
    return {heading: frozenset(words) for heading, words in sections.items()}


def listed_words(code: str) -> dict[str, frozenset[str]]:
    """A language's words by heading: those of its own file, and spaCy's stop words if it asks."""
    defined = DEFINITIONS[code]
    lists = read_sections(WORD_LISTS / defined.word_list) if defined.word_list else {}
    if defined.spacy_stopwords:
        borrowed = import_module(f"spacy.lang.{code}.stop_words").STOP_WORDS
        # Tibetan words are listed with the dot that follows each syllable.
        folded = frozenset(fold(word).strip("་") for word in borrowed) - {""}
        lists["stop"] = folded.union(lists.get("stop", ()))
    return lists


def word_lists(code: str) -> dict[str, frozenset[str]]:
    """`listed_words`, with the commonest English stop words for a language in another script."""
    lists = listed_words(code)
    if "stop" in lists and DEFINITIONS[code].script != "Latin":
        lists["stop"] |= _QUOTED_ENGLISH
    return lists
