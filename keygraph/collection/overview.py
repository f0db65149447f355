"""`overview`: what a collection is about, what sets its groups apart, and its themes."""

from __future__ import annotations

from array import array
from collections.abc import Hashable, Iterable
from functools import cached_property, partial
from itertools import islice, repeat
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from keygraph.collection import ranking, tables
from keygraph.collection.choice import choose
from keygraph.collection.clusters import find_themes
from keygraph.collection.index import Index, build_index
from keygraph.collection.results import SharedKeyword, Theme
from keygraph.collection.tally import Profile, Tally, profile_of
from keygraph.collection.vectors import Vectors, document_vectors
from keygraph.errors import KeygraphError
from keygraph.keywords.columns import is_missing, plain_texts
from keygraph.keywords.extractor import Extractor, pipeline_of
from keygraph.keywords.options import DEFAULT_POS, Options, whole_number
from keygraph.keywords.pipeline import Pipeline
from keygraph.parallel import ordered_map
from keygraph.text.tokenise.characters import fold, tidy

if TYPE_CHECKING:
    from pandas import DataFrame

MOST_THEMES = 200
THEME_KEYWORDS = 6
_DIVERSITY = 0.3
_NO_GROUP = -1
_END: Any = object()


def overview(
    texts: Iterable[str | float | None],
    groups: Iterable[Hashable] | None = None,
    *,
    extractor: Extractor | None = None,
    jobs: int = 1,
) -> Overview:
    """Read a collection of texts once, for its keywords, those of its groups, and its themes.

    >>> answers = ["The car park is full.", "No room in the car park.", "The canteen is dear."]
    >>> best = overview(answers).keywords()[0]
    >>> best.text, best.documents
    ('car park', 2)

    Args:
        texts: Any iterable, such as a column. A missing value is an empty text.
        groups: A label for each text, such as another column. A missing one is no group.
        extractor: Holds the options for finding each text's keywords. Its `top_k` has no effect.
        jobs: How many processes extract; -1 for one a core.
    """
    if extractor is None:
        extractor = Extractor()
    if not isinstance(extractor, Extractor):
        raise TypeError(f"extractor must be an Extractor, not {type(extractor).__name__}")
    if isinstance(groups, str | bytes) or getattr(groups, "ndim", 1) != 1:
        raise TypeError("groups must hold a label for each text, such as the column table['name']")
    labels = repeat(None) if groups is None else iter(groups)
    work = partial(_profile, pipeline_of(extractor))
    gathered = Gatherer(extractor)
    for profile in ordered_map(work, plain_texts(texts, "overview"), jobs):
        if (label := next(labels, _END)) is _END:
            raise KeygraphError(
                f"there are more texts than groups, which end after {len(gathered):,}"
            )
        gathered.add(profile, label)
    if groups is not None and next(labels, _END) is not _END:
        raise KeygraphError(f"there are more groups than texts, which end after {len(gathered):,}")
    return gathered.overview()


def _profile(pipeline: Pipeline, text: str) -> Profile:
    return profile_of(pipeline.analyse(text))


class Gatherer:
    """Takes a collection's documents one at a time, and then makes its `Overview`."""

    def __init__(self, options: Options) -> None:
        self._options, self._tally = options, Tally()
        self._numbers: dict[Hashable, int] = {}
        self._groups = array("i")

    def __len__(self) -> int:
        return len(self._groups)

    def add(self, profile: Profile, group: Hashable) -> None:
        if not isinstance(group, Hashable):
            raise TypeError(
                f"a group must be one value, such as a string or a number, not {group!r}"
            )
        self._tally.add(profile)
        numbers = self._numbers
        self._groups.append(
            _NO_GROUP if is_missing(group) else numbers.setdefault(group, len(numbers))
        )

    def overview(self) -> Overview:
        groups = np.array(self._groups, np.int32)
        return Overview(build_index(self._tally), self._numbers, groups, self._options)


class Overview:
    """The keywords, groups and themes of a collection, as `overview` makes them.

    It holds counts and no text. In a notebook it shows as a table.

    Attributes:
        documents: The number of documents.
        groups: The number of documents in each group, largest first.
    """

    def __init__(
        self,
        index: Index,
        numbers: dict[Hashable, int],
        groups: NDArray[np.int32],
        options: Options,
    ) -> None:
        self._index, self._numbers, self._groups = index, numbers, groups
        self._diversity = _DIVERSITY if options.diversity is None else options.diversity
        self._may_be_shown = _may_be_shown(index, options)
        self._themes: dict[int | None, list[NDArray[np.intp]]] = {}
        sizes = np.bincount(groups[groups != _NO_GROUP]).tolist()
        self.documents = len(groups)
        self.groups = dict(sorted(zip(numbers, sizes, strict=True), key=lambda item: -item[1]))

    def keywords(self, top_k: int = 20, *, group: Hashable = None) -> list[SharedKeyword]:
        """What the collection is about or, with `group`, what sets that group apart from the rest.

        A group gets only keywords that are significantly commoner in it, so it may get none.
        """
        top_k = whole_number("top_k", top_k, 0, None)
        if group is None:
            return self._shown(ranking.of_the_whole(self._index.keywords), top_k, self._diversity)
        part = ranking.of_a_part(self._index.keywords, members_of(self, group))
        return self._shown(part, top_k, self._diversity)

    def themes(self, n: int | None = None) -> list[Theme]:
        """Up to n themes, largest first. Without n, the data decides how many.

        A document is in at most one theme. A collection may have none.
        """
        n = check_number_of_themes(n, "n")
        if n not in self._themes:
            self._themes[n] = find_themes(self._vectors, n)
        themes = (Theme(self._name(members), members.tolist()) for members in self._themes[n])
        return [theme for theme in themes if theme.keywords]

    def to_dataframe(self, themes: int | None = None) -> DataFrame:
        """A row for each keyword of the collection, of each group and of each theme."""
        return tables.as_dataframe(tables.sections(self, n_themes=themes))

    def _repr_html_(self) -> str:
        return tables.as_html(tables.sections(self))

    def __repr__(self) -> str:
        in_groups = f" in {len(self.groups):,} groups" if self.groups else ""
        about = ", ".join(repr(keyword.text) for keyword in self.keywords(5))
        return f"<Overview of {self.documents:,} documents{in_groups}: {about or 'no keywords'}>"

    @cached_property
    def _vectors(self) -> Vectors:
        return document_vectors(self._index.words)

    def _name(self, members: NDArray[np.intp]) -> list[SharedKeyword]:
        """A theme's keywords. One with nearly every document has no rest to stand out from."""
        keywords = self._index.keywords
        named = self._shown(ranking.of_a_part(keywords, members), THEME_KEYWORDS, 1)
        return named or self._shown(ranking.of_the_whole(keywords, members), THEME_KEYWORDS, 1)

    def _shown(self, ranked: ranking.Ranking, top_k: int, diversity: float) -> list[SharedKeyword]:
        keywords = self._index.keywords
        ranked = ranked._replace(scores=ranked.scores * self._may_be_shown[ranked.terms])
        chosen = choose(ranked, keywords, top_k, diversity)
        return [
            SharedKeyword(
                tidy(keywords.text(each.term)),
                keywords.lemma(each.term),
                each.score / chosen[0].score,
                each.documents,
            )
            for each in chosen
        ]


def check_number_of_themes(n: int | None, name: str) -> int | None:
    return None if n is None else whole_number(name, n, 1, MOST_THEMES)


def members_of(collection: Overview, group: Hashable) -> NDArray[np.intp]:
    """The positions of a group's documents."""
    if group not in collection.groups:
        known = ", ".join(map(repr, islice(collection.groups, 20)))
        advice = f"the largest are {known}" if known else "pass the groups to overview"
        raise KeygraphError(f"there is no group {group!r}; {advice}")
    return np.flatnonzero(collection._groups == collection._numbers[group])


def mentioning(collection: Overview, lemmas: Iterable[str]) -> dict[str, list[int]]:
    """For each of some keywords, the documents that mention it, by its score in them."""
    keywords, wanted = collection._index.keywords, set(lemmas)
    columns: dict[str, list[int]] = {}
    for term in range(len(keywords.forms)):
        if (lemma := keywords.lemma(term)) in wanted:
            columns.setdefault(lemma, []).append(term)
    by_term = keywords.amount.tocsc()
    scores = {lemma: by_term[:, terms].sum(axis=1).A1 for lemma, terms in columns.items()}
    return {
        lemma: np.argsort(-own, kind="stable")[: np.count_nonzero(own)].tolist()
        for lemma, own in scores.items()
    }


def _may_be_shown(index: Index, options: Options) -> NDArray[np.bool_]:
    """Phrases have passed the options already. Verbs are shown unless an option narrows those."""
    keywords = index.keywords
    allowed: NDArray[np.bool_] = ~keywords.is_verb
    is_open = options.pos == DEFAULT_POS and options.candidates is None
    if is_open and options.method != "core" and (options.min_words or 1) == 1:
        excluded = set(map(fold, options.exclude))
        for verb in np.flatnonzero(keywords.is_verb).tolist():
            allowed[verb] = excluded.isdisjoint([keywords.lemma(verb), fold(keywords.text(verb))])
    return allowed
