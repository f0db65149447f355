"""Runs every example in the manual, a page at a time, in a scratch folder that holds corpora/.

A `python` block runs as a doctest if it has prompts. An `sh` block must succeed. A `console` block
must also print what it shows, where "..." stands for anything. A block is left out if the line
before it is a "not run" comment, which gives the reason.
"""

import doctest
import io
import os
import re
import shlex
import shutil
import subprocess
import sysconfig
from contextlib import redirect_stdout
from pathlib import Path

import pytest

from keygraph.cli.main import main

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
PAGES += [ROOT / "corpora/README.md", *sorted(ROOT.glob("models/*.md"))]
BLOCK = re.compile(r"^(<!-- not run: .+ -->\n)?```(\w*)\n((?s:.*?))^```$", re.MULTILINE)
PLAIN_COMMAND = re.compile(r"""keygraph [-\w ./,@=:#"']*""")  # Nothing in it needs a shell.
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def examples(page):
    blocks = BLOCK.findall(page.read_text(encoding="utf-8"))
    runnable = ("python", "sh", "console")
    return [(kind, code) for left_out, kind, code in blocks if kind in runnable and not left_out]


def name(page):
    return page.relative_to(ROOT).as_posix()


def run_in_this_process(line):
    with redirect_stdout(io.StringIO()) as output:
        try:
            status = main(shlex.split(line, comments=True)[1:])
        except SystemExit as stop:
            status = stop.code
    assert status == 0, line
    return output.getvalue()


def shell(script):
    # A new process for each command would spend seconds on importing the same libraries.
    if all(PLAIN_COMMAND.fullmatch(line) for line in script.splitlines()):
        return "".join(run_in_this_process(line) for line in script.splitlines())
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    done = subprocess.run(
        ["sh", "-ec", script], env=os.environ | {"PATH": path}, capture_output=True, text=True
    )
    assert done.returncode == 0, f"{script}\n{done.stderr}"
    return done.stdout


@pytest.mark.parametrize("page", [page for page in PAGES if examples(page)], ids=name)
def test_examples(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "corpora", tmp_path / "corpora")
    monkeypatch.chdir(tmp_path)
    names = {}
    for kind, code in examples(page):
        if kind == "sh":
            shell(code)
        elif kind == "console":
            for step in re.split(r"^\$ ", code, flags=re.MULTILINE)[1:]:
                command, _, shown = step.partition("\n")
                printed = shell(command)
                assert doctest.OutputChecker().check_output(shown, printed, FLAGS), printed
        elif ">>>" in code:
            test = doctest.DocTestParser().get_doctest(code, names, name(page), None, 0)
            assert not doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False).failed
            names = test.globs
        else:
            exec(code, names)


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links_lead_somewhere(page):
    prose = BLOCK.sub("", page.read_text(encoding="utf-8"))
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.+)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
