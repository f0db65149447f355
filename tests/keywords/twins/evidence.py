"""The twin of _evidence.pyx and _bonds.pxd."""

import re
from collections import Counter
from itertools import pairwise, takewhile

from keygraph.keywords.candidates._roles import Listed as L
from keygraph.keywords.candidates._roles import Role as R
from keywords.twins.aliases import long_form
from keywords.twins.text import WITH_CAPITAL, WORD


class Evidence:
    def __init__(self, t, roles, on_lists):
        self.t, self.role, self.lists = t, [*roles, 0, 0], [*on_lists, 0, 0]

    def applied(self, longest, recurring, verbs_name_things):
        t, role = self.t, self.role
        self.mark_headlines()
        bonds = list(filter(None, map(self.bond_at, range(t.size))))
        wordings = [tuple(t.lemma[left : right + 1]) for _, left, right in bonds]
        for (rule, left, right), wording in zip(bonds, wordings, strict=True):
            if rule != self.inner_words or right - left < longest:
                rule(left, right, wordings.count(wording))
        for i in range(t.size):
            if role[i] & R.CONTENT:
                self.join(long_form(t, i))
        has_nouns = sum(bits & (R.HEAD | R.VAGUE) == R.HEAD for bits in role) >= 3
        for i in range(t.size):
            if has_nouns and role[i] & (R.VAGUE | R.NAME) == R.VAGUE and t.mentions(i) == 1:
                role[i] |= R.NOT_ALONE
        if recurring and t.size <= 300:
            self.admit_recurring_words(has_nouns, verbs_name_things)
        return role[: t.size]

    def mark_headlines(self):
        t = self.t
        for first, end in pairwise([*(i for i in range(t.size) if t.opens[i]), t.size]):
            line = range(first, end)
            capitals = sum(t.shape[i] in ("CAPITALISED", "CAPITALS") for i in line)
            lower = [i for i in line if t.shape[i] == "LOWERCASE"]
            large = (len(t.word[i]) > 4 or t.tag[i] == "VERB" or self.content(i) for i in lower)
            if capitals >= 3 and not any(large) and t.word[end - 1] != ".":
                for i in line:
                    self.role[i] |= R.IN_HEADLINE

    def content(self, i):
        return bool(self.role[i] & R.CONTENT)

    def open_to_left(self, i):
        return not self.t.opens[i] and self.role[i] & R.FIRST and not self.role[i] & R.ALONE

    def name_word(self, i):
        explained = self.t.opens[i] and not (self.role[i] & R.NAME or self.lists[i] & L.INSTITUTION)
        return self.t.shape[i] in WITH_CAPITAL and not (self.role[i] & R.IN_HEADLINE or explained)

    def end_of(self, i, bits):
        """The last of up to three more tokens that have these bits."""
        last = i
        while last < i + 3 and self.t.goes_on(last) and self.role[last + 1] & bits:
            last += 1
        return last

    def holds(self, i, repeats, percent):
        return repeats > 1 and 100 * repeats >= percent * self.t.mentions(i)

    def singular(self, i):
        return not (self.t.word[i].endswith("s") or self.t.entry[i].noun_edit)

    def bond_at(self, i):
        t, role, lists, j = self.t, self.role, self.lists, i + 1
        if not t.goes_on(i) or role[i] & R.ALONE:
            return None
        in_name = all(
            t.shape[k] == "CAPITALISED"
            and (self.content(k) or not t.opens[k])
            and not role[k] & (R.IN_HEADLINE | R.TITLE | R.ALONE)
            and not lists[k] & (L.BANNED | L.INNER_WORD | L.INNER_ARTICLE | L.LABEL_WORD)
            for k in (i, j)
        )
        opener = lists[i] & (L.OPENING_WORD | L.NUMBER_WORD)
        if in_name and self.content(i) != self.content(j) and not opener:
            return self.capital_pair, i, j
        if not self.content(i):
            dropped = (opener or lists[i] & L.FAINT_WORD) and not lists[i] & L.BANNED
            may_open = dropped and t.shape[i] in WORD and self.open_to_left(j)
            return (self.opener, i, j) if may_open else None
        if self.content(j):
            is_name = role[j] & R.NAME and t.shape[j] == "CAPITALISED"
            return (self.before_name, i, j) if is_name else None
        if lists[j] & L.BANNED:
            return None
        if lists[j] & L.INNER_WORD:
            j += 1
            j += not t.opens[j] and lists[j] & (L.INNER_ARTICLE | L.BANNED) == L.INNER_ARTICLE
            return (self.inner_words, i, j) if self.open_to_left(j) else None
        number = t.shape[j] == "NUMBER" and re.fullmatch(r"[0-9.]{1,8}", t.word[j])
        letter = len(t.word[j]) == 1 and t.shape[j] in ("LOWERCASE", "CAPITALS")
        return (self.identifier, i, j) if role[i] & R.HEAD and (number or letter) else None

    def capital_pair(self, left, right, repeats):
        if self.holds(left, repeats, 60) or self.holds(right, repeats, 60):
            self.role[left] = self.role[left] & ~R.ENDS_RUN | R.CONTENT | R.FIRST | R.NAME
            self.role[right] |= R.CONTENT | R.HEAD | R.LAST | R.NAME

    def inner_words(self, left, right, repeats):
        role, fixed = self.role, self.fixed_term(left, right, repeats)
        if fixed or self.one_name(left, right):
            role[left] &= ~R.ENDS_RUN
            for i in range(left + 1, right):
                role[i] = R.INNER | role[i] & R.IN_HEADLINE
        if fixed:
            role[left] &= ~R.LAST
            role[right] &= ~R.FIRST

    def fixed_term(self, left, right, repeats):
        t, joiner = self.t, self.lists[left + 1]
        names = self.name_word(left) and self.name_word(right)
        capitals = t.shape[left] in WITH_CAPITAL and self.role[right] & R.NAME
        if joiner & L.CONJUNCTION:
            least = 75, 75
        elif t.word[left + 1].startswith("'"):
            least = 75, 20
        else:
            least = 60, 0 if joiner & L.NAME_JOINER and (names or capitals) else 60
        if not (self.holds(left, repeats, least[0]) and self.holds(right, repeats, least[1])):
            return False
        if not joiner & L.CONJUNCTION:
            return True
        before = 0 if t.opens[left] else self.role[left - 1]
        if right - left > 2:
            return names
        if t.is_ordinary(left) and t.is_ordinary(right):
            return not before & R.CONTENT or before & R.NAME
        single = not before & R.CONTENT and self.end_of(right, R.NAME) == right
        return single and t.shape[left] == t.shape[right] == "CAPITALISED"

    def one_name(self, left, right):
        t, role, joiner = self.t, self.role, self.lists[left + 1]
        if not (joiner & L.NAME_JOINER and self.name_word(left) and self.name_word(right)):
            return False
        last, institution = self.end_of(right, R.NAME), self.lists[left] & L.INSTITUTION
        if t.word[left + 1] == "&":
            return not (last > right and role[right] & R.GIVEN_NAME)
        if joiner & L.CONJUNCTION:
            inside = left > 1 and R.INNER & (
                role[left - 1] | (role[left - 2] if role[left - 1] & R.NAME else 0)
            )
            ordinary = right - left == 2 and t.is_ordinary(left) and t.is_ordinary(right)
            rest = range(right + 1, self.end_of(right, R.CONTENT) + 1)
            rest = list(takewhile(self.name_word, rest))
            ends_so = rest and self.lists[rest[-1]] & L.INSTITUTION
            return ordinary and not institution and (inside or ends_so)
        surname = not t.opens[left] and role[left - 1] & (R.GIVEN_NAME | R.TITLE)
        return institution or (role[left + 1] & R.LINK and t.is_ordinary(left) and not surname)

    def opener(self, left, right, repeats):
        t, role, lists = self.t, self.role, self.lists[left]
        name = self.name_word(left) and not t.opens[left] and self.name_word(right)
        often = repeats > 2
        if lists & L.NUMBER_WORD:
            last = self.end_of(right, R.CONTENT)
            compound = last > right and role[right] & role[last] & R.HEAD and self.singular(right)
            fixed = self.singular(last) or (often and self.holds(right, repeats, 60))
            opens = name or (compound and fixed)
        elif lists & L.OPENING_WORD:
            lower_name = t.shape[right] == "LOWERCASE" and t.lexicon_tags(right)[0] == "PROPN"
            place = lower_name and role[left] & R.PLACE_WORD
            opens = name or place or self.holds(right, repeats, 30 if often else 60)
        else:
            opens = often and self.holds(right, repeats, 100)
        if opens and (lists & L.NUMBER_WORD or not role[right] & R.VAGUE):
            role[left] = R.CONTENT | R.FIRST | role[left] & R.IN_HEADLINE

    def identifier(self, left, right, repeats):
        t, role = self.t, self.role
        rule = self.identifying_number if t.shape[right] == "NUMBER" else self.identifying_letter
        if rule(left, right, repeats):
            role[left] &= ~R.ENDS_RUN
            role[right] = R.CONTENT | R.LAST | R.NAME | role[right] & R.IN_HEADLINE
            if t.tag[right] in ("DET", "PRON") and t.goes_on(right):
                role[right] |= R.ENDS_RUN * bool(t.entry[right + 1].verb_edit)

    def identifying_number(self, left, right, repeats):
        t, role, after = self.t, self.role, right + 1
        counted = self.content(after) and t.shape[after] == "LOWERCASE"
        counted = counted and (len(t.word[after]) <= 3 or not self.singular(after))
        measure = t.goes_on(right) and (t.word[after] == "%" or role[after] & R.UNIT or counted)
        year, name = re.fullmatch("(1[789]|20)..", t.word[right]), role[left] & R.NAME
        standard = name and t.shape[left] == "CAPITALS" and not year
        repeated = self.holds(right, repeats, 60) and (name or not year)
        return (standard or repeated) and not (measure or role[left] & R.VAGUE)

    def identifying_letter(self, left, right, repeats):
        t, role, letter = self.t, self.role, self.t.word[right]
        expected, capital = self.lists[left] & L.NUMBERED_WORD, t.shape[right] == "CAPITALS"
        if "α" <= letter <= "ω":
            return expected or t.zipf[left] < 4 or repeats > 2
        if letter == "i" and expected:
            in_name = t.shape[left] == "CAPITALISED" and not t.opens[left]
            return capital and (in_name or (t.goes_on(right) and role[right + 1] & R.FIRST))
        if letter == "i":
            return capital and role[left] & R.NAME and self.holds(left, repeats, 60)
        if letter == "a" and (not capital or role[right] & R.IN_HEADLINE):
            return expected and self.holds(left, repeats, 30)
        return expected or (capital and (letter == "a" or repeats > 1))

    def before_name(self, left, right, repeats):
        t, role, last = self.t, self.role, self.end_of(right, R.NAME)
        person = role[right] & R.GIVEN_NAME and not role[left] & R.GIVEN_NAME
        if last > right and (role[left] & R.TITLE or person):
            describes = role[left] & R.TITLE or not self.holds(right, repeats, 100)
        else:
            describes = (
                (t.shape[left] == "LOWERCASE" or (t.opens[left] and not role[left] & R.NAME))
                and not role[left] & R.IN_HEADLINE
                and not (t.goes_on(last) and self.content(last + 1))
                and t.mentions(last) > (1 if repeats == 1 else 10 * repeats)
            )
        if describes and not role[left] & R.PLACE_WORD:
            role[left] |= R.ENDS_RUN

    def join(self, words):
        role, lists = self.role, self.lists
        if not words or (lists[words[0]] | lists[words[-1]]) & L.STOP_WORD:
            return
        if any(lists[i] & L.BANNED or role[i] & R.ALONE for i in words):
            return
        for i in words:
            small = lists[i] & (L.STOP_WORD | L.INNER_WORD) and not self.content(i)
            inner, whole = R.INNER | role[i] & R.IN_HEADLINE, (role[i] | R.CONTENT) & ~R.ENDS_RUN
            role[i] = inner if small else whole
        role[words[0]] |= R.FIRST
        role[words[-1]] |= R.HEAD | R.LAST
        if self.content(words[0] - 1):
            role[words[0] - 1] |= R.ENDS_RUN

    def admit_recurring_words(self, has_nouns, verbs_name_things):
        t, role, in_phrase = self.t, self.role, R.CONTENT | R.INNER
        verbs = [t.infinitive(i) for i in range(t.size)]
        title = () if t.word[len(t.title) - 1] == "." else t.title
        said, in_title = Counter(verbs), Counter(verbs[i] for i in title)
        for i, verb in enumerate(verbs):
            if self.lists[i] & (L.BANNED | L.STOP_WORD | L.FAINT_WORD | L.LIGHT_WORD):
                continue
            lone_verb = t.tag[i] == "VERB" and not role[i] & in_phrase and len(t.word[i]) > 2
            lone_adjective = t.tag[i] == "ADJ" and not role[i] & R.LAST
            lone_adjective = lone_adjective and not (t.goes_on(i) and role[i + 1] & in_phrase)
            needed = max(2 + t.size // 70, 3 * (lone_verb and has_nouns))
            if lone_verb and verbs_name_things:
                needed = 1 + t.size // 70
            recurs = said[verb] + in_title[verb] * (said[verb] > 1) >= needed
            if recurs and t.shape[i] in WORD and (lone_verb or lone_adjective):
                role[i] |= R.CONTENT | R.HEAD | R.FIRST | R.LAST | R.ALONE | R.RECURRING
