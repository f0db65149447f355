import gzip
import json
from pathlib import Path

import pytest

from keygraph.errors import KeygraphError
from keygraph.evaluation import GoldDocument, read_corpus

pytestmark = pytest.mark.filterwarnings("error")

CORPORA = Path(__file__).parents[2] / "corpora"
EXPECTED = [
    GoldDocument("1", "Cafés of the old town.", ["café", "old town"]),
    GoldDocument("2", "A guide to the capital.", ["Washington, D.C."]),
]
RECORDS = [{"id": d.id, "text": d.text, "keyphrases": d.keyphrases} for d in EXPECTED]
LINES = "".join(json.dumps(record, ensure_ascii=False) + "\n" for record in RECORDS)
TABLE = (
    "id,text,keywords\n1,Cafés of the old town.,café; old town\n"
    '2,A guide to the capital.,"Washington, D.C."\n'
)


def save(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def read_records(tmp_path, *records, **options):
    lines = "".join(json.dumps(record) + "\n" for record in records)
    return read_corpus(save(tmp_path, {"c.jsonl": lines}) / "c.jsonl", **options)


def test_the_sample_corpus_holds_the_sample_documents():
    texts = {file.stem: file.read_text("utf-8") for file in (CORPORA / "sample").glob("*.txt")}
    assert len(texts) == 12
    assert {d.id: d.text for d in read_corpus(CORPORA / "sample.jsonl")} == texts


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("c.jsonl", LINES),
        ("c.jsonl.gz", gzip.compress(LINES.encode())),
        ("c.JSONL", LINES.replace("\n", "\r\n\r\n").encode("utf-16")),
        ("c.json", json.dumps(RECORDS, indent=2)),
        ("c.json", json.dumps({"documents": RECORDS})),
        ("c.csv", TABLE),
        ("c.csv", "\ufeffGold keys,,\r\n,,\r\n" + TABLE.replace("id,text,k", "ID, Text, K")),
        ("c.csv", TABLE.replace("; ", "|")),
        ("c.csv", TABLE.replace("café; old town", '"café\nold town"')),
        (
            "c.csv",
            'text;tags\nCafés of the old town.;"café;old town;"\n'
            "A guide to the capital.;Washington, D.C.\n",
        ),
        (
            "c.tsv",
            "text\tkeyphrases\nCafés of the old town.\t['café', 'old town']\n"
            "A guide to the capital.\t['Washington, D.C.']\n",
        ),
        (
            "c.csv",
            TABLE.replace("café; old town", "['café' 'old town']").replace(
                '"Washington, D.C."', '"[""Washington, D.C.""]"'
            ),
        ),
    ],
    ids=range(12),
)
def test_records_as_people_save_them(tmp_path, name, content):
    save(tmp_path, {name: content})
    assert read_corpus(tmp_path / name) == EXPECTED
    assert read_corpus(tmp_path) == EXPECTED


def test_commas_separate_keys_where_nothing_else_does(tmp_path):
    (document,) = read_records(tmp_path, {"text": "Some text", "keywords": "a b, c"})
    assert document.keyphrases == ("a b", "c")


def test_kptimes_records(tmp_path):
    record = {
        "id": "ny1",
        "title": "Title",
        "headline": "A summary of what is in it",
        "abstract": "The body of the news article",
        "keyword": [["US"], ["News media", "journalism"], 2016],
    }
    assert read_records(tmp_path, record) == [
        GoldDocument(
            "ny1",
            "Title\n\nThe body of the news article",
            ["US", "News media", "2016"],
            alternatives={"News media": ("journalism",)},
        )
    ]


def test_tokenised_records_with_present_and_absent_keys(tmp_path):
    record = {
        "document": ["Dense", "graphs"],
        "extractive_keyphrases": ["graphs"],
        "abstractive_keyphrases": ["cliques"],
    }
    assert read_records(tmp_path, record) == [
        GoldDocument("1", "Dense graphs", ["graphs", "cliques"])
    ]


def test_named_fields_language_and_stems(tmp_path):
    record = {"n": 7, "a": "Un", "b": "deux", "mots": ["un"], "lang": "FR", "stemmed": "TRUE"}
    options = {"text_field": ["a", "b"], "id_field": "n", "gold_field": "mots"}
    assert read_records(tmp_path, record, **options) == [
        GoldDocument("7", "Un\n\ndeux", ["un"], "fr", stemmed=True)
    ]
    assert read_records(tmp_path, record, lang="it", **options)[0].lang == "it"


def test_unpaired_records_are_reported(tmp_path):
    unpaired = {"id": "x", "text": "No keys", "keyphrases": []}, {"id": "y", "keyphrases": ["a"]}
    with pytest.warns() as caught:
        assert read_records(tmp_path, *RECORDS, *unpaired) == EXPECTED
    assert [str(warning.message).partition("left out, ")[2] for warning in caught] == [
        "with gold but no document: 'y'",
        "with no gold keys: 'x'",
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no document has both"),
        (LINES + "{oops}\n", "line 3: not valid JSON"),
        ('{"text": "a", "labels": ["b"]}', r"--gold-field \(the fields are 'text', 'labels'\)"),
        ('{"id": 1, "keywords": ["b"]}', "--text-field"),
        (LINES + '{"text": "a", "keyphrases": [true]}', "line 3: a phrase must be a string"),
        (LINES + '{"text": "a", "keyphrases": "[\'a\', b]"}', "line 3: cannot read the list"),
        (LINES + '{"text": "a", "lang": "English"}', "line 3: the language must be"),
        (LINES + '{"text": "a", "stemmed": "maybe"}', "line 3: stemmed must be"),
    ],
    ids=range(8),
)
def test_bad_records(tmp_path, content, message):
    with pytest.raises(KeygraphError, match=rf"c\.jsonl: .*{message}"):
        read_corpus(save(tmp_path, {"c.jsonl": content}) / "c.jsonl")


INSPEC = {
    "README.txt": "About",
    "Test/2.abstr": "A long\n\ttitle\nThe café\n\topens.\n",
    "Test/2.uncontr": "café; long\n\ttitle\n",
    "Test/2.contr": "catering\n",
}
SEMEVAL = {
    "README.txt": "About",
    "test/C-1.txt.final": "Title\nThe café\n",
    "test_answer/test.combined.stem.final": "C-1 : café,c++,a of b+b a\n",
    "test_answer/test.author.stem.final": "C-1 : titl\n",
    "test_answer/test.author.final": "C-1 : title\n",
}
BRAT = {
    "a.txt": "The café opens.",
    "a.ann": "T1\tPlace 4 8\tcafé\n*\tSynonym-of T1 T2\nT2\tTask 0 3;9 14\tThe opens\nR1\tOf\n",
}
LIAAD = {"README.txt": "About", "docsutf8/a.txt": "The café.", "keys/a.key": "café\n\nold, town \n"}


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        (INSPEC, GoldDocument("2", "A long title\n\nThe café opens.", ["café", "long title"])),
        (
            SEMEVAL,
            GoldDocument(
                "C-1",
                "Title\nThe café\n",
                ["café", "c++", "a of b"],
                "en",
                True,
                {"a of b": ("b a",)},
            ),
        ),
        (BRAT, GoldDocument("a", "The café opens.", ["café", "The opens"])),
        (LIAAD, GoldDocument("a", "The café.", ["café", "old, town"])),
    ],
    ids=["inspec", "semeval2010", "brat", "liaad"],
)
@pytest.mark.parametrize(
    "resave",
    [
        lambda name, text: (name, text),
        lambda name, text: (name, text.replace("\n", "\r\n").encode("utf-8-sig")),
        lambda name, text: (name, text.replace("\n", "\r").encode("utf-16")),
        lambda name, text: (name, text.replace("\t", "    ")),
        lambda name, text: (name + ".gz", gzip.compress(text.encode())),
        lambda name, text: (str(Path(name).with_suffix(Path(name).suffix.upper())), text),
    ],
    ids=["plain", "windows", "utf-16", "spaces", "gzip", "upper-case"],
)
def test_folder_layouts(tmp_path, files, expected, resave):
    save(tmp_path, dict(resave(name, text) for name, text in files.items()))
    assert read_corpus(tmp_path) == [expected]


@pytest.mark.parametrize(
    ("files", "half"),
    [(SEMEVAL, "test"), (SEMEVAL, "test_answer"), (LIAAD, "docsutf8"), (LIAAD, "keys")],
)
def test_half_a_corpus_finds_the_other(tmp_path, files, half):
    assert read_corpus(save(tmp_path, files) / half) == read_corpus(tmp_path)


def test_other_sets_of_gold(tmp_path):
    inspec, semeval = save(tmp_path / "i", INSPEC), save(tmp_path / "s", SEMEVAL)
    assert read_corpus(inspec, gold_field="contr")[0].keyphrases == ("catering",)
    (document,) = read_corpus(semeval, gold_field="author")
    assert (document.keyphrases, document.stemmed) == (("title",), False)
    with pytest.raises(KeygraphError, match="one of uncontr, contr"):
        read_corpus(inspec, gold_field="author")


def test_unpaired_files_and_mixed_splits_are_reported(tmp_path):
    save(tmp_path, INSPEC | {"Training/3.abstr": "No keys", "Test/4.uncontr": "no text"})
    with pytest.warns() as caught:
        assert [document.id for document in read_corpus(tmp_path)] == ["2"]
    no_text, mixed, no_keys = (str(warning.message) for warning in caught)
    assert no_text.endswith("gold but no document: '4'")
    assert "read as one corpus" in mixed
    assert no_keys.endswith("no gold keys: '3'")


@pytest.mark.parametrize(
    ("files", "path", "message"),
    [
        ({"a.txt": "Text"}, "", "no gold keys found"),
        (INSPEC | BRAT, "", r"several corpora \(Inspec, brat\)"),
        ({"a.jsonl": LINES, "b.csv": TABLE}, "", r"several corpora \(a.jsonl, b.csv\)"),
        (BRAT | {"more/a.txt": "Text"}, "", "'a' or its gold keys twice"),
        (BRAT | {"a.ann": "\nT1\tcafé"}, "", r"a\.ann: line 2"),
        (SEMEVAL | {"test_answer/test.combined.final": "café"}, "", "line 1: expected 'ID :"),
        (INSPEC, "Test/2.abstr", "name the folder"),
    ],
)
def test_bad_folders(tmp_path, files, path, message):
    with pytest.raises(KeygraphError, match=message):
        read_corpus(save(tmp_path, files) / path)


@pytest.mark.parametrize(
    ("native", "converted"),
    [
        ("inspec", "inspec/test"),
        ("semeval2010/test", "semeval2010/test"),
        ("semeval2010/train", "semeval2010/train"),
        ("liaad", "semeval2017/test"),
    ],
)
def test_downloads_agree_with_their_conversions(data, native, converted):
    others = {d.id: d for d in read_corpus(data / "corpora" / f"{converted}.jsonl.gz")}
    documents = read_corpus(data / "corpora/native" / native)
    assert len(documents) == 3
    for document in documents:
        other = others[document.id]
        assert document.text.split() == other.text.split()
        assert (document.keyphrases, document.stemmed) == (other.keyphrases, other.stemmed)
