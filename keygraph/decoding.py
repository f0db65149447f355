"""Files as people save them, to bytes and to text: gzip, byte-order marks, UTF-16, code pages.

A path of ``-`` is standard input. Every message starts with the path.
"""

from __future__ import annotations

import codecs
import io
import os
import re
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from itertools import chain
from typing import Any, BinaryIO, TextIO, TypeAlias

from keygraph.errors import KeygraphError

AnyPath: TypeAlias = "str | os.PathLike[str]"
Warn: TypeAlias = Callable[[str], None]

MAX_BYTES = 100_000_000
"""The most that is read into memory at once, after unpacking: a text file, a record, a line."""

MAX_CONTAINER_BYTES = 500_000_000
"""The largest PDF, office file or e-book. Most of a large one is pictures, which stay packed."""

MAX_PACKING = 500
"""Past ``MAX_BYTES``, a stream that gzip shrank this many times is a bomb. Text shrinks 3 to 20."""

_CHUNK = 1 << 18
_LOOK_AHEAD = 2 * MAX_BYTES // MAX_PACKING  # Packed bytes: enough for a bomb to pass the limit.
_GZIP = b"\x1f\x8b"
_MARKS = {  # UTF-32's little-endian mark starts with UTF-16's, so it comes first.
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_LARGER_CODE_PAGES = {
    "iso8859-1": "cp1252",
    "iso8859-9": "cp1254",
    "iso8859-11": "cp874",
    "tis-620": "cp874",
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "big5": "cp950",
    "euc_kr": "cp949",
    "shift_jis": "cp932",
    "iso2022_jp": "iso2022_jp_ext",
}
_STRAY_AS_WESTERN = dict(enumerate(bytes(range(128, 256)).decode("cp1252", "replace"), 0xDC80))


def warn_of_guess(message: str) -> None:
    """What is done with a guess unless the caller gives its own ``warn``."""
    warnings.warn(message, UnicodeWarning, stacklevel=2)


@contextmanager
def open_bytes(path: AnyPath) -> Iterator[BinaryIO]:
    """Open a file for reading, unpacked if it is gzipped, whatever its name."""
    with ExitStack() as stack:
        file: Any = sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb"))  # noqa: PTH123
        if not hasattr(file, "peek"):
            file = io.BufferedReader(file)
        if file.peek(2)[:2] == _GZIP:
            file = stream_of(_unpacked(file, path))
        yield file


@contextmanager
def open_text(
    path: AnyPath, encoding: str | None = None, *, warn: Warn = warn_of_guess
) -> Iterator[TextIO]:
    """Open a file as text. Lines end at LF, CRLF or CR, and keep their ends."""
    with open_bytes(path) as file:
        yield as_text(file, path, encoding, warn=warn)


def read_bytes(path: AnyPath, limit: int = MAX_BYTES) -> bytes:
    """All of a file, unpacked. One of more than ``limit`` bytes is refused without being held."""
    with open_bytes(path) as file:
        if path == "-" or not os.path.isfile(path):  # noqa: PTH113
            return read_all(file, path, limit)
        if len(head := file.read(_CHUNK)) < min(_CHUNK, limit):
            return head
        size = file.seek(0, os.SEEK_END) if file.seekable() else len(head)
        while size <= limit and (chunk := file.read(_CHUNK)):
            size += len(chunk)
    if size > limit:
        raise too_large(path, limit)
    with open_bytes(path) as file:
        return read_all(file, path, limit)


def read_all(file: BinaryIO, path: AnyPath, limit: int = MAX_BYTES) -> bytes:
    """The rest of an open file that can be read only once."""
    held = io.BytesIO()
    while chunk := file.read(_CHUNK):
        held.write(chunk)
        if held.tell() > limit:
            raise too_large(path, limit)
    return held.getvalue()


def read_text(path: AnyPath, encoding: str | None = None, *, warn: Warn = warn_of_guess) -> str:
    """All of a file as text, without its byte-order mark and otherwise unchanged."""
    return decode(read_bytes(path), path, encoding, warn=warn)


def decode(
    data: bytes, path: AnyPath, encoding: str | None = None, *, warn: Warn = warn_of_guess
) -> str:
    """The text of a file's bytes."""
    if encoding is None and b"\0" not in data and b"\x1b$" not in data:
        try:
            return data.decode().lstrip("\ufeff")
        except UnicodeDecodeError:
            pass
    return "".join(_decoded([data], path, encoding, warn))


def as_text(
    file: BinaryIO, path: AnyPath, encoding: str | None = None, *, warn: Warn = warn_of_guess
) -> TextIO:
    """An open file as text."""
    pieces = _decoded(iter(partial(file.read, _CHUNK), b""), path, encoding, warn)
    recoded = stream_of(piece.encode(errors="surrogatepass") for piece in pieces)
    return io.TextIOWrapper(recoded, "utf-8", "surrogatepass", newline="")


def check_encoding(encoding: str | None) -> None:
    """Refuse a name that is not that of a text encoding."""
    try:
        "a".encode("utf-8" if encoding is None else encoding)
    except (LookupError, ValueError):
        raise KeygraphError(
            f"unknown encoding {encoding!r}: use a name such as utf-8, cp1252 or shift_jis"
        ) from None


def declared_xml_encoding(head: bytes) -> str | None:
    """The code page that XML declares, unless it has since been saved again as Unicode."""
    declared = re.match(rb"""\s*<\?xml[^>]*encoding\s*=\s*["'](?!(?i:utf))([\w.-]+)""", head)
    if not declared:
        return None
    with suppress(UnicodeDecodeError):
        if not codecs.getincrementaldecoder("utf-8")().decode(head).isascii():
            return None
    try:
        name = codecs.lookup(declared[1].decode()).name
        check_encoding(name)
    except (LookupError, KeygraphError):
        return None
    return None if name == "ascii" else larger_code_page(name)


def larger_code_page(name: str) -> str:
    """The code page that grew out of the named one, and that programs mean by its name."""
    return _LARGER_CODE_PAGES.get(name, name)


def too_large(path: AnyPath, limit: int = MAX_BYTES) -> KeygraphError:
    """The refusal of something that would have to be held whole."""
    return KeygraphError(f"{path}: larger than the limit of {limit / 1e6:g} MB unpacked; split it")


def stream_of(chunks: Iterable[bytes]) -> BinaryIO:
    """A readable file made of chunks."""
    return io.BufferedReader(_Chunks(chunks), _CHUNK)


class _Chunks(io.RawIOBase):
    def __init__(self, chunks: Iterable[bytes]) -> None:
        self._chunks = filter(None, chunks)
        self._rest = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        rest = self._rest or memoryview(next(self._chunks, b""))
        size = min(len(buffer), len(rest))
        buffer[:size], self._rest = rest[:size], rest[size:]
        return size


def _unpacked(file: BinaryIO, path: AnyPath) -> Iterator[bytes]:
    import gzip
    import zlib

    packed = unpacked = 0

    def counted() -> Iterator[bytes]:
        nonlocal packed
        while chunk := file.read(io.DEFAULT_BUFFER_SIZE):
            packed += len(chunk)
            yield chunk

    damage = (EOFError, zlib.error, gzip.BadGzipFile)
    if file.seekable():  # A look ahead refuses most bombs before any of it is parsed.
        start, size = file.tell(), 0
        with suppress(*damage), gzip.open(file) as unpacker:
            while (read := file.tell() - start) < _LOOK_AHEAD and (chunk := unpacker.read(_CHUNK)):
                if (size := size + len(chunk)) > max(MAX_BYTES, MAX_PACKING * read):
                    raise too_large(path)
        file.seek(start)
    try:
        with gzip.open(stream_of(counted())) as unpacker:
            while chunk := unpacker.read1(_CHUNK):
                unpacked += len(chunk)
                if unpacked > max(MAX_BYTES, MAX_PACKING * packed):
                    raise too_large(path)
                yield chunk
    except damage as error:
        raise KeygraphError(f"{path}: the gzip data is damaged or cut short ({error})") from None


def _decoded(
    chunks: Iterable[bytes], path: AnyPath, encoding: str | None, warn: Warn
) -> Iterator[str]:
    """Decode chunks. The encoding is chosen at the first one that is not plain ASCII."""
    check_encoding(encoding)
    chunks, line, started = iter(chunks), 1, False
    for first in chunks:
        if encoding or not first.isascii() or b"\0" in first or b"\x1b$" in first:
            break
        line, started = line + first.count(b"\n"), True
        yield first.decode()
    else:
        return
    first += next(chunks, b"")  # The first accent may be a chunk's last byte: too little to go on.
    marked = next((name for mark, name in _MARKS.items() if first.startswith(mark)), None)
    name = encoding or marked or _detect(first, path, started, warn)
    mend = not encoding and name == "utf-8"
    decoder = codecs.getincrementaldecoder(name)("surrogateescape" if mend else "strict")
    warned = False
    for chunk in chain([first], chunks, [b""]):
        try:
            text = decoder.decode(chunk, final=not chunk)
        except UnicodeError as error:
            line += chunk[: getattr(error, "start", 0)].decode(name, "replace").count("\n")
            raise KeygraphError(
                f"{path}: line {line} is not valid {name}; give the file's encoding with --encoding"
            ) from None
        if mend and (stray := _first_stray(text)) is not None:
            if not warned:
                where = line + text.count("\n", 0, stray)
                warn(f"{path}: UTF-8 with stray bytes from line {where}, which were read as cp1252")
            text, warned = text.translate(_STRAY_AS_WESTERN), True
        yield text if started else text.lstrip("\ufeff")
        line, started = line + text.count("\n"), True


def _first_stray(text: str) -> int | None:
    """Where the first byte that did not decode stands. Encoding finds it faster than a search."""
    try:
        text.encode()
    except UnicodeEncodeError as error:
        return error.start
    return None


def _detect(data: bytes, path: AnyPath, started: bool, warn: Warn) -> str:
    from keygraph.codepages import guess_encoding

    name = guess_encoding(data, at_start=not started)
    if name is None:
        raise KeygraphError(
            f"{path}: not text, or in an encoding that cannot be told; give it with --encoding"
        )
    if not name.startswith("utf"):
        warn(f"{path}: not UTF-8, so it was read as {name}; if that is wrong, give --encoding")
    return name
