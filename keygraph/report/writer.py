"""The page as the result of a job, and the limits that keep it small enough for a browser."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from itertools import islice

from keygraph.documents.sources import Failure, Source
from keygraph.errors import KeygraphError
from keygraph.jobs.job import Plan, Runner
from keygraph.jobs.profiling import ProfileTask, gather
from keygraph.jobs.task import Outcome, Task
from keygraph.keywords.pipeline import Analysis
from keygraph.report import page
from keygraph.report.collection_view import collection_view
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


@dataclass(frozen=True)
class PagePlanner:
    """Reads all the documents once before any is written, since the page opens on their overview.

    Attributes:
        folders: The paths that were given, if documents are grouped by folder.
    """

    runner: Runner
    progress: Callable[[Iterable[Outcome], int], Iterable[Outcome]]
    folders: Sequence[str] | None = None
    themes: int | None = None

    def __call__(self, task: Task, sources: Iterator[Source]) -> Plan:
        listed = list(islice(sources, MAX_DOCUMENTS + 1))
        if len(listed) > MAX_DOCUMENTS:
            raise KeygraphError(
                f"a report holds at most {MAX_DOCUMENTS:,} documents; "
                "report on part of them, or use keygraph overview"
            )
        share = min(MAX_SHOWN_CHARACTERS, MAX_PAGE_CHARACTERS // len(listed))
        preface = self._overview(ProfileTask(task.extractor, self.folders), listed)
        return Plan(replace(task, writer=PageWriter(share)), iter(listed), preface)

    def _overview(self, task: ProfileTask, listed: list[Source]) -> str:
        """Warnings and failures are not reported here: the second reading gives them again."""
        if len(listed) == 1:
            return ""
        with closing(self.runner(task, iter(listed))) as running:
            outcomes = list(self.progress(running, len(listed)))
        places = [place for place, outcome in enumerate(outcomes) if not outcome.failed]
        return page.overview(collection_view(gather(task, outcomes)[0], self.themes, places))
