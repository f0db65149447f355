"""An extractor's options as they apply to one language: defaults filled in, lists compiled."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from keygraph.keywords._roles import Grammar
from keygraph.keywords.grammar import make_grammar
from keygraph.keywords.phrase_list import PhraseList
from keygraph.text.languages import Language

if TYPE_CHECKING:
    from keygraph.keywords.extractor import Extractor

TOP_K = 10
WINDOW = 4
CORE_WINDOW = 8
MAX_WORDS = 4
DIVERSITY = 0.2
_ALL = 2**31 - 1


class Settings(NamedTuple):
    """See `Extractor`. `any_word` is the grammar for a text in which `grammar` finds nothing."""

    top_k: int
    window: int
    max_words: int
    diversity: float
    grammar: Grammar
    any_word: Grammar
    exclude: PhraseList | None
    candidates: PhraseList | None
    seeds: PhraseList | None


def settle(options: Extractor, language: Language) -> Settings:
    core = options.method == "core"
    top_k = (_ALL if core else TOP_K) if options.top_k is None else min(options.top_k, _ALL)

    def compiled(phrases: tuple[str, ...] | None) -> PhraseList | None:
        return None if phrases is None else PhraseList(phrases, language.code, options.lemmatize)

    return Settings(
        top_k=top_k,
        window=options.window or (CORE_WINDOW if core else WINDOW),
        max_words=options.max_words or MAX_WORDS,
        diversity=(0 if core else DIVERSITY) if options.diversity is None else options.diversity,
        grammar=make_grammar(language, options.pos, options.stopwords),
        any_word=make_grammar(language, None, options.stopwords),
        exclude=compiled(options.exclude or None),
        candidates=compiled(options.candidates),
        seeds=compiled(options.seeds or None),
    )
