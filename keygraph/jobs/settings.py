"""A job's settings: all that decides its output, apart from the documents.

The journal records them, so that a job is never resumed with other options than it began with.
"""

from __future__ import annotations

import zlib
from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path

from keygraph import __version__
from keygraph.documents.reader import READING_OPTIONS, Finder
from keygraph.errors import KeygraphError
from keygraph.jobs.task import Task
from keygraph.keywords.extractor import Extractor

_LONGEST_VALUE = 60


@dataclass(frozen=True)
class Settings:
    """Each option's value and its default, as text. Journals hold that text: it must not change."""

    values: Mapping[str, str]
    defaults: Mapping[str, str]

    @classmethod
    def of(cls, task: Task, finder: Finder, further: Mapping[str, object]) -> Settings:
        values = _options(task.extractor, finder)
        values |= {"format": type(task.writer).__name__, "version": __version__}
        values |= {name: _shortened(str(value)) for name, value in further.items()}
        return cls(values, _options(Extractor(), Finder()) | dict.fromkeys(further, "None"))

    def check_same_as(self, recorded: Mapping[str, str]) -> None:
        """Refuse if an option differs from that of an earlier run, which any version may have made.

        An option that the earlier version did not have counts as left at its default.
        """
        before = {**self.defaults, **recorded}
        changes = [
            f"{name} was {before.get(name)} and is now {value}"
            for name, value in self.values.items()
            if name != "version" and before.get(name) != value
        ]
        changes += [
            f"{name} was {value} and is unknown to keygraph {__version__}"
            for name, value in recorded.items()
            if name not in self.values and value not in ("None", "()")
        ]
        if changes:
            raise KeygraphError(
                f"cannot resume with other options ({'; '.join(changes)}): "
                "give the same ones, or leave out --resume to start again"
            )


def version_warning(earlier: str) -> str:
    """What to tell a user who resumes a job that another version began."""
    age = "an older" if _numbers(earlier) < _numbers(__version__) else "another"
    return (
        f"the earlier results came from {age} version of keygraph ({earlier}), whose keywords may "
        "differ; for results from one version, run again without --resume"
    )


def _numbers(version: str) -> list[int]:
    return [int(part) for part in version.split(".") if part.isdecimal()]


def _options(extractor: Extractor, finder: Finder) -> dict[str, str]:
    options = {each.name: getattr(extractor, each.name) for each in fields(extractor) if each.init}
    if extractor.model:
        checksum = zlib.crc32(Path(extractor.model).read_bytes())
        options["model"] = f"a file with checksum {checksum:08x}"
    options |= {name: getattr(finder, name) for name in READING_OPTIONS}
    return {name: _shortened(str(value)) for name, value in options.items()}


def _shortened(value: str) -> str:
    """The start of a long list with a checksum of all of it, which fits in a message."""
    if len(value) <= _LONGEST_VALUE:
        return value
    return f"{value[:40]}... (checksum {zlib.crc32(ascii(value).encode()):08x})"
