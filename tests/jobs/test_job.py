import argparse
import io
import json
import os
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

from keygraph import Extractor, KeygraphError, __version__, parallel
from keygraph.cli.main import main
from keygraph.cli.options import add_reading_flags
from keygraph.documents.reader import READING_OPTIONS, Finder
from keygraph.jobs import result_file, task
from keygraph.jobs.job import Job, on_this_machine
from keygraph.jobs.task import Task
from keygraph.jobs.writers import Csv, JsonLines
from troubles import DeadlyWriter

OUT, PARTIAL, JOURNAL = Path("out"), Path("out.partial"), Path("out.resume")
posix = pytest.mark.skipif(os.name != "posix", reason="needs resource limits and links")


def lines(count):
    text = "Warm water harms the coral reefs of café island{}, and divers grow coral fragments."
    return "".join(
        "broken\n" if n == 2 else json.dumps({"text": text.format(n)}) + "\n" for n in range(count)
    )


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(result_file, "_SECONDS_BETWEEN_CHECKPOINTS", -1)
    Path("a.txt").write_text("Floating nurseries hold corals.")
    Path("b.jsonl").write_text(lines(9))


def job(paths=("a.txt", "b.jsonl"), writer=None, stop_after=None, jobs=1, **options):
    def progress(outcomes, done):
        for count, outcome in enumerate(outcomes, done):
            if count == stop_after:
                raise KeyboardInterrupt
            yield outcome

    work = Task(Extractor(**options), writer or Csv())
    return Job(paths, Finder(warn=print), work, partial(on_this_machine, jobs=jobs), progress)


def streamed(job):
    stream = io.StringIO(newline="")
    job.to_stream(stream, "header\n")
    return stream.getvalue().encode()


def interrupt(after):
    with pytest.raises(KeyboardInterrupt):
        job(stop_after=after).to_file("out", "header\n", resume=True)


def test_a_job_stopped_again_and_again_ends_as_an_unbroken_one(capsys):
    OUT.write_text("earlier")
    for after in 0, 1, 5, 5, 9:
        interrupt(after)
        assert OUT.read_text() == "earlier"
    resumed = job()
    resumed.to_file("out", "header\n", resume=True)
    assert "resuming after 9 documents" in capsys.readouterr().out
    assert OUT.read_bytes() == streamed(job())
    assert (resumed.documents, resumed.failures) == (10, 1)
    assert sorted(path.name for path in Path().iterdir()) == ["a.txt", "b.jsonl", "out"]


@pytest.mark.parametrize("file", [PARTIAL, JOURNAL])
@pytest.mark.parametrize("zeroed", [False, True])
def test_either_file_may_have_lost_its_end(file, zeroed):
    unbroken = streamed(job())
    interrupt(6)
    kept = {path: path.read_bytes() for path in (PARTIAL, JOURNAL)}
    size = len(kept[file])
    for cut in range(0, size, size // 23):
        for path, data in kept.items():
            path.write_bytes(data)
        file.write_bytes(kept[file][:cut] + bytes((size - cut) * zeroed))
        job().to_file("out", "header\n", resume=True)
        assert OUT.read_bytes() == unbroken


@pytest.mark.parametrize(
    ("change", "options", "message"),
    [
        (None, {"top_k": 3}, "top_k was None and is now 3"),
        (None, {"writer": JsonLines()}, "format was"),
        (None, {"paths": ["b.jsonl", "a.txt"]}, "not those that were done"),
        (("a.txt", "hold", "have held"), {}, "not those that were done"),
        (("b.jsonl", "island1", "island7"), {}, "not those that were done"),
        (("out.resume", '"version": 1', '"version": 2'), {}, "a later version"),
        (("out.resume", '"settings": {', '"settings": [{'), {}, "journal is damaged"),
        (("out.resume", '"top_k": "None", ', ""), {"top_k": 3}, "top_k was None and is now 3"),
        (("out.resume", '"top_k"', '"colour": "red", "top_k"'), {}, "colour was red and is unkn"),
    ],
)
def test_resuming_another_job_is_refused_and_costs_nothing(change, options, message):
    interrupt(5)
    if change:
        Path(change[0]).write_text(Path(change[0]).read_text().replace(*change[1:]))
    before = PARTIAL.read_bytes(), JOURNAL.read_bytes()
    with pytest.raises(KeygraphError, match=message):
        job(**options).to_file("out", "header\n", resume=True)
    assert (PARTIAL.read_bytes(), JOURNAL.read_bytes()) == before


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        (f'"{__version__}"', '"0.0.9"', "came from an older version of keygraph (0.0.9)"),
        (f'"{__version__}"', '"10.0.0"', "came from another version of keygraph (10.0.0)"),
        ('"seeds": "()", ', "", None),
        ('"encoding": "None", ', "", None),
        ('"top_k"', '"colour": "None", "top_k"', None),
    ],
    ids=["older", "newer", "new option", "new reading option", "unknown option that was not set"],
)
def test_a_job_goes_on_after_another_version(capsys, old, new, warning):
    interrupt(3)
    assert old in JOURNAL.read_text()
    JOURNAL.write_text(JOURNAL.read_text().replace(old, new))
    interrupt(6)
    capsys.readouterr()
    job().to_file("out", "header\n", resume=True)
    said = capsys.readouterr().out
    assert "resuming after 6 documents" in said
    assert warning in said if warning else "version" not in said
    assert OUT.read_bytes() == streamed(job())


def test_the_journal_records_every_reading_flag():
    parser = argparse.ArgumentParser()
    add_reading_flags(parser)
    assert set(vars(parser.parse_args([]))) == set(READING_OPTIONS)


def test_without_resume_a_job_starts_again_and_says_so(capsys):
    interrupt(5)
    job(top_k=1).to_file("out", "header\n", resume=False)
    assert "unfinished run for out is dropped" in capsys.readouterr().out
    assert OUT.read_bytes() == streamed(job(top_k=1))


@posix
def test_a_result_keeps_its_link_and_its_permissions():
    Path("real").touch(0o600)
    OUT.symlink_to("real")
    job().to_file("out", "header\n", resume=False)
    assert OUT.is_symlink()
    assert (Path("real").read_bytes(), OUT.stat().st_mode & 0o777) == (streamed(job()), 0o600)


def test_a_document_that_kills_its_worker_becomes_an_error_record(monkeypatch):
    monkeypatch.setattr(parallel, "_SECONDS_ALONE", 0)
    expected = streamed(job(writer=JsonLines())).splitlines()
    found = streamed(job(writer=DeadlyWriter("#6"), jobs=2)).splitlines()
    crashed = json.loads(found.pop(7))
    assert (crashed["id"], "crashed a worker" in crashed["error"]) == ("b.jsonl#6", True)
    assert found == expected[:7] + expected[8:]


def test_a_pdf_cannot_take_down_a_job_of_one_process():
    pdf = str(Path(__file__).parents[1] / "documents/files/reef.pdf")
    _, crashed, done = streamed(job([pdf, "a.txt"], DeadlyWriter(".pdf"))).splitlines()
    assert b"crashed a worker" in crashed
    assert json.loads(done)["keywords"]


def test_an_unforeseen_exception_costs_one_document(monkeypatch):
    monkeypatch.setattr(task, "analyse", lambda *_: 1 / 0)
    assert streamed(job()).count(b"ZeroDivisionError") == 9


COMMAND = [sys.executable, "-m", "keygraph", "extract"]


def test_a_killed_command_is_resumed_and_a_second_one_is_kept_out(capsys):
    # A field that is never read makes the input outgrow the reader's buffers in few documents.
    more = lines(100).replace("}", f', "padding": "{"x" * 4000}"}}')
    content, argv = more, ["-", "-o", "out", "--resume", "-k", "2"]
    quiet = {"stdin": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen([*COMMAND, *argv, "-j", "2"], **quiet)
    try:
        while not (JOURNAL.exists() and JOURNAL.read_bytes().count(b"\n") > 3):
            process.stdin.write(more.encode())  # Never closed, so the job cannot finish.
            content += more
        assert main(["extract", "a.txt", "-o", "out"]) == 2
        assert "another run is writing it" in capsys.readouterr().err
    finally:
        process.kill()
        process.communicate()
    Path("all.jsonl").write_text(content)
    with Path("all.jsonl").open() as stdin:
        resumed = subprocess.run([*COMMAND, *argv], stdin=stdin, capture_output=True, text=True)
    assert (resumed.returncode, "resuming after" in resumed.stderr) == (1, True)
    main(["extract", "all.jsonl", "-o", "unbroken", "-k", "2"])
    assert OUT.read_bytes() == Path("unbroken").read_bytes().replace(b"all.jsonl#", b"-#")


@posix
def test_a_full_disk_ends_cleanly_and_the_job_can_go_on():
    import resource

    OUT.write_text("earlier")
    argv = ["a.txt", "b.jsonl", "-o", "out", "--resume"]
    limit = partial(resource.setrlimit, resource.RLIMIT_FSIZE, (2000, 2000))
    full = subprocess.run([*COMMAND, *argv], preexec_fn=limit, capture_output=True, text=True)
    assert (full.returncode, OUT.read_text()) == (2, "earlier")
    assert full.stderr.endswith("--resume\nkeygraph: cannot write out: File too large\n")
    assert main(["extract", *argv]) == 1
    assert b"header\n" + OUT.read_bytes() == streamed(job(writer=JsonLines()))
