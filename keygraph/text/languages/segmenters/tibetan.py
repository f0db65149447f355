"""Splits Tibetan into syllables, from which the ranker builds words as it builds phrases."""

from keygraph.text.annotated import Annotations
from keygraph.text.tokenise._tokeniser import tokenise


def segment(text: str) -> Annotations:
    """The tokens of a Tibetan text. The dot after each syllable counts as a space."""
    return Annotations(*tokenise(text.replace("\u0f0b", " ").replace("\u0f0c", " ")))
