"""`keygraph overview`, as a user calls it."""

import csv
import json
import shutil
from pathlib import Path

import openpyxl
import pytest

from keygraph import overview
from keygraph.cli.main import main

SURVEY = Path(__file__).parents[2] / "corpora" / "survey.csv"
ROWS = list(csv.reader(SURVEY.read_text(encoding="utf-8").splitlines()))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(SURVEY, "survey.csv")


def sections(capsys, *arguments, status=0):
    assert main(["overview", *arguments, "--format", "jsonl"]) == status
    return [json.loads(line) for line in capsys.readouterr().out.splitlines()]


def groups(listed):
    return {each["name"]: each["size"] for each in listed if each["kind"] == "group"}


def test_it_gives_what_python_gives(capsys):
    expected = overview([row[2] for row in ROWS[1:]], [row[1] for row in ROWS[1:]])
    whole, *rest = sections(capsys, "survey.csv", "--by", "Department", "-k", "5", "--themes", "4")
    assert [k["text"] for k in whole["keywords"]] == [k.text for k in expected.keywords(5)]
    assert groups(rest) == expected.groups
    members = [[f"survey.csv#{i + 1}" for i in theme.members] for theme in expected.themes(4)]
    assert [each["members"] for each in rest[3:]] == members


def test_the_table_of_a_workbook(capsys):
    book = openpyxl.Workbook()
    for row in ROWS:
        book.active.append(row)
    book.save("survey.xlsx")
    assert main(["overview", "survey.xlsx", "--by", "department"]) == 0
    out = capsys.readouterr().out
    titles = [line for line in out.splitlines() if line[:1].isalpha()]
    assert titles == ["Keywords of 60 documents", "What sets each group apart", "Themes"]
    assert "documents in no theme" in out


def test_csv_has_each_members_theme_and_no_formula_and_is_not_read_again(capsys):
    Path("survey.csv").write_text(SURVEY.read_text(encoding="utf-8").replace("Sales,", "=Sales,"))
    assert main(["overview", ".", "--by", "department", "-o", "themes.csv"]) == 0
    rows = list(csv.DictReader(Path("themes.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert {row["name"] for row in rows if row["kind"] == "group"} == {
        "Office",
        "Warehouse",
        "'=Sales",
    }
    [theme] = [row for row in rows if (row["kind"], row["keyword"]) == ("theme", "canteen")]
    members = [row["id"] for row in rows if (row["kind"], row["name"]) == ("member", theme["name"])]
    assert sorted(int(id.partition("#")[2]) for id in members) == list(range(10, 19))
    assert sections(capsys, ".")[0]["size"] == 60
    assert sorted(path.name for path in Path().iterdir()) == ["survey.csv", "themes.csv"]


def test_groups_by_folder(capsys):
    for name in ("mail/spring/a.txt", "mail/spring/old/b.txt", "mail/autumn/c.txt", "mail/d.txt"):
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text("The heat pump failed.")
    assert groups(sections(capsys, "mail/", "--by", "folder")) == {"spring": 2, "autumn": 1, ".": 1}
    several = groups(sections(capsys, "mail/spring", "mail/autumn/c.txt", "--by", "folder"))
    assert several == {str(Path("mail/spring")): 2, str(Path("mail/autumn")): 1}


def test_a_document_that_fails_is_named_and_left_out(capsys):
    Path("bad.jsonl").write_text('{"text": "Parking"}\n{"text": oops}\n{"text": null}\n')
    assert sections(capsys, "bad.jsonl", "survey.csv", "--jobs", "2", status=1)[0]["size"] == 62


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("survey.csv --by team", 1, "no field 'team'; the fields are 'id', 'department'"),
        ("survey.csv --by folder", 0, "no two groups"),
        ("survey.csv --themes 90", 0, "90 themes were asked for"),
        ("survey.csv --themes 0", 2, "--themes must be from 1 to 200"),
        ("survey.csv -o survey.csv", 2, "both input and output"),
        ("survey.csv -o out.xlsx", 2, "cannot write .xlsx"),
        ("survey.csv -o missing/out.csv", 2, "cannot write missing/out.csv"),
    ],
)
def test_it_says_what_is_wrong(capsys, arguments, status, message):
    assert main(["overview", *arguments.split()]) == status
    assert message in capsys.readouterr().err
    assert Path("survey.csv").read_bytes() == SURVEY.read_bytes()
