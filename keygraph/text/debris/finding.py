"""Applies the rules about debris to a text's tokens."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from keygraph.text.debris import courtesies, footers, headers, logs, transcripts
from keygraph.text.debris.formulas import Formulas, Mention, formulas
from keygraph.text.debris.identifiers import is_identifier
from keygraph.text.debris.markup import PlainTokens
from keygraph.text.debris.notation import find_notation
from keygraph.text.debris.passage import Passage
from keygraph.text.tokenise._words import Words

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


def find_debris(
    tokens: PlainTokens,
    words: Words,
    opens: NDArray[np.bool_],
    code: str,
    signs: set[str],
    unusual: list[int],
) -> NDArray[np.bool_] | None:
    """For each token, whether it is debris; or None if none is.

    `code` is the text's language, and `signs` and `unusual` are what `find_signs` and
    `unusual_words` found in it.
    """
    known = formulas(code)
    matches = known.search.matches(words, opens)
    if not (matches or unusual or signs):  # Most prose.
        return None
    identifiers = [
        i for i in unusual if is_identifier(tokens.text[tokens.starts[i] : tokens.ends[i]])
    ]
    stretches = find_notation(tokens.text, signs)
    if "speakers" in signs:
        stretches += transcripts.find_speakers(tokens.text)
    passage = Passage(tokens, words, opens)
    for start, end in stretches:
        passage.mark_characters(start, end)
    if identifiers:
        is_identifier_word = np.zeros(len(words.spellings), np.bool_)
        is_identifier_word[words.ids[identifiers]] = True
        _mark_identifiers(passage, is_identifier_word[words.ids])
    mentions: dict[str, list[Mention]] = {}
    for match in matches:
        for kind in known.kinds[match.phrase]:
            mentions.setdefault(kind, []).append(Mention(match.first, match.end))
    for kind, rule in RULES.items():
        if kind in mentions:
            rule(passage, mentions[kind], known)
    return np.frombuffer(passage.debris, np.bool_) if 1 in passage.debris else None


def _mark_identifiers(passage: Passage, is_one: NDArray[np.bool_]) -> None:
    """Mark each identifier, and the key of a field that holds one, as in "req=7d21f0b3"."""
    for i in np.flatnonzero(is_one).tolist():
        has_key = passage.word(i - 1) == "=" and not passage.gap(i) and not passage.gap(i - 1)
        passage.mark(i - 2 * has_key, i + 1)
