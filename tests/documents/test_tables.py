"""CSV and TSV lose no row, and the right row is the header."""

import csv
import io

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from keygraph.documents import Document
from keygraph.documents.format_table import FORMATS
from keygraph.documents.records.record import RecordFile

A, B = "Warm water, it seems, kills reefs.", "Divers grow corals; fish come back."


def written(rows, **dialect):
    content = io.StringIO(newline="")
    csv.writer(content, **dialect).writerows(rows)
    return content.getvalue()


def parsed(content, kind="csv"):
    file = RecordFile(io.BytesIO(content.encode()), "f", "utf-8", lambda _: None)
    return [record.fields() for record in FORMATS[kind].load_reader()(file)]


PIECES = [*',;|\t"\n', "\r\n", "\n\n", ", ", "; ", " ", "é", "7", "Text", "Article", "id", A, B]
# A space at the start of a cell is not kept, and neither is a row of empty cells.
CELL = st.lists(st.sampled_from(PIECES), max_size=8).map(lambda parts: "".join(parts).lstrip(" "))
NAMES = ["ref", "story", "text", "id", "Kind", "What would you change?", "note, if any"]


@st.composite
def tables(draw):
    header = draw(st.lists(st.sampled_from(NAMES), min_size=1, max_size=4, unique=True))
    assume(header != ["note, if any"])  # In a TSV file, this could as well be two names.
    row = st.lists(CELL, min_size=len(header), max_size=len(header))
    rows = st.lists(row.filter(lambda r: "".join(r).strip() and r != header), min_size=1)
    return header, draw(rows)


@settings(max_examples=200)
@given(tables(), st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]), st.sampled_from(",\t"))
def test_whatever_the_csv_module_writes_is_read_back_row_for_row(table, quoting, separator):
    header, rows = table
    content = written([header, *rows], quoting=quoting, delimiter=separator)
    found = parsed(content, "csv" if separator == "," else "tsv")
    assert found == [dict(zip(header, row, strict=True)) for row in rows]


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("lines", [15, 300, 15_000])
def test_cells_of_many_lines_under_unknown_names(read, separator, lines):
    rows = [[f"r{n}", "\n\n".join([A, B] * lines)] for n in range(3)]
    results = read("f.csv", written([["ref", "story"], *rows], delimiter=separator))
    assert results == [Document(f"f.csv#{n}", row[1]) for n, row in enumerate(rows, 1)]


@pytest.mark.parametrize("word", ["Text", "Article", "Review", "Comment", "ID", "Title"])
@pytest.mark.parametrize("place", [0, 1, 4])
@pytest.mark.parametrize("header", [["ref", "kind", "story"], None])
def test_a_value_is_not_taken_for_a_name(read, word, place, header):
    rows = [[str(n), "Chapter", f"night buses in town number {n}"] for n in range(6)]
    rows[place][1] = word
    results = read("f.csv", written([header, *rows] if header else rows))
    assert [document.text for document in results] == [row[2] for row in rows]


def test_labels_show_that_there_is_no_header(read):
    content = "".join(f"{label}\tcall me when you get home\n" for label in ["ham", "spam"] * 3)
    assert len(read("f.tsv", content)) == 6


def test_a_question_may_name_a_column(read):
    content = f'ID,Please tell us what you would change.\na,"{A}"\n'
    assert read("f.csv", content) == [Document("f.csv#a", A)]


@pytest.mark.parametrize("names", ["who,age,said", "id,age,text"])
def test_a_row_of_groups_above_the_header(read, names):
    content = f'Person,Person,Answers\n{names}\n1,30,"{A}"\n2,40,{B}\n'
    assert read("f.csv", content) == [Document("f.csv#1", A), Document("f.csv#2", B)]


def test_an_empty_text_column_is_reported(read, warned):
    read("f.csv", "id,text\na,\nb,\n")
    assert warned == ["f.csv: 'text' is empty in the first 2 records"]


def test_a_doubtful_header_or_title_is_reported(read, warned):
    read("f.csv", "the night buses are late again\nthe bus shelters leak a lot\n")
    read("g.csv", f'All of these answers are secret.,\nid,text\na,"{A}"\n')
    assert [message.split(": ")[1] for message in warned] == [
        "line 1 was taken as the header",
        "line 1 was skipped as a title",
    ]


@pytest.mark.parametrize(
    "texts",
    [
        ['"Heat pumps are quiet, he said.', "Coral reefs bleach.", 'The screen is 15"', "Sun"],
        ['"Open', '"Open again', 'Shut"', '"So" it is'],
    ],
)
def test_stray_quotes_do_not_merge_the_rows_of_a_tsv(read, warned, texts):
    content = "id\ttext\n" + "".join(f"r{n}\t{text}\n" for n, text in enumerate(texts))
    assert [document.text for document in read("f.tsv", content)] == texts
    assert "line 2: a quote that is not closed" in warned[0]


def test_web_of_science_ends_its_rows_with_a_tab_and_quotes_nothing(read):
    content = f'PT\tAU\tTI\tAB\tUT\nJ\tLee\t"Blue" reefs\t{A}\tW1\t\n'
    assert read("f.txt", content) == [Document("f.txt#W1", f'"Blue" reefs\n\n{A}')]


def test_a_stray_quote_does_not_break_the_next_quoted_cell(read):
    assert read("f.csv", 'id,text\na,"Open\nb,"two\nlines"\n')[1] == Document(
        "f.csv#b", "two\nlines"
    )


@pytest.mark.parametrize(
    "header",
    [
        "Authors,Title,Abstract,References",
        "Author Full Names,Article Title,Abstract,Cited References",
        "Author,Title,Abstract Note,Extra",
        "AU,TI,AB,CR",
    ],
)
def test_an_export_of_references_gives_title_and_abstract(read, warned, header):
    rows = [["Lee A.; Ng B.; Roy C.", "Reefs", A, "Lee A., On widgets, 2015; " * 99]] * 2
    rows[1] = [*rows[0][:2], "[No abstract available]", rows[0][3]]
    texts = [document.text for document in read("f.csv", f"{header}\n{written(rows)}")]
    assert texts == [f"Reefs\n\n{A}", "Reefs"]


def test_a_text_field_that_holds_little_of_the_prose_is_reported(read, warned):
    assert read("f.csv", written([["text", "story"], ["see story", B * 20]]))[0].text == "see story"
    assert "nearly all the prose is in other fields" in warned[0]


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        ('<p class="a">Rain&nbsp;<b>gar</b>dens</p><ul><li>Soil</ul>', "Rain\xa0gardens\n\nSoil"),
        ("Good.<br /><br />If a<b and c>d,\nfine.", "Good.\n\nIf a<b and c>d,\nfine."),
        ("CO<inf>2</inf> in <i>E. coli</i> (p<0.05)", "CO2 in E. coli (p<0.05)"),
        ("<jats:title>Aim</jats:title><jats:p>To <jats:italic>see</jats:italic>", "Aim\n\nTo see"),
        ("&lt;p&gt;Escaped &amp;amp; again&lt;/p&gt;", "Escaped & again"),
        ("Fish &amp; chips, it&#39;s", "Fish & chips, it's"),
        ("Aim\n\nWe mark\nup <p>x</p>\n\nEnd", "Aim\n\nWe mark\nup \n\nx\n\n\n\nEnd"),
        ("R&notes; stay", None),
        ("Use the <div> tag at x.org?a=1&copy=2 <3", None),
        ("Ann <ann@example.org> has a List<String>", None),
    ],
)
def test_html_in_a_field(read, cell, text):
    assert read("f.csv", written([["id", "text"], ["a", cell]])) == [
        Document("f.csv#a", text or cell)
    ]
