"""Which rule judges the mentions of each kind of set phrase."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from keygraph.text.debris import courtesies, footers, headers, logs, transcripts
from keygraph.text.debris._search import Match
from keygraph.text.debris.formulas import Formulas, Mention
from keygraph.text.debris.passage import Passage

# The rule for the phrases under each heading of data/. A rule sees what those above it marked.
RULES: dict[str, Callable[[Passage, list[Mention], Formulas], None]] = {
    "header": headers.mark_headers,
    "divider": headers.mark_dividers,
    "attribution": headers.mark_attributions,
    "contact": headers.mark_contact_details,
    "log level": logs.mark_log_prefixes,
    "aside": transcripts.mark_asides,
    "credit": transcripts.mark_credits,
    "anywhere": courtesies.mark_anywhere,
    "greeting": courtesies.mark_greetings,
    "salutation": courtesies.mark_salutations,
    "clause opening": courtesies.mark_clause_openings,
    "whole clause": courtesies.mark_whole_clauses,
    "sign-off": courtesies.mark_sign_offs,
    "footer": footers.mark_footers,
    "likely footer": footers.mark_likely_footers,
}


def apply_rules(passage: Passage, matches: Iterable[Match], known: Formulas) -> None:
    mentions: dict[str, list[Mention]] = {}
    for match in matches:
        for kind in known.kinds[match.phrase]:
            mentions.setdefault(kind, []).append(Mention(match.first, match.end))
    for kind, rule in RULES.items():
        if kind in mentions:
            rule(passage, mentions[kind], known)
