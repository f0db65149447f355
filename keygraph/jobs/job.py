"""Run extraction over paths, to a stream or to a result file."""

from __future__ import annotations

import os
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from stat import S_ISREG
from typing import TextIO, TypeAlias

from keygraph import __version__
from keygraph.documents.folders import identity
from keygraph.documents.reader import Finder
from keygraph.documents.sources import Source, reads_natively
from keygraph.errors import KeygraphError
from keygraph.jobs.task import Outcome, Task
from keygraph.parallel import ordered_map

_FIRST_RELEASE = "0.1.0"  # It read fewer kinds of file, so it listed a folder differently.

Runner: TypeAlias = Callable[[Task, Iterator[Source]], Generator[Outcome, None, None]]
"""Does a task for each source, somewhere, and yields the outcomes in order."""

Planner: TypeAlias = Callable[[Task, Iterator[Source]], tuple[Task, Iterator[Source]]]
"""Fits the task to the whole input, which includes the documents that an earlier run has done."""


def on_this_machine(
    task: Task, sources: Iterator[Source], jobs: int
) -> Generator[Outcome, None, None]:
    """The local runner. A file that native code reads goes to a worker even with one job."""
    return ordered_map(
        task,
        sources,
        jobs,
        size=lambda source: source.size(),
        risky=reads_natively,
        on_crash=task.crashed,
    )


@dataclass
class Job:
    """One run of extraction over paths.

    Attributes:
        progress: Passes the outcomes through, and is told how many documents were done before.
        documents: How many are done, including those of the run that this one resumes.
        failures: How many of those failed.
    """

    paths: Sequence[str]
    finder: Finder
    task: Task
    runner: Runner
    progress: Callable[[Iterable[Outcome], int], Iterable[Outcome]]
    planner: Planner | None = None
    documents: int = 0
    failures: int = 0

    def to_stream(self, stream: TextIO, header: str) -> None:
        """Write the results as they come."""
        with suppress(OSError):  # The shell may have pointed the stream into an input folder.
            self._never_read([os.fstat(stream.fileno())])
        sources = self._find_and_plan()
        stream.write(header)
        self._run(sources, lambda outcome: stream.write(outcome.output))

    def to_file(self, path: str, header: str, *, resume: bool) -> None:
        """Write the results to a file, which is replaced only when they are complete."""
        from keygraph.jobs.result_file import ResultFile
        from keygraph.jobs.settings import Settings, version_warning

        warn = self.finder.warn
        with ResultFile(path, Settings.of(self.task, self.finder)) as result:
            own = (result.path, result.partial_path, result.journal_path)
            self._never_read([file.stat() for file in own if file.exists()])
            if resume:
                result.recover()
                self.finder.as_first_release = result.begun_by == _FIRST_RELEASE
            sources = self._find_and_plan()
            result.skip_finished(sources)
            self.documents, self.failures = result.saved.documents, result.saved.failures
            if self.documents:
                warn(f"resuming after {self.documents:,} documents")
            if result.begun_by != __version__:
                warn(version_warning(result.begun_by))
            if not resume and result.has_earlier_work():
                warn(f"an unfinished run for {path} is dropped, since --resume was not given")
            result.begin(header)
            try:
                self._run(sources, result.write)
                if not result.finish():
                    warn(f"no document gave a result, so {path} is left as it was")
            except BaseException:
                if result.saved.documents:
                    warn("the work so far is kept; to go on, run the same command with --resume")
                raise

    def _run(self, sources: Iterator[Source], write: Callable[[Outcome], object]) -> None:
        with closing(self.runner(self.task, sources)) as outcomes:
            for outcome in self.progress(outcomes, self.documents):
                write(outcome)
                self.documents += 1
                self.failures += outcome.failed
                for message in outcome.messages:
                    self.finder.warn(message)

    def _find_and_plan(self) -> Iterator[Source]:
        sources = self.finder.find(self.paths)
        first = next(sources, None)
        if first is None:
            raise KeygraphError("no documents found")
        sources = chain([first], sources)
        if self.planner:
            self.task, sources = self.planner(self.task, sources)
        return sources

    def _never_read(self, outputs: list[os.stat_result]) -> None:
        """Pass over the job's own files in folders, and refuse them as arguments."""
        self.finder.ignore = {identity(status) for status in outputs if status.st_ino}
        for path in self.paths:
            with suppress(OSError):
                status = os.fstat(0) if path == "-" else Path(path).stat()
                if S_ISREG(status.st_mode) and identity(status) in self.finder.ignore:
                    raise KeygraphError(f"{path} is both input and output; write to another file")
