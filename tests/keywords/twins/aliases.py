"""The twins of _aliases.pyx and _abbreviations.pxd. A key is a wording here, and not its hash."""

import re
from collections import Counter
from dataclasses import dataclass

from keygraph.keywords.candidates._roles import Role
from keygraph.keywords.candidates._spans import Fit
from keywords.twins.text import PLAIN, UNUSUAL, WORD

NAME_SHAPES = ("CAPITALISED", "CAPITALS", "MIXED")


@dataclass
class Span:
    key: str
    first: int
    length: int
    fit: int

    @property
    def tokens(self):
        return range(self.first, self.first + self.length)

    def become(self, other):
        if self.key != other.key:
            self.key, self.fit = other.key, self.fit | Fit.ALIAS


def wording(t, role, first, length):
    if length == 1 and role[first] & Role.RECURRING:
        return t.infinitive(first)
    return "".join(re.sub(r"(?<=\D)-", "", lemma) for lemma in t.lemma[first : first + length])


def long_form(t, i):
    """The tokens that token i is defined to stand for."""
    short = t.word[i]
    if t.shape[i] not in UNUSUAL or len(short) > 10:
        return range(0)
    short = short.removesuffix("s") if t.shape[i] == "MIXED" and len(short) > 2 else short
    short = [letter for letter in short if letter >= "0"]

    def may_be_inside(j):
        return t.shape[j] in WORD or t.shape[j] == "NUMBER" or t.word[j] == "&"

    def start(end, initials_only):
        left, unused = list(short), 0
        for j in range(end - 1, end - 1 - 2 * len(short), -1):
            if t.opens[j + 1] or not may_be_inside(j):
                break
            word, before = t.word[j], len(left)
            if initials_only and len(word) <= 3 and j < end - 1 and word[0] != left[-1]:
                continue
            for k in reversed(range(len(word))):
                is_initial = k == 0 or word[k - 1] == "-"
                inner_will_do = len(left) > 1 and not initials_only
                if left[-1:] == [word[k]] and (is_initial or inner_will_do):
                    left.pop()
            unused += len(left) == before and len(word) > 3
            if unused > (0 if initials_only else 1):
                break
            if not left:
                return j
        return None

    def spelt(end):
        first = next((j for j in (start(end, True), start(end, False)) if j is not None), end)
        too_short = end - first == 1 and len(t.word[first]) <= len(short) + 2
        return range(0) if too_short else range(first, end)

    if len(short) > 1 and t.word[i - 1] == "(" and t.word[i + 1] in (")", ";"):
        return spelt(i - 1)
    if len(short) < 2 or t.word[i + 1] != "(":
        return range(0)
    reach = i + 2 + 2 * len(short)
    end = next((j for j in range(i + 2, reach) if not may_be_inside(j)), reach)
    return spelt(end) if t.word[end] == ")" and spelt(end) == range(i + 2, end) else range(0)


def is_full_name(t, role, span):
    first, last = span.tokens[0], span.tokens[-1]
    if not 2 <= span.length <= 4 or span.fit & Fit.WHOLE_RUN != Fit.WHOLE_RUN:
        return False
    for i in span.tokens:
        is_name = t.shape[i] in NAME_SHAPES and role[i] & (Role.NAME | Role.TITLE)
        if not is_name or role[i] & Role.PLACE_WORD:
            return False
    if (t.shape[first] == "CAPITALS") != (t.shape[last] == "CAPITALS") or len(t.word[last]) < 2:
        return role[first] & Role.GIVEN_NAME and len(t.word[last]) > 3
    in_headline = role[first] & Role.IN_HEADLINE
    if role[first] & (Role.GIVEN_NAME | Role.TITLE):
        return span.length == 2 or not in_headline
    return not in_headline and span.length < 4 and (not t.is_ordinary(first) or t.zipf[last] < 4.3)


def merge_names(t, role, spans):
    names = [span for span in spans if is_full_name(t, role, span)]
    counts, chiefs, latest = Counter(), {}, {}
    for name in names:
        counts[name.key] += not role[name.first] & Role.TITLE
        chief = chiefs.get(surname := t.lemma[name.tokens[-1]])
        if not chief or counts[name.key] > counts[chief.key]:
            chiefs[surname] = name

    def remember(name):
        first, last = name.tokens[0], name.tokens[-1]
        rare = (
            t.shape[first] == t.shape[last] == "CAPITALISED" and max(t.zipf[first : last + 1]) < 3.5
        )
        rare = rare and name.length == 2 and not t.is_ordinary(first)
        latest[t.lemma[last]] = name
        if (rare or role[first] & Role.GIVEN_NAME) and not t.is_ordinary(last):
            latest[t.lemma[first]] = name

    for name in reversed(names):
        chief = chiefs[t.lemma[name.tokens[-1]]]
        own, other = ({t.lemma[i] for i in each.tokens[:-1]} for each in (name, chief))
        if own & other or (name.length == 2 and role[name.first] & Role.TITLE):
            name.become(chief)
        remember(name)
    for span in spans:
        i = span.first
        as_name = t.shape[i] in NAME_SHAPES and (role[i] & Role.NAME or not t.is_ordinary(i))
        if is_full_name(t, role, span):
            remember(span)
        elif span.length == 1 and as_name and t.lemma[i] in latest:
            span.become(latest[t.lemma[i]])


def merge_abbreviations(t, role, spans):
    replaced = {}
    for short in spans:
        i = short.first
        words = long_form(t, i) if short.length == 1 and role[i] & Role.CONTENT else ()
        tails = [span for span in spans if span.first in words and span.tokens[-1] == words[-1]]
        if tails and (tails[0].tokens == words or tails[0].length >= 3):
            known = t.zipf[i] >= 3.4 and len(t.word[i]) > 2 and not t.is_ordinary(i)
            shown, other = (short, tails[0])[:: 1 if known or tails[0].tokens != words else -1]
            if not {shown.key, other.key} & replaced.keys():
                replaced[other.key] = shown
    for span in spans:
        if shown := replaced.get(span.key):
            plain = span.length == 1 < shown.length and t.shape[span.first] in PLAIN
            if not (plain and t.is_ordinary(span.first)):
                span.become(shown)
