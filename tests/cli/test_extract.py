import csv
import errno
import gzip
import io
import json
import os
import shlex
import signal
import subprocess
import sys
import unicodedata
from functools import partial
from pathlib import Path
from types import SimpleNamespace

import pytest

from keygraph import extract_keywords, parallel
from keygraph.cli import streams
from keygraph.cli.main import main

REEF = (
    "Coral reefs\n\nWarm water harms the coral reefs of the lagoon. The café owners fund "
    "artificial reefs.\nThe café owners want the coral reefs to recover."
)
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals, devices and odd file names")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("docs").mkdir()
    Path("docs/reef.txt").write_bytes(REEF.encode())


@pytest.fixture
def extract(capsys):
    def extract(*argv, status=0):
        found = main(["extract", *argv])
        result = capsys.readouterr()
        assert found == status, result.err
        return result

    return extract


def records(text):
    return [json.loads(line) for line in text.splitlines()]


def test_json_lines_hold_what_python_gives(extract):
    [record] = records(extract("docs/reef.txt", "--format", "jsonl", "-k", "3").out)
    keywords = [
        {"text": k.text, "lemma": k.lemma, "score": round(k.score, 6), "in_core": k.in_core}
        | {"spans": [list(span) for span in k.spans]}
        for k in extract_keywords(REEF, top_k=3)
    ]
    assert len(keywords) == 3
    assert record == {"id": "docs/reef.txt", "lang": "en", "keywords": keywords}


def test_the_table(extract):
    Path("empty.txt").touch()
    lines = extract("docs/reef.txt", "-k", "1", "empty.txt").out.splitlines()
    assert lines[0] == "docs/reef.txt (en)"
    assert lines[1].split() == ["keyword", "score", "mentions", "in", "core"]
    assert lines[2].startswith(f"  {extract_keywords(REEF)[0].text}  1.000")
    assert lines[4:6] == ["empty.txt (en)", "  no keywords"]


@pytest.mark.parametrize(
    "saved",
    [
        REEF.encode("utf-16"),
        REEF.encode("cp1252"),
        REEF.replace("\n", "\r\n").encode("utf-8-sig"),
        REEF.replace("\n", "\r").encode(),
        unicodedata.normalize("NFD", REEF).encode(),
        REEF.replace(" ", "\xa0").replace("oral", "o\xadral").replace("fi", "ﬁ").encode(),
    ],
)
def test_the_same_keywords_however_the_file_is_saved(extract, saved):
    clean = extract("docs", "--format", "csv").out
    Path("docs/reef.txt").write_bytes(saved)
    assert "café owners" in clean
    assert extract("docs", "--format", "csv").out == clean


@pytest.mark.parametrize(
    ("content", "argv", "id"),
    [
        (REEF, ["-"], "-"),
        (REEF, [], "-"),
        (json.dumps({"id": "a", "text": REEF}), ["-"], "-#a"),
        (f'n,said\n1,"{REEF}"', ["-", "--text-field", "said"], "-#1"),
        (f"```\ncode block\n```\n{REEF}", ["-", "--input-format", "markdown"], "-"),
    ],
)
def test_standard_input(extract, monkeypatch, content, argv, id):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content.encode())))
    [record] = records(extract(*argv, "--format", "jsonl").out)
    assert record["id"] == id
    assert [k["text"] for k in record["keywords"]] == [k.text for k in extract_keywords(REEF)]


def test_a_bad_file_is_named_and_the_rest_are_done(extract):
    Path("docs/bad.docx").write_text("no")
    Path("docs/photo.jpg").touch()
    out, err = extract("docs", "gone.txt", "--format", "jsonl", status=1)
    assert [list(record)[-1] for record in records(out)] == ["error", "keywords", "error"]
    for said in "bad.docx: not a DOCX", "gone.txt: No such", "1 .jpg", "2 of 3 documents failed":
        assert said in err


def test_a_text_past_the_limit_fails_alone(extract, monkeypatch):
    monkeypatch.setattr("keygraph.text.limits.MAX_CHARACTERS", len(REEF))
    Path("docs/long.txt").write_text("word " * 100)
    long, reef = records(extract("docs", "--format", "jsonl", status=1).out)
    assert "the limit is" in long["error"]
    assert reef["keywords"]


@pytest.mark.parametrize(
    ("argv", "message"),
    [
        (["gone.txt"], "no such file"),
        (["*.pdf"], "*.pdf: no such file"),
        (["empty"], "no documents found"),
        (["docs", "--top-k", "-1"], "top_k"),
        (["docs", "--jobs", "0"], "jobs must be"),
        (["docs", "--encoding", "klingon"], "unknown encoding"),
        (["docs", "--resume"], "-o FILE"),
        (["docs", "-o", "out.xlsx"], "name the file .csv"),
        (["docs", "-o", "nowhere/out.csv"], "cannot write nowhere/out.csv"),
        (["docs", "-o", "empty"], "empty: "),
        (["docs/reef.txt", "-o", "docs/reef.txt"], "both input and output"),
        (["docs", "--scheduler", ""], "--scheduler needs"),
    ],
)
def test_a_wrong_call_says_why_and_leaves_nothing(extract, argv, message):
    Path("empty").mkdir()
    out, err = extract(*argv, status=2)
    assert (out, message in err) == ("", True)
    assert sorted(path.name for path in Path().rglob("*")) == ["docs", "empty", "reef.txt"]
    assert Path("docs/reef.txt").read_bytes() == REEF.encode()


@pytest.mark.parametrize(
    ("name", "start"),
    [("o.CSV", "\ufeffid,lang,"), ("o.jsonl", '{"id"'), ("o.txt", "docs/reef.txt")],
)
def test_the_extension_chooses_the_format(extract, name, start):
    assert extract("docs/reef.txt", "-o", name) == ("", "")
    extract("docs/reef.txt", "-o", f"{name}.gz")
    assert Path(name).read_text("utf-8").startswith(start)
    assert gzip.decompress(Path(f"{name}.gz").read_bytes()) == Path(name).read_bytes()
    assert len(list(Path().iterdir())) == 3


@pytest.mark.parametrize("names", [("a.txt", "a.txt"), ("a.jsonl", "b.csv", "c.jsonl")])
def test_output_is_never_read_back(extract, names):
    for name in names:
        extract("docs", "-o", f"docs/{name}")
    extract(str(Path("docs/reef.txt")), "-o", name)
    assert Path("docs", name).read_bytes() == Path(name).read_bytes()


def test_a_run_of_failures_leaves_the_earlier_result(extract):
    Path("out.jsonl").write_text("precious")
    Path("data.csv").write_text("id,text\n1,reef\n")
    assert (
        "left as it was"
        in extract("data.csv", "--text-field", "txet", "-o", "out.jsonl", status=1).err
    )
    assert Path("out.jsonl").read_text() == "precious"


@posix
@pytest.mark.parametrize("format", ["table", "jsonl", "csv"])
def test_no_control_character_reaches_the_terminal(extract, format):
    Path("docs/a\x1b[2J\x9b.txt").write_text(
        "The \x1b[31mred\x07 reef\x9b and the coral\u202e reef."
    )
    Path("docs/b\x1b[2J.pdf").write_text("no")
    Path("docs/c.jsonl").write_text(
        '{"id": "\\u001b\\ud800\\u007f", "text": "coral\\udc00 reef\\u0000"}'
    )
    out, err = extract("docs", "--format", format, status=1)
    assert (out + err).replace("\r\n", "").replace("\n", "").isprintable()


def test_csv_has_a_row_for_every_document(extract):
    Path("d.jsonl").write_text('{"text": ""}\nbroken\n{"text": "coral reefs"}\n')
    rows = csv.DictReader(io.StringIO(extract("d.jsonl", "--format", "csv", status=1).out))
    assert [(r["id"], r["rank"], r["keyword"], r["error"][:6]) for r in rows][:3] == [
        ("d.jsonl#1", "", "", ""),
        ("d.jsonl#2", "", "", "line 2"),
        ("d.jsonl#3", "1", "coral reefs", ""),
    ]


def write_records(count):
    lines = (json.dumps({"text": f"{REEF} The sample{n} is ready."}) + "\n" for n in range(count))
    Path("many.jsonl").write_text("".join(lines))


def test_any_number_of_jobs_gives_the_same_output(extract, monkeypatch):
    monkeypatch.setattr(parallel, "_SECONDS_ALONE", 0)
    monkeypatch.setattr(parallel, "BATCH_ITEMS", 7)
    write_records(100)
    one, three = (extract("many.jsonl", "docs", "--format", "csv", "-j", jobs).out for jobs in "13")
    assert one == three


def test_a_record_too_deep_to_pickle_is_done_with_any_number_of_jobs(extract, monkeypatch):
    monkeypatch.setattr(parallel, "_SECONDS_ALONE", -1)
    deep = '{"text": "coral reef", "meta": ' + "[" * 600 + "]" * 600 + "}"
    Path("a.json").write_text(f'[{{"text": "heat pump"}}, {deep}, {{"text": "solar panel"}}]')
    one, two = (extract("a.json", "--format", "jsonl", "-j", jobs).out for jobs in "12")
    assert [record["keywords"][0]["text"] for record in records(two)][1] == "coral reef"
    assert one == two


@pytest.mark.parametrize(
    ("pattern", "names"),
    [
        ("docs/*.txt", ["a [1].txt", "b.txt", "reef.txt"]),
        ("docs/?.txt", ["b.txt"]),
        ("docs/a [1].*", ["a [1].txt"]),
        ("docs/**/?.txt", ["b.txt", "c.txt"]),
        ("docs/inner/**", ["c.txt"]),
    ],
)
def test_wildcards_that_the_shell_left(extract, pattern, names):
    Path("docs/inner").mkdir()
    for name in "b.txt", "a [1].txt", "a 1.txt.bak", "~$b.txt", ".hidden.txt", "inner/c.txt":
        Path("docs", name).write_text(REEF)
    for _ in range(2):  # The second time, the result matches the first pattern.
        extract(pattern, "--format", "jsonl", "-o", "docs/result.txt")
        found = records(Path("docs/result.txt").read_text("utf-8"))
        assert [Path(record["id"]).name for record in found] == names


@posix
def test_a_name_with_a_wildcard_in_it_is_taken_as_it_is(extract):
    Path("docs/r*.txt").write_text(REEF)
    [record] = records(extract("docs/r*.txt", "--format", "jsonl").out)
    assert record["id"] == "docs/r*.txt"


@pytest.mark.parametrize(("platform", "status"), [("win32", 141), ("linux", 2)])
def test_windows_reports_a_closed_pipe_as_an_invalid_argument(
    extract, monkeypatch, platform, status
):
    def write(text):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(streams, "sys", SimpleNamespace(**vars(sys) | {"platform": platform}))
    monkeypatch.setattr(sys.stdout, "write", write)
    assert bool(extract("docs", status=status).err) == (status == 2)


def in_shell(arguments):
    command = f"{shlex.quote(sys.executable)} -m keygraph extract {arguments}"
    return subprocess.run(command, shell=True, capture_output=True, text=True)


@posix
@pytest.mark.parametrize("closed", [">&-", "2>&-", "<&- >&- 2>&-", "2</dev/null"])
def test_a_result_file_needs_no_standard_stream(extract, closed):
    Path("docs/photo.jpg").touch()  # So that there is a warning to write.
    done = in_shell(f"docs -o out.jsonl {closed}")
    assert (done.returncode, done.stdout) == (0, "")
    assert Path("out.jsonl").read_text("utf-8") == extract("docs", "--format", "jsonl").out


@posix
@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [("docs >&-", 2, "standard output is closed"), ("<&-", 1, "standard input is closed")],
)
def test_a_closed_stream_that_is_needed_is_an_error(arguments, status, message):
    done = in_shell(arguments)
    [line] = done.stderr.splitlines()
    assert (done.returncode, message in line) == (status, True)


def start(*argv, **options):
    command = [sys.executable, "-m", "keygraph", "extract", *argv]
    return subprocess.Popen(command, stderr=subprocess.PIPE, text=True, **options)


@posix
def test_a_closed_pipe_ends_quietly():
    write_records(1500)
    process = start("many.jsonl", "-j", "2", stdout=subprocess.PIPE)
    for _ in range(5000):
        process.stdout.readline()
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == ("", 141)


@posix
def test_ctrl_c_ends_quietly():
    write_records(1500)
    # A shell starts a background command, such as this suite, with Ctrl-C ignored.
    heed_ctrl_c = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    options = {"stdout": subprocess.PIPE, "start_new_session": True, "preexec_fn": heed_ctrl_c}
    process = start("many.jsonl", "-j", "2", **options)
    for _ in range(5000):
        process.stdout.readline()
    os.killpg(process.pid, signal.SIGINT)
    assert (process.communicate()[1], process.returncode) == ("keygraph: interrupted\n", 130)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_standard_output_is_one_line():
    with Path("/dev/full").open("w") as full:
        process = start("docs", stdout=full)
    assert (process.communicate()[1], process.returncode) == (
        "keygraph: No space left on device\n",
        2,
    )


def test_output_that_the_shell_sends_into_the_folder_is_not_read():
    with Path("docs/z.csv").open("w") as file:
        process = start("docs", "--format", "csv", stdout=file)
    assert (process.communicate()[1], process.returncode) == ("", 0)
    assert Path("docs/z.csv").read_text("utf-8").startswith("\ufeffid,")
