"""The page: a head with its style and script, then an element of data for the overview and for
each document.

The script builds everything that is seen, and only ever sets text, so nothing from a document is
read as markup. No closing tags follow the data (HTML needs none), so a page can be written as its
documents are done.
"""

from __future__ import annotations

import hashlib
import json
import re
import zlib
from base64 import b64encode
from functools import cache
from importlib.resources import files
from string import Template
from typing import Any

from keygraph import __version__
from keygraph.jobs.safe_text import printable
from keygraph.keywords.pipeline import Analysis
from keygraph.report.view import MAX_SHOWN_CHARACTERS, detail, summary

_STYLES = ("base", "panels", "graph", "document", "folder", "overview")
_SCRIPTS = "dom layout graph curve text document themes groups folder main".split()
_PACK_FROM = 12_000  # Characters of JSON from which a document's details are compressed.
_SURROGATE = re.compile(r"[\ud800-\udfff]")


@cache
def head() -> str:
    """All of the page but its documents. Its policy lets it run its own script and load nothing."""
    style = "\n".join(_asset(f"{name}.css") for name in _STYLES)
    script = "\n".join(_asset(f"{name}.js") for name in _SCRIPTS)
    return Template(_asset("page.html")).substitute(
        version=__version__,
        style=style,
        script=script,
        style_hash=_hash(style),
        script_hash=_hash(script),
    )


def overview(view: dict[str, Any]) -> str:
    """The part of the page that comes before the documents, if there are several."""
    return _element({"overview": view})


def document(name: str, analysis: Analysis, characters: int = MAX_SHOWN_CHARACTERS) -> str:
    """A document's part of the page, with at most `characters` of its text."""
    details = detail(analysis, characters)
    written = _json(details)
    packed = b64encode(zlib.compress(written.encode())) if len(written) > _PACK_FROM else b""
    return _element(
        {"name": printable(name), **summary(analysis), "detail": packed.decode() or details}
    )


def failure(name: str, error: str) -> str:
    """The part of the page for a document that could not be read."""
    return _element({"name": printable(name), "error": printable(error)})


def _element(data: dict[str, Any]) -> str:
    # With no "<" in it, nothing can end the element or open a comment.
    inert = _json(data).replace("<", "\\u003c")
    return f'<script type="application/json">{inert}</script>\n'


def _json(data: dict[str, Any]) -> str:
    return _SURROGATE.sub("\ufffd", json.dumps(data, ensure_ascii=False, separators=(",", ":")))


def _asset(name: str) -> str:
    return (files("keygraph.report") / "assets" / name).read_text(encoding="utf-8")


def _hash(source: str) -> str:
    return "sha256-" + b64encode(hashlib.sha256(source.encode()).digest()).decode()
