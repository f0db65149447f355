"""The kernels from words to tags and lemmas, over Python's strings, lists and dicts."""

import re
from collections import namedtuple
from itertools import pairwise
from types import SimpleNamespace

from keygraph.text.tag._lexicon import ENTRY, Form, Source
from keygraph.text.tag._tagger import CERTAIN, MARGIN_UNIT, Tag
from keygraph.text.tokenise._words import Shape
from text.twin_words import extend, key_of

Entry = namedtuple("Entry", ENTRY.names, defaults=[0] * len(ENTRY))
BY_LAST_PART, BY_ENDING = Source.BY_LAST_PART, Source.BY_ENDING
EDGE, HEADLINE = 31, 30
NOMINAL = (Tag.NOUN, Tag.PROPN, Tag.ADJ)
VERBAL = (Tag.VERB, Tag.AUX)
FINITE = Form.PLAIN_VERB | Form.THIRD_PERSON | Form.PAST_TENSE


def pair(a, *rest):
    for b in rest:
        a = (a * 0x100003 + b) % 2**64
    return a


def entry(lexicon, word):
    """`lexicon` maps words to entries."""
    if word in lexicon:
        return lexicon[word]
    last_part = re.search("-([^-]*.)$", word, re.DOTALL)
    if last_part and last_part[1] in lexicon:
        unsure = dict.fromkeys(["only_tag", "lowercase_tag", "never", "frequency"], 0)
        return lexicon[last_part[1]]._replace(source=BY_LAST_PART, **unsure)
    endings = [" " + word[3:][-size:] for size in (5, 4, 3, 2, 1)] + [" "]
    found = next((lexicon[ending] for ending in endings if ending in lexicon), Entry())
    return found._replace(source=BY_ENDING)


def cases(words, shapes):
    """A sentence's shapes, with those that a headline's capitals explain set aside."""
    lower = [word for word, case in zip(words, shapes, strict=True) if case == Shape.LOWERCASE]
    capitalised, capitals = shapes.count(Shape.CAPITALISED), shapes.count(Shape.CAPITALS)
    if capitalised + capitals <= max(len(lower), 4 * sum(len(word) > 4 for word in lower), 1):
        return shapes
    explained = [Shape.LOWERCASE, Shape.CAPITALISED] + [Shape.CAPITALS] * (
        capitals > 2 * capitalised
    )
    return [HEADLINE if case in explained else case for case in shapes]


def clause_so_far(words, entries, tags):
    """What the tags of a sentence's first words say of the clause that they end in."""
    clause = SimpleNamespace(
        opener=EDGE, has_verb=False, subject=0, past_subject=False, verb_forms=0, phrase_opener=0
    )
    for word, known, (before, tagged) in zip(words, entries, pairwise([EDGE, *tags]), strict=False):
        if tagged in (Tag.NOUN, Tag.PROPN) and not clause.past_subject:
            clause.subject = 2 if known.noun_edit else 1
        if tagged in NOMINAL or (tagged == Tag.VERB and before in (Tag.DET, Tag.ADJ)):
            continue
        clause.phrase_opener = key_of(word)
        if tagged in (Tag.SCONJ, Tag.CCONJ, Tag.PUNCT):
            vars(clause).update(opener=tagged, has_verb=False, subject=0, past_subject=False)
        if tagged in VERBAL:
            clause.verb_forms = known.forms
            tensed = known.forms & (Form.PAST_TENSE | Form.PLAIN_VERB)
            non_finite = known.forms & Form.GERUND or (known.forms & Form.PARTICIPLE and not tensed)
            if tagged == Tag.AUX or not (non_finite or before in (Tag.ADP, Tag.PART)):
                clause.has_verb = True
        if tagged in (*VERBAL, Tag.ADP):
            clause.past_subject = clause.subject > 0
        if tagged == Tag.PRON and not clause.past_subject:
            clause.subject = 3
    return clause


def verb_ahead(words, shapes, entries, i):
    maybe = 0
    for j in range(len(words))[i + 1 : i + 10]:
        if shapes[j] == Shape.PUNCTUATION or entries[j].only_tag == Tag.CCONJ + 1:
            return maybe + (j == len(words) - 1 and words[j].endswith("."))
        if entries[j].tags and not entries[j].forms & Form.GERUND:
            usual, second = divmod((entries[j].tags - 1) // 2, 16)
            if usual == Tag.SCONJ or (usual, second) == (Tag.PART, Tag.ADP):
                return maybe
            if usual == Tag.AUX or (usual == Tag.VERB and not entries[j].forms & Form.PARTICIPLE):
                return 5
            maybe = max(maybe, 6 * (usual == Tag.VERB), 2 * (second == Tag.VERB))
    return maybe if len(words) <= i + 10 or maybe == 6 else 4


def features(words, shapes, entries, tags):
    """The rows of weights for the token of a sentence that comes after those with these tags."""
    i = len(tags)

    def around(items, beyond):
        return [items[j] if 0 <= j < len(items) else beyond for j in range(i - 2, i + 3)]

    word2, before, word, after, later = map(key_of, around(words, ""))
    _, last_case, case, next_case, _ = around(cases(words, shapes), EDGE)
    _, previous, this, ahead, further = around(entries, Entry(source=Source.NO_WORD))
    tag2, tag1, *_ = around(tags, EDGE)
    kind, next_kind = pair(this.tags, this.source), pair(ahead.tags, ahead.source)
    endings = [key_of(words[i][::-1].ljust(4, "\0")[:size]) for size in (1, 2, 3, 4)]
    clause = clause_so_far(words, entries, tags)
    behind = 16 if clause.has_verb else clause.opener
    verbs_around = pair(behind, verb_ahead(words, shapes, entries, i))
    agreement = words[i].endswith("s") + 2 * (previous.noun_edit > 0)
    values = [
        *(*endings, key_of(words[i][:3]), word),
        pair(kind, case, i == 0),
        pair(this.family, this.source, case),
        pair(this.usage, this.source),
        pair(case, last_case, next_case),
        pair(this.frequency // 100, this.source, case, i == 0),
        *(before, after, word2, later),
        *(pair(tag1, tag2), pair(kind, tag1), pair(word, tag1), pair(endings[1], tag1)),
        *(pair(next_kind, tag1), extend(0, kind, next_kind), extend(word, next_kind)),
        *(extend(before, kind), extend(after, kind), pair(next_kind, further.tags)),
        *(pair(ahead.family, ahead.source), pair(ahead.usage, ahead.source)),
        pair(endings[1], ahead.only_tag, tag1),
        pair(verbs_around, agreement, tag1),
        pair(verbs_around, kind),
        pair(this.family, agreement, clause.has_verb),
        pair(this.usage, agreement, clause.has_verb),
        pair(agreement, tag1, next_kind, clause.has_verb),
        pair(this.forms, this.verb_share, this.source, case),
        pair(this.verb_share, ahead.verb_share, tag1, agreement),
        pair(this.verb_share, tag1, agreement, clause.has_verb),
        pair(clause.phrase_opener, agreement, tag1),
        pair(this.forms, clause.subject, clause.past_subject, behind, tag1),
        pair(this.forms, clause.verb_forms, tag1),
        pair(ahead.forms, ahead.verb_share, words[i].endswith("s"), tag1, clause.has_verb),
    ]
    return [
        (value + k * 0x632BE59BD9B4E019) * 0x9E3779B97F4A7C15 % 2**64 >> 46
        for k, value in enumerate(values)
    ]


def tag(words, shapes, entries, weights, nudges):
    """A sentence's tags and margins, and each token's features."""
    tags, margins, rows = [], [], []
    for i, (known, case) in enumerate(zip(entries, cases(words, shapes), strict=True)):
        settled = {Shape.LOWERCASE: known.lowercase_tag or known.only_tag, Shape.CAPITALS: 0}
        if only := settled.get(shapes[i], known.only_tag):
            rows.append([-1] * 40)
            tags.append(only - 1)
            margins.append(CERTAIN if only - 1 == Tag.VERB else -CERTAIN)
            continue
        rows.append(features(words, shapes, entries, tags))
        scores = weights[rows[-1]].sum(0).tolist()
        scores[Tag.VERB] += nudges[i]
        kinds = {(known.tags - 1) // 32, (known.tags - 1) // 2 % 16}
        often_seen = known.source == Source.LISTED and known.tags and (known.tags - 1) % 2
        if often_seen and kinds <= {Tag.VERB, *NOMINAL}:
            closed = Tag.NUM, Tag.DET, Tag.PRON, Tag.CCONJ, Tag.PART, Tag.PUNCT
            scores = [-10_000 if t in closed else scores[t] for t in Tag]
        if case in (Shape.LOWERCASE, HEADLINE) or (i, case) == (0, Shape.CAPITALISED):
            scores = [-10_000 if known.never >> t & 1 else scores[t] for t in Tag]
        tags.append(scores.index(max(scores)))
        margin = within(scores[Tag.VERB] - max(scores[t] for t in NOMINAL), CERTAIN)
        margins.append(margin if tags[-1] in (Tag.VERB, *NOMINAL) else -CERTAIN)
    return tags, margins, rows


def within(value, limit):
    return max(-limit, min(value, limit))


def nudges(words, entries, opens, tags, margins, edits, nudger):
    """What the other mentions in the text add to each token's score as a verb."""
    n, full = len(words), 2 * MARGIN_UNIT
    starts = [i for i in range(n) if i == 0 or opens[i]]
    sentence = [range(a, b) for a, b in pairwise([*starts, n]) for _ in range(a, b)]
    terms = []
    for word, known in zip(words, entries, strict=True):
        cut, added = edits[known.noun_edit]
        singular = word[: len(word) - cut] + added
        terms.append(singular if cut <= len(word) and singular in words else word)

    def others(i):
        return [j for j in [j for j in range(n) if terms[j] == terms[i]][:24] if j != i]

    def nominal_beside(i, side):
        return i + side in sentence[i] and tags[i + side] in NOMINAL

    def same_beside(i, j, side):
        return 0 <= j + side < n and terms[i + side] == terms[j + side]

    def vote(mentions):
        return within(sum(within(margins[j], MARGIN_UNIT) for j in mentions), full)

    def nudge(i):
        finite = entries[i].forms & FINITE
        in_headline = (
            finite
            and margins[i] <= 0
            and nominal_beside(i, -1)
            and len(sentence[i]) <= 20
            and not any(tags[j] in VERBAL for j in sentence[i] if j != i)
            and i + 1 in sentence[i]
            and tags[i + 1] != Tag.PUNCT
        )
        if abs(margins[i]) >= (CERTAIN if in_headline else full):
            return 0
        voters = [j for j in others(i) if tags[j] in (Tag.VERB, *NOMINAL)]
        word_vote = vote(j for j in voters if words[j] == words[i])
        paired = [
            j
            for j in voters
            if any(nominal_beside(i, side) and same_beside(i, j, side) for side in (-1, 1))
        ]
        total = nudger.same_word * word_vote + nudger.same_pair * vote(paired)
        if finite and not paired and word_vote >= 0:
            opened = i - 1 in sentence[i] and tags[i - 1] in (Tag.ADP, Tag.DET)
            goes_on = i + 1 in sentence[i] and tags[i + 1] not in VERBAL
            total += nudger.caution * full * (goes_on and not opened)
            if in_headline:
                two_words = nominal_beside(i - 1, -1)
                ends = [j for j in others(i - 1) if tags[j] in NOMINAL and not nominal_beside(j, 1)]
                ends = [j for j in ends if not two_words or same_beside(i - 1, j, -1)]
                total += nudger.phrase_end * min(len(ends), 2) * MARGIN_UNIT // (2 - two_words)
        return int(total / full)

    return [nudge(i) for i in range(n)]


def lemmas(words, shapes, entries, tags, edits, nouns, verbs):
    """Each token's lemma, and each lemma's frequency. A word's first token decides for the rest."""
    decided, result, frequency = {}, [], {}
    for word, case, known, tagged in zip(words, shapes, entries, tags, strict=True):
        verb = verbs and tagged in (Tag.VERB, Tag.AUX)
        cut, added = edits[known.verb_edit if verb else known.noun_edit if nouns else 0]
        lemma = word[: len(word) - cut] + added if cut <= len(word) else word
        name = tagged == Tag.PROPN and known.source == BY_ENDING and case != Shape.MIXED
        lemma = decided.setdefault(word, word if name and lemma not in words else lemma)
        frequency[lemma] = max(frequency.get(lemma, 0), known.frequency / 100)
        result.append(lemma)
    return result, frequency
