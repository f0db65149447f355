import io
import json
import os
import sys
from itertools import islice

import pytest

from keygraph import extract_keywords
from keygraph.cli import batch
from keygraph.cli.main import main
from keygraph.jobs import result_file
from keygraph.report import writer
from report.pages import CORAL, LONG, SAMPLE, parts_of


@pytest.fixture(autouse=True)
def notes(tmp_path, monkeypatch):
    """A folder of two documents, in the working folder."""
    monkeypatch.chdir(tmp_path)
    folder = tmp_path / "notes"
    folder.mkdir()
    (folder / "a.txt").write_text(CORAL, encoding="utf-8")
    (folder / "b.txt").write_text("The heat pump failed.")
    return folder


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.html"


def report(*arguments):
    return main(["report", *map(str, arguments)])


def parts(path):
    return parts_of(path.read_text(encoding="utf-8"))


def test_a_folder_gives_one_file_with_the_keywords_of_each_document(out, capsys):
    assert report("notes", "-o", out, "--top-k", 4) == 0
    first, second = parts(out)
    assert [first["name"], second["name"]] == [f"notes{os.sep}{name}.txt" for name in "ab"]
    assert first["keywords"] == [[k.text, k.lemma] for k in extract_keywords(CORAL, top_k=4)]
    assert first["detail"]["text"].splitlines() == CORAL.splitlines()
    assert sorted(path.name for path in out.parent.iterdir()) == ["notes", "out.html"]
    assert capsys.readouterr().out == ""


def test_from_standard_input_to_standard_output(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO("A heat pump 🔥".encode())))
    assert report("-", "-o", "-") == 0
    (part,) = parts_of(capsys.readouterr().out)
    assert part["detail"]["text"] == "A heat pump 🔥"


def test_workers_write_the_same_page(notes, out):
    for i in range(8):
        (notes / f"long{i}.txt").write_text(LONG, encoding="utf-8")
    assert report("notes", "-o", out) == 0
    alone = out.read_bytes()
    assert report("notes", "-o", out, "--jobs", 2) == 0
    assert out.read_bytes() == alone
    assert len(alone) < 8 * len(LONG)  # Long texts are packed.


def test_a_failed_document_is_listed_and_the_rest_are_done(notes, out, capsys):
    (notes / "a.txt").write_bytes(b"\x89PNG\r\n")
    assert report("notes", "-o", out) == 1
    failed, done = parts(out)
    assert failed["name"].endswith("a.txt")
    assert "a picture" in failed["error"]
    assert done["keywords"][0][0] == "heat pump"
    assert "a.txt: a picture" in capsys.readouterr().err


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_a_file_name_that_is_not_text(notes, out):
    (notes / os.fsdecode(b"\xff<i>\n.txt")).write_text("pump")
    assert report("notes", "-o", out) == 0
    assert parts(out)[-1]["name"] == "notes/\\udcff<i>\\n.txt"


def test_the_page_is_never_its_own_input(notes, capsys):
    page = notes / "report.html"
    for _ in range(2):
        assert report("notes", "-o", page) == 0
        assert len(parts(page)) == 2
    assert report(page, "-o", page) == 2
    assert "both input and output" in capsys.readouterr().err
    assert len(parts(page)) == 2


@pytest.mark.parametrize(
    ("arguments", "status"),
    [(["missing.txt"], 2), (["notes", "--top-k", "-3"], 2), (["empty"], 2), (["picture.txt"], 1)],
)
def test_a_failed_run_keeps_the_old_page(out, arguments, status):
    (out.parent / "empty").mkdir()
    (out.parent / "picture.txt").write_bytes(b"\x89PNG\r\n")
    out.write_text("old")
    assert report(*arguments, "-o", out) == status
    assert out.read_text() == "old"


def test_an_interrupted_run_keeps_the_old_page_and_can_be_resumed(out, monkeypatch):
    document = writer.page.document

    def interrupted(name, *rest):
        if name.endswith("b.txt"):
            raise KeyboardInterrupt
        return document(name, *rest)

    out.write_text("old")
    with monkeypatch.context() as patch:
        patch.setattr(writer.page, "document", interrupted)
        assert report("notes", "-o", out) == 130
    assert out.read_text() == "old"
    assert report("notes", "-o", out, "--resume") == 0
    assert [part["name"][-5:] for part in parts(out)] == ["a.txt", "b.txt"]


def test_a_forgotten_output_name_does_not_cost_a_document(notes, capsys):
    assert report("-o", notes / "b.txt", notes / "a.txt") == 2  # As from: -o notes/*
    assert "name the file .html" in capsys.readouterr().err
    assert (notes / "b.txt").read_text() == "The heat pump failed."


def test_too_many_documents_are_refused(out, capsys):
    records = out.with_name("many.jsonl")
    records.write_text((json.dumps({"text": "pump"}) + "\n") * (writer.MAX_DOCUMENTS + 1))
    assert report(records, "-o", out) == 2
    assert "at most 10,000 documents" in capsys.readouterr().err
    assert not out.exists()


def test_many_documents_share_the_room_for_text(out, monkeypatch):
    monkeypatch.setattr(writer, "MAX_PAGE_CHARACTERS", 1200)
    assert report(SAMPLE, "-o", out) == 0
    assert all(70 < len(part["detail"]["text"]) <= 100 for part in parts(out))


def test_a_resumed_page_shares_the_room_among_all_its_documents(out, monkeypatch):
    def stop_after_ten(outcomes, *_, **__):
        yield from islice(outcomes, 10)
        raise KeyboardInterrupt

    monkeypatch.setattr(writer, "MAX_PAGE_CHARACTERS", 1200)
    monkeypatch.setattr(result_file, "_SECONDS_BETWEEN_CHECKPOINTS", -1)
    assert report(SAMPLE, "-o", out) == 0
    unbroken = out.read_bytes()
    with monkeypatch.context() as patch:
        patch.setattr(batch, "progress", stop_after_ten)
        assert report(SAMPLE, "-o", out) == 130
    out.unlink()
    assert report(SAMPLE, "-o", out, "--resume") == 0
    assert out.read_bytes() == unbroken
