"""The table format, which is for people to read."""

from __future__ import annotations

from keygraph.cli.terminal import printable, table
from keygraph.documents import Failure
from keygraph.keywords.pipeline import Analysis
from keygraph.text.tokenise.characters import tidy


class Table:
    """Each document's name, over a table of its keywords."""

    header = ""

    def keywords(self, id: str, analysis: Analysis) -> str:
        rows = [
            (tidy(k.text), f"{k.score:.3f}", len(k.spans), "yes" if k.in_core else "")
            for k in analysis.keywords
        ]
        lines = table(("keyword", "score", "mentions", "in core"), rows) if rows else "no keywords"
        indented = lines.replace("\n", "\n  ")
        return f"{printable(id)} ({analysis.lang})\n  {indented}\n\n"

    def failure(self, failure: Failure) -> str:
        return ""  # The failure is reported on standard error, which the reader also sees.
