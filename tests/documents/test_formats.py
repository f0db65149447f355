import gzip
from pathlib import Path

import pytest

from archives import zipped
from keygraph.documents import read_documents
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


@pytest.mark.parametrize("option", [{"encoding": "klingon"}, {"input_format": "wordstar"}])
def test_bad_options_are_refused_at_the_call(option):
    with pytest.raises(KeygraphError, match="unknown"):
        read_documents([], **option)
