"""What the page shows of a whole collection, as plain data. Documents are known by position."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import Any

from keygraph.collection.overview import Overview, members_of, mentioning
from keygraph.collection.results import SharedKeyword, Theme
from keygraph.collection.seeds import LEAST_ASSOCIATION, association
from keygraph.jobs.safe_text import printable

KEYWORDS, GROUP_KEYWORDS, MOST_GROUPS = 25, 8, 60
_LINKS_BETWEEN_THEMES = 1  # For each theme. More would hide the themes themselves.


def collection_view(
    collection: Overview, n_themes: int | None, places: Sequence[int]
) -> dict[str, Any]:
    """`places` gives each document's place among the page's, which include those that failed."""
    whole, themes = collection.keywords(KEYWORDS), collection.themes(n_themes)
    groups = {
        group: collection.keywords(GROUP_KEYWORDS, group=group)
        for group in list(collection.groups)[:MOST_GROUPS]
    }
    filters = [keyword.lemma for keywords in (whole, *groups.values()) for keyword in keywords]
    in_themes = [keyword.lemma for theme in themes for keyword in theme.keywords]
    documents = mentioning(collection, filters + in_themes)

    def placed(positions: Sequence[int]) -> list[int]:
        return [places[position] for position in positions]

    return {
        "keywords": _pairs(whole),
        "mentions": [[lemma, placed(documents[lemma])] for lemma in dict.fromkeys(filters)],
        "groupCount": len(collection.groups),
        "groups": [
            {
                "name": printable(str(group)),
                "keywords": _pairs(keywords),
                "members": placed(members_of(collection, group).tolist()),
            }
            for group, keywords in groups.items()
        ],
        "themes": [
            {"keywords": _pairs(theme.keywords), "members": placed(theme.members)}
            for theme in themes
        ],
        "links": _links(themes, documents, collection.documents),
    }


def _pairs(keywords: list[SharedKeyword]) -> list[tuple[str, str]]:
    return [(keyword.text, keyword.lemma) for keyword in keywords]


def _links(themes: list[Theme], documents: Mapping[str, list[int]], total: int) -> list[list[int]]:
    """Rows of a theme, one of its keywords, another theme or the same, and one of its keywords.

    Two keywords are linked if they share more documents than chance would have it. Between two
    themes, only the strongest link is kept.
    """
    # As bits of one integer, two sets of documents are intersected in a microsecond.
    bits = {lemma: sum(1 << i for i in members) for lemma, members in documents.items()}
    nodes = [
        (t, k, each.lemma)
        for t, theme in enumerate(themes)
        for k, each in enumerate(theme.keywords)
    ]
    within, between = [], []
    for (t, k, a), (u, m, b) in combinations(nodes, 2):
        shared = (bits[a] & bits[b]).bit_count()
        if shared and a != b:
            strength = association(shared, len(documents[a]), len(documents[b]), total)
            if t == u and strength > 0:
                within.append([t, k, u, m])
            elif t != u and shared > 2 and strength > LEAST_ASSOCIATION:
                between.append((-shared * strength, t, k, u, m))
    strongest: dict[tuple[int, int], list[int]] = {}
    for _, t, k, u, m in sorted(between):
        strongest.setdefault((t, u), [t, k, u, m])
    return within + list(strongest.values())[: _LINKS_BETWEEN_THEMES * len(themes)]
