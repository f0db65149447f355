"""The words with a fixed part in a language: stop words, labels, links."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from runpy import run_path

from keygraph.text.languages.definitions import DEFINITIONS
from keygraph.text.tokenise.characters import fold

WORD_LISTS = Path(__file__).with_name("data")

#: Words that make up a fifth of English prose and are rare in every other language.
ONLY_ENGLISH = """
    the and of that with this these those from which it its they their there you your we our she
    his be been were has have had would can not but or when what who how than into about
""".split()
# In a text of another language, IT and WHO are more likely abbreviations.
ENGLISH_FUNCTION_WORDS = frozenset(ONLY_ENGLISH) - {"it", "who"}
# Texts in other scripts quote English titles and terms.
_QUOTED_ENGLISH = ENGLISH_FUNCTION_WORDS | {"a", "an", "for", "in", "is", "on", "to"}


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
        # Tibetan words are listed with the dot that follows each syllable.
        folded = frozenset(fold(word).strip("་") for word in _spacy_stopwords(code)) - {""}
        lists["stop"] = folded.union(lists.get("stop", ()))
    return lists


def _spacy_stopwords(code: str) -> Iterable[str]:
    """Importing spaCy takes seconds, so its file of stop words is run by itself if it can be."""
    spacy = find_spec("spacy")
    with suppress(ImportError, OSError):
        if spacy and spacy.origin:
            path = Path(spacy.origin).with_name("lang") / code / "stop_words.py"
            return list(run_path(str(path))["STOP_WORDS"])
    return list(import_module(f"spacy.lang.{code}.stop_words").STOP_WORDS)


def word_lists(code: str) -> dict[str, frozenset[str]]:
    """`listed_words`, with the commonest English stop words for a language in another script."""
    lists = listed_words(code)
    if "stop" in lists and DEFINITIONS[code].script != "Latin":
        lists["stop"] |= _QUOTED_ENGLISH
    return lists
