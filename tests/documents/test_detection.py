"""Markup is never read as prose, prose is never read as markup, and losses are reported."""

import json

import pytest

from archives import zipped
from keygraph.documents import Document
from keygraph.documents.format_table import TABLE

A, B = "Warm water, it seems, kills reefs.", "Divers grow corals; fish come back."


def test_every_row_of_the_table_has_a_reader_and_extensions_of_its_own():
    assert all(callable(row.load_reader()) for row in TABLE)
    extensions = [extension for row in TABLE for extension in row.extensions.split()]
    assert len(set(extensions)) == len(extensions)


@pytest.mark.parametrize("name", ["download", "f.dat", "f.txt"])
@pytest.mark.parametrize(
    "content",
    [
        f"Received: from a.example.org\n\tby b\nX-Spam: no\n\n{A}",
        f"% notes\n\\documentclass{{article}}\\begin{{document}}{A}\\end{{document}}",
        f"WEBVTT\n\n00:01.000 --> 00:02.000\n{A}",
        f"1\n00:00:01,000 --> 00:00:02,000\n{A}",
        f"<!-- saved --><html><p>{A}",
        f"<p class=a>{A}</p>",
        f"<notes><note>{A}</note></notes>",
        json.dumps({"cells": [{"cell_type": "markdown", "source": A}]}),
        json.dumps({"text": A}),
        f"{{\\rtf1 {A}}}",
    ],
)
def test_markup_is_known_by_its_start(prose, name, content):
    assert prose(name, content) == [A]


def test_an_extension_that_only_looks_like_that_of_code(prose):
    assert prose("example.org", f"<html><p>{A}") == prose("corpus.pl", A) == [A]


def test_a_bare_message_or_markdown_without_an_extension(prose):
    assert prose("1.", f"From: a@example.org\nTo: b\nSubject: Sea\n\n{A}") == ["Sea", A]
    assert prose("README", f"# Sea\n\n[{A}](https://example.org)") == ["Sea", A]


@pytest.mark.parametrize(
    "content",
    [
        f"id\ttext\n1\t{A}\n2\t{B}\n",
        f"Survey\n\nwho\tWhat do you think?\nann\t{A}\nbo\t{B}\n",
        f'who,said\nann,"{A}"\nbo,{B}\n',
        f"ref|text\n1|{A}\n2|{B}\n",
        f"id\ttext\r\n1\t{A}\r\n2\t{B}\r\n".encode("utf-16"),
    ],
)
def test_a_table_saved_as_text(read, warned, content):
    assert read("f.txt", content) == [Document("f.txt#1", A), Document("f.txt#2", B)]
    assert warned == ["f.txt: read as a table; to read it as one text, give --input-format text"]
    assert len(read("f.txt", content, input_format="text")) == 1


def test_a_long_table_of_long_cells_saved_as_text(read):
    cell = "\n".join([A] * 300)
    assert len(read("f.txt", "ref,story\n" + f'r,"{cell}"\n' * 20)) == 20


@pytest.mark.parametrize(
    "content",
    [
        f"{A}\n" * 9,
        f"\t{A}\n" * 9,
        "".join(f"{n}.\t{A}\n" for n in range(1, 9)),
        "".join(f"{n}\t{A}\n" for n in range(1, 9)),
        f"ANN:\t{A}\nBO:\t{B}\n" * 5,
        f"Ann\tHello there\nBo\t{B}\n" + f"Ann\t{A}\nBo\t{B}\n" * 5,
        f"Title\tReefs\nAuthor\tAnn\n\n{A}\n{B}\n",
        "Roses, red\nViolets, blue\nSugar, sweet\nAnd so,you\n",
        "珊瑚礁,很美\n海水变暖,珊瑚白化。\n潜水员,种珊瑚。\n",
        f"From: Ann\nTo: Bo\nSubject: Reefs\n\n{A}",
        f"From Monday 9:00 on\nNote: {A}",
        f"Please cite our work on reefs so:\n@article{{a, title={{Reefs}}}}\n{A}",
        f"<3 {A}",
        f"# Reefs\n[{A}](x)",
    ],
)
def test_prose_stays_as_it_is(read, warned, content):
    assert (read("f.txt", content), warned) == ([Document("f.txt", content)], [])


@pytest.mark.parametrize(
    ("name", "content", "advice"),
    [
        ("f.rst", "Reefs\n=====", "pandoc"),
        ("f.yaml", "a: b", "JSON or CSV"),
        ("f.py", "import os", "source code"),
        ("run", "#!/bin/sh\n", "source code"),
        ("invite", "BEGIN:VCALENDAR\n", "calendar"),
        ("f.ass", "[Script Info]", "SRT"),
        ("f.zip", zipped({"a.txt": "words"}), "a ZIP archive is not read; unpack it"),
        ("f.docx", zipped({"a.txt": "words"}), "a ZIP archive"),
        ("f.docx", zipped({"xl/workbook.xml": ""}), "this is XLSX"),
        ("f.pages", zipped({"Index/Document.iwa": ""}), "export as DOCX"),
        ("f.msg", b"\xd0\xcf\x11\xe0" + "__substg1.0_".encode("utf-16-le"), "save it as EML"),
        ("f.mp3", b"ID3\3\0", "transcript"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "",
)
def test_what_is_not_read_gets_advice(read, name, content, advice):
    assert advice in read(name, content)[0].error


def test_markup_can_be_read_as_it_is(prose):
    assert prose("f.rst", ".. note:: Reefs", input_format="text") == [".. note:: Reefs"]


LOST = f"{A} {B} " * 20
LOSSES = {
    "f.md": f"Reefs\n\n```python\n{LOST}\n```",
    "f.html": f"<p>Reefs</p><script>{LOST}</script>",
    "f.tex": f"Reefs\n% {LOST}",
    "f.xml": f'<posts>Reefs<row body="{LOST}"/></posts>',
    "f.ipynb": json.dumps(
        {
            "cells": [
                {"cell_type": k, "source": s} for k, s in [("markdown", "Reefs"), ("raw", LOST)]
            ]
        }
    ),
    "f.srt": f"{LOST}\n00:00:01,000 --> 00:00:02,000\nReefs",
    "f.rtf": f"{{\\rtf1 Reefs{{\\v {LOST}}}}}",
    "f.docx": zipped({"word/document.xml": f"<p><t>Reefs</t><del><t>{LOST}</t></del></p>"}),
    "f.jsonl": json.dumps({"text": f"<p>Reefs</p><script>{LOST}</script>"}),
}


@pytest.mark.parametrize("name", LOSSES)
def test_keeping_almost_nothing_is_reported(prose, warned, name):
    assert prose(name, LOSSES[name]) == ["Reefs"]
    [warning] = warned
    assert "only 5 characters were read as prose" in warning


def test_keeping_nothing_is_reported(prose, warned):
    assert prose("f.xml", "<a><b/></a>") == [""]
    assert warned == ["f.xml: no prose was found in it"]
