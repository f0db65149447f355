"""A program that was written against release 1 finds all that it may have used."""

from pathlib import Path

import pytest

from release_1 import interface

RECORDED = Path(__file__).with_name("interface.txt").read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize("part", interface.PARTS, ids=lambda part: part.__name__)
def test_nothing_is_lost(part, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    released = {line.split("\t")[1] for line in RECORDED if line.split("\t")[0] == part.__name__}
    assert released
    assert sorted(released - set(part())) == []


def test_every_recorded_part_is_checked():
    assert {line.split("\t")[0] for line in RECORDED} == {part.__name__ for part in interface.PARTS}
