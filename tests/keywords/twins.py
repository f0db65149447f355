"""Slow, obvious versions of the kernels in keygraph.keywords."""

from collections import Counter
from itertools import combinations, pairwise

from keygraph.keywords.candidates._roles import Listed, Role
from keygraph.keywords.candidates._spans import Fit
from keygraph.text.tag._tagger import Tag
from keygraph.text.tokenise._words import Shape


def roles(tokens, by_tag, listed, participles, letters, nouns_chain):
    words = tokens.entries.words
    inflected = tokens.entries.rows()["verb_edit"][words.ids] > 0
    n = len(words.ids)
    word = [words.spellings[i] for i in words.ids] + ["", ""]
    shape = [Shape(s) for s in words.shapes] + [None, None]
    tag = [Tag(t).name for t in tokens.tags]
    opens = [*tokens.opens, True, True]
    role = [0] * (n + 3)
    ordinary = (Shape.LOWERCASE, Shape.CAPITALISED)

    def acronym(i):
        beside = [shape[j] for j, apart in ((i - 1, opens[i]), (i + 1, opens[i + 1])) if not apart]
        return (
            shape[i] == Shape.CAPITALS
            and 2 <= len(word[i]) <= 4
            and any(s in ordinary for s in beside)
        )

    def label(i):
        after = word[i + 1]
        if opens[i + 1]:
            return i > 0 and (opens[i] or (opens[i - 1] and shape[i - 1] == Shape.NUMBER))
        if after.startswith(":"):
            return opens[i]
        roman = shape[i + 1] == Shape.CAPITALS and (len(after) == 1 or after[0] in "iv")
        if len(after) <= 3 and (roman or shape[i + 1] == Shape.WITH_DIGITS):
            role[i + 1] = 0
            return True
        return "0" <= after[:1] <= "9" or (after[:1] == "(" and shape[i + 2] == Shape.NUMBER)

    def participle(i):
        if not inflected[i] or word[i].endswith("s"):
            return "VERB"
        before = "PUNCT" if opens[i] else tag[i - 1]
        after = "PUNCT" if opens[i + 1] else tag[i + 1]
        if not opens[i + 1] and role[i + 1] & Role.FIRST:
            cues = ["DET", "ADJ", "NUM"] + ([] if word[i][-1] == "g" else ["ADP", "VERB", "PUNCT"])
            return "ADJ" if before in cues else "VERB"
        gerund = word[i][-1] == "g" and before in ("NOUN", "ADJ", "DET")
        return "NOUN" if gerund and after in ("PUNCT", "CCONJ", "AUX", "VERB") else "VERB"

    def decide(i):
        lists, goes_on = listed.get(word[i], 0), not opens[i + 1]
        name = tag[i] == "PROPN" and Shape.CAPITALISED <= shape[i] <= Shape.WITH_DIGITS

        def starts_name():
            return shape[i] != Shape.LOWERCASE and goes_on and role[i + 1] & Role.NAME

        if lists & Listed.BANNED:
            return 0
        if lists & Listed.STOP_WORD and not (acronym(i) and tag[i] in ("NOUN", "PROPN")):
            if lists & Listed.LINK_WORD:
                return Role.LINK
            return Role.ARTICLE if lists & Listed.ARTICLE_WORD else 0
        forced = acronym(i) and tag[i] not in ("NOUN", "ADJ")
        name |= forced
        if lists & Listed.FAINT_WORD and not (name or tag[i] == "NOUN" or starts_name()):
            return 0
        if lists & Listed.LABEL_WORD and label(i):
            return 0
        letter = len(word[i]) == 1 and shape[i] != Shape.UNCASED and not letters
        if letter and not (shape[i] == Shape.CAPITALS and tag[i] in ("NOUN", "PROPN")):
            return 0
        verb = tag[i] == "VERB" and participles and not by_tag[Tag.VERB]
        acts_as = "PROPN" if forced else participle(i) if verb else tag[i]
        bits = by_tag[Tag[acts_as]]
        if not bits:
            return 0
        noun_follows = role[i + 2] & Role.CONTENT and shape[i + 2] == Shape.LOWERCASE
        amount = not opens[i + 2] and (noun_follows or word[i + 2][:1] == "%")
        capital = Shape.LOWERCASE < shape[i] < Shape.UNCASED and nouns_chain and not opens[i]
        named = (name or (capital and acts_as == "NOUN")) and not amount
        number = goes_on and shape[i + 1] == Shape.NUMBER and len(word[i + 1]) < 4
        if number and (named or lists & Listed.NUMBERED_WORD):
            role[i + 1] = Role.CONTENT | Role.LAST | Role.NAME
        before_loner = goes_on and role[i + 1] & by_tag[Tag[tag[i + 1]]] & Role.ENDS_RUN
        before_person = (
            (acts_as, shape[i]) == ("NOUN", Shape.LOWERCASE)
            and all(role[j] & Role.NAME and shape[j] == Shape.CAPITALISED for j in (i + 1, i + 2))
            and (opens[i + 3] or role[i + 3] & Role.NAME or not role[i + 3] & Role.CONTENT)
        )
        unchained = bits & Role.HEAD and not nouns_chain and not (name and starts_name())
        cut = bool(before_loner or before_person or unchained)
        vague = bool(lists & Listed.VAGUE_WORD or (letter and not name))
        return bits | Role.ENDS_RUN * cut | Role.NAME * name | Role.VAGUE * vague

    for i in reversed(range(n)):
        if shape[i] <= Shape.UNCASED:
            role[i] = decide(i)
    return role[:n]


def spans(role, opens, terms, max_words):
    n = len(role)

    def joined(i):
        return (
            0 < i < n
            and role[i - 1] & role[i] & Role.CONTENT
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
        )

    found = []
    for a, b in combinations(range(n + 1), 2):
        if b - a <= max_words and (phrase(a, b) or linked(a, b)):
            link = not phrase(a, b)
            rest = [i for i in range(b, b + max_words + 1) if all(map(joined, range(b, i + 1)))]
            closes = not any(role[i] & Role.LAST for i in rest)
            starts = not joined(a) or (b - a == max_words and not link)
            fit = Fit.OPENS_RUN * starts + Fit.CLOSES_RUN * closes + Fit.LINKED * link
            found.append((a, b - a, fit))
    return found


def mentions(found, terms):
    """The spans of each distinct sequence of terms, in order of first mention."""
    grouped = {}
    for first, length, fit in found:
        grouped.setdefault(tuple(terms[first : first + length]), []).append((first, fit))
    return grouped


def phrase_rows(grouped):
    whole = Fit.OPENS_RUN | Fit.CLOSES_RUN
    return [
        [places[0][0], places[-1][0], len(words), len(places)]
        + [sum(fit & bits == bits for _, fit in places) for bits in (whole, 1, 2)]
        + [bool(places[0][1] & Fit.LINKED)]
        for words, places in grouped.items()
    ]


def edges(terms, role, window):
    kept = [term for term, bits in zip(terms, role, strict=True) if bits & Role.CONTENT]
    return Counter(
        (min(kept[i], kept[j]), max(kept[i], kept[j]))
        for i, j in combinations(range(len(kept)), 2)
        if j - i < window and kept[i] != kept[j]
    )


def words_of(row, role):
    """The tokens of a phrase's first mention, without its link words."""
    return [
        i
        for i in range(row[0], row[0] + row[2])
        if not (row[7] and role[i] & (Role.LINK | Role.ARTICLE))
    ]


def score(row, tokens, role, weights, w):
    first, _, _, count, whole, _, _, linked = row
    worth = [
        weights[term]
        * min(max(w.common_zipf - float(tokens.frequency[term]), 0.2), w.most_rarity)
        * (12 + min(len(tokens.lemmas[term]), 12))
        * (w.vague_word if role[i] & Role.VAGUE else 1)
        for i in words_of(row, role)
        for term in [tokens.terms[i]]
    ]
    several = len(worth) > 1
    return (
        sum(worth)
        / len(worth)
        * [w.one_word, w.two_words, w.three_words, w.four_words, w.more_words][
            min(len(worth), 5) - 1
        ]
        * (whole + (count - whole) * (w.nested_phrase if several else w.nested_word))
        ** w.mentions_power
        * (w.said_once if several and count == 1 else 1)
        * (1 if whole else w.never_whole)
        * (1 + w.early_bonus * w.opening_tokens / (w.opening_tokens + first))
        * (w.link_word ** (1 if count == 1 else 0.5) if linked else 1)
    )


def choose(grouped, scores, top_k, diversity):
    phrases, taken, sequel, holder, result = list(grouped), Counter(), {}, {}, []

    def now(i):
        words, places = phrases[i], grouped[phrases[i]]
        outer = {holder.get(places[0][0] + j) for j in (0, len(words) - 1)}
        if diversity and any(
            outer == {k} and len(grouped[phrases[k]]) == len(places) for k, _ in result
        ):
            return 0
        alone = any(fit & 3 == Fit.OPENS_RUN | Fit.CLOSES_RUN for _, fit in places)
        if diversity and not alone and all(taken[w] for w in words):
            return 0
        uses = sum(taken[w] for w in words) + 4 * sum(
            sequel.get(a) == b for a, b in pairwise(words)
        )
        return scores[i] * (1 - diversity) ** (uses / len(words))

    left = list(range(len(phrases)))
    while len(result) < top_k and (left := [i for i in left if now(i) > 0]):
        best = max(left, key=now)
        result.append((best, now(best)))
        left.remove(best)
        words = phrases[best]
        taken.update(words)
        holder |= {grouped[words][0][0] + j: best for j in range(len(words))}
        for a, b in pairwise(words):
            sequel.setdefault(a, b)
    return result


def spelling(tokens, firsts, length):
    words, ballots = tokens.entries.words, {}
    for first in firsts[:16]:
        where = slice(first, first + length)
        form = tuple(words.ids[where]), tuple(words.shapes[where])
        ballots.setdefault(form, []).append(first)
    form = max(
        ballots,
        key=lambda f: (sum(2 - tokens.opens[i] for i in ballots[f]), f[1].count(Shape.LOWERCASE)),
    )
    written = (tokens.text[tokens.starts[i] : tokens.ends[i + length - 1]] for i in ballots[form])
    return " ".join(min(written, key=len).split())


def features(row, rank, share, tokens, role, peel):
    first, last, length, count, whole, opening, closing, linked = row
    n, end, at = len(tokens.terms), first + length, words_of(row, role)
    tags = [Tag(tag).name for tag in tokens.tags] + [None] * 3
    odd = [Shape.CAPITALISED < shape < Shape.UNCASED for shape in tokens.entries.words.shapes]
    terms, counts = tokens.terms[at], Counter(tokens.terms)
    depth, frequency = peel.node_depth[terms], tokens.frequency[terms]
    seen, sizes = [counts[t] for t in terms], [len(tokens.lemmas[t]) for t in terms]
    before = None if tokens.opens[first] else tags[first - 1]
    return [
        *(share, rank, length, count, whole, opening / count, closing / count, linked, n, first),
        *(first / n, last / n, (last - first) / n, sum(tokens.opens[1 : first + 1]), count / n),
        *(min(depth), sum(depth) / length, sum(depth) / length / max(1, *peel.node_depth)),
        sum(peel.core[terms]) / length,
        *(min(seen), max(seen), seen[-1], count / min(seen), count / max(seen)),
        *(min(frequency), max(frequency), frequency[0], frequency[-1]),
        *(min(sizes), sum(sizes) / length),
        sum(bool(role[i] & Role.VAGUE) for i in at) / length,
        sum(odd[i] for i in at),
        *(sum(tags[i] == tag for i in at) for tag in ("ADJ", "VERB")),
        *(tags[first] == "ADJ", before == "DET", before == "VERB"),
        *(end == n or tokens.opens[end] or tags[end] == "PUNCT", tags[end] == "ADP"),
        tags[end] == tags[end + 2] == "PUNCT" and role[end + 1] & Role.CONTENT and odd[end + 1],
    ]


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
