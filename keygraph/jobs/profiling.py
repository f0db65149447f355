"""Read the documents under some paths for an overview, wherever a runner does its work."""

from __future__ import annotations

import os
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import PurePath

from keygraph.collection.overview import Gatherer, Overview
from keygraph.collection.tally import EMPTY, Profile, profile_of
from keygraph.documents.sources import Failure, File, Row, Source
from keygraph.jobs.task import BaseTask, Outcome
from keygraph.keywords.pipeline import Analysis


@dataclass(frozen=True)
class ProfileTask(BaseTask):
    """Gives each document's id, profile and group.

    Attributes:
        folders: The paths that were given, if documents are grouped by folder. Otherwise a record's
            group is in the field that its reader was asked for.
    """

    folders: Sequence[str] | None = None

    def output(self, source: Source, id: str, analysis: Analysis) -> tuple[str, Profile, str]:
        return id, profile_of(analysis), self._group_of(source)

    def output_of_failure(self, failure: Failure) -> tuple[str, Profile, str]:
        return failure.id, EMPTY, ""

    def _group_of(self, source: Source) -> str:
        if self.folders is not None:
            path = source.record.path if isinstance(source, Row) else source.id
            return folder_of(path, self.folders)
        if isinstance(source, File | Failure) or not source.fields.group:
            return ""
        return source.fields.group_of(source.record.fields())


def folder_of(path: str, given: Sequence[str]) -> str:
    """A file's group: the folder that was given or, if only one was, the next below it."""
    inside = [folder for folder in given if path.startswith(os.path.join(folder, ""))]  # noqa: PTH118
    if not inside:
        return str(PurePath(path).parent)
    if len(given) > 1:
        return str(PurePath(max(inside, key=len)))
    below = PurePath(path[len(inside[0]) :].lstrip("/" + os.sep)).parts
    return below[0] if len(below) > 1 else "."


class Ids:
    """Documents' ids, end to end in UTF-8. A million take half the memory that a list would."""

    def __init__(self) -> None:
        self._bytes, self._starts = bytearray(), array("q", [0])

    def append(self, id: str) -> None:
        self._bytes += id.encode("utf-8", "surrogatepass")
        self._starts.append(len(self._bytes))

    def __getitem__(self, position: int) -> str:
        start, end = self._starts[position], self._starts[position + 1]
        return self._bytes[start:end].decode("utf-8", "surrogatepass")


def gather(task: ProfileTask, outcomes: Iterable[Outcome]) -> tuple[Overview, Ids]:
    """The overview of the documents that could be read, and their ids."""
    gathered, ids = Gatherer(task.extractor), Ids()
    for outcome in outcomes:
        if not outcome.failed:
            id, profile, group = outcome.output
            gathered.add(profile, group or None)
            ids.append(id)
    return gathered.overview(), ids
