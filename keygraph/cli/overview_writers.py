"""An overview as a table for people, as JSON Lines, or as CSV."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import asdict

from keygraph.cli.terminal import table
from keygraph.collection.tables import COLUMNS, Section
from keygraph.jobs.profiling import Ids
from keygraph.jobs.writers import csv_rows, json_line, rounded, safe_cell


def as_table(sections: Sequence[Section], ids: Ids) -> str:
    whole = sections[0]
    keywords = [(k.text, f"{k.score:.3f}", f"{k.documents:,}") for k in whole.keywords]
    parts = {
        f"Keywords of {_documents(whole.size)}": (
            table(("keyword", "score", "documents"), keywords) if keywords else "no keywords"
        )
    }
    if groups := [section for section in sections if section.kind == "group"]:
        parts["What sets each group apart"] = _list_of(groups)
    themes = [section for section in sections if section.kind == "theme"]
    if themes:
        left = whole.size - sum(theme.size for theme in themes)
        parts["Themes"] = _list_of(themes) + f"\n{_documents(left)} in no theme" * bool(left)
    else:
        parts["Themes"] = "no themes: too few documents have words in common"
    return "\n".join(
        f"{title}\n  " + body.replace("\n", "\n  ") + "\n" for title, body in parts.items()
    )


def as_json_lines(sections: Sequence[Section], ids: Ids) -> str:
    def record(section: Section) -> dict[str, object]:
        keywords = [asdict(k) | {"score": rounded(k.score)} for k in section.keywords]
        fields = {"kind": section.kind, "name": section.name, "size": section.size}
        members = {"members": [ids[i] for i in section.members]} if section.kind == "theme" else {}
        return {**fields, "keywords": keywords, **members}

    return "".join(json_line(record(section)) for section in sections)


def as_csv(sections: Sequence[Section], ids: Ids) -> str:
    """A row for each keyword, and then one for each document that is in a theme."""
    lines: list[Sequence[object]] = [(*COLUMNS, "id")]
    for section in sections:
        start = section.kind, safe_cell(str(section.name)), section.size
        lines += [
            (*start, rank, safe_cell(k.text), safe_cell(k.lemma), rounded(k.score), k.documents, "")
            for rank, k in enumerate(section.keywords, 1)
        ]
        if not section.keywords:
            lines.append((*start, *[""] * 6))
    for section in sections:
        lines += [
            ("member", section.name, section.size, rank, *[""] * 4, safe_cell(ids[position]))
            for rank, position in enumerate(section.members, 1)
        ]
    return csv_rows(lines)


WRITERS: dict[str, Callable[[Sequence[Section], Ids], str]] = {
    "table": as_table,
    "jsonl": as_json_lines,
    "csv": as_csv,
}


def _list_of(sections: Sequence[Section]) -> str:
    lines = (
        (each.name, f"{each.size:,}", ", ".join(k.text for k in each.keywords) or "(nothing)")
        for each in sections
    )
    return table((sections[0].kind, "documents", "keywords"), lines)


def _documents(n: int) -> str:
    return f"{n:,} document{'s' * (n != 1)}"
