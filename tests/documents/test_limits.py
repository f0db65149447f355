"""Every packed or nested format has the same limits, and a damaged file fails alone."""

import os
import random
from pathlib import Path

import pytest

from archives import unzipped, zipped
from keygraph.documents import Document, Failure, archive, read_documents

HERE = Path(__file__).parent
MAIN_PARTS = {
    "reef.docx": "word/document.xml",
    "reef.odt": "content.xml",
    "garden.pptx": "ppt/slides/slide1.xml",
    "garden.epub": "EPUB/content.opf",
    "survey.xlsx": "xl/worksheets/sheet1.xml",
    "survey.ods": "content.xml",
}
LAUGHS = '<!DOCTYPE {0} [<!ENTITY a "ha"><!ENTITY b "&a;&a;">]><{0}>&b;</{0}>'
EXTERNAL = '<!DOCTYPE {0} [<!ENTITY a SYSTEM "secret.txt">]><{0}>&a;</{0}>'
DEEP = "<{0}>" + "<a>" * 2000 + "</a>" * 2000 + "</{0}>"
XML_FAULTS = pytest.mark.parametrize(
    ("xml", "reason"),
    [(LAUGHS, "entities"), (EXTERNAL, "entities"), (DEEP, "nested")],
    ids=["laughs", "external", "deep"],
)


def with_main_part(name, content):
    return zipped(unzipped((HERE / "files" / name).read_bytes()) | {MAIN_PARTS[name]: content})


@XML_FAULTS
@pytest.mark.parametrize("name", MAIN_PARTS)
def test_xml_in_an_archive(read, name, xml, reason):
    [failure] = read(name, with_main_part(name, xml.format("root")))
    assert reason in failure.error


@XML_FAULTS
@pytest.mark.parametrize("root", ["article", "rss", "PubmedArticleSet", "office:document"])
def test_xml_by_itself(read, root, xml, reason):
    [failure] = read("f.xml", xml.format(root))
    assert reason in failure.error


def test_a_dtd_is_never_opened(prose):
    Path("secret.dtd").write_text('<!ENTITY a "secret">')
    assert prose("f.xml", '<!DOCTYPE d SYSTEM "secret.dtd"><d>Reefs&a;</d>') == ["Reefs"]


@pytest.mark.parametrize("name", MAIN_PARTS)
def test_a_part_that_claims_to_be_huge_is_not_unpacked(read, name):
    data = bytearray(with_main_part(name, "<a/>"))
    entry = data.rindex(MAIN_PARTS[name].encode()) - 46  # Its entry in the archive's directory.
    data[entry + 24 : entry + 28] = (archive.MAX_BYTES + 1).to_bytes(4, "little")
    assert "limit of 100 MB" in read(name, bytes(data))[0].error


@pytest.mark.parametrize("name", [*MAIN_PARTS, "survey.xls", "garden.xml"])
def test_a_file_that_is_cut_short_fails_alone(tmp_path, name):
    (tmp_path / name).write_bytes((HERE / "files" / name).read_bytes()[:900])
    (tmp_path / "z.txt").write_text("words")
    failure, document = read_documents(tmp_path)
    assert "damaged" in failure.error or "not valid" in failure.error
    assert document.text == "words"


@pytest.mark.parametrize("name", ["f.docx", "f.xlsx", "f.pptx"])
def test_a_password(read, name):
    assert (
        "password"
        in read(name, b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"))[0].error
    )


def mutated(data, rng):
    data = bytearray(data)
    for _ in range(rng.randint(1, 4)):
        at, other = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
        marks = rng.choices(b'\0\n\r",;<>[]{}\\$&=@', k=2)
        piece = rng.choice([rng.randbytes(1), data[other : other + 30], marks])
        data[at : at + rng.choice([0, len(piece), len(piece), 9])] = piece
    return bytes(data)


SEEDS = {
    **{
        path.name: path.read_bytes()
        for path in sorted([*HERE.glob("files/*.*"), *HERE.glob("samples/*-[13].*")])
        if path.suffix not in (".pdf", ".html", ".md", ".mdx") or path.stem == "reef"
    },
    "f.md": b"---\ntitle: a\n---\n# b\n- [c](d) *e* $f$[^1]\n\n|a|\n|-|\n\n```\nx\n```\n[[g|h]]\n",
    "f.csv": b'Title\n\nid;text\n1;"a ""b""\nc d e f"\n2;caf\xc3\xa9\n',
    "f.json": b'{"data": [{"id": 1, "text": ["a b c d"]}, {"text": "\\ud800", "x": {"y": null}}]}',
    "f.jsonl": b'{"id": 1, "text": "a b c d"}\n{"title": "t", "text": 1e999}\n"bare"\n',
    "f.bib": b'@string{a = "b"}\n@misc{k, title = a # {c \\"o $x$}, abstract = "d"}\n',
    "f.rss": b'<?xml version="1.0" encoding="latin1"?><rss><item><title>a</title></item></rss>',
    "f.mbox": b"From a Mon 09:00\nSubject: =?utf-8?b?w6k=?= a\n"
    b"Content-Type: text/plain; format=flowed; charset*=utf-8''latin1\n\n> b \nc\xe9\n",
}


@pytest.mark.parametrize("name", SEEDS)
def test_a_mangled_file_gives_documents_or_failures(read, name):
    """Set KEYGRAPH_FUZZ to a number of rounds for a longer run."""
    rng, seed = random.Random(name), SEEDS[name]
    needs_a_worker = name.endswith(("xlsx", "xls", "ods"))
    for round in range(int(os.environ.get("KEYGRAPH_FUZZ", "30")) // (10 if needs_a_worker else 1)):
        if name in MAIN_PARTS and round % 2:
            data = with_main_part(name, mutated(unzipped(seed)[MAIN_PARTS[name]], rng))
        else:
            data = mutated(seed, rng)
        for result in read(name, data):
            assert isinstance(result, Document | Failure)
            assert isinstance(result[1], str)
