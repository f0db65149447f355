"""The extraction options: checked, and each in the one form that the rest expects."""

from __future__ import annotations

import numbers
import operator
import os
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Any

from keygraph.errors import KeygraphError
from keygraph.keywords._window import MAX_WINDOW
from keygraph.text.languages import normal_code
from keygraph.text.tag._tagger import Tag

METHODS = ("tgds", "core", "learned")
DEFAULT_POS = ("ADJ", "NOUN", "PROPN")
LONGEST_PHRASE = 20


@dataclass(frozen=True, kw_only=True)
class Options:
    """The options that `extract_keywords` describes. Making one checks them."""

    method: str = "tgds"
    top_k: int | None = None
    lang: str = "auto"
    window: int | None = None
    min_words: int | None = None
    max_words: int | None = None
    lemmatize: bool = True
    pos: Collection[str] | None = DEFAULT_POS
    stopwords: Collection[str] | None = None
    extra_stopwords: Collection[str] = ()
    exclude: Collection[str] = ()
    candidates: Collection[str] | None = None
    seeds: Collection[str] = ()
    diversity: float | None = None
    model: str | os.PathLike[str] | None = None

    def __post_init__(self) -> None:
        for name, value in checked(vars(self)).items():
            object.__setattr__(self, name, value)  # As a frozen dataclass's own __init__ does.


def checked(options: dict[str, Any]) -> dict[str, Any]:
    """The same options, with numbers plain and lists as sorted tuples."""
    method, lang, model = options["method"], options["lang"], options["model"]
    if method not in METHODS:
        raise KeygraphError(f"unknown method {method!r}; use one of {', '.join(METHODS)}")
    if not isinstance(lang, str):
        raise TypeError(f"lang must be 'auto' or a code such as 'en', not {lang!r}")
    if not isinstance(options["lemmatize"], bool):
        raise TypeError(f"lemmatize must be True or False, not {options['lemmatize']!r}")
    if model is not None and method != "learned":
        raise KeygraphError(f"a model is of no use to method={method!r}; pass method='learned'")
    result: dict[str, Any] = options | {
        "lang": lang if lang == "auto" else normal_code(lang),
        "top_k": _whole("top_k", options["top_k"], 0, None),
        "window": _whole("window", options["window"], 2, MAX_WINDOW),
        "min_words": _whole("min_words", options["min_words"], 1, LONGEST_PHRASE),
        "max_words": _whole("max_words", options["max_words"], 1, LONGEST_PHRASE),
        "pos": _tags(options["pos"]),
        "stopwords": _strings("stopwords", options["stopwords"]),
        "extra_stopwords": _single_words("extra_stopwords", options["extra_stopwords"]),
        "exclude": _strings("exclude", options["exclude"]) or (),
        "candidates": _strings("candidates", options["candidates"]),
        "seeds": _strings("seeds", options["seeds"]) or (),
        "diversity": _share("diversity", options["diversity"]),
        "model": None if model is None else os.fspath(model),
    }
    if (result["min_words"] or 1) > (result["max_words"] or LONGEST_PHRASE):
        raise KeygraphError(
            f"min_words is {result['min_words']} and max_words is {result['max_words']}, so no "
            "phrase would fit; lower the one or raise the other"
        )
    if method == "core":
        _check_core(result)
    return result


def _check_core(options: dict[str, Any]) -> None:
    unused = [name for name in ("seeds", "diversity") if options[name]]
    unused += [name for name in ("min_words", "max_words") if options[name] not in (None, 1)]
    if unused:
        raise KeygraphError(
            f"method='core' gives the single words of the core as they are, so {unused[0]} has no "
            "effect; leave it out, or use method='tgds'"
        )


def _whole(name: str, value: Any, least: int, most: int | None) -> int | None:
    return None if value is None else whole_number(name, value, least, most)


def whole_number(name: str, value: Any, least: int, most: int | None) -> int:
    """The value as an int. `name` is for the error if it is none, or is out of range."""
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    if value < least or (most is not None and value > most):
        allowed = f"{least} or more" if most is None else f"from {least} to {most}"
        raise KeygraphError(f"{name} must be {allowed}, not {value}")
    return operator.index(value)


def _share(name: str, value: Any) -> float | None:
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number from 0 to 1, not {value!r}")
    if not 0 <= float(value) <= 1:
        raise KeygraphError(f"{name} must be from 0 to 1, not {value}")
    return float(value)


def _strings(name: str, value: Any) -> tuple[str, ...] | None:
    if value is None:
        return None
    if isinstance(value, str | bytes) or not isinstance(value, Iterable):
        raise TypeError(f"{name} must be a list of strings, such as [{value!r}], not {value!r}")
    items = list(value)
    for item in items:
        if not isinstance(item, str):
            raise TypeError(f"{name} must hold only strings, but holds {item!r}")
    return tuple(sorted(set(map(str, items))))


def _single_words(name: str, value: Any) -> tuple[str, ...]:
    words = sorted({word.strip() for word in _strings(name, value) or ()} - {""})
    for word in words:
        if len(word.split()) > 1:
            raise KeygraphError(
                f"{name} takes single words, not {word!r}; list each word, or pass the phrase in "
                "exclude"
            )
    return tuple(words)


def _tags(value: Any) -> tuple[str, ...] | None:
    tags = _strings("pos", value)
    if tags == ():
        raise KeygraphError("pos is empty, so no word would be kept; pass None to keep them all")
    for tag in tags or ():
        if tag not in Tag.__members__:
            raise KeygraphError(f"unknown tag {tag!r} in pos; use {', '.join(Tag.__members__)}")
    return tags
