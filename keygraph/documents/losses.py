"""Say so when a reader keeps almost none of a file's text."""

from __future__ import annotations

import re
import string

from keygraph.decoding import Warn

ALMOST_NONE = 0.1
_FEW_LETTERS = 200  # Less than this is not much to lose, nor much to keep.
_MEASURED = 1 << 20
_LONGEST_WORD = 30
_SCRIPTS = re.compile(r"<(script|style)\b.*?(?:</\1|\Z)", re.IGNORECASE | re.DOTALL)
_TAG = re.compile(r"<[/!?a-zA-Z][^<>]*>")


def is_almost_none(kept: str, whole: str) -> bool:
    """Whether the text that was kept is a very small part of the words in ``whole``."""
    if len(kept) >= ALMOST_NONE * len(whole):
        return False
    letters = _letters_in_words(whole[:_MEASURED])
    return letters >= _FEW_LETTERS and len(kept) < ALMOST_NONE * letters


def warn_of_loss(kept: str, whole: str, path: str, warn: Warn) -> None:
    """Warn if the text that was kept is a very small part of the words in ``whole``."""
    if is_almost_none(kept, whole):
        warn(
            f"{path}: only {len(kept):,} characters were read as prose, under a tenth of its text; "
            "the rest was taken for code, markup or other matter that is left out"
        )


def warn_of_loss_from_markup(kept: str, data: bytes, path: str, warn: Warn) -> None:
    """The same for a file of markup, whose tags are no text."""
    if len(kept) >= ALMOST_NONE * min(len(data), _MEASURED):
        return
    source = data[:_MEASURED].replace(b"\0", b"").decode(errors="replace")
    # Scripts outweigh the prose of most web pages. If there is no prose, it may be in them.
    if len(kept) >= _FEW_LETTERS:
        source = _SCRIPTS.sub(" ", source)
    warn_of_loss(kept, _TAG.sub(" ", source), path, warn)


def _letters_in_words(text: str) -> int:
    """Numbers, names in code and encoded pictures do not count. Unspaced scripts do."""
    words = (token.strip(string.punctuation) for token in text.split())
    return sum(
        len(word)
        for word in words
        if (word.isalpha() and len(word) <= _LONGEST_WORD) or not word.isascii()
    )
