import json
from pathlib import Path

import pytest

from keygraph import extract_keywords
from keygraph.documents import read_documents

SAMPLES = Path(__file__).parent / "samples"
CASES = list(map(json.loads, (SAMPLES / "expected.jsonl").read_text("utf-8").splitlines()))


@pytest.mark.filterwarnings("ignore:.*read as a table")
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_the_keywords_of_a_file_are_those_of_its_prose(case):
    keywords = [
        " ".join(keyword.text.casefold().split())
        for document in read_documents(SAMPLES / case["file"])
        for keyword in extract_keywords(document.text, top_k=10)
    ]

    def found(phrases):
        return [phrase for phrase in phrases if any(phrase.casefold() in k for k in keywords)]

    assert found(case["must_include"]) == case["must_include"]
    assert found(case["must_not_include"]) == []
