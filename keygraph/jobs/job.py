"""Run extraction over paths, to a stream or to a result file."""

from __future__ import annotations

import os
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from stat import S_ISREG
from typing import NamedTuple, TextIO, TypeAlias

from keygraph import __version__
from keygraph.documents.folders import identity
from keygraph.documents.reader import Finder
from keygraph.documents.sources import Source, reads_natively
from keygraph.errors import KeygraphError
from keygraph.jobs.task import BaseTask, Outcome, Task
from keygraph.parallel import ordered_map

_FIRST_RELEASE = "0.1.0"  # It read fewer kinds of file, so it listed a folder differently.

Runner: TypeAlias = Callable[[BaseTask, Iterator[Source]], Generator[Outcome, None, None]]
"""Does a task for each source, somewhere, and yields the outcomes in order."""

Planner: TypeAlias = Callable[[Task, Iterator[Source]], "Plan"]
"""Fits the job to the whole input, which includes the documents that an earlier run has done."""


class Plan(NamedTuple):
    """A job's task and sources, and what its result has between the header and the documents."""

    task: Task
    sources: Iterator[Source]
    preface: str = ""


def on_this_machine(
    task: BaseTask, sources: Iterator[Source], jobs: int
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
        options: Any further options that decide the output. The default of each is None.
        documents: How many are done, including those of the run that this one resumes.
        failures: How many of those failed.
    """

    paths: Sequence[str]
    finder: Finder
    task: Task
    runner: Runner
    progress: Callable[[Iterable[Outcome], int], Iterable[Outcome]]
    planner: Planner = Plan
    options: Mapping[str, object] = field(default_factory=dict)
    documents: int = 0
    failures: int = 0

    def to_stream(self, stream: TextIO, header: str) -> None:
        """Write the results as they come."""
        self.task, sources, preface = self._plan([stream])
        stream.write(header + preface)
        self._run(sources, lambda outcome: stream.write(outcome.output))

    def to_file(self, path: str, header: str, *, resume: bool) -> None:
        """Write the results to a file, which is replaced only when they are complete."""
        from keygraph.jobs.result_file import ResultFile
        from keygraph.jobs.settings import Settings, version_warning

        warn = self.finder.warn
        with ResultFile(path, Settings.of(self.task, self.finder, self.options)) as result:
            own = (result.path, result.partial_path, result.journal_path)
            if resume:
                result.recover()
                self.finder.as_first_release = result.begun_by == _FIRST_RELEASE
            self.task, sources, preface = self._plan(own)
            result.skip_finished(sources)
            self.documents, self.failures = result.saved.documents, result.saved.failures
            if self.documents:
                warn(f"resuming after {self.documents:,} documents")
            if result.begun_by != __version__:
                warn(version_warning(result.begun_by))
            if not resume and result.has_earlier_work():
                warn(f"an unfinished run for {path} is dropped, since --resume was not given")
            result.begin(header + preface)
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

    def _plan(self, outputs: Iterable[Path | TextIO]) -> Plan:
        return self.planner(self.task, find_inputs(self.finder, self.paths, outputs))


def find_inputs(
    finder: Finder, paths: Sequence[str], outputs: Iterable[Path | TextIO]
) -> Iterator[Source]:
    """The sources under some paths. An output is passed over in a folder, and refused as a path."""
    finder.ignore = own = set()
    for output in outputs:
        with suppress(OSError):  # The shell may have pointed a stream into an input folder.
            status = output.stat() if isinstance(output, Path) else os.fstat(output.fileno())
            if status.st_ino:
                own.add(identity(status))
    for path in paths:
        with suppress(OSError):
            status = os.fstat(0) if path == "-" else Path(path).stat()
            if S_ISREG(status.st_mode) and identity(status) in own:
                raise KeygraphError(f"{path} is both input and output; write to another file")
    sources = finder.find(paths)
    first = next(sources, None)
    if first is None:
        raise KeygraphError("no documents found")
    return chain([first], sources)
