"""The script that puts downloads into the folder of public data."""

from pathlib import Path

import pytest

from keygraph.evaluation import read_corpus

ROOT = Path(__file__).parents[2]
CONLLU = """\
# text = Le prix du pain
1\tLe\tle\tDET\t_\t_\t2\tdet\t_\t_
2\tprix\tprix\tNOUN\t_\t_\t0\troot\t_\t_
3-4\tdu\t_\t_\t_\t_\t_\t_\t_\t_
3\tde\tde\tADP\t_\t_\t5\tcase\t_\t_
4\tle\tle\tDET\t_\t_\t5\tdet\t_\t_
4.1\tbon\tbon\tADJ\t_\t_\t_\t_\t_\t_
5\tpain\tpain\tNOUN\t_\t_\t2\tnmod\t_\t_

1\tOui\toui\tINTJ\t_\t_\t0\troot\t_\t_

"""


@pytest.fixture
def assemble(monkeypatch, tmp_path):
    monkeypatch.syspath_prepend(ROOT / "evaluation")
    monkeypatch.syspath_prepend(ROOT / "models")
    monkeypatch.setenv("KEYGRAPH_DATA", str(tmp_path / "data"))
    monkeypatch.chdir(tmp_path)
    from assemble import main

    return lambda *arguments: main(["data", *map(str, arguments)])


def test_a_corpus_reads_back_the_same(assemble):
    assemble("corpus", "inspec/dev", ROOT / "corpora/sample.jsonl")
    from dev_sets import corpus

    assert corpus("inspec/dev") == read_corpus(ROOT / "corpora/sample.jsonl")


def test_a_collection_from_a_table_or_from_folders(assemble):
    from measuring import records

    Path("lines.csv").write_text("text,category\nMy card is lost,card\nMy card is lost,other\n")
    Path("news/card").mkdir(parents=True)
    Path("news/card/1.txt").write_text("My card is lost")
    assemble("collection", "table", "lines.csv", "--label-field", "category")
    assemble("collection", "folders", "news")
    expected = [{"id": 0, "text": "My card is lost", "label": "card"}]
    assert records("collections/table") == records("collections/folders") == expected
    with pytest.raises(SystemExit, match="--label-field"):
        assemble("collection", "table", "lines.csv")


def test_a_treebank_keeps_its_sentences_and_contractions(assemble):
    import treebanks

    Path("fr.conllu").write_text(CONLLU, encoding="utf-8")
    assemble("treebank", "fr/gsd-dev", "fr.conllu")
    sentences = treebanks.read(Path("data/treebanks/fr"), "gsd-dev")
    assert [[token.form for token in one] for one in sentences] == [
        ["Le", "prix", "du", "pain"],
        ["Oui"],
    ]


def test_a_table_leaves_out_a_corpus_that_is_missing(assemble, capsys):
    import quality

    assemble("corpus", "inspec/dev", ROOT / "corpora/sample.jsonl")
    table = quality.TABLES["french"](quality.Run(Path("data")))
    assert table == quality.NO_CORPUS
    assert "taln-fr/test is not in the folder" in capsys.readouterr().err
