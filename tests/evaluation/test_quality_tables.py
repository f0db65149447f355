"""The script that prints the quality tables, on the sample corpus and a stand-in peer."""

import gzip
from pathlib import Path

import pytest

from keygraph.evaluation import evaluate, read_corpus

ROOT = Path(__file__).parents[2]
SAMPLE = ROOT / "corpora/sample.jsonl"


@pytest.fixture
def quality(monkeypatch, tmp_path):
    (tmp_path / "corpora/inspec").mkdir(parents=True)
    (tmp_path / "corpora/inspec/dev.jsonl.gz").write_bytes(gzip.compress(SAMPLE.read_bytes()))
    monkeypatch.syspath_prepend(ROOT / "evaluation")
    import quality

    return quality


def test_the_table_holds_the_scores_and_a_cached_peer_is_not_run(quality, monkeypatch, tmp_path):
    def table():
        run = quality.Run(tmp_path, tmp_path / "cache", limit=3)
        return quality.phrase_tables(run, {"Sample": "inspec/dev"}, ["tgds"], ["numpy"])

    # A peer is named after an installed package, whose version the table gives.
    monkeypatch.setitem(quality.PEERS, "numpy", lambda lang: str.split)
    first = table()
    ours, peer = (
        100 * evaluate(system, read_corpus(SAMPLE)[:3], k=10).scores[10].f1
        for system in ("tgds", str.split)
    )
    assert f"`tgds`** | {ours:.1f} (" in first
    assert f"| {ours - peer:+.1f} over numpy" in first
    monkeypatch.setitem(quality.PEERS, "numpy", None)
    assert table() == first


def test_the_word_table_scores_the_whole_core(quality, tmp_path):
    result = evaluate("core", read_corpus(SAMPLE)[:2], k="all", unit="word", average="macro")
    row = quality.word_table(quality.Run(tmp_path, limit=2)).splitlines()[2]
    assert row.endswith(f"| {100 * result.scores['all'].f1:.1f} |")
