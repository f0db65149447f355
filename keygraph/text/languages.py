"""What keygraph knows of each language, loaded on first use."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from keygraph.errors import KeygraphError
from keygraph.text.annotated import Annotations
from keygraph.text.tagging import DATA, TaggerModel, load_model
from keygraph.text.wordlists import read_sections


@dataclass(frozen=True, eq=False)
class Language:
    """A language's model, word lists and phrase shapes.

    Attributes:
        code: Its ISO 639-1 code.
        model: Its lexicon, and its tagger if it has one. Without, every word counts as a noun.
        stopwords: Words that are no part of a keyword.
        labels: Words that are stop words before a number, or as a whole sentence.
        links: Words that may join two noun phrases into one, such as "of".
        articles: Words that may follow a link, as in "traitement de la parole".
        nouns_chain: Whether a noun may be followed by more of its phrase. Names always may.
        adjectives_follow: Whether a phrase may end in an adjective.
        segment: For a language written without spaces, what finds its words.
        max_words: The most words in a phrase, unless the user says otherwise.
        link_weight: What the score of a phrase that holds a link word is multiplied by.
    """

    code: str
    model: TaggerModel
    stopwords: frozenset[str]
    labels: frozenset[str] = frozenset()
    links: frozenset[str] = frozenset()
    articles: frozenset[str] = frozenset()
    nouns_chain: bool = True
    adjectives_follow: bool = False
    segment: Callable[[str], Annotations] | None = None
    max_words: int = 4
    link_weight: float = 0.2

    @property
    def tagged(self) -> bool:
        """Whether its words get parts of speech, from our tagger or from its segmenter."""
        return self.model.weights is not None or self.segment is not None


def normal_code(code: str) -> str:
    """The code by which `language` knows "EN", "en-US" or "pt_BR". Refuses an unknown one."""
    normal = code.replace("_", "-").partition("-")[0].strip().lower()
    check_code(normal)
    return normal


def check_code(code: str) -> None:
    """Refuse a code that `language` does not know, without loading anything."""
    if code != "en":
        raise KeygraphError(f"unknown language {code!r}; use 'auto' or 'en'")


@cache
def language(code: str) -> Language:
    """The language with this ISO 639-1 code."""
    check_code(code)
    lists = read_sections(DATA / f"{code}.txt")
    model = load_model(DATA / f"{code}.npz")
    return Language(code, model, lists["stop"], lists["label"], lists["link"])


def default_stopwords(lang: str = "en") -> frozenset[str]:
    """The built-in stop words of a language, to add to and pass as ``stopwords``.

    >>> "the" in default_stopwords("en")
    True
    """
    return language(lang).stopwords
