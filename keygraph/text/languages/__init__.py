"""What keygraph knows of each language, loaded on first use."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from importlib import import_module
from typing import Any

from keygraph.errors import KeygraphError
from keygraph.text.annotated import Annotations
from keygraph.text.detect.detection import ENGLISH
from keygraph.text.detect.profiles import profiles
from keygraph.text.detect.scripts import LANGUAGES
from keygraph.text.languages.stems import stemmer
from keygraph.text.languages.term_style import TermStyle
from keygraph.text.languages.wordlists import borrowed_stopwords, read_sections
from keygraph.text.tag._lexicon import Lexicon
from keygraph.text.tag.model import DATA, TaggerModel, load_model, untagged_parts

#: Those for which spaCy has stop words, and "und" for any other.
CODES = tuple(sorted(code for codes in LANGUAGES.values() for code in codes))
_ALIASES = {"fil": "tl", "iw": "he", "ku": "kmr", "no": "nb"}


@dataclass(frozen=True, eq=False)
class Language:
    """A language's model, word lists and phrase shapes.

    Attributes:
        code: Its ISO 639-1 code, or if it has none its ISO 639-3 code.
        model: Its lexicon, and its tagger if it has one.
        stopwords: Words that are no part of a keyword.
        faint: Adjectives that are dropped unless part of a name, such as "new".
        vague: Nouns that count for little, such as "result".
        labels: Words that are stop words before a number, or as a whole sentence.
        links: Words that may join two noun phrases into one, such as "of".
        articles: Words that may follow a link, as in "traitement de la parole".
        segment: What finds its words, where spaces do not show them all.
        stem: What merges the forms of a word, beyond what the lexicon does.
        tagged: Whether a tagger or the segmenter gives tags. If not, every word counts as a noun.
        nouns_chain: Whether a noun may be followed by more of its phrase. Names always may.
        adjectives_follow: Whether a phrase may end in an adjective.
        max_words: The most words in a phrase, unless the user says otherwise.
        max_characters: And the most characters, a word counting as at most half of them.
        participles: Whether a participle may act as an adjective or a noun, as in English.
        term_style: How it builds its terms.
    """

    code: str
    model: TaggerModel
    stopwords: frozenset[str]
    faint: frozenset[str] = frozenset()
    vague: frozenset[str] = frozenset()
    labels: frozenset[str] = frozenset()
    links: frozenset[str] = frozenset()
    articles: frozenset[str] = frozenset()
    segment: Callable[[str], Annotations] | None = None
    stem: Callable[[str], str] | None = None
    tagged: bool = True
    nouns_chain: bool = True
    adjectives_follow: bool = False
    max_words: int = 4
    max_characters: int | None = None
    participles: bool = False
    term_style: TermStyle = TermStyle.NOUN_CHAINS


_ROMANCE = {"adjectives_follow": True, "max_words": 5, "term_style": TermStyle.LINKED}
_GERMANIC = {"nouns_chain": False, "term_style": TermStyle.COMPOUNDS}
_SYLLABIC = {"tagged": False, "term_style": TermStyle.SYLLABLES}
_SHAPES: dict[str, dict[str, Any]] = {
    "en": {"participles": True},
    **dict.fromkeys(["de", "nl"], _GERMANIC),
    **dict.fromkeys(["es", "fr", "it", "pt"], _ROMANCE),
    "ja": {"term_style": TermStyle.SHORT},
    "ko": {"max_words": 3, "term_style": TermStyle.SHORT},
    # Nothing marks a Chinese verb, so a long run of content words is a clause.
    "zh": {"max_characters": 8, "term_style": TermStyle.WORD_PAIRS},
    **dict.fromkeys(["bo", "vi"], _SYLLABIC),
}
_UNTAGGED = {"tagged": False, "max_words": 3, "term_style": TermStyle.UNKNOWN}
_SEGMENTERS = {
    "ar": "arabic",
    "bo": "tibetan",
    "he": "hebrew",
    "ja": "japanese",
    "ko": "korean",
    "th": "thai",
    "zh": "chinese",
}
_HEADINGS = {
    "faint": "faint",
    "vague": "vague",
    "labels": "label",
    "links": "link",
    "articles": "article",
}


def normal_code(code: str) -> str:
    """The code by which `language` knows "EN", "en-US" or "pt_BR". Refuses an unknown one."""
    normal = code.replace("_", "-").partition("-")[0].strip().lower()
    normal = _ALIASES.get(normal, normal)
    if normal not in CODES:
        raise KeygraphError(
            f"unknown language {code!r}; use 'auto', or one of {', '.join(CODES)} "
            "('und' is for any other language, with stop words of your own)"
        )
    return normal


@cache
def language(code: str) -> Language:
    """The language with this code, which is one of `CODES`."""
    listed, trained = DATA / f"{code}.txt", DATA / f"{code}.npz"
    if trained.exists():
        model = load_model(trained)
    else:
        model = TaggerModel(Lexicon(*untagged_parts(profiles().frequencies(code))[:3]), None)

    lists = read_sections(listed) if listed.exists() else {}
    stopwords = lists.get("stop", frozenset())
    if not lists and code != "und":
        stopwords = borrowed_stopwords(code)
    if stopwords and code not in LANGUAGES["Latin"]:  # Such texts quote English titles and terms.
        stopwords |= {*ENGLISH.split(), "a", "an", "for", "in", "is", "on", "to"} - {"it", "who"}

    segment = None
    if code in _SEGMENTERS:
        segment = import_module(f"keygraph.text.segmenters.{_SEGMENTERS[code]}").segment
    fields: dict[str, Any] = {
        name: lists[heading] for name, heading in _HEADINGS.items() if heading in lists
    }
    fields |= _SHAPES.get(code, _UNTAGGED)
    return Language(code, model, stopwords, segment=segment, stem=stemmer(code), **fields)


@cache
def with_tags(code: str) -> Language:
    """The language as it is when another tool has tagged the text."""
    known = language(code)
    if known.tagged:
        return known
    return replace(known, tagged=True, adjectives_follow=True, term_style=TermStyle.SHORT)


def default_stopwords(lang: str = "en") -> frozenset[str]:
    """The built-in stop words of a language, to add to and pass as ``stopwords``.

    >>> "the" in default_stopwords("en")
    True
    """
    return language(normal_code(lang)).stopwords
