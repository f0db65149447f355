"""Small texts of the kinds that extractors get wrong, and two long ones. See cases/README.md."""

import json
import math
import re
from pathlib import Path

import pytest

from keygraph import extract_keywords

CASES = [
    json.loads(line)
    for path in sorted(Path(__file__).with_name("cases").glob("*.jsonl"))
    for line in path.read_text(encoding="utf-8").splitlines()
]
OPTIONS = {
    "exclude": lambda case: {"exclude": case["must_not_include"]},
    "candidates": lambda case: {"candidates": ["KUBERNETES", "Terraform"]},
}


def faults(case):
    check = re.match(r"check=(\w+)", case["note"])[1]
    text = case["text"] * (10_000 if check == "repeat" else 1)
    keywords = extract_keywords(text, **OPTIONS.get(check, lambda case: {})(case))
    results = [keyword.text.casefold() for keyword in keywords]
    edge = "" if case["lang"] in ("zh", "ja") else r"\w"

    def holds(entry):
        pattern = re.escape(entry.casefold()) + ("s?" if check == "one_plural" else "")
        pattern = f"(?<!{edge}){pattern}(?!{edge})" if edge else pattern
        return any(re.search(pattern, result) for result in results)

    def equals(entry):
        return entry.casefold() in results

    yield from (f"lacks {entry}" for entry in case["must_include"] if not holds(entry))
    yield from (f"lacks {entry}" for entry in case.get("must_equal", ()) if not equals(entry))
    is_found = holds if check == "contains" else equals
    yield from (f"has {entry}" for entry in case["must_not_include"] if is_found(entry))
    if sum(map(equals, case.get("at_most_one", ()))) > 1:
        yield "has one thing twice"
    if len(set(results)) < len(results) or any(result + "s" in results for result in results):
        yield "has duplicates"
    as_read = " ".join(re.sub(r"(?m)^> ", "", case["text"]).casefold().split())
    if not all(result in as_read for result in results):
        yield "has a result that is no piece of the text"
    if not all(math.isfinite(keyword.score) for keyword in keywords):
        yield "has a score that is not finite"
    if bool(results) == (check == "empty"):
        yield f"has {len(results)} results"
    if check == "short" and max(map(len, results)) > 8:
        yield "has a clause"


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['id']}-{case['kind']}")
def test_case(case):
    assert list(faults(case)) == []


@pytest.mark.parametrize("method", ["tgds", "learned"])
@pytest.mark.parametrize(
    ("name", "subject", "slips"),
    [
        ("alice", ["alice", "queen", "hatter"], ["thought alice", "conversation"]),
        ("lincoln-1862", ["emancipation", "slavery"], ["bountiful harvests"]),
    ],
)
def test_a_long_text_gives_its_subject(data, method, name, subject, slips, request):
    if (method, name) == ("learned", "lincoln-1862"):
        request.applymarker(pytest.mark.xfail(reason="no train split has a speech", strict=True))
    text = (data / "texts" / f"{name}.txt").read_text(encoding="utf-8")
    results = [keyword.text.lower() for keyword in extract_keywords(text, method=method)]
    assert set(subject) <= set(" ".join(results).split())
    assert not set(slips) & set(results)
