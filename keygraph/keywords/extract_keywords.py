"""`extract_keywords`: one call, with every option spelled out."""

from __future__ import annotations

import os
from collections.abc import Collection
from dataclasses import fields
from functools import lru_cache
from typing import Any

from keygraph.keywords.extractor import Extractor
from keygraph.keywords.keyword import Keyword
from keygraph.keywords.options import DEFAULT_POS, Options, checked

_UNCHANGING = {str, int, float, bool, tuple, frozenset, type(None)}


def extract_keywords(
    text: str,
    *,
    method: str = "tgds",
    top_k: int | None = None,
    lang: str = "auto",
    window: int | None = None,
    min_words: int | None = None,
    max_words: int | None = None,
    lemmatize: bool = True,
    pos: Collection[str] | None = DEFAULT_POS,
    stopwords: Collection[str] | None = None,
    extra_stopwords: Collection[str] = (),
    exclude: Collection[str] = (),
    candidates: Collection[str] | None = None,
    seeds: Collection[str] = (),
    diversity: float | None = None,
    model: str | os.PathLike[str] | None = None,
) -> list[Keyword]:
    """The keywords of a text, best first.

    >>> text = "The heat pump failed in January. We replaced the heat pump's compressor."
    >>> [keyword.text for keyword in extract_keywords(text, top_k=2)]
    ['heat pump', 'compressor']

    Args:
        method: "tgds" ranks phrases by how long their words survive the peel, with frequency,
            position and rarity. "core" gives the words of the dense core, deepest first.
            "learned" ranks the same phrases as "tgds" with a trained model.
        top_k: The most keywords to return: 10 by default, and for "core" the whole core.
        lang: An ISO 639-1 code, or "auto" to tell it from the text.
        window: Words are linked if they lie within this many consecutive kept words.
        min_words: The fewest words in a phrase.
        max_words: The most words in a phrase. The default depends on the language.
        lemmatize: Whether singular and plural are one word.
        pos: The Universal Dependencies tags of the words to keep; None keeps all.
        stopwords: Words to drop, in place of `default_stopwords(lang)`.
        extra_stopwords: Words to drop as well, in whatever language the text is in.
        exclude: Phrases never to return.
        candidates: The only phrases to return.
        seeds: Topics to lean toward.
        diversity: From 0 to 1, how hard results that share words are pushed apart.
        model: For "learned", the file that `train` wrote. The default is the English model.

    Raises:
        TypeError: If the text is not a str, or an option has the wrong type.
        KeygraphError: If an option has a bad value, or the text is past the size limit.
    """
    values: tuple[Any, ...] = (
        method, top_k, lang, window, min_words, max_words, lemmatize, pos, stopwords,
        extra_stopwords, exclude, candidates, seeds, diversity, model,
    )  # fmt: skip
    if model is not None:  # Its file may have changed since the last call.
        return _extractor(*values).extract(text)
    if not (_UNCHANGING.issuperset(map(type, values)) and _is_hashable(values)):
        # A list cannot be the cache's key, even inside a tuple.
        return _recent_extractor(*checked(_by_name(values)).values()).extract(text)
    return _recent_extractor(*values).extract(text)


def _is_hashable(values: tuple[object, ...]) -> bool:
    try:
        hash(values)
    except TypeError:
        return False
    return True


def _by_name(values: tuple[object, ...]) -> dict[str, Any]:
    return {field.name: value for field, value in zip(fields(Options), values, strict=True)}


def _extractor(*values: object) -> Extractor:
    return Extractor(**_by_name(values))


# Setting up takes longer than extracting from a short text, so the latest set-ups are kept.
_recent_extractor = lru_cache(maxsize=8, typed=True)(_extractor)
