"""Presentations, OpenDocument, RTF, EPUB, XML and notebooks."""

import json
from pathlib import Path

import pytest

from archives import unzipped, zipped
from keygraph.documents import read_documents

FILES = Path(__file__).parent / "files"


@pytest.mark.parametrize("kind", ["odt", "fodt", "rtf"])
def test_a_document_reads_the_same_in_every_format(kind):
    word, other = read_documents([FILES / "reef.docx", FILES / f"reef.{kind}"])
    assert other.text.replace("\xad", "") == word.text


@pytest.mark.parametrize("kind", ["pptx", "odp", "epub", "tex", "rtf", "xml"])
def test_what_pandoc_writes_is_read_with_or_without_its_extension(prose, warned, kind):
    found = prose(f"f.{kind}", (FILES / f"garden.{kind}").read_bytes())
    assert found == prose("download", (FILES / f"garden.{kind}").read_bytes())
    assert found[0] == "Rain gardens cut street flooding"
    assert {"Upkeep", "Soft rush", "Kerb inlet", "Mention the combined sewer."} <= set(found)
    text = " ".join(found)
    assert "is a shallow bed that takes storm water from roofs and roads. It holds" in text
    assert "50% & more. Дождевой сад, 雨水花园 😀." in text
    assert "bioretention cell" in text
    assert ("example.org" in text, warned) == (False, [])


def links(**targets):
    listed = (f'<Relationship Id="{k}" Type="x/{k}" Target="{t}"/>' for k, t in targets.items())
    return f"<Relationships>{''.join(listed)}</Relationships>"


def shape(text, kind="body"):
    about = f'<p:nvSpPr><p:nvPr><p:ph type="{kind}"/></p:nvPr></p:nvSpPr>'
    return f"<p:sp>{about}<a:p><a:r><a:t>{text}</a:t></a:r></a:p></p:sp>"


def test_slides_come_in_the_order_shown_with_their_diagrams_and_notes(prose):
    order = '<p:sldId id="9" r:id="b"/><p:sldId id="8" r:id="a"/>'
    first = shape("Point") + shape("Secret", "ftr") + shape("Title", "title")
    parts = {
        "ppt/presentation.xml": f"<p><p:sldIdLst>{order}</p:sldIdLst></p>",
        "ppt/_rels/presentation.xml.rels": links(a="slides/1.xml", b="/ppt/slides/2.xml"),
        "ppt/slides/1.xml": f"<sld><p:grpSp>{shape('Last')}</p:grpSp></sld>",
        "ppt/slides/2.xml": f"<sld>{first}</sld>",
        "ppt/slides/_rels/2.xml.rels": links(notesSlide="../n.xml", diagramData="../d.xml"),
        "ppt/n.xml": f"<notes>{shape('Note')}{shape('1', 'sldNum')}</notes>",
        "ppt/d.xml": "<dgm:data><dgm:t><a:p><a:r><a:t>Step</a:t></a:r></a:p></dgm:t></dgm:data>",
    }
    assert prose("f.pptx", zipped(parts)) == ["Title", "Point", "Step", "Note", "Last"]


def test_an_opendocument_text_reads_as_it_stands_now(prose):
    body = """<text:tracked-changes><text:p>Deleted</text:p></text:tracked-changes>
        <text:p>Rain<text:s/>gar<text:span>dens</text:span><office:annotation><text:p>Why?</text:p>
        </office:annotation><text:note><text:note-citation>1</text:note-citation><text:note-body>
        <text:p>A note</text:p></text:note-body></text:note> work</text:p>"""
    content = (
        f"<office:document-content><office:body>{body}</office:body></office:document-content>"
    )
    parts = {"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": content}
    assert prose("f.odt", zipped(parts)) == ["Rain gardens work", "A note"]
    assert prose("f.odt", zipped({"content.xml": content})) == ["Rain gardens work", "A note"]


@pytest.mark.parametrize(
    ("source", "paragraphs"),
    [
        (r"{\fonttbl{\f0 A;}{\f1\fcharset204 B;}}caf\'e9 {\f1 \'f0\'e8\'f4}", ["café риф"]),
        (r"\ansicpg932 \'89\'4a\'92\'eb", ["雨庭"]),
        (r"a {\deleted old }\v hidden \v0 new{\*\atnid x}", ["a new"]),
        (r"rain{\footnote A note} garden{\header Top}", ["rain garden", "A note"]),
        (r"a{\shp{\*\shpinst{\sp{\sn x}}{\shptxt Box}}{\shprslt Box}}", ["a", "Box"]),
        (r"one\cell two\cell\row three\line four", ["one", "two", "three\nfour"]),
        (r"a{\pict\bin3 }}{}b", ["ab"]),
        ("one\\\ntwo", ["one", "two"]),
    ],
)
def test_rtf(prose, source, paragraphs):
    assert prose("f.doc", rf"{{\rtf1\ansi {source}}}") == paragraphs


def test_rtf_that_is_cut_short_says_so(prose, warned):
    assert prose("f.rtf", r"{\rtf1 rain {\b garden") == ["rain garden"]
    assert "cut short" in warned[0]


def test_a_book_loses_its_contents_page_and_its_note_marks(prose):
    found = prose("f.epub", (FILES / "garden.epub").read_bytes())
    assert found.count("Upkeep") == 1
    assert "A rain garden is a shallow" in " ".join(found)


def test_a_book_with_a_chapter_missing_or_locked(read, warned):
    parts = unzipped((FILES / "garden.epub").read_bytes())
    lock = '<encryption><CipherReference URI="EPUB/text/ch001.xhtml"/></encryption>'
    assert "DRM" in read("f.epub", zipped(parts | {"META-INF/encryption.xml": lock}))[0].error
    del parts["EPUB/text/ch001.xhtml"]
    assert "Upkeep" in read("f.epub", zipped(parts))[0].text
    assert warned == ["f.epub: 1 of 3 chapters are missing"]


@pytest.mark.parametrize(
    ("source", "paragraphs"),
    [
        (
            """<!DOCTYPE article PUBLIC "-//NLM//DTD JATS//EN" "JATS.dtd"><article><front>
            <journal-title>Widgets</journal-title><title-group><article-title>Reefs</article-title>
            </title-group><contrib>Ann</contrib><abstract><p>In short</p></abstract></front><body>
            <sec><label>1</label><title>Aim</title><p>CO<sub>2</sub>&ndash;rich<xref>3</xref> sea
            </p></sec></body><back><ref-list><ref>Lee</ref></ref-list></back></article>""",
            ["Reefs", "In short", "Aim", "CO2–rich sea"],
        ),
        (
            """<TEI><teiHeader><titleStmt><title>Reefs</title><author>Ann</author></titleStmt>
            </teiHeader><text><p>Warm<note>Very</note> sea</p><listBibl>Lee</listBibl>
            </text></TEI>""",
            ["Reefs", "Warm sea", "Very"],
        ),
        ("<book><author>Ann</author><para>Reefs</para><screen>ls</screen></book>", ["Reefs"]),
        ("<a><b1>One</b1><b2>A <x>rain</x> garden</b2></a>", ["One", "A rain garden"]),
        ("<a><![CDATA[<p>One</p><p>Two</p>]]></a>", ["One", "Two"]),
        ('\n<?xml version="1.0"?><!DOCTYPE a [<!ENTITY r "Reefs">]><a>&r;</a>', ["Reefs"]),
        ("<a>" * 999 + "Deep" + "</a>" * 999, ["Deep"]),
    ],
    ids=["jats", "tei", "docbook", "any", "html", "entity", "deep"],
)
def test_xml(prose, source, paragraphs):
    assert prose("f.xml", source) == paragraphs


def test_a_notebook_gives_its_markdown_cells(prose):
    cells = [
        {"cell_type": "markdown", "source": ["# Reefs\n", "```\nleft open"]},
        {"cell_type": "code", "source": "import os", "outputs": [{"text": "printed words"}]},
        {"cell_type": "markdown", "source": "Warm *sea*\n\n\\begin{align}a &= b\\end{align}"},
    ]
    assert prose("f.ipynb", json.dumps({"cells": cells})) == ["Reefs", "Warm sea"]
    assert prose("f.ipynb", json.dumps({"worksheets": [{"cells": cells}]})) == ["Reefs", "Warm sea"]
