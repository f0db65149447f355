"""Inputs of the kinds that users of other extractors report as broken, from the public data."""

import json
import re

from keygraph import extract_keywords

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

    yield from (f"lacks {entry}" for entry in case["must_include"] if not holds(entry))
    for entry in case["must_not_include"]:
        if holds(entry) if check == "contains" else entry.casefold() in results:
            yield f"has {entry}"
    if len(set(results)) < len(results) or any(result + "s" in results for result in results):
        yield "has duplicates"
    if not all(result in " ".join(case["text"].casefold().split()) for result in results):
        yield "has a result that is no piece of the text"
    if bool(results) == (check == "empty"):
        yield f"has {len(results)} results"
    if check == "short" and max(map(len, results)) > 8:
        yield "has a clause"


def test_every_case(data):
    lines = (data / "cases.jsonl").read_text(encoding="utf-8").splitlines()
    assert len(lines) > 20
    assert [(case["id"], fault) for case in map(json.loads, lines) for fault in faults(case)] == []
