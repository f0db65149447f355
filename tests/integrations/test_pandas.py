import sys

import pytest

from keygraph import Keyword, to_dataframe
from keygraph.errors import KeygraphError

pd = pytest.importorskip("pandas")

GRAPHS = Keyword("Graphs", "graph", 1.0, True, ((0, 6), (9, 14)))
PEEL = Keyword("peel", "peel", 0.5, False, ((20, 24),))


def test_a_row_for_each_keyword():
    table = to_dataframe(iter([[GRAPHS, PEEL], [], [PEEL]]))
    assert table.to_dict("list") == {
        "id": [0, 0, 2],
        "rank": [1, 2, 1],
        "keyword": ["Graphs", "peel", "peel"],
        "lemma": ["graph", "peel", "peel"],
        "score": [1.0, 0.5, 0.5],
        "in_core": [True, False, False],
        "spans": [GRAPHS.spans, PEEL.spans, PEEL.spans],
    }


def test_ids_go_by_position_whatever_their_index():
    ids = pd.Series(["b", "a"], index=[1, 0])
    assert list(to_dataframe([[GRAPHS], [PEEL]], ids)["id"]) == ["b", "a"]


def test_an_empty_batch_has_the_same_columns():
    empty, full = to_dataframe([]), to_dataframe([[PEEL]])
    assert list(empty.columns) == list(full.columns)
    assert (len(empty), empty["score"].dtype) == (0, full["score"].dtype)


def test_slips():
    with pytest.raises(KeygraphError, match="1 ids for 2 documents"):
        to_dataframe([[], []], ["a"])
    with pytest.raises(TypeError, match=r"pass \[keywords\]"):
        to_dataframe([GRAPHS, PEEL])
    with pytest.raises(TypeError, match="one string"):
        to_dataframe([[], []], "id")


def test_without_pandas_the_error_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match=r"keygraph\[pandas\]"):
        to_dataframe([])
