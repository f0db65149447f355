import gzip
import io
import os
import random
import zipfile
from pathlib import Path

import pytest

from keygraph.documents import Document, Failure, read_documents
from keygraph.documents.format_table import text_of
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
    "cut.docx": (lambda: (FILES / "reef.docx").read_bytes()[:900], "damaged"),
    "locked.docx": (lambda: OLD_OFFICE + "EncryptedPackage".encode("utf-16-le"), "locked"),
    "bomb.docx": (lambda: zipped({"word/document.xml": bytes(101_000_000)}), "limit of 100 MB"),
    "laughs.docx": (lambda: docx("&a;", '<!DOCTYPE d [<!ENTITY a "ha">]>'), "entities"),
    "deep.docx": (lambda: docx("<a>" * 5000), "nested"),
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
