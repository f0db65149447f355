"""Standard streams that are closed, or that stop taking output."""

from __future__ import annotations

import errno
import io
import os
import sys
from typing import NoReturn


def prepare_streams() -> None:
    """Stand in for each stream that the program was started without, as it is under pythonw.

    Messages to a closed standard error are dropped. Using either other stream is an error.
    """
    if None in (sys.stdin, sys.stdout, sys.stderr):
        # Or a result file would get the stream's number, and whatever native code prints there.
        while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
            os.set_inheritable(descriptor, True)
        os.close(descriptor)
    if sys.stdin is None:
        sys.stdin = _Closed("standard input is closed; name a file to read")
    if sys.stdout is None:
        sys.stdout = _Closed("standard output is closed; open it, or write to a file")
    if sys.stderr is None:
        sys.stderr = open(os.devnull, "w", encoding="utf-8")  # noqa: PTH123, SIM115
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")


def is_closed_pipe(error: BaseException) -> bool:
    """Whether the error says that the output's reader has gone. Windows says so with EINVAL."""
    if sys.platform == "win32" and isinstance(error, OSError) and error.errno == errno.EINVAL:
        return error.filename is None  # With a name, it is about a path that Windows forbids.
    return isinstance(error, BrokenPipeError)


def drop_unwritten_output() -> None:
    """Drop output that cannot be written, or Python tries again as it exits and complains."""
    for stream in sys.stdout, sys.stderr:
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


class _Closed(io.TextIOBase):
    def __init__(self, advice: str) -> None:
        self.advice = advice

    @property
    def buffer(self) -> NoReturn:
        raise OSError(errno.EBADF, self.advice)

    def write(self, text: str) -> NoReturn:
        raise OSError(errno.EBADF, self.advice)
