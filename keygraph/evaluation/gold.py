"""A document with its gold keys."""

from __future__ import annotations

import re
import warnings
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from keygraph.errors import KeygraphError
from keygraph.text.tokenise.characters import tidy

_IDS_SHOWN = 5
_LANGUAGE_TAG = re.compile(r"([a-z]{2})(?:[-_]\w+)*")


@dataclass(frozen=True)
class GoldDocument:
    """A text and the keyphrases that an extractor should find.

    Attributes:
        id: Unique in its corpus. Predictions are matched to documents by it.
        text: The whole text, title first.
        keyphrases: The gold keys, whether or not the text contains them.
        lang: An ISO 639-1 code. It chooses the stemmer.
        stemmed: Whether the keys are stems already, and must not be stemmed again.
        alternatives: For a key, the other wordings that count as that key.
    """

    id: str
    text: str
    keyphrases: Sequence[str]
    lang: str = "en"
    stemmed: bool = False
    alternatives: Mapping[str, Sequence[str]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not isinstance(self.text, str):
            raise TypeError(f"text must be a str, not {type(self.text).__name__}")
        if isinstance(self.keyphrases, str):
            raise TypeError("keyphrases must be a list of strings, not one string")
        # macOS stores the accents of a file's name apart, and the gold that names it may not.
        object.__setattr__(self, "id", tidy(str(self.id)))
        object.__setattr__(self, "keyphrases", tuple(self.keyphrases))
        if not all(isinstance(key, str) for key in self.keyphrases):
            raise TypeError("keyphrases must be a list of strings")
        # "english" would get no stemmer, and a lower score, in silence.
        tag = _LANGUAGE_TAG.fullmatch(str(self.lang).strip().lower())
        if not tag:
            raise KeygraphError(
                f"the language must be a two-letter code such as en, not {self.lang!r}; "
                "--lang sets it for a whole corpus"
            )
        object.__setattr__(self, "lang", tag[1])


def split_alternatives(keys: Sequence[Sequence[str]]) -> tuple[list[str], dict[str, Sequence[str]]]:
    """From each key's wordings to the ``keyphrases`` and ``alternatives`` of a document."""
    return [key[0] for key in keys], {key[0]: tuple(key[1:]) for key in keys if len(key) > 1}


def repeated_ids(documents: Sequence[GoldDocument]) -> list[str]:
    """The ids that more than one document has."""
    return [name for name, count in Counter(d.id for d in documents).items() if count > 1]


def warn_about(ids: Sequence[str], problem: str) -> None:
    """Give one warning for all the documents that have the same problem, if there are any."""
    if ids:
        shown = ", ".join(map(repr, ids[:_IDS_SHOWN]))
        more = f" and {len(ids) - _IDS_SHOWN:,} more" if len(ids) > _IDS_SHOWN else ""
        warnings.warn(f"{problem}: {shown}{more}", stacklevel=3)
