"""Other keyword extractors, as the benchmarks run them.

Each factory does the set-up and returns a function from a text to its phrases, best first. That
function does only what a user of the library would have to do, so it is fair to time.

    pip install yake yake-rust rake-nltk rapid_textrank jieba
"""

from __future__ import annotations

import logging
import re
from collections.abc import Callable
from functools import partial
from itertools import groupby, islice

Peer = Callable[[str], list[str]]

# YAKE's default. It leaves room for the duplicates by stem that the scorer drops.
TOP = 20


def yake(lang: str = "en", top: int = TOP, words: int = 3) -> Peer:
    """YAKE with its defaults, but for the most words in a phrase."""
    from yake import KeywordExtractor

    extractor = KeywordExtractor(lan=lang, top=top, n=words)
    return lambda text: [phrase for phrase, _ in extractor.extract_keywords(text)]


def yake_rust(lang: str = "en", top: int = TOP, words: int = 3) -> Peer:
    """yake-rust with its defaults, but for the most words in a phrase."""
    from yake_rust import Yake

    extractor = Yake(language=lang, ngrams=words)
    return lambda text: [phrase for phrase, _ in extractor.get_n_best(text, n=top)]


def rake_nltk(lang: str = "en", top: int = TOP) -> Peer:
    """RAKE with phrases of up to three words.

    NLTK's stop words and sentence model are separate downloads, so spaCy's stop words and a
    regular expression stand in for them.
    """
    from rake_nltk import Rake
    from spacy.util import get_lang_class

    rake = Rake(
        stopwords=set(get_lang_class(lang).Defaults.stop_words),
        max_length=3,
        sentence_tokenizer=re.compile(r"(?<=[.!?])\s+|\n\n").split,
    )

    def extract(text: str) -> list[str]:
        rake.extract_keywords_from_text(text)
        # A phrase is listed once for each mention, and its copies are adjacent.
        return [phrase for phrase, _ in islice(groupby(rake.get_ranked_phrases()), top)]

    return extract


def rapid_textrank(lang: str = "en", top: int = TOP) -> Peer:
    """rapid_textrank's ``BaseTextRank`` with its defaults."""
    from rapid_textrank import BaseTextRank

    extractor = BaseTextRank(top_n=top, language=lang)
    return lambda text: [phrase.text for phrase in extractor.extract_keywords(text).phrases]


def jieba_tfidf(lang: str = "zh", top: int = TOP) -> Peer:
    """jieba's TF-IDF, with the word weights that it ships."""
    return _jieba("extract_tags", lang, top)


def jieba_textrank(lang: str = "zh", top: int = TOP) -> Peer:
    """jieba's TextRank with its defaults."""
    return _jieba("textrank", lang, top)


def _jieba(function: str, lang: str, top: int) -> Peer:
    if lang != "zh":
        raise ValueError(f"jieba reads Chinese, not {lang!r}")
    import jieba.analyse

    jieba.setLogLevel(logging.WARNING)
    jieba.initialize()
    extract = getattr(jieba.analyse, function)
    return lambda text: list(extract(text, topK=top))


# By the name of the package to install, then the method where it has several.
PEERS: dict[str, Callable[..., Peer]] = {
    "yake": yake,
    "yake single words": partial(yake, words=1),
    "yake-rust": yake_rust,
    "yake-rust single words": partial(yake_rust, words=1),
    "rake-nltk": rake_nltk,
    "rapid_textrank": rapid_textrank,
    "jieba TF-IDF": jieba_tfidf,
    "jieba TextRank": jieba_textrank,
}
