"""An overview as sections, and those as the rows of a table."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from html import escape
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from keygraph.collection.results import SharedKeyword, Theme

if TYPE_CHECKING:
    from pandas import DataFrame

COLUMNS = ("kind", "name", "size", "rank", "keyword", "lemma", "score", "documents")
KEYWORDS, GROUP_KEYWORDS = 20, 10
_SECTIONS_IN_A_NOTEBOOK = 100
_LEFT = "style='text-align:left'"


class Answers(Protocol):
    """The public part of an `Overview`."""

    documents: int
    groups: dict[Hashable, int]

    def keywords(self, top_k: int, *, group: Hashable = None) -> list[SharedKeyword]: ...
    def themes(self, n: int | None) -> list[Theme]: ...


class Section(NamedTuple):
    """The keywords of the "collection", of a "group", or of a "theme", whose name is its number."""

    kind: str
    name: Hashable
    size: int
    keywords: list[SharedKeyword]
    members: Sequence[int] = ()  # Of a theme.


def sections(of: Answers, top_k: int | None = None, n_themes: int | None = None) -> list[Section]:
    for_all, for_a_group = (KEYWORDS, GROUP_KEYWORDS) if top_k is None else (top_k, top_k)
    return [
        Section("collection", "", of.documents, of.keywords(for_all)),
        *(
            Section("group", group, size, of.keywords(for_a_group, group=group))
            for group, size in of.groups.items()
        ),
        *(
            Section("theme", number, len(theme.members), theme.keywords, theme.members)
            for number, theme in enumerate(of.themes(n_themes), 1)
        ),
    ]


def rows(section: Section) -> Iterator[tuple[Any, ...]]:
    """A row of `COLUMNS` for each keyword."""
    for rank, k in enumerate(section.keywords, 1):
        yield section.kind, section.name, section.size, rank, k.text, k.lemma, k.score, k.documents


def as_dataframe(listed: Iterable[Section]) -> DataFrame:
    try:
        from pandas import DataFrame
    except ImportError as error:
        raise ImportError('to_dataframe needs pandas: pip install "keygraph[pandas]"') from error
    return DataFrame([row for section in listed for row in rows(section)], columns=COLUMNS)


def as_html(listed: Sequence[Section]) -> str:
    """A row for each section. The classes keep MathJax from reading a $ in the text."""
    lines = [f"<tr><th></th><th>documents</th><th {_LEFT}>keywords</th></tr>"]
    groups = [section for section in listed if section.kind == "group"]
    left_out = groups[_SECTIONS_IN_A_NOTEBOOK:]
    for section in [listed[0], *groups[:_SECTIONS_IN_A_NOTEBOOK], *listed[1 + len(groups) :]]:
        keywords = ", ".join(f"<bdi>{escape(keyword.text)}</bdi>" for keyword in section.keywords)
        name = f"{section.kind} <bdi>{escape(str(section.name))}</bdi>"
        lines.append(
            f"<tr><th {_LEFT}>{name}</th><td>{section.size:,}</td><td {_LEFT}>{keywords}</td></tr>"
        )
    notes = [f"{len(left_out):,} smaller groups are not shown."] * bool(left_out)
    notes += ["No themes."] * (listed[-1].kind != "theme")
    lines += [f"<tr><td colspan='3' {_LEFT}>{note}</td></tr>" for note in notes]
    return f"<table class='tex2jax_ignore mathjax_ignore'>{''.join(lines)}</table>"
