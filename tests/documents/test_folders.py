import os
from collections import Counter
from pathlib import Path

import pytest

from keygraph.documents import Document, Failure, read_documents
from keygraph.documents.reader import Finder

posix = pytest.mark.skipif(os.name != "posix", reason="needs links and named pipes")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    others = ("c.png", "d.png", "README", ".git/x.txt", "~$lock.docx")
    for name in ("b.TXT", "a/z.md", "a/deep/y.txt", *others):
        Path("docs", name).parent.mkdir(parents=True, exist_ok=True)
        Path("docs", name).write_text("words")


def ids(paths, **options):
    return [document.id.replace(os.sep, "/") for document in read_documents(paths, **options)]


def test_a_folder_is_read_by_name_and_the_rest_is_counted():
    skipped = Counter()
    assert ids("docs", skipped=skipped) == ["docs/a/deep/y.txt", "docs/a/z.md", "docs/b.TXT"]
    assert skipped == {".png": 2, "hidden": 2, "without extension": 1}


def test_ids_are_paths_as_reached_from_the_arguments():
    found = ids(["./docs/a/deep/", Path("docs/README"), "docs/.git"])
    assert found == ["./docs/a/deep/y.txt", "docs/README", "docs/.git/x.txt"]


def test_an_input_format_takes_in_every_visible_file():
    assert len(ids("docs", input_format="text")) == 6


def test_a_missing_file_does_not_stop_the_rest():
    expected = [Failure("gone.txt", "No such file or directory"), Document("docs/README", "words")]
    assert list(read_documents(["gone.txt", "docs/README"])) == expected


@posix
def test_links_and_pipes_do_no_harm():
    Path("docs/a/up").symlink_to("..")
    Path("docs/self").symlink_to("self")
    Path("docs/gone.txt").symlink_to("nowhere")
    os.mkfifo("docs/pipe.txt")
    skipped = Counter()
    results = list(read_documents("docs", skipped=skipped))
    assert [type(result) for result in results] == [Document, Document, Document, Failure]
    assert {"folder seen before", "broken link", "pipe or device"} <= set(skipped)


def test_documents_are_counted_unless_a_file_holds_records():
    finder = Finder()
    assert (finder.count(["docs"]), finder.skipped) == (3, {})
    Path("docs/more.csv").touch()
    assert finder.count(["docs"]) is None


def test_a_new_file_changes_no_other_id():
    Path("docs/m.csv").write_text("text\none\ntwo\n")
    before = ids("docs")
    Path("docs/b.eml").write_text("Subject: words\n\nwords")
    Path("docs/a.ris").write_text("TY  - JOUR\nTI  - words\nER  -\n")
    assert [id for id in ids("docs") if id not in ("docs/b.eml", "docs/a.ris#1")] == before


def test_documents_can_be_listed_as_the_first_release_did():
    Path("docs/a.eml").write_text("Subject: words\n\nwords")
    Path("docs/a.txt").write_text("id\ttext\n1\tone\n2\ttwo\n")
    warned = []
    sources = Finder(warn=warned.append, as_first_release=True).find(["docs"])
    names = [source.name().replace(os.sep, "/").removeprefix("docs/") for source in sources]
    assert names == ["a/deep/y.txt", "a/z.md", "a.txt", "b.TXT", "a.eml"]
    assert "taken as one text, as when the job began" in warned[-1]
