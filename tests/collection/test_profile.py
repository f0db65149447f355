"""The kernel that profiles a document, against its twin."""

from collections import defaultdict

import numpy as np
import pytest

from keygraph.collection._profile import ENTRY, Kind, profile
from keygraph.keywords.candidates._roles import Role
from keygraph.keywords.candidates._spans import Fit
from keygraph.text.reading import read_tokens
from keywords.random_texts import analysed, as_spans
from keywords.twins.text import WORD


def twin(a, t, role, phrases):
    """A row for each entry: its form, kind, salience, mentions and frequency, and its sentences."""
    numbers = np.cumsum(t.opens[: t.size])
    words = defaultdict(list)
    for i in range(t.size):
        words[numbers[i]] += [t.word[i]] * (t.shape[i] in WORD)
    least = 4 if len(words) > 1 else 20

    def lemma(tokens):
        spaced = (i > tokens[0] and t.starts[i] > t.ends[i - 1] for i in tokens)
        return "".join(" " * bool(gap) + t.lemma[i] for gap, i in zip(spaced, tokens, strict=True))

    def entry(tokens, kind, salience, mentions):
        first = tokens[0]
        text = " ".join(a.tokens.text[t.starts[first] : t.ends[tokens[-1]]].split())
        is_inflected = kind & Kind.AS_VERB and t.entry[first].verb_edit
        kind |= Kind.IS_VAGUE * all(role[i] & Role.VAGUE for i in tokens)
        kind |= Kind.OPENS_SENTENCE * bool(t.opens[first] or role[first] & Role.IN_HEADLINE)
        zipf = max(min(t.zipf[i] for i in tokens) - len(tokens) + 1, 0)
        sentences = sorted(tuple(words[n]) for n in numbers[mentions] if len(words[n]) >= least)
        form = f"{t.infinitive(first) if is_inflected else lemma(tokens)}\t{text}"
        return form, kind, salience, len(mentions), round(10 * zipf), tuple(sentences)

    def shown(p):
        return range(p.start, p.start + p.length)

    rows = []
    for p, score in zip(phrases, a.scores, strict=True):
        is_verb = bool(role[p.start] & Role.RECURRING) and t.tag[p.start] == "VERB"
        salience, mentions = 1 + int(254 * score / a.scores.max()), [s.first for s in p.spans]
        rows.append(entry(shown(p), Kind.PHRASE | Kind.AS_VERB * is_verb, salience, mentions))
    by_lemma = defaultdict(list)
    for i in range(t.size):
        if role[i] & (Role.CONTENT | Role.OTHER_VERB):
            by_lemma[t.lemma[i]].append(i)
    for places in by_lemma.values():
        kind = Kind.WORD | Kind.AS_VERB * (t.tag[places[0]] == "VERB")
        rows.append(entry(places[:1], kind, 0, places))
    by_key = {p.spans[0].key: p for p in phrases}
    aliases = (s for s in as_spans(a.phrases.spans) if s.fit & Fit.ALIAS and s.key in by_key)
    forms = dict.fromkeys(f"{lemma(s.tokens)}\t{lemma(shown(by_key[s.key]))}" for s in aliases)
    return rows + [(form, Kind.ALIAS_OF, 0, 0, 0, ()) for form in forms]


@pytest.mark.parametrize("seed", range(30))
def test_profile(seed):
    a, *rest = analysed(seed)
    forms, packed = profile(a.tokens, a.roles, a.phrases, a.scores)
    entries, expected = np.frombuffer(packed, ENTRY), twin(a, *rest)
    found = entries[["kind", "salience", "mentions", "frequency"]].tolist()
    assert [(form, *row) for form, row in zip(forms, found, strict=True)] == [
        e[:5] for e in expected
    ]
    contexts = set(zip(entries["context"].tolist(), (e[5] for e in expected), strict=True))
    assert len(contexts) == len(dict(contexts)) == len({sentences for _, sentences in contexts})


def test_it_refuses_parts_that_do_not_belong_together():
    a, *_ = analysed(0)
    for arguments in [
        (read_tokens("no"), a.roles, a.phrases, a.scores),
        (a.tokens, a.roles[1:], a.phrases, a.scores),
        (a.tokens, a.roles, None, a.scores),
        (a.tokens, a.roles, a.phrases, a.scores[1:]),
    ]:
        with pytest.raises((TypeError, ValueError)):
            profile(*arguments)
