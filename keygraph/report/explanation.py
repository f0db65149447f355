"""A text's keywords, with the graph and the page that explain them."""

from __future__ import annotations

from functools import cached_property
from html import escape
from typing import TYPE_CHECKING, Any

from keygraph.keywords.cooccurrence import as_networkx
from keygraph.keywords.extractor import Extractor, analyse
from keygraph.keywords.keyword import Keyword
from keygraph.keywords.pipeline import Analysis
from keygraph.report import page

if TYPE_CHECKING:
    import networkx as nx


def explain(text: str, **options: Any) -> Explanation:
    """Find the keywords of a text, and keep what shows why. The options are `extract_keywords`'s.

    >>> explanation = explain("The heat pump failed. We replaced the heat pump.")
    >>> explanation.keywords[0].text, explanation.graph.nodes["pump"]["count"]
    ('heat pump', 2)
    """
    return Explanation(analyse(Extractor(**options), text))


class Explanation:
    """What `explain` returns. In a notebook it shows itself as the page of `keygraph report`."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis

    @property
    def keywords(self) -> list[Keyword]:
        """What `extract_keywords` gives for the same text and options."""
        return list(self._analysis.keywords)

    @cached_property
    def graph(self) -> nx.Graph[str]:
        """The graph of words. Nodes are lemmas, with `count`, `depth` and `in_core`."""
        return as_networkx(self._analysis.tokens, self._analysis.roles, self._analysis.graph)

    def to_html(self) -> str:
        """A whole page that needs no other file. Save it as UTF-8."""
        return page.head() + page.document("", self._analysis)

    def _repr_html_(self) -> str:
        # A sandboxed frame shares no style, id or script with the notebook or with another frame.
        # It cannot size itself, so the reader can drag its corner.
        return (
            '<div style="height:820px;resize:vertical;overflow:hidden">'
            '<iframe title="Keywords and their graph of words" sandbox="allow-scripts" '
            'style="display:block;width:100%;height:calc(100% - 12px);border:0;border-radius:12px" '
            f'srcdoc="{escape(self.to_html())}"></iframe></div>'
        )

    def __repr__(self) -> str:
        return f"<Explanation of {[keyword.text for keyword in self._analysis.keywords]}>"
