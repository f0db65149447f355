"""Measure what a PDF's streams unpack to. PDFium unpacks a stream whole, however large."""

from __future__ import annotations

import re
import zlib
from base64 import a85decode
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress

from keygraph.decoding import MAX_BYTES, too_large
from keygraph.errors import KeygraphError

_MAX_BYTES_IN_ALL = 10 * MAX_BYTES
_MAX_FILTERS = 8
_PIECE = 1 << 16

_STREAM = re.compile(rb"(?<!end)stream[ \t]*(?:\r\n?|\n)")
_OBJECT = re.compile(rb"\d\s+obj\b")
_ESCAPE = re.compile(rb"#([0-9a-fA-F]{2})")
_FILTER_ENTRY = re.compile(rb"/Filter\s*(\[[^\[\]]*\]|/\w+|\d+\s+\d+\s+R)")
_NEVER_UNPACKED = re.compile(rb"/Subtype\s*/Image\b|/Type\s*/EmbeddedFile\b")

Pieces = Iterable[bytes]
Filter = Callable[[Pieces], Iterator[bytes]]


def refuse_large_streams(data: bytes, path: str) -> None:
    """Refuse the file if a stream other than a picture, or all of them, unpack past the limit."""
    total = 0

    def measured(pieces: Pieces) -> Iterator[bytes]:
        nonlocal total
        size = 0
        for piece in pieces:
            size, total = size + len(piece), total + len(piece)
            if size > MAX_BYTES:
                raise too_large(path)
            if total > _MAX_BYTES_IN_ALL:
                raise too_large(path, _MAX_BYTES_IN_ALL)
            yield piece

    for dictionary, start in _streams(data):
        for filters in _filter_chains(dictionary):
            if len(filters) > _MAX_FILTERS:
                raise KeygraphError(f"{path}: a stream is packed more than {_MAX_FILTERS} times")
            # Deflated data marks its own end, and may hold any bytes before it.
            stop = -1 if filters[0] is _inflate else data.find(b"endstream", start)
            stages = [_in_pieces(data, start, stop if stop >= 0 else len(data))]
            for unpack in filters:
                stages.append(measured(unpack(stages[-1])))
            # PDFium runs each filter to its end, even if the next one fails at once.
            for stage in reversed(stages[1:]):
                deque(stage, maxlen=0)


def _streams(data: bytes) -> Iterator[tuple[bytes, int]]:
    """Each stream's dictionary, with the escapes in its names undone, and where its data starts."""
    previous = 0
    for match in _STREAM.finditer(data):
        objects = [found.end() for found in _OBJECT.finditer(data, previous, match.start())]
        dictionary = data[max(objects, default=previous) : match.start()]
        dictionary = _ESCAPE.sub(lambda escape: bytes([int(escape[1], 16)]), dictionary)
        previous = match.end()
        if not _NEVER_UNPACKED.search(dictionary):
            yield dictionary, match.end()


def _filter_chains(dictionary: bytes) -> list[list[Filter]]:
    entry = _FILTER_ENTRY.search(dictionary)
    if not entry:
        return []
    if re.search(rb"\d\s+R", entry[1]):  # They are named in another object, so try the usual ones.
        return [[_inflate, _inflate], [_from_ascii85, _inflate], [_from_hex, _inflate]]
    filters = [_FILTERS[name] for name in re.findall(rb"/(\w+)", entry[1]) if name in _FILTERS]
    return [filters] if filters else []


def _in_pieces(data: bytes, start: int, stop: int) -> Iterator[bytes]:
    return (data[at : min(at + _PIECE, stop)] for at in range(start, stop, _PIECE))


# Each filter stops at data that is damaged or encrypted: PDFium will say which.


def _inflate(pieces: Pieces) -> Iterator[bytes]:
    inflater = zlib.decompressobj()
    with suppress(zlib.error):
        for piece in pieces:
            while piece:
                yield inflater.decompress(piece, _PIECE)
                if inflater.eof:
                    return
                piece = inflater.unconsumed_tail


def _from_ascii85(pieces: Pieces) -> Iterator[bytes]:
    rest = b""
    for piece in pieces:
        digits, end, _ = b"".join(piece.split()).replace(b"z", b"!!!!!").partition(b"~")
        digits = rest + digits
        whole = len(digits) if end else len(digits) - len(digits) % 5
        try:
            unpacked, rest = a85decode(digits[:whole]), digits[whole:]
        except ValueError:
            return
        yield unpacked
        if end:
            return


def _from_hex(pieces: Pieces) -> Iterator[bytes]:
    rest = b""
    for piece in pieces:
        digits, end, _ = piece.partition(b">")
        digits = rest + re.sub(rb"[^0-9a-fA-F]+", b"", digits)
        whole = len(digits) - len(digits) % 2
        yield bytes.fromhex(digits[:whole].decode())
        rest = digits[whole:]
        if end:
            return


def _from_run_lengths(pieces: Pieces) -> Iterator[bytes]:
    rest = b""
    for piece in pieces:
        packed, at, runs = rest + piece, 0, []
        while at < len(packed) and (length := packed[at]) != 128:
            stop = at + 2 + (length if length < 128 else 0)
            if stop > len(packed):
                break
            runs.append(packed[at + 1 : stop] * (1 if length < 128 else 257 - length))
            at = stop
        yield b"".join(runs)
        rest = packed[at:]
        if rest.startswith(b"\x80"):
            return


def _from_lzw(pieces: Pieces) -> Iterator[bytes]:
    clear, end, most_codes = 256, 257, 4096
    table = [bytes([byte]) for byte in range(256)] + [b"", b""]
    bits = count = 0
    previous = b""
    for byte in (byte for piece in pieces for byte in piece):
        bits, count = bits << 8 | byte, count + 8
        width = min((len(table) + 1).bit_length(), 12)
        if count < width:
            continue
        count -= width
        code, bits = divmod(bits, 1 << count)
        if code == end or code > len(table):
            return
        if code == clear:
            table, previous = table[: end + 1], b""
            continue
        entry = table[code] if code < len(table) else previous + previous[:1]
        if previous and len(table) < most_codes:
            table.append(previous + entry[:1])
        yield entry
        previous = entry


_FILTERS: dict[bytes, Filter] = {
    **dict.fromkeys((b"FlateDecode", b"Fl"), _inflate),
    **dict.fromkeys((b"ASCII85Decode", b"A85"), _from_ascii85),
    **dict.fromkeys((b"ASCIIHexDecode", b"AHx"), _from_hex),
    **dict.fromkeys((b"RunLengthDecode", b"RL"), _from_run_lengths),
    **dict.fromkeys((b"LZWDecode", b"LZW"), _from_lzw),
}
