"""The page as the result of a job, and the limits that keep it small enough for a browser."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from keygraph.documents.sources import Failure, Source
from keygraph.errors import KeygraphError
from keygraph.jobs.task import Task
from keygraph.keywords.pipeline import Analysis
from keygraph.report import page
from keygraph.report.view import MAX_SHOWN_CHARACTERS

MAX_DOCUMENTS = 10_000
MAX_PAGE_CHARACTERS = 100_000_000


@dataclass(frozen=True)
class PageWriter:
    """The result format of `keygraph report`. It shows `characters` of each text at most."""

    characters: int = MAX_SHOWN_CHARACTERS

    @property
    def header(self) -> str:
        return page.head()

    def keywords(self, id: str, analysis: Analysis) -> str:
        return page.document(id, analysis, self.characters)

    def failure(self, failure: Failure) -> str:
        return page.failure(failure.id, failure.error)


def plan_page(task: Task, sources: Iterator[Source]) -> tuple[Task, Iterator[Source]]:
    """Count the documents, to refuse too many and to give each its share of the page's room."""
    listed = list(islice(sources, MAX_DOCUMENTS + 1))
    if len(listed) > MAX_DOCUMENTS:
        raise KeygraphError(
            f"a report holds at most {MAX_DOCUMENTS:,} documents; "
            "report on part of them, or use keygraph extract"
        )
    share = min(MAX_SHOWN_CHARACTERS, MAX_PAGE_CHARACTERS // max(1, len(listed)))
    return replace(task, writer=PageWriter(share)), iter(listed)
