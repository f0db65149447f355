"""Files that are known not to be read, each with advice that fits it."""

from __future__ import annotations

import re

from keygraph.errors import KeygraphError

ZIP = b"PK\x03\x04"
OLD_OFFICE = b"\xd0\xcf\x11\xe0"
DEEPEST = 1000
"""How far XML elements, RTF groups and LaTeX braces may be nested."""

_PICTURE = "a picture, not text; run OCR on it first"
_RECORDING = "a recording, not text; give its transcript or its subtitles"
_REPACK = "is not read; unpack it, or pack it with gzip"
_BY_FIRST_BYTES = {
    rb"%!PS": "PostScript is not read; convert it to PDF",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP|\0\0\0.ftyp(hei|avif)": _PICTURE,
    rb"ID3[\2-\4]|OggS\0|fLaC[\0\x80]|RIFF....(WAVE|AVI )|\0\0\0.ftyp|\x1a\x45\xdf\xa3": _RECORDING,
    rb"\xfd7zXZ": f"xz {_REPACK}",
    rb"BZh[1-9]1AY": f"bzip2 {_REPACK}",
    rb"\x28\xb5\x2f\xfd": f"Zstandard {_REPACK}",
    rb"7z\xbc\xaf|Rar!\x1a|.{257}ustar[\0 ][0 ]": "an archive is not read; unpack it",
    rb"SQLite format 3\0": "a database is not read; export a table as CSV",
    rb"ARROW1\0": "Arrow is not read; save it as Parquet or CSV",
    rb"!BDN": "an Outlook data file is not read; export its messages as mbox or EML",
    rb".{60}BOOKMOBI": "a Kindle book is not read; convert it to EPUB",
    rb"AT&TFORM": "DjVu is not read; convert it to PDF",
}
_ANY_BINARY = re.compile(b"|".join(_BY_FIRST_BYTES), re.DOTALL)
_OLD_OFFICE_STREAMS = {
    "__substg1.0_": "an Outlook message is not read; save it as EML",
    "PowerPoint Document": "the old PowerPoint format is not read; save it as PPTX",
    "WordDocument": "the old Word format is not read; save it as DOCX",
}

_CONVERT = "is markup that is not read; convert it to Markdown or HTML, as pandoc can"
_RENDER = "a template is not read; give the page that it makes"
# For each piece of advice: the extensions that call for it, and how such a file starts.
_MARKUP = {
    f"reStructuredText {_CONVERT}": ("rst rest", r"\.\. ([\w-]+::|_[\w -]+:)"),
    "AsciiDoc is markup that is not read; convert it to HTML with asciidoctor": (
        "adoc asciidoc",
        "",
    ),
    f"Org {_CONVERT}": ("org", r"(?i:#\+(title|author|options|startup):)"),
    f"wiki text {_CONVERT}": (
        "wiki mediawiki textile creole",
        r"\{\{(Infobox|[Ss]hort description)",
    ),
    f"roff {_CONVERT}": ("man roff mdoc", r"""\.(TH |Dd |\\")"""),
    "this markup is not read; build it, and give the HTML or PDF": (
        "texi texinfo pod typ rd lyx",
        "",
    ),
    "settings or data in this form are not read; convert the records to JSON or CSV": (
        "yaml yml toml ini cfg conf properties po pot arff ttl conll conllu",
        r"%YAML ",
    ),
    "a calendar or an address book is not read; export it as CSV": (
        "ics vcf",
        "BEGIN:V(CALENDAR|CARD)",
    ),
    "these subtitles are not read; convert them to SRT or WebVTT": (
        "ass ssa sub smi lrc",
        r"\[Script Info\]",
    ),
    "this export is not read; export the references as RIS or BibTeX": ("enw", r"%0 \w"),
    "a drawing, not text; export its text, or run OCR on it": (
        "svg",
        r"(<\?xml[^>]*>\s*)?<svg[\s>]",
    ),
    _RENDER: ("php jsp asp aspx erb ejs hbs j2 jinja njk liquid twig vue svelte", r"<\?php"),
    "source code is not prose; give its documentation": (
        "py pyx js mjs jsx ts tsx css scss c h cc cpp hpp java kt go rs rb r jl lua swift "
        "scala sh bash bat ps1 sql sty cls",
        r"#! ?/\w|use strict;|using System[.;]",  # .pl and .cs also mark Polish and Czech text.
    ),
}
_ADVICE_FOR = {end: advice for advice, (ends, _) in _MARKUP.items() for end in ends.split()}


def refuse_binary(data: bytes, path: str) -> None:
    """Raise for a well-known kind of binary file. Call it only for what no reader has claimed."""
    if data.startswith(OLD_OFFICE):
        refuse_if_locked(data, path)
        found = (advice for name, advice in _OLD_OFFICE_STREAMS.items() if has_stream(data, name))
        advice = next(found, "the old Office format is not read; save it as DOCX, PPTX or XLSX")
        raise KeygraphError(f"{path}: {advice}")
    if data.startswith(ZIP):
        if b"Index/Document.iwa" in data:
            advice = "Pages, Numbers and Keynote files are not read; export as DOCX, XLSX or PPTX"
        elif b"PK\x05\x06" in data[-70_000:]:  # The record that ends every whole archive.
            advice = "a ZIP archive is not read; unpack it, and give the folder"
        else:
            advice = "a ZIP archive or an office file that is damaged or cut short"
        raise KeygraphError(f"{path}: {advice}")
    if _ANY_BINARY.match(data):
        found = (why for start, why in _BY_FIRST_BYTES.items() if re.match(start, data, re.DOTALL))
        raise KeygraphError(f"{path}: {next(found)}")


def refuse_markup(start: str, extension: str, path: str) -> None:
    """Raise for text that is not prose and has no reader, by its extension or by how it starts."""
    found = (advice for advice, (_, sign) in _MARKUP.items() if sign and re.match(sign, start))
    if advice := _ADVICE_FOR.get(extension) or next(found, None):
        raise KeygraphError(f"{path}: {advice}; or read it as it is with --input-format text")


def refuse_if_locked(data: bytes, path: str) -> None:
    """Raise for an Office file with a password, which is an old Office file around the new one."""
    if data.startswith(OLD_OFFICE) and has_stream(data, "EncryptedPackage"):
        raise locked(path)


def locked(path: str) -> KeygraphError:
    """The refusal of a file that is encrypted."""
    return KeygraphError(f"{path}: locked with a password; save a copy without one")


def only_pictures(path: str) -> KeygraphError:
    """The refusal of an office file without text."""
    return KeygraphError(f"{path}: the document holds only pictures; run OCR on it first")


def nested_too_deep(things: str, limit: int = DEEPEST) -> str:
    """The reason for refusing a file whose elements, braces or parts pass the limit."""
    return f"{things} are nested more than {limit} deep"


def has_stream(data: bytes, name: str) -> bool:
    """Whether an old Office file lists a stream whose name starts so."""
    return name.encode("utf-16-le") in data
