import json
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from keygraph.cli.main import main

TREES = str(Path(__file__).parents[2] / "corpora" / "graphs" / "trees.csv")
CORE = ["alder", "ash", "aspen", "beech", "birch", "elm"]


@pytest.fixture
def dense(capsys):
    def run(*arguments):
        status = main(["dense", *map(str, arguments)])
        return status, *capsys.readouterr()

    return run


def test_the_table(dense):
    assert dense(TREES, "-n", 3) == (
        0,
        "size   value  density  triangle density  nodes\n"
        "   6  2.2500    0.933             0.800  alder, ash, aspen, beech, birch, elm\n"
        "   4  1.0000    1.000             1.000  cedar, fir, larch, pine\n",
        "",
    )


@pytest.mark.parametrize(
    ("flags", "value"),
    [
        ("", 2.25),
        ("--exact --time-limit 30", 2.25),
        ("--refine --connected", 2.25),
        ("-k 4", 10 / 9),
        ("--objective ds --exact", 14 / 3),
        ("--objective tds", 16 / 6),
        ("--objective oqc --alpha 0.5", 6.5),
    ],
)
def test_json(dense, flags, value):
    assert json.loads(dense(TREES, "--format", "json", *flags.split())[1]) == {
        "size": 6,
        "value": value,
        "density": 14 / 15,
        "triangle_density": 0.8,
        "nodes": CORE,
    }


def test_standard_input_with_columns_and_an_encoding():
    flags = ["-", "--format", "json", "--encoding", "cp850", "--columns", "a", "b"]
    text = "x;a;b\n0;é;f\n0;f;g\n0;g;é\n".encode("cp850")
    out = subprocess.check_output([sys.executable, "-m", "keygraph", "dense", *flags], input=text)
    assert json.loads(out)["nodes"] == ["f", "g", "é"]


def test_no_triangle(dense, tmp_path):
    (tmp_path / "path.txt").write_text("1 2\n2 3\n")
    status, out, err = dense(tmp_path / "path.txt", "--format", "json", "--svg", tmp_path / "a.svg")
    assert (status, json.loads(out)["nodes"]) == (0, [])
    assert "has no triangles" in err


def test_labels_cannot_steer_the_terminal(dense, tmp_path):
    (tmp_path / "g.csv").write_text('a\x1b[2J,b\nb,"c, d"\n"c, d",a\x1b[2J\n')
    assert dense(tmp_path / "g.csv")[1].endswith('a\\x1b[2J, b, "c, d"\n')


def test_the_picture(dense, tmp_path):
    assert dense(TREES, "--svg", tmp_path / "core.svg")[0] == 0
    words = set(ElementTree.parse(tmp_path / "core.svg").getroot().itertext())
    assert set(CORE) <= words
    assert "cedar" not in words


def test_the_picture_never_replaces_the_graph(dense, tmp_path):
    (path := tmp_path / "g.txt").write_text("1 2\n")
    assert dense(path, "--svg", path)[0] == 2
    assert path.read_text() == "1 2\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.txt"], "missing.txt: No such file"),
        ([TREES, "-n", 0], "-n must be at least 1"),
        ([TREES, "--objective", "oqc", "--exact"], "exact is not supported"),
        ([TREES, "--max-cliques", 5], "22 triangles, over the limit of 5"),
        ([TREES, "--encoding", "nope"], "unknown encoding"),
    ],
)
def test_a_wrong_call_gets_one_line(dense, arguments, message):
    status, out, err = dense(*arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err
