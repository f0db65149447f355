"""An extractor's options as they apply to one language: defaults filled in, lists compiled."""

from __future__ import annotations

from collections.abc import Collection
from typing import TYPE_CHECKING, NamedTuple

from keygraph.keywords.candidates._roles import Grammar
from keygraph.keywords.candidates.grammar import make_grammar
from keygraph.keywords.candidates.phrase_list import PhraseList
from keygraph.keywords.learned.ranker import Ranker
from keygraph.keywords.options import DEFAULT_POS
from keygraph.keywords.ranking.weighting import ANY_WORDS, BY_TERM_STYLE, NOUN_PHRASES, Weighting
from keygraph.text.languages import Language

if TYPE_CHECKING:
    from keygraph.keywords.extractor import Extractor

TOP_K = 10
WINDOW = 4  # Tuned with the constants of ranking.py.
DIVERSITY = 0.15  # About the most that costs no F1 on the same splits.
_ALL = 2**31 - 1


class Settings(NamedTuple):
    """See `Extractor`. `fallback` is the grammar for a text in which `grammar` finds nothing."""

    top_k: int
    window: int | None  # None: it follows the length of the text.
    max_words: int
    max_characters: int | None
    diversity: float
    grammar: Grammar
    fallback: Grammar | None
    weighting: Weighting
    ranker: Ranker | None
    exclude: PhraseList | None
    candidates: PhraseList | None
    seeds: PhraseList | None


def settle(options: Extractor, language: Language, ranker: Ranker | None) -> Settings:
    if ranker:
        ranker.check_language(language.code)
    core = options.method == "core"
    weighting = NOUN_PHRASES if language.tagged and options.pos is not None else ANY_WORDS

    def compiled(phrases: Collection[str] | None) -> PhraseList | None:
        return None if phrases is None else PhraseList(phrases, language.code, options.lemmatize)

    return Settings(
        top_k=(_ALL if core else TOP_K) if options.top_k is None else min(options.top_k, _ALL),
        window=options.window or (None if core else WINDOW),
        max_words=options.max_words or language.max_words,
        max_characters=None if options.max_words else language.max_characters,
        diversity=(0 if core else DIVERSITY) if options.diversity is None else options.diversity,
        grammar=make_grammar(language, options.pos, options.stopwords),
        fallback=(
            make_grammar(language, None, options.stopwords) if options.pos == DEFAULT_POS else None
        ),
        weighting=weighting._replace(**BY_TERM_STYLE[language.term_style]),
        ranker=ranker,
        exclude=compiled(options.exclude or None),
        candidates=compiled(options.candidates),
        seeds=compiled(options.seeds or None),
    )
