import gzip
import io
import os
import sys
from pathlib import Path

import openpyxl
import pytest

from archives import unzipped, zipped
from keygraph.documents import Document, Failure
from keygraph.documents.isolation import read_in_worker
from keygraph.documents.records.record import RecordFile
from keygraph.errors import KeygraphError

FILES = Path(__file__).parent / "files"
A, B = "Warm water, it seems, kills reefs.", "Divers grow corals; fish come back."


def workbook(**sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
@pytest.mark.parametrize("name", ["f.{}", "download", "f.csv"])
def test_a_survey_of_several_sheets(read, warned, kind, name):
    name = name.format(kind)
    assert read(name, (FILES / f"survey.{kind}").read_bytes()) == [
        Document(f"{name}#Spring!7", "The night buses are late and\nthe shelters leak."),
        Document(f"{name}#Spring!8", ""),
        Document(f"{name}#Spring!9", "Plant more rain gardens in the café street."),
        Document(f"{name}#Autumn!1", "Fallen leaves block the kerb inlets."),
    ]
    assert warned == [
        f"{name}: the hidden sheet 'Old' was not read",
        f"{name}#Totals: this sheet was passed over: no column holds running text",
    ]


def test_one_sheet_has_the_ids_of_a_csv_file_however_long(read):
    data = gzip.compress(workbook(only=[["said"], *([f"{A} {n}"] for n in range(1000))]), mtime=0)
    expected = [Document(f"f.xlsx.gz#{n + 1}", f"{A} {n}") for n in range(1000)]
    assert read("f.xlsx.gz", data) == expected


def test_a_sheet_with_two_texts_fails_alone_until_one_is_named(read, warned):
    data = workbook(one=[["ask", "answer"], [A, B]], two=[["text"], [A]])
    failure, document = read("f.xlsx", data)
    assert (failure.id, document.id) == ("f.xlsx#one", "f.xlsx#two!1")
    assert "--text-field" in failure.error
    assert read("f.xlsx", data, text_field="answer") == [Document("f.xlsx#one!1", B)]
    assert "no field 'answer'" in warned[0]
    assert [type(r) for r in read("f.xlsx", data, text_field="gone")] == [Failure, Failure]


def test_a_table_that_is_only_called_a_workbook(read):
    assert read("f.xls", f"id\ttext\na\t{A}\n") == [Document("f.xls#a", A)]
    assert "web page" in read("f.xls", "<html><table><tr><td>a</table></html>")[0].error


def test_a_cell_in_the_far_corner_fails_the_file(read):
    parts = unzipped(workbook(only=[["text"], ["far"]]))
    name = "xl/worksheets/sheet2.xml"
    parts[name] = parts[name].replace(b'r="2"', b'r="1048576"').replace(b"A2", b"XFD1048576")
    [failure] = read("f.xlsx", zipped(parts))
    assert "limit of 50,000,000 cells" in failure.error or "memory" in failure.error


def test_a_reader_that_kills_its_process_fails_only_its_file():
    file = RecordFile(io.BytesIO(b""), "f.xlsx", None, pytest.fail)
    with pytest.raises(KeygraphError, match=r"f\.xlsx: it crashed its reader twice"):
        list(read_in_worker(Crash(), file))


class Crash:
    def __reduce__(self):  # A spawned worker cannot import this module, so it ends on arrival.
        return os._exit, (1,)

    def __call__(self, file):
        os._exit(1)


def parquet(columns, **options):
    pyarrow = pytest.importorskip("pyarrow")
    data = io.BytesIO()
    pytest.importorskip("pyarrow.parquet").write_table(pyarrow.table(columns), data, **options)
    return data.getvalue()


def test_parquet(read):
    pyarrow = pytest.importorskip("pyarrow")
    columns = {
        "id": [5, 6, 7],
        "when": pyarrow.array([1, 2, None], pyarrow.timestamp("ns", "Europe/Paris")),
        "picture": [b"\xff\xd8"] * 3,
        "review": [{"body": A}, {"body": None}, {"body": B}],
    }
    data = parquet(columns, row_group_size=2)
    assert read("f.parquet", data) == [
        Document(f"f.parquet#{n}", t) for n, t in enumerate([A, "", B], 5)
    ]
    assert read("part-0", parquet({"text": [A.encode()]})) == [Document("part-0#1", A)]
    assert "damaged" in read("f.parquet", data[:-20])[0].error


def test_parquet_names_its_extra(monkeypatch):
    from keygraph.documents.records.parquet import read_parquet

    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(KeygraphError, match=r"keygraph\[parquet\]"):
        next(read_parquet(RecordFile(io.BytesIO(b""), "f", None, pytest.fail)))
