"""What the page shows of one document, as plain data. Offsets count code points."""

from __future__ import annotations

import re
from bisect import bisect_right
from typing import Any

import numpy as np
from numpy.typing import NDArray

from keygraph.keywords.candidates.grammar import is_content
from keygraph.keywords.cooccurrence import WordGraph, curve_of
from keygraph.keywords.keyword import Keyword
from keygraph.keywords.pipeline import Analysis
from keygraph.text._tokens import Tokens
from keygraph.text.tokenise.characters import tidy

MAX_SHOWN_CHARACTERS = 200_000
MAX_SHOWN_KEYWORDS = 500

# How many words are drawn. More would not be legible.
_KEYWORD_NODES = 120  # The most that are drawn because they are in a keyword.
_CORE_NODES = 50  # The most that are drawn because they are in the core.
_ALL_NODES = 60  # Other words fill the picture up to this many.
_LEAST_OTHER_NODES = 16  # Even a full picture gets this many other words.
_CURVE_POINTS = 48
_CURVE_WORK = 50_000_000  # Each point is a pass over the triangles, so a huge graph gets fewer.
_OPENING_CHARACTERS = 140
_LINE_BREAK = re.compile(r"[\n\r\f\x85\u2028\u2029]\s*")


def summary(analysis: Analysis) -> dict[str, Any]:
    """The document as a line in a list of many."""
    text = analysis.tokens.text.lstrip()
    opening = re.split(r"\n\s*\n", text[:_OPENING_CHARACTERS])[0]
    cut = len(opening) == _OPENING_CHARACTERS < len(text)
    return {
        "lang": analysis.lang,
        "opening": " ".join(opening.split()) + "…" * cut,
        "keywords": [[tidy(k.text), k.lemma] for k in analysis.keywords[:MAX_SHOWN_KEYWORDS]],
    }


def detail(analysis: Analysis, characters: int = MAX_SHOWN_CHARACTERS) -> dict[str, Any]:
    """The text up to `characters`, the keywords' places, the graph and the density curve."""
    tokens, graph = analysis.tokens, analysis.graph
    keywords = analysis.keywords[:MAX_SHOWN_KEYWORDS]
    content = is_content(analysis.roles)
    counts = np.bincount(tokens.terms[content], minlength=len(tokens.lemmas))
    terms = [[term for term in _terms_of(k, tokens) if counts[term]] for k in keywords]
    drawn = _drawn_terms(graph, counts, [term for group in terms for term in group])
    node_of = {term: node for node, term in enumerate(drawn)}
    shown = _shown_text(tokens, characters)
    return {
        "text": shown,
        "characters": len(tokens.text),
        "paragraphs": _paragraph_starts(shown, tokens),
        "window": graph.window,
        "keywordCount": len(analysis.rows),
        "keywords": [
            {
                "score": round(keyword.score, 3),
                "inCore": keyword.in_core,
                "mentions": len(keyword.spans),
                "spans": keyword.spans[: bisect_right(keyword.spans, len(shown), key=_end)],
                "nodes": [node_of[term] for term in group if term in node_of],
            }
            for keyword, group in zip(keywords, terms, strict=True)
        ],
        "graph": {
            "size": int(np.count_nonzero(counts)),
            "coreSize": int(graph.peel.core.sum()),
            "words": [tokens.lemmas[term] for term in drawn],
            "counts": counts[drawn].tolist(),
            "depths": graph.peel.node_depth[drawn].tolist(),
            "inCore": graph.peel.core[drawn].astype(int).tolist(),
            "edges": _edges_among(graph, drawn),
        },
        "curve": _curve(analysis.tokens, analysis.graph),
    }


def _end(span: tuple[int, int]) -> int:
    return span[1]


def _terms_of(keyword: Keyword, tokens: Tokens) -> list[int]:
    first, last = np.searchsorted(tokens.starts, np.array(keyword.spans[0], np.int32))
    return list(dict.fromkeys(tokens.terms[first:last].tolist()))


def _drawn_terms(graph: WordGraph, counts: NDArray[np.intp], of_keywords: list[int]) -> list[int]:
    """The keywords' words, then the core, then the deepest and commonest of the rest."""
    core = graph.peel.core
    ranked = np.lexsort((-counts, -graph.peel.node_depth))
    ranked = ranked[counts[ranked] > 0]
    first = list(dict.fromkeys(of_keywords))[:_KEYWORD_NODES]
    drawn = dict.fromkeys(first + ranked[core[ranked]][:_CORE_NODES].tolist())
    room = max(_ALL_NODES, len(drawn) + _LEAST_OTHER_NODES)
    return list(drawn | dict.fromkeys(ranked[~core[ranked]][:room].tolist()))[:room]


def _edges_among(graph: WordGraph, drawn: list[int]) -> list[int]:
    """The ends of each edge in turn, as places in `drawn`, commonest edge first."""
    node_of = np.full(len(graph.peel.core), -1)
    node_of[drawn] = np.arange(len(drawn))
    ends = node_of[graph.edges]
    kept = (ends >= 0).all(axis=1)
    flat: list[int] = ends[kept][np.argsort(-graph.counts[kept], kind="stable")].ravel().tolist()
    return flat


def _curve(tokens: Tokens, graph: WordGraph) -> dict[str, Any]:
    triangles = int(graph.peel.support.sum()) // 3
    points = min(_CURVE_POINTS, max(12, _CURVE_WORK // (triangles + 1)))
    curve = curve_of(tokens, graph, points)
    return {
        "triangles": curve.triangles.tolist(),
        "values": curve.values.round(3).tolist(),
        "peak": curve.peak,
    }


def _shown_text(tokens: Tokens, characters: int) -> str:
    """The text, cut if need be, and between tokens if it can be."""
    if len(tokens.text) <= characters:
        return tokens.text
    whole = np.searchsorted(tokens.ends, characters, side="right")
    return tokens.text[: tokens.ends[whole - 1] if whole else characters]


def _paragraph_starts(text: str, tokens: Tokens) -> list[int]:
    """Where a line opens a sentence. Any other line break is hard wrapping, and is reflowed."""
    lines = np.array([match.end() for match in _LINE_BREAK.finditer(text)], np.int32)
    starts: list[int] = lines[np.isin(lines, tokens.starts[tokens.opens])].tolist()
    return starts
