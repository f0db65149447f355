"""`Extractor`: options that are checked once, and used for many texts.

Users' pickles name this module and class, so neither may move.
"""

from __future__ import annotations

import marshal
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING, Any

from keygraph.errors import KeygraphError
from keygraph.keywords._results import as_keywords
from keygraph.keywords.columns import plain_texts
from keygraph.keywords.keyword import Keyword
from keygraph.keywords.options import Options
from keygraph.keywords.pipeline import Analysis, Pipeline
from keygraph.parallel import count_jobs, ordered_map
from keygraph.text.annotated import Annotations

# A pickle holds the options by name, and these two. One with no version has version 1.
_VERSION_KEY, _MODEL_KEY = "_version", "_model_content"
_PICKLE_VERSION = 1


@dataclass(frozen=True, kw_only=True)
class Extractor(Options):
    """Finds keywords with fixed options: those of `extract_keywords`, checked once.

    It is immutable, picklable and safe to share among threads.

    >>> extractor = Extractor(top_k=1)
    >>> texts = ["Coral reefs shelter young fish.", "Sourdough"]
    >>> [keywords[0].text for keywords in extractor.extract_many(texts)]
    ['Coral reefs', 'Sourdough']
    """

    if TYPE_CHECKING:  # At run time it is no field, so that the fields are just the options.
        _pipeline: Pipeline = field(init=False)

    def extract(self, text: str) -> list[Keyword]:
        """The keywords of a text, best first."""
        return as_keywords(self._pipeline.analyse(text).rows)

    def extract_many(
        self, texts: Iterable[str | float | None], jobs: int = 1
    ) -> Iterator[list[Keyword]]:
        """The keywords of each text, lazily and in order, in `jobs` processes (-1: one a core).

        A missing value, such as None or NaN, is an empty text.
        """
        plain = plain_texts(texts, "extract_many")
        if count_jobs(jobs) == 1:
            return map(self.extract, plain)
        # Workers may be unable to import a subclass, so they get the pipeline and plain strings.
        packed = ordered_map(partial(_packed_rows, self._pipeline), plain, jobs)
        return map(as_keywords, map(marshal.loads, packed))

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "_pipeline", Pipeline(self))

    def __getstate__(self) -> dict[str, Any]:
        state = {name: value for name, value in vars(self).items() if name != "_pipeline"}
        return state | {_VERSION_KEY: _PICKLE_VERSION, _MODEL_KEY: self._pipeline.model_content}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """An option that is newer than the pickle keeps its default, which the class holds."""
        state = dict(state)
        if (version := state.pop(_VERSION_KEY, 1)) != _PICKLE_VERSION:
            raise KeygraphError(
                f"this Extractor was pickled in format version {version!r}, and this keygraph "
                f"reads version {_PICKLE_VERSION}; upgrade keygraph"
            )
        model_content = state.pop(_MODEL_KEY, None)
        state.pop("_by_language", None)  # An empty cache, in the first release's pickles.
        for name, value in state.items():
            object.__setattr__(self, name, value)
        object.__setattr__(self, "_pipeline", Pipeline(self, model_content))


def pipeline_of(extractor: Extractor) -> Pipeline:
    """What is compiled from an extractor's options."""
    return extractor._pipeline


def analyse(extractor: Extractor, text: str, given: Annotations | None = None) -> Analysis:
    """A text's keywords with the steps that led to them. See `Pipeline.analyse`."""
    return extractor._pipeline.analyse(text, given)


def _packed_rows(pipeline: Pipeline, text: str) -> bytes:
    """A worker's result. As bytes, it costs the parent nothing until its turn comes; a whole batch
    of objects would keep the parent's garbage collector busy."""
    return marshal.dumps(pipeline.analyse(text).rows)
