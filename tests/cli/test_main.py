import subprocess
import sys

import pytest

from keygraph import __version__
from keygraph.cli.main import COMMANDS, main


def exit_of(*argv):
    with pytest.raises(SystemExit) as stop:
        main(argv)
    return stop.value.code


def test_version(capsys):
    assert exit_of("--version") == 0
    assert capsys.readouterr().out == f"keygraph {__version__}\n"


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help_with_examples(capsys, command):
    assert exit_of(command, "--help") == 0
    assert f"keygraph {command} " in capsys.readouterr().out.partition("examples:")[2]


def test_no_command_shows_the_help(capsys):
    assert main([]) == 2
    assert "commands:" in capsys.readouterr().err


@pytest.mark.parametrize("argv", [["extrakt"], ["extract", "--top", "3"], ["extract", "--\x1b[2J"]])
def test_a_wrong_call_is_one_safe_line(capsys, argv):
    assert exit_of(*argv) == 2
    [line] = capsys.readouterr().err.splitlines()
    assert line.isprintable()
    assert "--help" in line


def imported_by(*argv):
    command = [sys.executable, "-X", "importtime", "-m", "keygraph", *argv]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    return {line.rpartition("|")[2].strip() for line in log.splitlines()}


def test_help_imports_no_command():
    modules = imported_by("--help")
    assert "keygraph.cli.main" in modules
    assert not modules & {"numpy", "keygraph.cli.options", "keygraph.documents"}


def test_one_text_file_imports_nothing_that_it_does_not_need(tmp_path):
    (tmp_path / "one.txt").write_text("The coral reefs of the lagoon are in danger.")
    modules = imported_by("extract", tmp_path / "one.txt", "--jobs", "4")
    assert "keygraph.keywords.extractor" in modules
    unwanted = ("multiprocessing", "tqdm", "lxml", "pypdfium2", "pyromark", "chardet", "dask")
    assert not modules & {*unwanted, "spacy", "nltk", "sklearn", "scipy", "networkx", "pandas"}
