"""What is done for each document, in whichever process: read it, extract, keep a result."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any

from keygraph.documents.sources import Document, Failure, Source
from keygraph.errors import KeygraphError
from keygraph.jobs.writers import Writer
from keygraph.keywords.extractor import Extractor, analyse
from keygraph.keywords.pipeline import Analysis


@dataclass(slots=True)
class Outcome:
    """What a document gave, and its warnings or its error for standard error."""

    output: Any  # For a `Task`, its piece of the result file.
    failed: bool
    messages: list[str]
    checksum: int  # The source's. A resumed job uses it to check that the input is unchanged.


@dataclass(frozen=True)
class BaseTask(ABC):
    """Turns a source into an outcome. No document can make it raise."""

    extractor: Extractor

    def __call__(self, source: Source) -> Outcome:
        messages: list[str] = []
        document: Document | Failure | None = None
        try:
            document = source.read(messages.append)
            if isinstance(document, Failure):
                return self._failed(source, document)
            output = self.output(source, document.id, analyse(self.extractor, document.text))
        except Exception as error:
            name = document.id if document else source.name()
            return self._failed(source, Failure(name, _reason(error)))
        return Outcome(output, False, messages, source.checksum())

    @abstractmethod
    def output(self, source: Source, id: str, analysis: Analysis) -> Any:
        """What is kept of a document."""

    @abstractmethod
    def output_of_failure(self, failure: Failure) -> Any:
        """What is kept of one that could not be read."""

    def crashed(self, source: Source) -> Outcome:
        """The outcome for a source that kills the workers that it is given to."""
        reason = "it crashed a worker twice: the file may be damaged, or need more memory"
        return self._failed(source, Failure(source.name(), reason))

    def _failed(self, source: Source, failure: Failure) -> Outcome:
        message = f"{failure.id}: {failure.error}"
        return Outcome(self.output_of_failure(failure), True, [message], source.checksum())


@dataclass(frozen=True)
class Task(BaseTask):
    """Writes each document's keywords in a result format."""

    writer: Writer

    def output(self, source: Source, id: str, analysis: Analysis) -> str:
        return self.writer.keywords(id, analysis)

    def output_of_failure(self, failure: Failure) -> str:
        return self.writer.failure(failure)


def _reason(error: Exception) -> str:
    if isinstance(error, KeygraphError):
        return str(error)
    if isinstance(error, MemoryError):
        return "out of memory; split it, or use fewer jobs"
    return f"a fault in keygraph or in a library that it uses: {error!r}"
