import csv
import io
import json
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from keygraph import Keyword
from keygraph.documents import Failure
from keygraph.jobs._rows import csv_lines, json_rows
from keygraph.jobs.writers import Csv, JsonLines, csv_rows, json_line, rounded, safe_cell
from keygraph.text.tokenise.characters import tidy


def analysis(text, score=0.5):
    row = text, text, score, True, ((0, 1),)
    return SimpleNamespace(lang="en", rows=[row])


@pytest.mark.parametrize("delimiter", ",;")
@pytest.mark.parametrize(
    "text", ["=1+1", "+a", "-a", "@SUM(A1)", " =a", "\t=a", "a;=b", 'a;"=b', "a\n=b"]
)
def test_no_cell_is_a_formula_whichever_delimiter_the_spreadsheet_expects(text, delimiter):
    output = Csv().keywords(text, analysis(text)) + Csv().failure(Failure(text, text))
    rows = list(csv.reader(io.StringIO(output), delimiter=delimiter))
    assert len(rows) == 2
    assert not any(cell.lstrip().startswith(tuple("=+-@")) for row in rows for cell in row)


def test_ordinary_cells_are_unchanged():
    row = Csv().keywords('a, "b".txt', analysis("C++ e-mail café"))
    assert row == '"a, ""b"".txt",en,1,C++ e-mail café,C++ e-mail café,0.5,true,1,\r\n'


@given(st.text(st.characters(max_codepoint=0xDBFF, exclude_categories=())))
def test_any_id_survives_json_on_one_line(id):
    line = JsonLines().failure(Failure(id, "why")).encode().decode()
    assert len(line.splitlines()) == 1
    assert json.loads(line) == {"id": id, "error": "why"}


def test_a_tiny_score_stays_above_zero():
    line = JsonLines().keywords("a", analysis("reef", 1e-12))
    assert json.loads(line)["keywords"][0]["score"] == 1e-6


WORDS = (
    st.text(st.characters(max_codepoint=0x80))
    | st.text('aé\u00adﬁ\u2028\ud800"')
    | st.text("a=;, ")
)
SCORES = st.floats(0, 1) | st.integers(0, 2_000_000).map(lambda n: n / 2_000_000)
SPANS = st.lists(st.tuples(st.integers(0, 2**31), st.integers(0, 2**31)), max_size=3).map(tuple)
ROWS = st.lists(st.tuples(WORDS, WORDS, SCORES, st.booleans(), SPANS), max_size=3)


@given(ROWS, WORDS)
def test_the_kernel_writes_what_the_csv_module_would(rows, id):
    cells = [
        (
            rank,
            safe_cell(tidy(text)),
            safe_cell(lemma),
            rounded(score),
            str(core).lower(),
            len(spans),
        )
        for rank, (text, lemma, score, core, spans) in enumerate(rows, 1)
    ]
    expected = csv_rows((safe_cell(id), "en", *row, "") for row in cells or [[""] * 6])
    assert Csv().keywords(id, SimpleNamespace(lang="en", rows=rows)) == expected


@given(ROWS, WORDS)
def test_the_kernel_writes_what_the_json_module_would(rows, id):
    keywords = [
        Keyword(tidy(text), lemma, rounded(score), in_core, spans).to_dict()
        for text, lemma, score, in_core, spans in rows
    ]
    expected = json_line({"id": id, "lang": "en", "keywords": keywords})
    assert JsonLines().keywords(id, SimpleNamespace(lang="en", rows=rows)) == expected


@pytest.mark.parametrize(
    "row",
    [("a",), (None, "a", 1, True, ()), ("a", "a", 1, True, None), ("a", "a", 1, 1, ((0, -1),))],
)
def test_the_kernel_refuses_a_bad_row(row):
    with pytest.raises((TypeError, ValueError, OverflowError)):
        json_rows([row], repr, repr, repr)


def test_the_kernel_refuses_a_cell_that_is_no_string():
    with pytest.raises(TypeError):
        csv_lines([(None, "a", 1, True, ())], "", repr, repr, repr)
