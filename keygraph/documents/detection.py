"""Tell a text file's format from how it starts, where its name does not settle it."""

from __future__ import annotations

import io
import re
from collections.abc import Collection
from functools import cache

from keygraph.decoding import Warn
from keygraph.documents.format_table import FORMATS, TABLE, extension_of
from keygraph.documents.records.header import judge_names, looks_like_data
from keygraph.documents.refusals import refuse_markup
from keygraph.errors import KeygraphError
from keygraph.tables import (
    MOST_TITLES,
    Row,
    find_header,
    find_separator,
    first_full_row,
    first_rows,
    split_rows,
)

HEAD = 1 << 16
"""The number of bytes from which a format is told."""

_START = 1 << 12
_ROWS_THAT_ARE_NO_CHANCE = 5
_PROLOGUE = r"(?:\s|<\?[^>]*>|<!--(?:[^-]|-(?!->))*-->|<!DOCTYPE[^>\[]*(?:\[[^\]]*\]\s*)?>)*"
_QUOTED = re.compile(r'"[^"]*"')
_HEADER_LINES = re.compile(r"(?:[\w.-]+:.*\n(?:[ \t].*\n)*){3,}\n")


def text_format(
    head: bytes, path: str, promised: str | None, wanted: Collection[str], warn: Warn
) -> str:
    """The format of a file that is not binary.

    Args:
        promised: The format that its name gives, if any.
        wanted: The fields that the user asked for, which suggest a table.

    Raises:
        KeygraphError: For markup that has no reader, and would give its tags as keywords.
    """
    start = _roughly_decoded(head[:_START]).lstrip()
    if promised not in (None, "text", "xml") and not FORMATS[promised].is_binary:
        # PubMed and Web of Science exports are often saved as .ris.
        may_be_another = FORMATS[promised].fields == FORMATS["ris"].fields
        found = _by_start(start) if may_be_another else None
        return found if found and FORMATS[found].fields else promised
    found = _by_start(start)
    if promised is None and found != "html":  # A saved page may be called example.org or index.php.
        refuse_markup(start, extension_of(path), path)
    if found:
        if found == "html" and promised and FORMATS[promised].has_records:
            raise KeygraphError(
                f"{path}: a web page under a workbook's name; open it and save it as XLSX or CSV"
            )
        return found if promised != "xml" or start.startswith("<") else promised
    if promised == "xml":
        return promised
    if promised is None and _is_message(start):
        return "eml"
    if promised is None and _is_markdown(start):
        return "markdown"
    separators = _likely_separators(start)
    if separators and (table := _table_format(head, path, separators, wanted)):
        if not wanted:
            warn(f"{path}: read as a table; to read it as one text, give --input-format text")
        return table
    if promised is None and wanted and path == "-":
        return "csv"
    return promised or "text"


def _roughly_decoded(head: bytes) -> str:
    """Right for the ASCII in any encoding, which is all that tells one format from another."""
    text = head.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe").decode(errors="replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _by_start(start: str) -> str | None:
    if start.startswith("<") and (prologue := re.match(_PROLOGUE, start)):
        for row in TABLE:
            if row.root and re.compile(rf"<(?:{row.root})[\s>]").match(start, prologue.end()):
                return row.name
        if re.match(FORMATS["html"].starts, start[prologue.end() :]):
            return "html"
    return next((name for name, pattern in _patterns() if pattern.match(start)), None)


@cache
def _patterns() -> list[tuple[str, re.Pattern[str]]]:
    return [(row.name, re.compile(row.starts)) for row in TABLE if row.starts]


def _is_message(start: str) -> bool:
    """Whether it opens as a bare message does. In a .txt file, this would be a memo."""
    headers = _HEADER_LINES.match(start)
    needed = (r"(?m)^From: .*@", r"(?m)^Subject:")
    return bool(headers and all(re.search(pattern, headers[0]) for pattern in needed))


def _is_markdown(start: str) -> bool:
    heading, link_or_code = r"(?m)^#{1,3} \w", r"(?m)\]\(\S{1,500}\)|^```"
    return bool(re.search(heading, start) and re.search(link_or_code, start))


def _likely_separators(start: str) -> str:
    """Those that one of the first lines uses as a header would. Most texts have none."""
    lines = [line.strip(" ") for line in start.split("\n", MOST_TITLES + 1)[: MOST_TITLES + 1]]
    lines = [_QUOTED.sub("x", line) for line in lines]
    no_sentences = [line for line in lines if not line.endswith(".")]
    tab = "\t" if any("\t" in line[1:-1] for line in lines) else ""
    return tab + "".join(
        mark
        for mark in ",;|"
        if any(mark in line[:-1] and f"{mark} " not in line for line in no_sentences)
    )


def _table_format(head: bytes, path: str, separators: str, wanted: Collection[str]) -> str | None:
    """The format of a table whose rows are too even to be the lines of a text."""
    lines = io.StringIO(_roughly_decoded(head)).readlines()
    judge = judge_names(wanted)
    separator = find_separator(lines, path, separators, judge)
    if separator is None:
        return None
    rows = first_rows(split_rows(lines, path, separator))
    if len(head) == HEAD:  # The last row is cut short, perhaps within a cell of many lines.
        strays = [i for i, row in enumerate(rows) if row.stray_quote and i > 1]
        rows = rows[: min(strays, default=max(len(rows) - 1, 2))]
    named = find_header(rows, judge)
    top = first_full_row(rows) if named is None else named
    if len(rows) < top + 2 or not _are_even(rows[top:]):
        return None
    header, many = rows[top], len(rows) - top > _ROWS_THAT_ARE_NO_CHANCE
    like_a_phrase = separator in ",;" and f"{separator} " in header.text
    if named is not None:
        is_table = many or not like_a_phrase
    elif all(map(_is_name, header.cells)) and not looks_like_data(rows, top):
        quoted = any(f'{separator}"' in row.text for row in rows)
        is_clear = separator not in ",;" or many or quoted or header.filled() > 2
        is_table = len(rows) - top > 2 and is_clear and not like_a_phrase
    else:  # Without a header. Two columns could be a numbered list, or a play.
        is_table = separator == "\t" and many and header.filled() > 2
    return ("tsv" if separator == "\t" else "csv") if is_table else None


def _are_even(rows: list[Row]) -> bool:
    """Whether nine rows in ten are as wide as the first, but for an empty last cell."""
    width = len(rows[0].cells)
    even = sum(
        len(row.cells) > 1 and width in (len(row.cells), len(row.cells) - (not row.cells[-1]))
        for row in rows
    )
    return 10 * even >= 9 * len(rows) and rows[0].filled() > 1


def _is_name(cell: str) -> bool:
    """Whether a cell could name a column. "1." and "ANNA:" start a list item and a speech."""
    cell = cell.strip()
    is_short = len(cell.split()) <= 5 and not cell.endswith((".", ":", "!"))
    return not cell or cell.endswith("?") or (is_short and bool(re.search(r"[^\W\d]", cell)))
