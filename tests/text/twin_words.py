"""The kernel that numbers words, over Python's strings, lists and dicts."""

import re

from keygraph.text.tokenise._words import Shape
from keygraph.text.tokenise.characters import fold, fold_broken
from text.twin_tokeniser import sketch

CONTROL = "[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]"


def extend(key, *items):
    for item in items:
        key = (key + item + 1) * 0x9E3779B97F4A7C15 % 2**64
        key ^= key >> 32
    return key


def key_of(word):
    return extend(0, *map(ord, word))


def spellings(words, make_set):
    words = [word[:100] for word in words]
    whole = make_set([fold(word)[:100] for word in words if "\n" not in sketch(word)])
    return [(fold_broken(w, whole) if "\n" in sketch(w) else fold(w))[:100] for w in words]


def shape(word):
    if 1 < len(word) <= 100:
        word = word.removeprefix("#")
    sign = re.search(f"(?P<control>{CONTROL})|(?<=.)@|:/|^www\\.", word, re.DOTALL)
    if len(word) > 100 or (sign and not sign["control"]):
        return Shape.ADDRESS
    kinds = re.sub("[m \n]", "", sketch(word).replace("–", "-"))
    if sign or not re.search("[aAo0]", kinds):
        return Shape.PUNCTUATION
    if word[0] == "@" and re.search("[aAo]", kinds):
        return Shape.ADDRESS
    if "0" in kinds:
        return Shape.WITH_DIGITS if re.search("[aAo]", kinds) else Shape.NUMBER
    if "A" not in kinds and "o" in kinds:
        return Shape.UNCASED
    if "a" not in kinds:
        return Shape.CAPITALS
    if re.search(r"[^-]A|[(\[,]", kinds):
        return Shape.MIXED
    return Shape.CAPITALISED if kinds[0] == "A" else Shape.LOWERCASE
