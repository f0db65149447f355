"""Japanese words and their tags, from MeCab with the IPA dictionary."""

from __future__ import annotations

import threading
from functools import cache
from typing import Any

from keygraph.text.annotated import Annotations
from keygraph.text.languages.letters import HAN, KANA
from keygraph.text.languages.segmenters.stretches import from_extra, segmented

# By the dictionary's part of speech and its first subdivision, or else by the former alone.
_TAGS = {
    "名詞": "NOUN",
    "名詞,固有名詞": "PROPN",
    "名詞,形容動詞語幹": "ADJ",
    "名詞,数": "NUM",
    "名詞,代名詞": "PRON",
    "名詞,非自立": "PART",
    "名詞,特殊": "PART",
    "名詞,副詞可能": "ADV",
    "接頭詞,名詞接続": "ADJ",
    "動詞": "VERB",
    "形容詞": "VERB",  # It is conjugated, and is no part of a compound.
    "助動詞": "AUX",
    "副詞": "ADV",
    "助詞": "ADP",
    "連体詞": "DET",
    "接続詞": "CCONJ",
}
_LOCK = threading.Lock()  # A tagger has one lattice, which every call overwrites.


def segment(text: str) -> Annotations:
    """The tokens and tags of a Japanese text."""
    tagger = _tagger()

    def split(stretch: str) -> list[tuple[str, str]]:
        with _LOCK:
            nodes = [
                (node.white_space + node.surface, node.feature_raw) for node in tagger(stretch)
            ]
        words: list[tuple[str, str]] = []
        for word, features in nodes:
            part, kind, detail = features.split(",")[:3]
            tag = _TAGS.get(f"{part},{kind}") or _TAGS.get(part, "PART")
            before = words[-1][1] if words else ""
            if part == "名詞" and kind == "接尾":
                if before in {"NOUN", "PROPN", "ADJ"} and detail in {"一般", "サ変接続", "地域"}:
                    if word not in {"たち", "ら", "等", "ごと"}:
                        word = words.pop()[0] + word  # 研究 + 者: researcher.
                else:
                    tag = "PART"
            elif before == "NOUN" and tag == "VERB" and ",サ変・スル," in features:
                words[-1] = words[-1][0], "VERB"  # 勉強 + します: to study.
            words.append((word, tag))
        return words

    return segmented(text, HAN + KANA, split)


@cache
def _tagger() -> Any:
    fugashi, ipadic = (from_extra(name, "ja", "Japanese") for name in ("fugashi", "ipadic"))
    return fugashi.GenericTagger(ipadic.MECAB_ARGS)
