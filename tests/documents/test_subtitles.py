import pytest


def srt(*cues, seconds=2):
    return "".join(
        f"{n + 1}\n00:00:{n * seconds:02},000 --> 00:00:{n * seconds + 2:02},000\n{cue}\n\n"
        for n, cue in enumerate(cues)
    )


@pytest.mark.parametrize(
    ("cues", "paragraphs"),
    [
        (["feed the\nsourdough", "<i>starter</i> {\\an8}now"], ["feed the sourdough starter now"]),
        (["[Music]", "♪ la ♪ (LAUGHS) a (rye) loaf", "(door slams)"], ["la a (rye) loaf"]),
        (["- Is it hot?\n- It is", "too hot", ">> Yes"], ["Is it hot?", "It is too hot", "Yes"]),
        (["Ann Lee: the heat", "Ann Lee: pump", "BO: Note: no"], ["the heat pump", "Note: no"]),
        (["one a", "one a\ntwo b", "two b", "two b\nthree c"], ["one a two b three c"]),
        (["the", "the heat", "the heat pump"], ["the heat pump"]),
        (["雨水花", "园很好"], ["雨水花园很好"]),
        (["in the year", "1984"], ["in the year 1984"]),
    ],
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r\r\n"])
def test_the_speech(prose, cues, paragraphs, newline):
    assert prose("f.srt", srt(*cues).replace("\n", newline)) == paragraphs


def test_a_long_pause_ends_a_paragraph(prose):
    assert prose("f.srt", srt("no", "no", seconds=20)) == ["no", "no"]


def test_webvtt(prose):
    source = """WEBVTT - A talk
Kind: captions

STYLE
::cue { color: red }

intro
00:01.000 --> 00:03.000 align:start position:0%
\x20
<v Ann>rain<00:00:01.500><c> gardens</c> &amp; storm

NOTE checked twice
by the editor

3f2a/17-1
00:03.000 --> 00:05.000
<v Ann>water</v>

00:05.000 --> 00:06.000
<v.loud Bo>Why?
"""
    assert prose("f.vtt", source) == ["rain gardens & storm water", "Why?"]


def test_a_file_without_cues(read):
    assert "not subtitles" in read("f.srt", "Just words")[0].error
