"""Undo what saving a pipeline does to a ``$`` in its config.

spaCy writes each ``$`` as ``$$`` and does not change it back on loading, so every round doubles it.
The component therefore saves the true form of the phrases that have one. The config still decides
which phrases there are, so that it can be edited or overridden.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any


def phrases_with_dollars(options: Mapping[str, Any]) -> dict[str, list[str]]:
    """The phrases that saving would change, for each option that has any."""
    lists = {name: value for name, value in options.items() if isinstance(value, list | tuple)}
    found = {name: [phrase for phrase in lists[name] if "$" in phrase] for name in lists}
    return {name: phrases for name, phrases in found.items() if phrases}


def restored_lists(
    options: Mapping[str, Any], saved: Mapping[str, Collection[str]] | None
) -> dict[str, Any]:
    """The lists that saving has changed, as they were. The first release has None for ``saved``."""
    restored = {}
    for name, loaded in phrases_with_dollars(options).items():
        if saved is None:
            originals = {phrase: _undoubled(phrase) for phrase in loaded}
        else:
            originals = _originals(loaded, saved.get(name, ()))
        if any(phrase != original for phrase, original in originals.items()):
            restored[name] = [originals.get(phrase, phrase) for phrase in options[name]]
    return restored


def _originals(loaded: Collection[str], saved: Collection[str]) -> dict[str, str]:
    """The saved form of each loaded phrase, by the number of doublings that explains the most."""
    best: dict[str, str] = {}
    most_dollars = max(phrase.count("$") for phrase in loaded)
    for doublings in range(most_dollars.bit_length()):
        forms = {phrase.replace("$", "$" * 2**doublings): phrase for phrase in saved}
        best = max(best, {form: forms[form] for form in forms.keys() & loaded}, key=len)
    return best


def _undoubled(phrase: str) -> str:
    """The phrase with the fewest ``$`` that doubling turns into this one."""
    while (halved := phrase.replace("$$", "$")).replace("$", "$$") == phrase:
        phrase = halved
    return phrase
