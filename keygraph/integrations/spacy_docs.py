"""Keywords in a spaCy ``Doc``, as plain data that survives its serialisation."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from spacy.tokens import Doc, Span, SpanGroup

from keygraph.errors import KeygraphError

if TYPE_CHECKING:
    from keygraph.keywords.keyword import Keyword

FORMAT_VERSION = 1
_SPANS = "keywords"  # The key in `doc.spans`.
_LABEL = "KEYWORD"  # The label of each span.
_STORED = "keygraph"  # The key in `doc.user_data`, and in the span group's attributes.
_ASSIGNED: Any = ("._.", "keywords", None, None)  # Where spaCy puts `doc._.keywords = value`.


def store_keywords(doc: Doc, keywords: Sequence[Keyword]) -> None:
    """Put the keywords on a Doc, and their mentions in ``doc.spans``, best keyword first."""
    spans: list[Span] = []
    scores = []
    for keyword in keywords:
        for start, end in keyword.spans:
            span = doc.char_span(start, end, _LABEL, alignment_mode="expand", span_id=keyword.lemma)
            # Two mentions inside one of spaCy's tokens expand to the same span.
            if span is not None and (not spans or spans[-1] != span):
                spans.append(span)
                scores.append(keyword.score)
    rows = [[k.text, k.lemma, k.score, k.in_core, k.spans] for k in keywords]
    stored = {"version": FORMAT_VERSION, "keywords": rows}
    # Stored twice: a default DocBin drops user_data, and filtering the spans drops their attrs.
    doc.user_data[_STORED] = stored
    if load_keywords in (Doc.get_extension("keywords") or ()):
        doc.user_data.pop(_ASSIGNED, None)
    attrs = {"scores": scores, _STORED: stored}
    doc.spans[_SPANS] = SpanGroup(doc, name=_SPANS, attrs=attrs, spans=spans)


def load_keywords(doc: Doc) -> Any:
    """The keywords of a Doc, or None if the component has not seen it.

    Installing keygraph claims this attribute in every pipeline, so a value that other code
    assigns to it comes back as it was given.
    """
    from keygraph.keywords.keyword import Keyword

    if _ASSIGNED in doc.user_data:
        return doc.user_data[_ASSIGNED]
    stored = doc.user_data.get(_STORED)
    if stored is None and _SPANS in doc.spans:
        stored = doc.spans[_SPANS].attrs.get(_STORED)
    if stored is None:
        return None
    check_version(stored, "this Doc's keywords")
    return [
        Keyword(text, lemma, score, in_core, tuple((start, end) for start, end in spans))
        for text, lemma, score, in_core, spans in stored["keywords"]
    ]


def check_version(stored: object, what: str) -> None:
    """Refuse stored data in a format that this release does not know."""
    version = stored.get("version") if isinstance(stored, Mapping) else None
    if version != FORMAT_VERSION:
        raise KeygraphError(
            f"cannot read {what}: the format version is {version!r}, and this release of keygraph "
            f"reads {FORMAT_VERSION}. Upgrade keygraph, or make it again with this release"
        )
