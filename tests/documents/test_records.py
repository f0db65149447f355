import gzip
import io
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from keygraph.documents import Document, Failure
from keygraph.documents.format_table import FORMATS
from keygraph.documents.record_files import read_records
from keygraph.documents.records import json as json_records
from keygraph.documents.records import lines
from keygraph.documents.records.record import RecordFile
from keygraph.errors import KeygraphError

A, B = "Warm water, it seems, kills reefs.", "Divers grow corals; fish come back."
RECORDS = [{"id": "a", "text": A}, {"id": "b", "text": B}]
LINES = "".join(json.dumps(record) + "\n" for record in RECORDS)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("f.jsonl", LINES),
        ("f.JSONL.GZ", gzip.compress(LINES.encode("utf-16"))),
        ("f.ndjson", "\ufeff\n" + LINES.replace("\n", "\r\n \r\n\ufeff")),
        ("f.jsonl", LINES.replace("\n", "\r")),
        ("f.jsonl", json.dumps(RECORDS)),
        ("f.jsonl", "\n".join(json.dumps(record, indent=2) for record in RECORDS)),
        ("f.json", LINES),
        ("f.json", json.dumps(RECORDS, indent=1)),
        ("f.json", "[\n" + ",\n".join(map(json.dumps, RECORDS)) + "\n]"),
        ("f.json", '{"data": [\n' + ",\n".join(map(json.dumps, RECORDS)) + "\n]}"),
        ("f.json", json.dumps({"count": 2, "tags": ["x"], "data": RECORDS})),
        ("f.json", json.dumps({"description": "An export", "documents": RECORDS})),
        ("f.json", json.dumps({"a": {"text": A}, "b": {"text": B}})),
        ("f.json", json.dumps({"id": {"0": "a", "1": "b"}, "text": {"0": A, "1": B}})),
        ("f.json", json.dumps({"id": ["a", "b"], "text": [A, B]})),
        ("f.dat", LINES),
        ("f.csv", f'id,text\na,"{A}"\nb,{B}\n'),
        ("f.csv", f'ID, Text \r\na, "{A}"\r\nb, {B}'),
        ("f.csv", f'id;text\ra;{A}\rb;"{B}"\r'),
        ("f.csv", f"sep=|\nid|text\na|{A}\nb|{B}\n"),
        ("f.csv", f'Reefs, March\n\nid;text\n;\na;{A}\n\nb;"{B}"\n;\n\x1a'),
        ("f.csv", f'Abstract,,\n,,\nid,text,\na,"{A}",\nb,{B},,,\n'),
        ("f.csv", f'Reefs, March\nid,text\na,"{A}"\n\ufeffid,text\nb,{B}\n'),
        ("f.csv", f"id\ttext\na\t{A}\nb\t{B}\n".encode("utf-16")),
        ("f.tsv", f"id\tnote\ttext\na\t\t{A}\nb\t\t{B}\n"),
        ("f.tsv", f'id\tnote\ttext\na\t"Open\t{A}\nb\t"So" it is\t{B}\n'),
    ],
)
def test_the_same_records_however_they_are_saved(read, name, content):
    assert read(name, content) == [Document(f"{name}#a", A), Document(f"{name}#b", B)]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("f.json", json.dumps([A, B])),
        ("f.jsonl", f'"{A}"\n\n"{B}"\n'),
        ("f.csv", f"text\n{A}\n{B}\n"),
        ("f.csv", f'Exported today\n\nText\n"{A}"\n\n{B}\n'),
        ("f.csv", f',text\n0,"{A}"\n1,{B}\n'),
        ("f.csv", f'Survey,,\nwho,when,said\nann,May,"{A}"\nbo,June,{B}\n'),
        ("f.csv", f'who,kind,said\nann,text,"{A}"\nbo,text,{B}\n'),
        ("f.jsonl", "".join(json.dumps({"doc": {"body": text}}) + "\n" for text in (A, B))),
    ],
)
def test_records_without_an_id_are_numbered(read, name, content):
    assert read(name, content) == [Document(f"{name}#1", A), Document(f"{name}#2", B)]


@pytest.mark.parametrize("content", [f'"{A}"\n{B}\n', f'7,"{A}"\n8,{B}\n'])
def test_a_table_without_a_header_keeps_its_first_row(read, content):
    assert read("f.csv", content) == [Document("f.csv#1", A), Document("f.csv#2", B)]


@pytest.mark.parametrize(
    ("record", "options", "text"),
    [
        ({"abstract": A, "Title": "Reefs"}, {}, f"Reefs\n\n{A}"),
        ({"title": "Warm water", "text": f"Warm water\n{B}"}, {}, f"Warm water\n{B}"),
        ({"title": "Warm water", "text": A}, {}, f"Warm water\n\n{A}"),
        ({"title": "Reefs", "year": 2020}, {}, "Reefs"),
        ({"text": A, "summary": B}, {}, A),
        ({"url": "https://example.org/" * 9, "said": A}, {}, A),
        ({"text": [A, B]}, {}, f"{A}\n\n{B}"),
        ({"text": None}, {}, ""),
        ({"title": "Reefs", "a": A, "b": B}, {"text_field": "b"}, B),
        ({"a": A, "b": {"c": B}}, {"text_field": ["b.c", "A"]}, f"{B}\n\n{A}"),
    ],
)
def test_the_text_field(read, record, options, text):
    assert read("f.json", json.dumps([record]), **options) == [Document("f.json#1", text)]


@pytest.mark.parametrize("names", [("question", "answer"), ("abstract", "body")])
def test_a_doubtful_text_field_is_not_guessed(read, names):
    [failure] = read("f.jsonl", json.dumps(dict(zip(names, (A, B), strict=True))))
    assert "--text-field" in failure.error
    assert f"{names[0]!r}, {names[1]!r}" in failure.error


def test_a_missing_field_lists_those_that_there_are(read):
    expected = Failure("f.jsonl", "no field 'body'; the fields are 'id', 'text'")
    assert read("f.jsonl", LINES, text_field="body") == [expected]


def test_the_id_field_can_be_named(read):
    assert read("f.csv", f"id,key,text\n1,k,{B}", id_field="key") == [Document("f.csv#k", B)]


def test_a_bad_line_fails_alone(read):
    results = read("f.jsonl", '{"text": "cut\n\n[1]\n{"id": 5}\n{"text": {}}\n' + LINES)
    assert [r.error.partition(":")[0] for r in results[:4]] == [f"line {n}" for n in (1, 3, 4, 5)]
    assert [r.id for r in results] == [f"f.jsonl#{id}" for id in (1, 2, 5, 4, "a", "b")]


@pytest.mark.parametrize(
    "start",
    [
        json.dumps({"text": "heat pump " * 110_000}) + '\n{"text": broken}\n',
        '{"text": "a b", "meta": {\n',
        '{"meta": {"a": 1},\n',
        '{"tags": [\n',
        '{"text": "a"},\n{"text": "cut\n',
        '{"a":' * 5000 + "{\n",
    ],
    ids=["long", "brace", "comma", "bracket", "commas", "deep"],
)
def test_a_bad_line_at_the_start_does_not_lose_the_rest(read, start):
    results = read("f.jsonl", start + LINES * 50)
    assert results[-100:] == [Document("f.jsonl#a", A), Document("f.jsonl#b", B)] * 50
    assert sum(isinstance(result, Failure) for result in results) == 1


@pytest.mark.parametrize("indent", [0, 2])
def test_a_bad_record_in_an_array_fails_alone(read, indent):
    content = json.dumps([{"text": "cut"}, *RECORDS], indent=indent).replace('cut"', "cut")
    failure, *rest = read("f.json", content)
    assert "not valid JSON" in failure.error
    assert rest == [Document("f.json#a", A), Document("f.json#b", B)]


def test_a_line_that_is_too_long_fails_alone(read, monkeypatch):
    monkeypatch.setattr(json_records, "_HEAD", 200)
    monkeypatch.setattr(lines, "MAX_BYTES", 1000)
    results = read("f.jsonl", LINES + "x" * 2000 + "\n" + LINES)
    assert [type(result) for result in results] == [Document] * 2 + [Failure] + [Document] * 2


def test_a_row_with_too_many_cells_fails_alone(read):
    bad, good = read("f.csv", f'id,text\na,{A}\nb,"two\nlines"\n')
    assert bad.error.startswith("line 2: 4 cells under a header of 2")
    assert good == Document("f.csv#b", "two\nlines")


def test_an_unclosed_quote_does_not_swallow_the_rest(read):
    assert read("f.csv", f'id,text\na,"Open\nb,{B}\n')[-1] == Document("f.csv#b", B)


@pytest.mark.parametrize("cut", [1, 8])
def test_records_before_the_end_of_a_cut_array_are_kept(read, cut):
    *good, failure = read("f.json", json.dumps([*RECORDS, {"text": A}], indent=1)[:-cut])
    assert [document.text for document in good[:2]] == [A, B]
    assert "not valid JSON" in failure.error


def test_a_cell_may_hold_a_book(read):
    assert read("f.csv", f"id,text\na,{'word ' * 400_000}.\n")[0].text == "word " * 400_000 + "."


@pytest.mark.parametrize("name", ["f.jsonl", "f.csv"])
def test_an_endless_line_is_refused(read, monkeypatch, name):
    monkeypatch.setattr(json_records, "_HEAD", 200)
    monkeypatch.setattr(lines, "MAX_BYTES", 1000)
    assert "larger than the limit" in read(name, LINES + "x" * 2000)[-1].error


def test_an_archive_is_named(read):
    assert "a ZIP archive" in read("f.csv", b"PK\x03\x04....")[0].error


def test_an_empty_file_is_reported(read, warned):
    assert (read("f.csv", ""), warned) == ([], ["f.csv: no records"])


def test_records_know_their_line(tmp_path):
    path = tmp_path / "gold.csv"
    path.write_text('Title\n\nname;gold\n"a\nb";x\nc;y;z\n')
    first, second = read_records(path, columns=["gold"])
    assert (first.line, first.fields()) == (4, {"name": "a\nb", "gold": "x"})
    with pytest.raises(KeygraphError, match=r"gold\.csv: line 6: 3 cells"):
        second.fields()


def parsed(content, kind):
    file = RecordFile(io.BytesIO(content.encode()), "f", "utf-8", lambda _: None)
    return [record.fields() for record in FORMATS[kind].load_reader()(file)]


@given(
    st.lists(st.fixed_dictionaries({"text": st.text(), "n": st.integers()})),
    st.sampled_from([None, 0, 2]),
    st.integers(1, 40),
)
def test_an_array_is_read_back_through_a_buffer_of_any_size(records, indent, size):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(json_records, "_HEAD", size)
        assert parsed(json.dumps(records, indent=indent), "json") == records
