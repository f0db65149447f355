"""The words with a fixed part in a language: stop words, labels, links."""

from __future__ import annotations

from pathlib import Path

from keygraph.text.characters import fold


def read_sections(path: Path) -> dict[str, frozenset[str]]:
    """The folded words under each ``[heading]`` of a file. Lines that start with # are comments."""
    sections: dict[str, set[str]] = {}
    words: set[str] = set()
    for line in path.read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            words = sections.setdefault(line.strip("[]"), set())
        elif not line.startswith("#"):
            words.update(map(fold, line.split()))
    return {heading: frozenset(words) for heading, words in sections.items()}
