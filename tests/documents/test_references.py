"""Exports of references and feeds: a document for each item."""

import pytest

from keygraph.documents import Document, Failure

RIS = """Provider: Example Library
Content: text/plain; charset="utf-8"

TY  - JOUR
AU  - Lee, A.
T1  - Rain gardens
N2  - They hold storm
water in Zürich.
KW  - drains
KW  - soil
DO  - 7
ER  -

TY  - BOOK
TI  - Heat pumps
ID  - 8
ER  -
"""
PUBMED = """
PMID- 7
OWN - NLM
TI  - Rain gardens
AB  - They hold storm
      water in Zürich.
FAU - Lee, Ann

PMID- 8
BTI - Heat pumps
"""
WEB_OF_SCIENCE = """\ufeffFN Clarivate Analytics Web of Science
VR 1.0
PT J
AU Lee, A
   Ng, B
TI Rain
   gardens
AB They hold storm water in Zürich.
CR Roy C, 2000, J WIDGET RES, V1, P7
UT 7
ER

PT B
TI Heat pumps
UT 8
ER

EF"""
BIBTEX = r"""% Encoding: UTF-8
@String{what = "Rain"}
@preamble{"\newcommand{\noop}[1]{}"}
@article{7,
  Title = WHAT # " {g}ardens", author = {Lee, Ann}, year = 2020, % checked
  abstract = {They hold \emph{storm}
              water in Z{\"u}rich.},
}
@comment{jabref-meta: databaseType:bibtex;}
@book(8, title = {{Heat} pumps})
"""
PUBMED_XML = """<?xml version="1.0" ?>
<!DOCTYPE PubmedArticleSet PUBLIC "-//NLM//DTD PubMedArticle//EN" "pubmed.dtd">
<PubmedArticleSet><PubmedArticle><MedlineCitation><PMID>7</PMID><Article>
<Journal><Title>Widgets</Title></Journal><ArticleTitle>Rain <i>gardens</i></ArticleTitle>
<Abstract><AbstractText Label="AIM">They hold storm water in Z&uuml;rich.</AbstractText></Abstract>
</Article></MedlineCitation></PubmedArticle>
<PubmedBookArticle><PMID>8</PMID><BookTitle>Heat pumps</BookTitle></PubmedBookArticle>
</PubmedArticleSet>"""
ENDNOTE = """<?xml version="1.0"?><xml><records><record><rec-number>7</rec-number>
<titles><title><style>Rain gardens</style></title></titles>
<abstract><style>They hold storm water in Zürich.</style></abstract></record>
<record><rec-number>8</rec-number><titles><title>Heat pumps</title></titles></record>
</records></xml>"""
RSS = """<?xml version="1.0" encoding="ISO-8859-1"?><?xml-stylesheet href="a.xsl"?>
<rss version="2.0"><channel><title>Town news</title>
<item><title>Rain gardens</title><guid>7</guid><description>They hold…</description>
<media:content url="a.jpg"/>
<content:encoded><![CDATA[<p>They hold <b>storm</b> water in Zürich.</p>]]></content:encoded></item>
<item><title>Heat pumps</title><link>8</link></item></channel></rss>"""
ATOM = """<feed xmlns="http://www.w3.org/2005/Atom"><title>Town news</title>
<entry><id>7</id><title>Rain gardens</title><author><name>Ann</name></author>
<content type="xhtml"><div><p>They hold <b>storm</b> water in Zürich.</p></div></content></entry>
<entry><id>8</id><title type="html">&lt;i>Heat&lt;/i> pumps</title></entry></feed>"""
EXPORTS = {
    "f.ris": RIS,
    "f.nbib": PUBMED,
    "pubmed.ris": PUBMED,
    "f.ciw": WEB_OF_SCIENCE,
    "f.bib": BIBTEX,
    "pubmed.xml": PUBMED_XML,
    "endnote.xml": ENDNOTE,
    "f.rss": RSS,
    "rss.xml": RSS,
    "f.atom": ATOM,
}


def expected(name):
    first = "Rain gardens\n\nThey hold storm water in Zürich."
    return [Document(f"{name}#7", first), Document(f"{name}#8", "Heat pumps")]


@pytest.mark.parametrize("name", EXPORTS)
def test_title_and_abstract_whatever_the_file_is_called(read, warned, name):
    assert read(name, EXPORTS[name]) == expected(name)
    saved_again = EXPORTS[name].replace("\n", "\r\n").encode("utf-16")
    assert read("export.txt", saved_again) == expected("export.txt")
    assert warned == []


def test_any_tag_can_be_the_text(read):
    assert read("f.ris", RIS, text_field="KW")[0].text == "drains\n\nsoil"


def test_a_missing_end_loses_no_reference(read, warned):
    assert read("f.ris", RIS.replace("ER  -", "")) == expected("f.ris")
    assert warned == ["f.ris: the last reference has no end, so the file may be cut short"]


def test_a_file_that_is_no_export(read):
    assert "no line starts with a tag" in read("f.ris", "Not found")[0].error


def test_a_damaged_entry_fails_alone_and_a_repeated_key_does_not(read, capfd):
    content = "@misc{a, title={Open, year={1}\n@misc{b, title={One}}\n@misc{b, title={Two}}"
    failure, *rest = read("f.bib", content)
    assert failure.error.startswith("line 1: not a valid entry")
    assert [document.text for document in rest] == ["One", "Two"]
    assert capfd.readouterr().err == ""


def test_signs_that_exports_do_not_escape(read):
    abstract = "Cut by 50% in R&D, from $5 to $9 for CO$_2$ #1."
    [document] = read("f.bib", f"@misc{{a, abstract={{{abstract}}}}}")
    assert document.text == abstract.replace("$_2$", "2")


def test_strings_that_double_are_refused(read):
    strings = "".join(f"@string{{s{n + 1} = s{n} # s{n}}}\n" for n in range(40))
    assert "longer than the limit" in read("f.bib", '@string{s0 = "ha"}\n' + strings)[0].error


def test_the_items_before_damage_to_a_feed_are_kept(read):
    first, failure = read("f.rss", RSS[:-40])
    assert first == expected("f.rss")[0]
    assert isinstance(failure, Failure)
    assert "not valid XML" in failure.error


def test_a_feed_in_the_code_page_that_it_declares(read, warned):
    feed = '<?xml version="1.0" encoding="Shift_JIS"?><rss><item><title>雨庭</title></item></rss>'
    assert (read("f.xml", feed.encode("shift_jis")), warned) == ([Document("f.xml#1", "雨庭")], [])
