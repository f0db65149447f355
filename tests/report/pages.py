"""Reads a page's data back, as its script does."""

import json
import zlib
from base64 import b64decode
from pathlib import Path

import lxml.html

SAMPLE = Path(__file__).parents[2] / "corpora" / "sample"
CORAL = (SAMPLE / "coral-bleaching.txt").read_text(encoding="utf-8")
# About as long as a paper.
LONG = "\n".join(path.read_text(encoding="utf-8") for path in sorted(SAMPLE.iterdir())) * 2


def parts_of(page):
    elements = lxml.html.fromstring(page).iterfind(".//script[@type='application/json']")
    parts = [json.loads(element.text) for element in elements]
    parts = [part for part in parts if "overview" not in part]
    for part in parts:
        if isinstance(part.get("detail"), str):
            part["detail"] = json.loads(zlib.decompress(b64decode(part["detail"])))
    return parts
