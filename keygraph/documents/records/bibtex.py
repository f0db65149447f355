"""BibTeX and BibLaTeX files, split into entries by bibtexparser."""

from __future__ import annotations

import logging
import re
from collections.abc import Iterator

from bibtexparser.entrypoint import parse_string
from bibtexparser.model import Entry, ImplicitComment, ParsingFailedBlock, String

from keygraph.decoding import decode, read_all
from keygraph.documents.formats.latex.prose import field_text
from keygraph.documents.losses import ALMOST_NONE
from keygraph.documents.records.record import Record, RecordFile
from keygraph.errors import KeygraphError

# We report a damaged entry ourselves. Without a handler, the library would print it too.
logging.getLogger("bibtexparser").addHandler(logging.NullHandler())

_MARK = re.compile(r'\\.|[{}"#]')
_LONGEST_VALUE = 1_000_000  # An @string may be made of others, and so double with each.
_TEXT_FIELDS = frozenset("title subtitle abstract keywords note annote annotation".split())


def read_bibtex(file: RecordFile) -> Iterator[Record]:
    """A record for each entry, whose id is its citation key."""
    source = decode(read_all(file.stream, file.path), file.path, file.encoding, warn=file.warn)
    strings: dict[str, str] = {}
    between_entries = 0
    for block in parse_string(re.sub(r"\r\n?", "\n", source), parse_stack=[]).blocks:
        line = (block.start_line or 0) + 1
        if isinstance(block, ParsingFailedBlock) and block.ignore_error_block:
            block = block.ignore_error_block  # Its only fault is a repeated key or field.
        try:
            if isinstance(block, ParsingFailedBlock):
                raise KeygraphError("not a valid entry: a brace, a quote or a comma is missing")
            if isinstance(block, String):
                strings[block.key.lower()] = _value(block.value, strings)
            elif isinstance(block, ImplicitComment):
                between_entries += len(block.comment)
            elif isinstance(block, Entry):
                yield Record(file.path, line, _fields(block, strings, file))
        except KeygraphError as error:
            yield Record(file.path, line, error)
    if between_entries > (1 - ALMOST_NONE) * len(source):
        file.warn(f"{file.path}: nearly all of its text is outside any entry, and was left out")


def _fields(entry: Entry, strings: dict[str, str], file: RecordFile) -> dict[str, str]:
    fields = {"id": entry.key, "title": "", "abstract": ""}
    for field in entry.fields:
        # A comment between two fields ends up before the name of the second.
        name = "".join(field.key.lower().split()[-1:])
        value = _value(field.value, strings)
        fields[name] = field_text(value) if name in _TEXT_FIELDS or name in file.wanted else value
    if fields.get("subtitle"):
        fields["title"] += f": {fields['subtitle']}"
    return fields


def _value(written: str, strings: dict[str, str]) -> str:
    """A value without its braces or quotes, with @string names replaced and parts joined."""
    parts, size = [], 0
    for part in map(str.strip, _split_at_joins(written)):
        parts.append(part[1:-1] if part.startswith(("{", '"')) else strings.get(part.lower(), part))
        if (size := size + len(parts[-1])) > _LONGEST_VALUE:
            raise KeygraphError(
                f"a value is longer than the limit of {_LONGEST_VALUE:,} characters"
            )
    return "".join(parts)


def _split_at_joins(written: str) -> Iterator[str]:
    """The parts between the # signs that are outside braces and quotes."""
    depth, quoted, start = 0, False, 0
    for mark in _MARK.finditer(written):
        depth += (mark[0] == "{") - (mark[0] == "}")
        if mark[0] == '"' and not depth:
            quoted = not quoted
        elif mark[0] == "#" and not depth and not quoted:
            yield written[start : mark.start()]
            start = mark.end()
    yield written[start:]
