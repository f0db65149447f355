import csv
import io
import json
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from keygraph import Keyword
from keygraph.documents import Failure
from keygraph.jobs.writers import Csv, JsonLines


def analysis(text, score=0.5):
    return SimpleNamespace(lang="en", keywords=[Keyword(text, text, score, True, ((0, 1),))])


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
