"""Tell the encoding of bytes that carry no mark of it."""

from __future__ import annotations

import codecs
import re

_SAMPLE = 1 << 16
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f\ue000-\uf8ff\ufffd]")
# What Windows, DOS, the classic Mac and old Unix saved text in. Each stands for its subsets too.
_CODE_PAGES = (
    *(f"cp{number}" for number in (*range(1250, 1259), 850, 866, 874, 932, 949)),
    *("mac-roman", "iso8859-2", "iso8859-5", "iso8859-7", "koi8-r", "euc-jp", "gb18030", "big5"),
)
# One accent in English fits several code pages about as well, and cp1252 is by far the commonest.
# Tuned on translated program messages in 20 languages, and on English news and abstracts.
_NEAR_TIE = 0.985


def guess_encoding(data: bytes, *, at_start: bool = True) -> str | None:
    """The name of the likeliest encoding, or None for bytes that are not text.

    ``at_start`` is false if plain ASCII came before, which rules out UTF-16 and UTF-32.
    """
    if at_start and b"\0" in data[:_SAMPLE] and (wide := _wide_encoding(data[:_SAMPLE])):
        return wide
    if data.isascii():
        if b"\0" in data and 10 * len(re.findall(rb"[\x01-\x08\x0e-\x1a]", data[:_SAMPLE])) > len(
            data[:_SAMPLE]
        ):
            return None
        return "iso2022-jp" if b"\x1b$B" in data and b"\x1b(" in data else "utf-8"
    start = _first_accent(data)
    sample = data[start : start + _SAMPLE]
    text = codecs.getincrementaldecoder("utf-8")("surrogateescape").decode(sample)
    stray = len(text) - len(text.encode(errors="ignore").decode())
    valid = len(text) - len(text.encode("ascii", "ignore")) - stray
    # Text in other encodings is valid UTF-8 by chance: in East Asia's, up to a third of it.
    if valid >= max(stray, 1):
        return "utf-8"
    if len(_CONTROLS.findall(text)) > 2 + len(text) / 50:
        return None

    return _code_page(sample if len(sample) < _SAMPLE else sample.rpartition(b"\n")[0] or sample)


def _code_page(sample: bytes) -> str:
    import chardet

    guesses = chardet.detect_all(
        sample, ignore_threshold=True, include_encodings=_CODE_PAGES, compat_names=False
    )
    likely = _NEAR_TIE * guesses[0]["confidence"]
    names = [
        codecs.lookup(g["encoding"] or "cp1252").name for g in guesses if g["confidence"] >= likely
    ]
    return "cp1252" if "cp1252" in names else names[0]


def _first_accent(data: bytes) -> int:
    """A little before the first byte that is not ASCII: what comes earlier says nothing."""
    match = re.search(rb"[\x80-\xff]", data)
    return max(0, match.start() - 1000) if match else 0


def _wide_encoding(sample: bytes) -> str | None:
    """UTF-16 or UTF-32 without a mark: spaces and Latin letters put zero bytes at fixed places."""
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    names = ["utf-32-le", "utf-32-be"]
    if max(even, odd) > 4 * min(even, odd) and max(even, odd) >= max(2, len(sample) / 50):
        names.append("utf-16-le" if odd > even else "utf-16-be")
    for name in names:
        text = codecs.getincrementaldecoder(name)("replace").decode(sample)
        plain = len(text.encode("ascii", "ignore"))
        # ASCII with a few NULs in it, read as UTF-16, would pass for Chinese.
        narrow = (
            sample.isascii() and 2 * plain < len(text) and not re.search("[\u0370-\u0eff]", text)
        )
        if text and not narrow and len(_CONTROLS.findall(text)) <= len(text) / 100:
            return name
    return None
