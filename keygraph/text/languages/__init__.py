"""What keygraph knows of each language, loaded on first use from its entry in definitions.py."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import asdict, dataclass, field, fields, replace
from functools import cache, lru_cache
from importlib import import_module
from typing import Any

from keygraph.errors import KeygraphError
from keygraph.text.annotated import Annotations
from keygraph.text.languages.definitions import DEFINITIONS
from keygraph.text.languages.headwords import Headwords
from keygraph.text.languages.phrase_shapes import PhraseShape
from keygraph.text.languages.profiles import profiles
from keygraph.text.languages.term_style import TermStyle
from keygraph.text.languages.wordlists import word_lists
from keygraph.text.tag.model import MODELS, StoredModel, TaggerModel

CODES = tuple(sorted(DEFINITIONS))
_ALIASES = {defined.alias: code for code, defined in DEFINITIONS.items() if defined.alias}
_STEMS_KEPT = 50_000


def _under(heading: str) -> Any:
    """Declares an attribute that holds the words under this heading of the language's word list."""
    return field(default=frozenset(), metadata={"heading": heading})


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Language(PhraseShape):
    """A language, loaded: the shape of its phrases, with its model and word lists.

    Attributes:
        code: Its key in `DEFINITIONS`.
        model: Its lexicon, and its tagger if it has one.
        segment: What finds its words, where spaces do not show them all.
        headword: What gives the forms of a stem one lemma, where the lexicon may leave them apart.
    """

    code: str
    model: TaggerModel
    segment: Callable[[str], Annotations] | None = None
    headword: Callable[[str], str] | None = None

    stopwords: frozenset[str] = _under("stop")  # No part of a keyword.
    faint: frozenset[str] = _under("faint")  # Adjectives such as "new", kept only in a name.
    vague: frozenset[str] = _under("vague")  # Nouns that count for little, such as "result".
    labels: frozenset[str] = _under("label")  # Stop words before a number, or as a whole sentence.
    links: frozenset[str] = _under("link")  # May join two noun phrases into one, as "of" does.
    articles: frozenset[str] = _under("article")  # May follow a link: "traitement de la parole".
    genitive_endings: frozenset[str] = _under("genitive ending")
    fillers: frozenset[str] = _under("filler")  # Never in a keyword, even in capitals: "um".
    asides: frozenset[str] = _under("aside")  # Stop words that `default_stopwords` leaves out.
    amounts: frozenset[str] = _under("amount")  # Stop words before a link: "a handful of".
    units: frozenset[str] = _under("unit")  # Stop words after a number, as in "225g".
    ordinal_endings: frozenset[str] = _under("ordinal ending")  # The "st" of "21st".
    light: frozenset[str] = _under("light")  # Verbs that say little, however often they recur.
    # Dropped words that the text may show to open a term: "two factor login", "essential oils".
    numbers: frozenset[str] = _under("number")
    openers: frozenset[str] = _under("opener")
    # Small words inside a repeated term. Capitals can show that a joiner is inside a name.
    inner: frozenset[str] = _under("inner")
    name_joiners: frozenset[str] = _under("name joiner")
    conjunctions: frozenset[str] = _under("conjunction")
    inner_articles: frozenset[str] = _under("inner article")
    # Words that tell what kind of name they are in.
    given_names: frozenset[str] = _under("given name")
    titles: frozenset[str] = _under("title")
    place_openers: frozenset[str] = _under("place opener")
    institutions: frozenset[str] = _under("institution")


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
    defined = DEFINITIONS[code]
    segment = None
    if defined.segmenter:
        segment = import_module(f"keygraph.text.languages.segmenters.{defined.segmenter}").segment
    model, headword = _load_model(code), None
    if defined.stemmer:
        headword = lru_cache(_STEMS_KEPT)(Headwords(defined.stemmer, model.headwords).of)
    return Language(
        code=code,
        model=model,
        segment=segment,
        headword=headword,
        **asdict(defined.phrases),
        **_lists_by_attribute(code),
    )


def _load_model(code: str) -> TaggerModel:
    defined = DEFINITIONS[code]
    if defined.model:
        stored = StoredModel.read(MODELS / defined.model)
    else:
        stored = StoredModel.of_frequencies(profiles().frequencies(code))
    if stored.weights is not None and not defined.phrases.tagged:
        raise ValueError(
            f"{defined.name} has a tagger, but its phrases ignore tags; set `phrases` in its "
            "definition"
        )
    if stored.weights is None and defined.phrases.tagged and not defined.segmenter:
        raise ValueError(
            f"the phrases of {defined.name} need tags, but it has no tagger; set `model` in its "
            "definition"
        )
    return stored.compiled()


def _lists_by_attribute(code: str) -> dict[str, Any]:
    attributes = {one.metadata["heading"]: one.name for one in fields(Language) if one.metadata}
    lists = word_lists(code)
    if unknown := lists.keys() - attributes.keys():
        raise ValueError(
            f"{DEFINITIONS[code].word_list} has the heading [{min(unknown)}], which no attribute "
            f"of Language reads; the headings are {', '.join(attributes)}"
        )
    return {attributes[heading]: words for heading, words in lists.items()}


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
