"""The spaCy factory and ``doc._.keywords``.

Every spaCy ``Language`` imports this module through an entry point, whether or not it uses
keygraph. So the component, and the extractor behind it, are imported only when one is added.
"""

# Annotations are not postponed here: spaCy checks the config against the factory's signature.

import warnings
from collections.abc import Callable, Sequence
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc

from keygraph.integrations.spacy_docs import load_keywords

DEFAULT_CONFIG: dict[str, Any] = {
    "method": "tgds",
    "top_k": None,
    "lang": None,
    "window": None,
    "min_words": None,
    "max_words": None,
    "lemmatize": True,
    "pos": ["ADJ", "NOUN", "PROPN"],
    "stopwords": None,
    "extra_stopwords": [],
    "exclude": [],
    "candidates": None,
    "seeds": [],
    "diversity": None,
    "model": None,
}

if not Doc.has_extension("keywords"):
    Doc.set_extension("keywords", getter=load_keywords)


@Language.factory(
    "keygraph", default_config=DEFAULT_CONFIG, assigns=["doc._.keywords", "doc.spans"]
)
def make_component(
    nlp: Language,
    name: str,
    method: str,
    top_k: int | None,
    lang: str | None,
    window: int | None,
    max_words: int | None,
    lemmatize: bool,
    pos: Sequence[str] | None,
    stopwords: Sequence[str] | None,
    exclude: Sequence[str],
    candidates: Sequence[str] | None,
    seeds: Sequence[str],
    diversity: float | None,
    model: str | None,
    min_words: int | None = None,
    extra_stopwords: Sequence[str] = (),
) -> Callable[[Doc], Doc]:
    """Make the component. The options are ``Extractor``'s; ``lang`` defaults to the pipeline's."""
    from keygraph.integrations.spacy_component import KeywordComponent, language_options

    if not Doc.has_extension("keywords"):  # Removed since the import.
        Doc.set_extension("keywords", getter=load_keywords)
    if load_keywords not in Doc.get_extension("keywords"):
        warnings.warn(
            "doc._.keywords was registered by other code, so keygraph fills only "
            'doc.spans["keywords"]. To have both, call Doc.remove_extension("keywords") first',
            stacklevel=2,
        )
    options = {
        "method": method,
        "top_k": top_k,
        "lang": lang,
        "window": window,
        "min_words": min_words,
        "max_words": max_words,
        "lemmatize": lemmatize,
        "pos": pos,
        "stopwords": stopwords,
        "extra_stopwords": extra_stopwords,
        "exclude": exclude,
        "candidates": candidates,
        "seeds": seeds,
        "diversity": diversity,
    }
    if not lang:
        options |= language_options(nlp, stopwords)
    return KeywordComponent(options, model)
