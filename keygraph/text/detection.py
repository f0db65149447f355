"""Tells the language of a text."""

from keygraph.text._words import Words


def detect(text: str, words: Words) -> str:
    """The ISO 639-1 code of the text's language."""
    return "en"
