import pytest

from keygraph.documents.format_table import text_of


def paragraphs(data, kind):
    data = data.encode() if isinstance(data, str) else data
    return text_of(data, "file", kind, None, pytest.fail).split("\n\n")


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_markdown_loses_its_syntax(newline):
    source = """---
layout: post
title: "Reef notes"
---
# Coral *reefs* {#top}
[![build](badge.svg)](ci)

Warm **water** harms [young
corals](https://example.org/target "tip") and `polyps`[^1], by $\\alpha$.
{% include banner.html %}

```python
import numpy
```

    indented code

- [x] Fish
- [Algae][ref]

| One | Two |
|---|---|
| <kbd>Three</kbd> | <!-- note --> |

[ref]: https://example.org/other
[^1]: A note.
"""
    assert paragraphs(source.replace("\n", newline), "markdown") == [
        *("Reef notes", "Coral reefs", "Warm water harms young corals and polyps , by ."),
        *("Fish", "Algae", "One", "Two", "Three", "A note."),
    ]
