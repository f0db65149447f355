"""The twin of _roles.pyx."""

import re

from keygraph.keywords.candidates._roles import Listed, Role
from keygraph.text.tag._tagger import Tag
from keywords.twins.text import PLAIN, WITH_CAPITAL, WORD


def listed(t, lists, banned_lemmas):
    """The `Listed` bits of each token."""
    banned = {t.word[i] for i in range(t.size) if {t.word[i], t.lemma[i]} & set(banned_lemmas)}

    def bits(word):
        number = re.match(r"\d[\d,./-]*", word) if len(word) > 2 else None
        ending = lists.get(word[number.end() :], 0) if number else 0
        return (
            lists.get(word, 0)
            | (Listed.STOP_WORD | Listed.OPENING_WORD) * bool(ending & Listed.UNIT_WORD)
            | Listed.ORDINAL * bool(ending & Listed.ORDINAL_ENDING)
            | Listed.BANNED * (word in banned)
        )

    return [bits(word) for word in t.word[: t.size]]


def roles(t, on_lists, by_tag, endings, has):
    word, shape, tag, opens = t.word, t.shape, t.tag, t.opens
    role = [0] * (t.size + 3)

    def next_has(i, bits):
        return t.goes_on(i) and role[i + 1] & bits

    def starts_name(i):
        return shape[i] != "LOWERCASE" and next_has(i, Role.NAME)

    def acronym(i):
        beside = [shape[j] for j, apart in ((i - 1, opens[i]), (i + 1, opens[i + 1])) if not apart]
        return shape[i] == "CAPITALS" and 2 <= len(word[i]) <= 4 and bool(PLAIN & set(beside))

    def label(i):
        """The role of a word such as "figure", or None if it is no label here."""
        after = word[i + 1]
        if not t.goes_on(i):
            alone = i > 0 and (opens[i] or (opens[i - 1] and shape[i - 1] == "NUMBER"))
            return Role.HEADING if alone else None
        roman = shape[i + 1] == "CAPITALS" and (len(after) == 1 or after[0] in "iv")
        if len(after) <= 3 and (roman or shape[i + 1] == "WITH_DIGITS"):
            role[i + 1] = 0
            return 0
        if opens[i] and after.startswith(":"):
            return Role.HEADING
        return 0 if after[0].isdigit() or (after[0], shape[i + 2]) == ("(", "NUMBER") else None

    def participle(i):
        if not t.entry[i].verb_edit or word[i].endswith("s"):
            return "VERB"
        before = "PUNCT" if opens[i] else tag[i - 1]
        after = tag[i + 1] if t.goes_on(i) else "PUNCT"
        gerund = word[i].endswith("g")
        if not next_has(i, Role.FIRST):
            noun = before in ("NOUN", "ADJ", "DET") and after in ("PUNCT", "CCONJ", "AUX", "VERB")
            return "NOUN" if gerund and noun else "VERB"
        after_mark = before == "PUNCT" and (
            opens[i]
            or t.ends[i - 1] == t.starts[i]
            or word[i - 1] in (":", ";")
            or (word[i - 1], tag[i - 2]) == (",", "ADJ")
        )
        before_name = role[i + 1] & Role.NAME and shape[i + 1] == "CAPITALISED"
        past = not gerund and not before_name and (before in ("ADP", "VERB") or after_mark)
        return "ADJ" if past or before in ("DET", "ADJ", "NUM") else "VERB"

    def genitive(i):
        if word[i] == t.lemma[i]:
            return False
        signs = {word[i][-n:] for n in (1, 2, 3) if n < len(word[i])}
        signs.add(f"{t.lemma[i][-1:]}>{word[i][-1:]}")
        if len(word[i]) == len(t.lemma[i]) - 1:
            signs.add(f"{t.lemma[i][-1]}>")
        return bool(signs & set(endings))

    def noun_goes_on(i):
        reasons = [
            has["adjectives_follow"] and tag[i + 1] == "ADJ",
            has["genitive_follows"] and genitive(i + 1),
            has["genitive_precedes"] and genitive(i),
            has["plain_nouns_chain"] and word[i] == t.lemma[i],
        ]
        return has["nouns_chain"] or (t.goes_on(i) and any(reasons))

    def decide(i, lists):
        name = tag[i] == "PROPN" and shape[i] in WITH_CAPITAL
        amount = lists & Listed.AMOUNT_WORD and shape[i] == "LOWERCASE" and next_has(i, Role.LINK)
        if lists & Listed.BANNED or amount:
            return 0
        if lists & Listed.UNIT_WORD and not opens[i] and shape[i - 1] == "NUMBER":
            return Role.UNIT
        if lists & Listed.ORDINAL:
            return Role.CONTENT | Role.FIRST if next_has(i, Role.HEAD) else 0
        if word[i].startswith("#"):
            return by_tag[Tag.PROPN] and by_tag[Tag.PROPN] | Role.ALONE | Role.NAME
        after_determiner = tag[i] == "PRON" and not opens[i] and tag[i - 1] == "DET"
        as_noun = tag[i] in ("NOUN", "PROPN") or after_determiner
        if lists & Listed.STOP_WORD and not (acronym(i) and as_noun):
            if lists & Listed.LINK_WORD:
                return Role.LINK
            return Role.ARTICLE if lists & Listed.ARTICLE_WORD else 0
        acts_as = tag[i]
        if acronym(i) and acts_as not in ("NOUN", "ADJ"):
            acts_as, name = "PROPN", True
        if lists & Listed.FAINT_WORD and not (name or acts_as == "NOUN" or starts_name(i)):
            return 0
        if lists & Listed.LABEL_WORD and (as_label := label(i)) is not None:
            return as_label
        letter = len(word[i]) == 1 and shape[i] != "UNCASED" and not has["letters"]
        if letter and not (shape[i] == "CAPITALS" and acts_as in ("NOUN", "PROPN")):
            return 0
        if acts_as == "VERB" and has["participles"] and not by_tag[Tag.VERB]:
            acts_as = participle(i)
        bits = by_tag[Tag[acts_as]]
        if not bits:
            return Role.OTHER_VERB * (acts_as == "VERB" and not lists & Listed.LIGHT_WORD)
        counted = role[i + 2] & (Role.CONTENT | Role.UNIT) and shape[i + 2] == "LOWERCASE"
        counts = t.goes_on(i + 1) and (counted or word[i + 2][:1] == "%")
        capital = shape[i] in WITH_CAPITAL and has["nouns_chain"] and not opens[i]
        named = (name or (capital and acts_as == "NOUN")) and not counts
        number = t.goes_on(i) and shape[i + 1] == "NUMBER" and len(word[i + 1]) < 4
        if number and (named or lists & Listed.NUMBERED_WORD):
            role[i + 1] = Role.CONTENT | Role.LAST | Role.NAME
        before_person = (
            (acts_as, shape[i]) == ("NOUN", "LOWERCASE")
            and all(role[j] & Role.NAME and shape[j] == "CAPITALISED" for j in (i + 1, i + 2))
            and (opens[i + 3] or role[i + 3] & Role.NAME or not role[i + 3] & Role.CONTENT)
        )
        unchained = bits & Role.HEAD and not noun_goes_on(i) and not (name and starts_name(i))
        cut = bool(before_person or unchained)
        vague = bool(lists & Listed.VAGUE_WORD or (letter and not name))
        return bits | Role.ENDS_RUN * cut | Role.NAME * name | Role.VAGUE * vague

    for i in reversed(range(t.size)):
        if shape[i] in WORD:
            lists, capital = on_lists[i], shape[i] in WITH_CAPITAL
            role[i] = (
                decide(i, lists)
                | Role.PLACE_WORD * bool(lists & Listed.PLACE_OPENER)
                | Role.GIVEN_NAME * bool(capital and lists & Listed.GIVEN_NAME_WORD)
                | Role.TITLE * bool(capital and lists & Listed.TITLE_WORD)
            )
    return role[: t.size]
