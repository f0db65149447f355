"""Checks an installed keygraph, away from its checkout: python check_install.py SAMPLE_FOLDER"""

import json
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from importlib.metadata import files
from pathlib import Path

import keygraph


def command(*args):
    program = shutil.which("keygraph", path=sysconfig.get_path("scripts"))
    return subprocess.check_output([program, *map(str, args)], encoding="utf-8")


def main(sample):
    import spacy

    package = Path(keygraph.__file__).parent
    assert "site-packages" in package.parts, package
    assert (package / "py.typed").exists()
    installed = {file.parts[0] for file in files("keygraph")}
    assert {name for name in installed if "." not in name} == {"keygraph"}, installed

    for method in ("tgds", "core", "learned"):
        lines = command("extract", sample, "--method", method, "--format", "jsonl").splitlines()
        assert len(lines) == 12
        assert all(json.loads(line)["keywords"] for line in lines)
    with tempfile.TemporaryDirectory() as folder:
        command("report", sample, "-o", Path(folder) / "report.html")
        assert "<script" in (Path(folder) / "report.html").read_text(encoding="utf-8")

    french = "La pompe à chaleur est en panne, et nous avons remplacé la pompe à chaleur."
    assert keygraph.extract_keywords(french)[0].text == "pompe à chaleur"
    assert keygraph.dense_subgraph([(1, 2), (2, 3), (1, 3), (3, 4)]).size == 3
    nlp = spacy.blank("en")
    nlp.add_pipe("keygraph")
    assert nlp("Sourdough")._.keywords[0].text == "Sourdough"


if __name__ == "__main__":
    main(sys.argv[1])
