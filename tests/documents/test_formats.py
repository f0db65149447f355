import gzip
import io
import os
import random
import zipfile
import zlib
from pathlib import Path

import pytest

from keygraph.documents import Document, Failure, read_documents
from keygraph.documents.formats import text_of
from keygraph.documents.layout import Line, prose
from keygraph.errors import KeygraphError

FILES = Path(__file__).parent / "files"


def paragraphs(data, kind):
    data = data.encode() if isinstance(data, str) else data
    return text_of(data, "file", kind, None, pytest.fail).split("\n\n")


@pytest.mark.parametrize("kind", ["pdf", "docx", "html"])
def test_libreoffice_files_give_their_prose(kind):
    [document] = read_documents(FILES / f"reef.{kind}")
    found = document.text.replace("\xad", "").split("\n\n")
    assert found[:3] == [
        "Coral reef restoration",
        "Coral reefs shelter a quarter of all marine fish. Warm water causes coral bleaching, and "
        "repeated bleaching kills the reef. Divers grow coral fragments in floating nurseries and "
        "fix them to damaged reefs, an efficient if laborious way of restoration. Heat-tolerant "
        "corals survive transplantation best, so microfragmentation starts from heat-tolerant "
        "colonies.",
        "Floating nurseries",
    ]
    assert {"Reef surveys", "Species", "Staghorn coral", "Shallow lagoon", "Outlook"} <= set(found)
    assert "Storms can tear a nursery loose." in document.text
    assert "Bulletin" not in document.text
    assert "Confidential" not in document.text


@pytest.mark.parametrize("kind", ["pdf", "docx", "html"])
@pytest.mark.parametrize("name", ["REEF.{}.GZ", "download"])
def test_a_file_is_known_packed_or_without_its_extension(tmp_path, kind, name):
    path = tmp_path / name.format(kind.upper())
    path.write_bytes(gzip.compress((FILES / f"reef.{kind}").read_bytes()))
    packed, plain = read_documents([path, FILES / f"reef.{kind}"])
    assert packed.text == plain.text


def zipped(parts):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return data.getvalue()


def docx(body, prologue=""):
    return zipped({"word/document.xml": f"{prologue}<w:document>{body}</w:document>"})


OLD_OFFICE = b"\xd0\xcf\x11\xe0"
UNREADABLE = {
    "locked.pdf": (lambda: (FILES / "locked.pdf").read_bytes(), "locked with a password"),
    "scanned.pdf": (lambda: (FILES / "scanned.pdf").read_bytes(), "scanned; run OCR"),
    "cut.pdf": (lambda: (FILES / "reef.pdf").read_bytes()[:900], "damaged"),
    "page.pdf": (lambda: b"<html>Not found</html>", "not a PDF"),
    "bomb.pdf": (
        lambda: (
            b"%PDF-1.4\n1 0 obj<</Filter[/FlateDecode/FlateDecode]>>stream\n"
            + zlib.compress(zlib.compress(bytes(101_000_000), 1))
        ),
        "limit of 100 MB",
    ),
    "cut.docx": (lambda: (FILES / "reef.docx").read_bytes()[:900], "damaged"),
    "locked.docx": (lambda: OLD_OFFICE + "EncryptedPackage".encode("utf-16-le"), "locked"),
    "bomb.docx": (lambda: zipped({"word/document.xml": bytes(101_000_000)}), "limit of 100 MB"),
    "laughs.docx": (lambda: docx("&a;", '<!DOCTYPE d [<!ENTITY a "ha">]>'), "entities"),
    "deep.docx": (lambda: docx("<a>" * 5000), "nested"),
    "deep.html": (lambda: b"<div></span>" * 5000, "nested"),
    "old.doc": (lambda: OLD_OFFICE, "old Office format"),
    "book.xlsx": (lambda: zipped({"xl/workbook.xml": ""}), "Excel workbook"),
    "letter.txt": (lambda: b"{\\rtf1 text}", "RTF"),
}


@pytest.mark.parametrize("name", UNREADABLE)
def test_what_cannot_be_read_is_named_as_such(tmp_path, name):
    make, reason = UNREADABLE[name]
    (tmp_path / name).write_bytes(make())
    [failure] = read_documents(tmp_path / name)
    assert reason in failure.error


def test_scanned_pages_among_others_are_reported():
    import pypdfium2

    mixed, data, warnings = pypdfium2.PdfDocument(FILES / "reef.pdf"), io.BytesIO(), []
    mixed.import_pages(pypdfium2.PdfDocument(FILES / "scanned.pdf"))
    mixed.save(data)
    assert "coral bleaching" in text_of(data.getvalue(), "f", "pdf", None, warnings.append)
    assert warnings == ["f: 1 of 4 pages are scanned or pictures, and gave no text"]


def test_a_word_document_reads_as_it_stands_now():
    def run(text, style=""):
        return f"<w:r><w:rPr>{style}</w:rPr><w:t>{text}</w:t></w:r>"

    box = f"<w:txbxContent><w:p>{run('Boxed')}</w:p></w:txbxContent>"
    body = f"""
        <w:p><w:pPr><w:pStyle w:val="TOC1"/></w:pPr>{run("Contents entry")}</w:p>
        <w:p>{run("Co")}{run("ral ")}<w:del>{run("old ")}</w:del><w:ins>{run("new")}</w:ins>
          {run("secret", "<w:vanish/>")}<w:r><w:noBreakHyphen/><w:instrText>PAGE</w:instrText></w:r>
          <mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback>{run("reef")}</w:p>"""
    assert paragraphs(docx(body), "docx") == ["Boxed", "Coral new-reef"]


def printed(*lines, top=700):
    return [Line(text, top - 12 * n, 10) for n, text in enumerate(lines)]


@pytest.mark.parametrize(
    ("lines", "text"),
    [
        (["the distri-", "bution of it"], "the distribution of it"),
        (["peer-reviewed or not peer-", "reviewed"], "peer-reviewed or not peer-reviewed"),
        (
            ["in a formation, information, in-", "formation"],
            "in a formation, information, information",
        ),
        (["reef fish and reef-", "fish"], "reef fish and reef-fish"),
        (["non-", "European COVID-", "19 well-", "known"], "non-European COVID-19 well-known"),
        (["eﬃcient caf´e, na¨ıve de\x0cnition"], "efficient café, naïve definition"),
        (["珊瑚礁为海洋鱼类" * 4 + "珊", "瑚"], "珊瑚礁为海洋鱼类" * 4 + "珊瑚"),
        (["Methods . . . . . . . . 12", "Results"], "Results"),
    ],
)
def test_printed_words_are_mended(lines, text):
    assert prose([printed(*lines)]) == text


def test_a_rare_hyphen_after_a_whole_word_is_the_authors():
    lines = ["a long time passed"] * 200
    assert prose([printed(*lines, "long-", "term", top=9000)]).endswith("long-term")


def test_a_sentence_goes_on_past_a_footer_and_a_header():
    def page(number, header, *lines):
        return [Line(header, 760, 9), *printed(*lines), Line(f"- {number} -", 40, 9)]

    pages = [
        page(1, "Reef Journal 1", "Warm water harms the coral nur-"),
        page(2, "Reef Journal 2", "series of the lagoon and of the"),
        page(3, "Appendix", "outer reef."),
    ]
    assert (
        prose(pages) == "Warm water harms the coral nurseries of the lagoon and of the outer reef."
    )


def test_a_heading_repeated_on_slides_counts_once():
    slides = [
        [Line("Results", 500, 30), *printed(text, top=400)]
        for text in ("Fish came.", "Algae went.")
    ]
    assert prose(slides) == "Results\n\nFish came.\n\nAlgae went."


def test_a_page_loses_all_but_its_prose():
    page = """<!doctype html><title>Coral reefs | Sea Site</title><style>p {color: red}</style>
        <body class="has-sidebar"><header><p>Sea Site<nav>Home</nav></header>
        <div><a href=a>News</a> | <a href=b>Shop</a> | <a href=c>Log in</a></div>
        <div class="grid-for-nav"><h1>Coral reefs<a class="headerlink" href="#">#</a></h1>
        <p>Warm <b>wa</b>ter &amp; <a href="/storms">storms</a>
           harm caf&eacute;s.<script>var x = "<p>no";</script><!-- note -->
        <ul><li>Fish<li>Algae</ul><table><tr><td>One<td>Two</table><pre><code>x = 1</code></pre>
        <p hidden>No<p style="display: none">No</p><div class="cookie-banner">Accept</div></div>
        <aside>Related</aside><div role="navigation">Next</div><footer>Terms</footer>"""
    prose = ["Coral reefs", "Warm water & storms harm cafés.", "Fish", "Algae", "One", "Two"]
    assert paragraphs(page, "html") == prose


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ("<title>Reefs</title><p>Sign up<main>Corals</main>", ["Reefs", "Corals"]),
        ("<nav>Home<p>Never closed", ["Home", "Never closed"]),
        ("<h1>Memo</h1><pre>All of the text is here</pre>", ["Memo", "All of the text is here"]),
        ("<section id=cookies>Bake.</section>Eat them all.", ["Bake.", "Eat them all."]),
        ("<p>One</p></body></html><p>Two", ["One", "Two"]),
        ("", [""]),
        ('<meta charset="koi8-r">риф'.encode("koi8-r"), ["риф"]),
        ('<meta charset="iso-8859-1">“é”'.encode("cp1252"), ["“é”"]),
        ('<meta charset="iso-8859-1">é'.encode(), ["é"]),
        ('<?xml version="1.0" encoding="utf-8"?><p>é'.encode("utf-16"), ["é"]),
    ],
)
def test_odd_pages(page, expected):
    assert paragraphs(page, "html") == expected


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_markdown_loses_its_syntax(newline):
    source = """---
layout: post
title: "Reef notes"
---
# Coral *reefs* {#top}
[![build](badge.svg)](ci)

Warm **water** harms [young
corals](https://example.org/target "tip") and `polyps`[^1], by $\\alpha$.
{% include banner.html %}

```python
import numpy
```

    indented code

- [x] Fish
- [Algae][ref]

| One | Two |
|---|---|
| <kbd>Three</kbd> | <!-- note --> |

[ref]: https://example.org/other
[^1]: A note.
"""
    assert paragraphs(source.replace("\n", newline), "markdown") == [
        *("Reef notes", "Coral reefs", "Warm water harms young corals and polyps , by ."),
        *("Fish", "Algae", "One", "Two", "Three", "A note."),
    ]


def test_plain_text_is_not_touched():
    text = "# One\r\n\tco\xadral <b>\0\n"
    assert text_of(text.encode(), "file", "text", None, pytest.fail) == text


SEEDS = {
    "pdf": (FILES / "reef.pdf").read_bytes(),
    "docx": (FILES / "reef.docx").read_bytes(),
    "xml": zipfile.ZipFile(FILES / "reef.docx").read("word/document.xml"),
    "html": (FILES / "reef.html").read_bytes(),
    "md": b"---\ntitle: a\n---\n# b\n- [c](d) *e* $f$[^1]\n\n|a|\n|-|\n\n```\nx\n```\n[[g|h]]\n",
    "csv": b'Title\n\nid;text\n1;"a ""b""\nc d e f"\n2;caf\xc3\xa9\n',
    "json": b'{"data": [{"id": 1, "text": ["a b c d"]}, {"text": "\\ud800", "x": {"y": null}}]}',
    "jsonl": b'{"id": 1, "text": "a b c d"}\n{"title": "t", "text": 1e999}\n"bare"\n',
}


def mutated(data, rng):
    data = bytearray(data)
    for _ in range(rng.randint(1, 4)):
        at, other = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
        piece = rng.choice(
            [rng.randbytes(1), data[other : other + 30], rng.choices(b'\0\n\r",;<>[]{}', k=2)]
        )
        data[at : at + rng.choice([0, len(piece), len(piece), 9])] = piece
    return bytes(data)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("kind", SEEDS)
def test_a_mangled_file_gives_documents_or_failures(tmp_path, kind):
    """Set KEYGRAPH_FUZZ to a number of rounds for a longer run."""
    rng = random.Random(kind)
    path = tmp_path / f"file.{kind.replace('xml', 'docx')}"
    for _ in range(int(os.environ.get("KEYGRAPH_FUZZ", "60"))):
        data = mutated(SEEDS[kind], rng)
        path.write_bytes(zipped({"word/document.xml": data}) if kind == "xml" else data)
        for result in read_documents(path):
            assert isinstance(result, Document | Failure)
            assert isinstance(result[1], str)


@pytest.mark.parametrize("option", [{"encoding": "klingon"}, {"input_format": "rtf"}])
def test_bad_options_are_refused_at_the_call(option):
    with pytest.raises(KeygraphError, match="unknown"):
        read_documents([], **option)
