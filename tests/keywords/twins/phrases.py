"""The twins of _spans.pyx, _phrases.pyx and _window.pyx."""

from collections import Counter
from itertools import combinations
from types import SimpleNamespace

from keygraph.keywords.candidates._roles import Role
from keygraph.keywords.candidates._spans import Fit


def spans(role, opens, terms, max_words, count_inner):
    """The (first, length, fit) of each."""
    n = len(role)

    def joined(i):
        return (
            0 < i < n
            and all(role[j] & (Role.CONTENT | Role.INNER) for j in (i - 1, i))
            and not (role[i - 1] | role[i]) & Role.ALONE
            and not (opens[i] or role[i - 1] & Role.ENDS_RUN or terms[i - 1] == terms[i])
        )

    def phrase(a, b):
        return (
            a < b
            and role[a] & Role.FIRST
            and role[b - 1] & Role.LAST
            and any(role[i] & Role.HEAD for i in range(a, b))
            and all(joined(i) for i in range(a + 1, b))
        )

    def linked(a, b):
        return not any(opens[a + 1 : b]) and any(
            phrase(a, i) and role[i:j] == middle and phrase(j, b)
            for middle in ([Role.LINK], [Role.LINK, Role.ARTICLE])
            for i in range(a, b)
            for j in [i + len(middle)]
            if j < b and not (role[i - 1] | role[j]) & Role.ALONE
        )

    found = []
    for a, b in combinations(range(n + 1), 2):
        inner = 0 if count_inner else sum(bool(bits & Role.INNER) for bits in role[a:b])
        words = b - a - inner
        if max(words, inner) > max_words or (b - a == 1 and role[a] & Role.NOT_ALONE):
            continue
        if phrase(a, b) or linked(a, b):
            link = not phrase(a, b)
            rest = [i for i in range(b, b + max_words + 1) if all(map(joined, range(b, i + 1)))]
            closes = not any(role[i] & Role.LAST for i in rest)
            starts = not joined(a) or (words == max_words and not link)
            bound = b - a in (3, 4) and role[a + 1] & role[b - 2] & Role.INNER
            if bound and not role[a] & Role.LAST:
                starts = closes = True
            fit = Fit.OPENS_RUN * starts + Fit.CLOSES_RUN * closes + Fit.LINKED * link
            found.append((a, b - a, fit))
    return found


def phrases(found):
    """Each phrase of some `Span`s, with the fields of `PHRASE` and its mentions as `spans`."""
    result = []
    for key in dict.fromkeys(span.key for span in found if not span.fit & Fit.HIDDEN):
        every = [span for span in found if span.key == key]
        visible = [span for span in every if not span.fit & Fit.HIDDEN]
        shown = min(visible, key=lambda span: span.fit & Fit.ALIAS)
        own = [a for a in every if not any({*a.tokens} < {*b.tokens} for b in every)]

        def count(bits, own=own):
            return sum(span.fit & bits == bits for span in own)

        result.append(
            SimpleNamespace(
                start=shown.first,
                length=shown.length,
                linked=bool(shown.fit & Fit.LINKED),
                by_alias=bool(shown.fit & Fit.ALIAS),
                first=own[0].first,
                last=own[-1].first,
                mentions=len(own),
                whole=count(Fit.WHOLE_RUN),
                opening=count(Fit.OPENS_RUN),
                closing=count(Fit.CLOSES_RUN),
                aliases=count(Fit.ALIAS),
                outer=0,
                spans=own,
            )
        )
    plain = [(span, p) for p in result for span in p.spans if not span.fit & Fit.LINKED]
    for span, p in plain:
        longer = sorted((x for x in plain if x[0].length > span.length), key=lambda x: x[0].length)
        for side in (0, -1):
            outer = [q for other, q in longer if other.tokens[side] == span.tokens[side]]
            p.outer = min(max([p.outer, *(q.mentions for q in outer[:1])]), p.mentions)
    return result


def edges(terms, role, window, most_pairs):
    kept = [term for term, bits in zip(terms, role, strict=True) if bits & Role.CONTENT]
    counts = Counter()
    for i, term in enumerate(kept):
        before = kept[max(0, i - window + 1) : i]
        counts.update(tuple(sorted((term, other))) for other in before if other != term)
        if 0 < most_pairs <= len(counts):
            limits = (2**power for power in range(30))
            limit = next(
                x for x in limits if 2 * sum(n > x for n in counts.values()) <= len(counts)
            )
            counts = Counter({pair: n for pair, n in counts.items() if n > limit})
    return counts
