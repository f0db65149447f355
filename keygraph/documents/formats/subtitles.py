"""The speech in SubRip, WebVTT and YouTube's SBV subtitles, as running text.

One reader serves all three. Files in the wild mix their rules, and a strict parser refuses them.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from html import unescape
from typing import NamedTuple

from keygraph.documents.formats.content import Content
from keygraph.errors import KeygraphError

_TIME = r"((?:\d{1,4}:)?\d{1,2}:\d{1,2})(?:[,.:]\d{1,9})?"
_TIMING = re.compile(rf"\s*{_TIME}(?:\s*-{{1,2}}>\s*|,(?=\d+:\d\d:)){_TIME}")
_NOT_A_CUE = re.compile(r"(NOTE|STYLE|REGION|WEBVTT)(\s|$)")
_VOICE = re.compile(r"<v[\s.]([^<>]*)>")
_TAG = re.compile(r"<rt>[^<]*|</?[a-zA-Z][^<>]*>|<[\d:.]+>|\{\\[^{}]*\}")
# [Music], (APPLAUSE), or a line such as "(door slams)". Other brackets may hold speech.
_SOUND = re.compile(r"\[[^\[\]]{0,60}\]|\([^a-z\d()]{6,60}\)|^\W{0,3}\([^()]{0,60}\)\W{0,3}$|[♪♫]")
_TURN = re.compile(r"(?:>>+|[-–—])\s*")
_NAME = re.compile(r"([^\W\d_][\w.'’ ()-]{0,40}):(?:\s+|$)")
_UNSPACED = re.compile("[\u0e00-\u0eff\u3000-\u30ff\u3400-\u9fff\uff00-\uffef]{2}")
_SECONDS_IN_A_PAUSE = 10


class _Cue(NamedTuple):
    start: int  # In seconds.
    end: int
    lines: list[str]


def read_subtitles(content: Content) -> str:
    """The cues joined, so that phrases run across them. A new speaker starts a new paragraph."""
    source = content.text()
    cues = list(_cues(source))
    if not cues and source.strip() and not source.lstrip().startswith("WEBVTT"):
        raise KeygraphError(
            f"{content.path}: not subtitles: no line gives a cue's times; try --input-format text"
        )
    lines = list(_spoken_lines(cues))
    names = Counter(name[1] for _, line in lines if (name := _NAME.match(line)))
    pieces, speaker = [], None
    for is_new_turn, line in lines:
        name = _NAME.match(line)
        if name and _is_speaker(name[1], names[name[1]]):
            is_new_turn = is_new_turn or name[1] != speaker
            speaker, line = name[1], line[name.end() :]
        if is_new_turn:
            pieces.append("\n\n")
        elif pieces and not _UNSPACED.fullmatch(pieces[-1][-1:] + line[:1]):
            pieces.append(" ")
        pieces.append(line)
    text = "\n\n".join(filter(None, (part.strip() for part in "".join(pieces).split("\n\n"))))
    content.note_loss(text, _TAG.sub("", source))
    return text


def _cues(source: str) -> Iterator[_Cue]:
    lines = source.replace("\ufeff", "").splitlines()
    timings = [(i, found) for i, line in enumerate(lines) if (found := _TIMING.match(line))]
    ends = [i for i, _ in timings[1:]] + [len(lines)]
    for (first, timing), end in zip(timings, ends, strict=False):
        body = lines[first + 1 : end]
        if end < len(lines):
            body = _without_next_label(body)
        notes = (
            i for i, line in enumerate(body) if i and not body[i - 1] and _NOT_A_CUE.match(line)
        )
        yield _Cue(_seconds(timing[1]), _seconds(timing[2]), body[: next(notes, None)])


def _without_next_label(body: list[str]) -> list[str]:
    """The lines up to the next cue's times, without that cue's number or name."""
    written = [i for i, line in enumerate(body) if line.strip()]
    if not written:
        return body
    last = written[-1]
    is_apart, is_just_before = last > 0 and not body[last - 1], last == len(body) - 1
    is_number = body[last].strip().isdigit()
    return body[:last] if is_apart + is_just_before + is_number >= 2 else body


def _seconds(time: str) -> int:
    return sum(int(part) * 60**power for power, part in enumerate(reversed(time.split(":"))))


def _spoken_lines(cues: list[_Cue]) -> Iterator[tuple[bool, str]]:
    """Each line without its markup, after whether it follows a pause or a change of speaker."""
    shown: list[str] = []
    voice, last_end, is_new_turn = None, 0, False
    for cue in cues:
        is_new_turn = is_new_turn or cue.start - last_end >= _SECONDS_IN_A_PAUSE
        if cue.start - last_end > 1:
            shown = []
        lines = [(line, " ".join(unescape(_TAG.sub("", line)).split())) for line in cue.lines]
        lines = [(written, plain) for written, plain in lines if plain]
        now_shown = [plain for _, plain in lines]
        for (written, _), plain in zip(lines, _not_yet_shown(shown, now_shown), strict=True):
            if (named := _VOICE.search(written)) and named[1].split() != voice:
                voice, is_new_turn = named[1].split(), True
            if turn := _TURN.match(plain):
                plain, is_new_turn = plain[turn.end() :], True
            if speech := " ".join(_SOUND.sub(" ", plain).split()).lstrip(": "):
                yield is_new_turn, speech
                is_new_turn = False
        shown, last_end = now_shown or shown, cue.end


def _not_yet_shown(before: list[str], lines: list[str]) -> list[str]:
    """The new part of each line. Live captions roll up, or grow a word at a time."""
    for count in range(min(len(before), len(lines), 4), 0, -1):
        last, grown = before[-1], lines[count - 1]
        if before[-count:-1] == lines[: count - 1] and f"{grown} ".startswith(f"{last} "):
            return [*[""] * (count - 1), grown[len(last) :].strip(), *lines[count:]]
    return lines


def _is_speaker(name: str, turns: int) -> bool:
    """Whether what comes before a colon is in capitals, or is a name of several words or turns."""
    words = name.split()
    is_name = len(words) <= 4 and not any(word[0].islower() for word in (words[0], words[-1]))
    return is_name and (name.isupper() or turns > 1 or (len(words) > 1 and name.istitle()))
