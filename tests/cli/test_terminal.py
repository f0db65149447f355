import io
import sys

from keygraph.cli import terminal
from keygraph.cli.terminal import printable, progress, table


def test_what_a_terminal_would_obey_is_spelled_out():
    assert printable("a\x1b[2J\n\x9b\u202e\udc80é珊") == r"a\x1b[2J\n\x9b\u202e\udc80é珊"


def test_columns_line_up_in_any_script():
    assert table(["word", "n"], [["珊瑚礁", 1], ["cafe\u0301", 200]]).split("\n") == [
        "word      n",
        "珊瑚礁    1",
        "cafe\u0301    200",
    ]


class Screen(io.StringIO):
    def isatty(self):
        return True


def test_a_bar_is_only_for_long_work_on_a_terminal(monkeypatch):
    for stream, delay, shown in (
        (Screen(), -1, True),
        (Screen(), 999, False),
        (io.StringIO(), -1, False),
    ):
        monkeypatch.setattr(sys, "stderr", stream)
        monkeypatch.setattr(terminal, "_SECONDS_BEFORE_PROGRESS", delay)
        assert list(progress("abc", lambda: 5, done=2)) == ["a", "b", "c"]
        assert ("3/5" in stream.getvalue()) == shown
