"""What every reader of one document is given."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from keygraph.decoding import Warn, decode
from keygraph.documents.losses import warn_of_loss
from keygraph.errors import KeygraphError


class Content(NamedTuple):
    """A file's bytes, with gzip undone. Every warning and error about it starts with its path."""

    data: bytes
    path: str
    encoding: str | None  # The one that the user gave, if any.
    warn: Warn

    def text(self) -> str:
        """The bytes as text, in the encoding that was given or else detected."""
        return decode(self.data, self.path, self.encoding, warn=self.warn)

    def note(self, message: str) -> None:
        """Warn of something in this file."""
        self.warn(f"{self.path}: {message}")

    def note_loss(self, kept: str, whole: str) -> None:
        """Warn if little of the `whole` was kept. If nothing was, the reader's caller says so."""
        if kept:
            warn_of_loss(kept, whole, self.path, self.warn)

    @contextmanager
    def naming_errors(self) -> Iterator[None]:
        """Put the path before the errors of code that does not know it."""
        try:
            yield
        except KeygraphError as error:
            raise KeygraphError(f"{self.path}: {error}") from None


def with_title(title: str, text: str) -> str:
    """The text under its title, unless it opens with that already."""
    return text if text.startswith(title) else f"{title}\n\n{text}".rstrip()
