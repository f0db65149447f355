"""What every reader of one document is given."""

from __future__ import annotations

from typing import NamedTuple

from keygraph.decoding import Warn, decode


class Content(NamedTuple):
    """A file's bytes, with gzip undone. Every warning and error about it starts with its path."""

    data: bytes
    path: str
    encoding: str | None  # The one that the user gave, if any.
    warn: Warn

    def text(self) -> str:
        """The bytes as text, in the encoding that was given or else detected."""
        return decode(self.data, self.path, self.encoding, warn=self.warn)
