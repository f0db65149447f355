"""The twins of the kernels that score, choose and write out phrases."""

from collections import Counter
from itertools import pairwise
from math import log, prod
from types import SimpleNamespace

from keygraph.keywords.candidates._roles import Role
from keygraph.keywords.candidates._spans import Fit
from keywords.twins.text import UNUSUAL, WORD


def words_of(p, role):
    """The tokens of the mention that stands for a phrase, without its small words."""
    small = Role.INNER | (Role.LINK | Role.ARTICLE if p.linked else 0)
    return [i for i in range(p.start, p.start + p.length) if not role[i] & small]


def constants_for(t, role, weighting):
    def ramp(value, low, high):
        return min(max((value - low) / (high - low), 0), 1)

    words = max(sum(shape in WORD for shape in t.shape), 1)
    names = sum(
        (t.tag[i], t.shape[i]) == ("PROPN", "CAPITALISED") and not role[i] & Role.IN_HEADLINE
        for i in range(t.size)
    )
    pronouns = t.tag.count("PRON") / words
    is_paper = any(bits & Role.HEADING for bits in role[:1000])
    kinds = {
        "personal": ramp(pronouns, 0.03, 0.11),
        "lengthy": ramp(log(t.size + 1), log(150), log(6000)),
        "full_of_names": ramp(names / words, 0, 0.08),
        "discursive": ramp(t.size, 1500, 6000) * (ramp(pronouns, 0.06, 0.11) if is_paper else 1),
    }
    given = weighting._asdict()
    return SimpleNamespace(
        **{
            name: value * prod(given[kind].get(name, 1) ** kinds[kind] for kind in kinds)
            for name, value in given.items()
            if name not in kinds
        }
    )


def score(p, t, role, weights, c):
    """`weights` has an item for each token."""
    worth = [
        weights[i] ** c.depth_power
        * max(sum(t.lemma[j] == t.lemma[i] and role[j] & Role.CONTENT for j in range(t.size)), 1)
        ** c.count_power
        * min(max(c.common_zipf - t.zipf[i], 0.2), c.most_rarity)
        * (c.plain_length + min(len(t.lemma[i]), 12))
        * (c.title_word if any(t.lemma[j] == t.lemma[i] for j in t.title) else 1)
        * (c.vague_word if role[i] & Role.VAGUE else 1)
        for i in words_of(p, role)
    ]
    several, first, last = len(worth) > 1, role[p.start], role[p.start + p.length - 1]
    by_length = [c.one_word, c.two_words, c.three_words, c.four_words, c.more_words]
    nested = min(c.nested_phrase if several else c.nested_word, 1)
    if p.length == 1:
        kind = c.lone_verb if first & Role.RECURRING else c.lone_name if first & Role.NAME else 1
    else:
        kind = c.full_name if first & Role.GIVEN_NAME and last & Role.NAME else 1
    return (
        sum(worth)
        / len(worth)
        * by_length[min(len(worth), 5) - 1]
        * (p.whole + (p.mentions - p.whole) * nested) ** c.mentions_power
        * (c.said_once if several and p.mentions == 1 else 1)
        * (1 if p.whole else c.never_whole)
        * (1 - (1 - c.in_longer_phrase) * p.outer / p.mentions)
        * (1 + c.early_bonus * c.opening_tokens / (c.opening_tokens + p.first))
        * (c.link_word ** (1 if p.mentions == 1 else 0.5) if p.linked else 1)
        * kind
    )


def choose(phrases, t, scores, top_k, diversity):
    taken, followed_by, holder, result = Counter(), {}, {}, []

    def now(i):
        p = phrases[i]
        words = t.lemma[p.start : p.start + p.length]
        pairs = sum(followed_by.get(a) == b for a, b in pairwise(words))
        uses = sum(min(taken[word], 12) for word in words) + 4 * pairs
        outer = holder.get(p.start)
        inside = outer and outer is holder.get(p.start + p.length - 1)
        piece = not p.whole and (p.length == 1 or p.mentions <= p.outer + 1)
        if diversity and (
            (p.outer > 1 and p.outer >= 0.85 * p.mentions)
            or (inside and outer.mentions == p.mentions)
            or (piece and all(taken[word] for word in words))
            or (p.linked and p.mentions == 1 and sum(not taken[word] for word in words) <= 1)
        ):
            return 0
        return scores[i] * (1 - diversity) ** (uses / p.length)

    left = list(range(len(phrases)))
    while len(result) < top_k and (left := [i for i in left if now(i) > 0]):
        best = max(left, key=now)
        result.append((best, now(best)))
        left.remove(best)
        p = phrases[best]
        taken.update(words := t.lemma[p.start : p.start + p.length])
        holder |= dict.fromkeys(range(p.start, p.start + p.length), p)
        for a, b in pairwise(words):
            followed_by.setdefault(a, b)
    return result


def usual_mention(p, t, has_cases):
    """The tokens of the mention that is shown."""
    ballots, wanted = {}, Fit.ALIAS * p.by_alias
    for span in [s for s in p.spans if s.fit & (Fit.ALIAS | Fit.HIDDEN) == wanted][:16]:
        form = tuple((t.word[i], t.shape[i]) for i in span.tokens)
        ballots.setdefault(form, []).append(span.tokens)

    def merit(form):
        votes = sum(2 - t.opens[tokens[0]] for tokens in ballots[form])
        plain = sum(t.word[i] == t.lemma[i] for i in ballots[form][0]) * has_cases
        return plain, votes, -sum(shape != "LOWERCASE" for _, shape in form)

    if not ballots:
        return range(p.start, p.start + p.length)
    return min(ballots[max(ballots, key=merit)], key=lambda x: t.ends[x[-1]] - t.starts[x[0]])


def features(p, t, role, depth, core):
    """Those that do not depend on the other phrases. `depth` and `core` are by token."""
    n, count, start, end, at = t.size, p.mentions, p.start, p.start + p.length, words_of(p, role)
    seen, sizes = [t.mentions(i) for i in at], [len(t.lemma[i]) for i in at]
    before = None if t.opens[start] else t.tag[start - 1]
    title = {t.lemma[i] for i in t.title}

    def share(values):
        return sum(values) / p.length

    return {
        "length": p.length,
        "mentions": count,
        "whole": p.whole,
        "opening": p.opening / count,
        "closing": p.closing / count,
        "linked": p.linked,
        "tokens": n,
        "first": p.first,
        "first_share": p.first / n,
        "last_share": p.last / n,
        "spread": (p.last - p.first) / n,
        "sentence": sum(t.opens[1 : p.first + 1]),
        "mention_rate": count / n,
        "least_depth": min(depth[at]),
        "mean_depth": share(depth[at]),
        "depth_share": share(depth[at]) / max(1, *depth),
        "in_core": share(core[at]),
        "least_count": min(seen),
        "most_count": max(seen),
        "last_count": t.mentions(end - 1),
        "share_of_rarest_word": count / min(seen),
        "share_of_commonest_word": count / max(seen),
        "least_frequency": min(t.zipf[i] for i in at),
        "most_frequency": max(t.zipf[i] for i in at),
        "first_frequency": t.zipf[start],
        "last_frequency": t.zipf[end - 1],
        "shortest": min(sizes),
        "mean_size": share(sizes),
        "vague": share(bool(role[i] & Role.VAGUE) for i in at),
        "odd_shape": sum(t.shape[i] in UNUSUAL for i in at),
        "adjectives": sum(t.tag[i] == "ADJ" for i in at),
        "verbs": sum(t.tag[i] == "VERB" for i in at),
        "first_is_adjective": t.tag[start] == "ADJ",
        "after_determiner": before == "DET",
        "after_verb": before == "VERB",
        "before_punctuation": t.opens[end] or t.tag[end] == "PUNCT",
        "before_preposition": t.tag[end] == "ADP",
        "before_acronym": t.tag[end] == t.tag[end + 2] == "PUNCT"
        and bool(role[end + 1] & Role.CONTENT)
        and t.shape[end + 1] in UNUSUAL,
        "names": share(bool(role[i] & Role.NAME) for i in at),
        "given_name": bool(role[start] & Role.GIVEN_NAME),
        "in_headline": bool(role[start] & Role.IN_HEADLINE),
        "aliases": p.aliases / count,
        "inner_words": sum(bool(role[i] & Role.INNER) for i in range(start, end)),
        "recurring": bool(role[start] & Role.RECURRING),
        "share_in_longer": p.outer / count,
        "in_title": p.first in t.title,
        "title_words": share(t.lemma[i] in title for i in at),
    }


def completed(facts, rows, keys):
    return [
        [*row, *(fact for key in three for fact in facts.get(key, (0, 0)))]
        for row, three in zip(rows, keys, strict=True)
    ]


def forest(features, thresholds, leaves, row):
    total = 0.0
    for feature, threshold, leaf in zip(features, thresholds, leaves, strict=True):
        node = 0
        while node < len(feature):
            node = 2 * node + (2 if row[feature[node]] > threshold[node] else 1)
        total += float(leaf[node - len(feature)])
    return total
