"""Which documents version 0.1 found. A job that it began can go on only with the same list.

That version passed over most kinds of file in a folder, and took any file that was not CSV, TSV
or JSON for one document.
"""

from __future__ import annotations

from collections.abc import Collection

from keygraph.decoding import Warn
from keygraph.documents.format_table import FORMATS, extension_of, format_of

_ONE_DOCUMENT = frozenset("txt text md markdown html htm xhtml pdf docx".split())
_RECORDS = frozenset("jsonl ndjson json csv tsv tab".split())


def passed_over(path: str) -> bool:
    """Whether a file in a folder is read now, and was not then."""
    return bool(format_of(path)) and extension_of(path) not in _ONE_DOCUMENT | _RECORDS


def format_to_read(kind: str, path: str, wanted: Collection[str], warn: Warn) -> str:
    """The format ``kind``, unless that would make many documents of what was one."""
    extension = extension_of(path)
    unnamed_json = kind == "json" and extension not in _ONE_DOCUMENT
    piped_table = path == "-" and wanted
    if not FORMATS[kind].has_records or extension in _RECORDS or unnamed_json or piped_table:
        return kind
    warn(f"{path}: taken as one text, as when the job began; a new run would read it as {kind}")
    return "text"
