"""Plain text."""

from __future__ import annotations

from keygraph.documents.formats.content import Content


def read_text(content: Content) -> str:
    """The text, unchanged, so that spans index the file itself."""
    return content.text()
