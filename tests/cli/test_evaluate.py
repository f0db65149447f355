import json
from pathlib import Path

import pytest

from keygraph import Extractor
from keygraph.cli.main import main
from keygraph.evaluation import evaluate

CORPORA = Path(__file__).parents[2] / "corpora"
SAMPLE = CORPORA / "sample.jsonl"


@pytest.fixture
def run(capsys):
    def run(*arguments, status=0):
        assert main(["evaluate", *map(str, arguments)]) == status
        return capsys.readouterr()

    return run


def test_the_table_has_the_scores_of_the_python_function(run):
    result = evaluate(Extractor(), SAMPLE)
    output = run(SAMPLE)
    _, *rows, _, signature = output.out.splitlines()
    assert [row.split()[1:5] for row in rows] == [
        [str(k), *(f"{100 * share:.1f}" for share in (s.precision, s.recall, s.f1))]
        for k, s in result.scores.items()
    ]
    assert list(result.scores) == [5, 10, 15, "gold"]
    assert (signature, output.err) == (result.signature, "")


def test_flags_reach_the_extractor_and_the_scorer(run):
    flags = "--method core --window 5 --at all --unit word --average macro --gold present"
    found = json.loads(run(SAMPLE, *flags.split(), "--format", "json").out)
    options = {"k": "all", "unit": "word", "average": "macro", "gold": "present"}
    expected = evaluate(Extractor(method="core", window=5), SAMPLE, **options)
    assert (found["system"], found["signature"]) == ("core (window=5)", expected.signature)
    assert found["scores"]["all"]["f1"] == expected.scores["all"].f1


def test_two_jobs_give_the_same_scores(run):
    assert run(SAMPLE, "--jobs", 2).out == run(SAMPLE).out


@pytest.mark.parametrize("source", [SAMPLE, CORPORA / "sample"], ids=["records", "files"])
@pytest.mark.parametrize("kind", ["jsonl", "csv"])
def test_the_output_of_extract_scores_as_the_extractor_does(run, capsys, tmp_path, source, kind):
    file = tmp_path / f"keywords.{kind}"
    assert main(["extract", str(source), "--top-k", "20", "--format", kind, "-o", str(file)]) == 0
    capsys.readouterr()
    flags = "--against tgds --at 5,10 --format json"
    found = json.loads(run(SAMPLE, "--predictions", file, *flags.split()).out)
    (ours,) = found["against"]
    assert found["scores"] == ours["scores"]
    assert ours["comparison"] == {"k": 10, "difference": 0, "interval": [0, 0], "p_value": 1}


def test_a_paired_test_against_a_baseline(run):
    test = evaluate("textrank", SAMPLE, k=5).compare(evaluate("tfidf", SAMPLE, k=5), 5)
    lines = run(SAMPLE, "--baseline", "textrank", "--against", "tfidf", "--at", 5).out.splitlines()
    assert lines[-4].split()[:3] == ["textrank", "against", "F1@5"]
    name, difference, *_, p = lines[-3].split()
    assert (name, difference, p) == (
        "tfidf",
        f"{100 * test.difference:+.1f}",
        f"{test.p_value:.4f}",
    )


def test_details_and_warnings_never_control_the_terminal(run, tmp_path):
    records = [
        {"id": "a\x1b[2J", "text": "Dense graphs.", "keyphrases": ["dense graph", "b\x07ell"]},
        {"id": "b\x1b[2J", "text": "No keys."},
    ]
    (tmp_path / "c.json").write_text(json.dumps(records))
    output = run(tmp_path / "c.json", "--details", "--at", 1)
    assert output.out.splitlines()[:4] == [
        r"a\x1b[2J: tgds at 1",
        "  hits   Dense graphs",
        "  wrong",
        r"  missed b\x07ell",
    ]
    assert output.err.endswith("left out, with no gold keys: 'b\\x1b[2J'\n")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["nowhere.jsonl"], "No such file"),
        ([CORPORA / "sample"], "no gold keys found"),
        ([SAMPLE, "--at", "ten"], "a cutoff is"),
        ([SAMPLE, "--at", ""], "a cutoff is"),
        ([SAMPLE, "--predictions", SAMPLE, "--top-k", 3], "leave them out"),
        ([SAMPLE, "--against", "yake"], "neither a file"),
        ([SAMPLE, "--gold-field", "topics"], "no field 'topics'"),
        ([SAMPLE, "--encoding", "klingon"], "unknown encoding"),
    ],
)
def test_a_wrong_call_gets_one_line(run, arguments, message):
    output = run(*arguments, status=2)
    assert message in output.err
    assert (output.out, output.err.count("\n")) == ("", 1)
