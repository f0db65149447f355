"""The kernels from words to lemmas, over Python's strings, lists and dicts."""

import re
from collections import namedtuple

from keygraph.text.tag._lexicon import ENTRY
from keygraph.text.tag._tagger import Tag
from keygraph.text.tokenise._words import Shape
from keygraph.text.tokenise.characters import fold, fold_broken
from text.twin_tokeniser import sketch

Entry = namedtuple("Entry", ENTRY.names, defaults=[0] * len(ENTRY))
LISTED, BY_LAST_PART, BY_ENDING, BEYOND_SENTENCE = range(4)
EDGE, HEADLINE = 31, 30
CONTROL = "[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]"


def extend(key, *items):
    for item in items:
        key = (key + item + 1) * 0x9E3779B97F4A7C15 % 2**64
        key ^= key >> 32
    return key


def key_of(word):
    return extend(0, *map(ord, word))


def pair(a, *rest):
    for b in rest:
        a = (a * 0x100003 + b) % 2**64
    return a


def spellings(words, make_set):
    words = [word[:100] for word in words]
    whole = make_set([fold(word)[:100] for word in words if "\n" not in sketch(word)])
    return [(fold_broken(w, whole) if "\n" in sketch(w) else fold(w))[:100] for w in words]


def shape(word):
    if 1 < len(word) <= 100:
        word = word.removeprefix("#")
    sign = re.search(f"(?P<control>{CONTROL})|(?<=.)@|:/|^www\\.", word, re.DOTALL)
    if len(word) > 100 or (sign and not sign["control"]):
        return Shape.ADDRESS
    kinds = re.sub("[m \n]", "", sketch(word).replace("–", "-"))
    if sign or not re.search("[aAo0]", kinds):
        return Shape.PUNCTUATION
    if word[0] == "@" and re.search("[aAo]", kinds):
        return Shape.ADDRESS
    if "0" in kinds:
        return Shape.WITH_DIGITS if re.search("[aAo]", kinds) else Shape.NUMBER
    if "A" not in kinds and "o" in kinds:
        return Shape.UNCASED
    if "a" not in kinds:
        return Shape.CAPITALS
    if re.search(r"[^-]A|[(\[,]", kinds):
        return Shape.MIXED
    return Shape.CAPITALISED if kinds[0] == "A" else Shape.LOWERCASE


def entry(lexicon, word):
    """`lexicon` maps words to entries."""
    if word in lexicon:
        return lexicon[word]
    last_part = re.search("-([^-]*.)$", word, re.DOTALL)
    if last_part and last_part[1] in lexicon:
        return lexicon[last_part[1]]._replace(source=BY_LAST_PART, only_tag=0, frequency=0)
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


def verb_behind(words, tags):
    for j, tagged in list(enumerate(tags))[::-1][:10]:
        finite = not words[j].endswith("g") and (j == 0 or tags[j - 1] != Tag.DET)
        if tagged == Tag.AUX or (tagged == Tag.VERB and finite):
            return 1
        if tagged in (Tag.SCONJ, Tag.CCONJ, Tag.PUNCT):
            return 2 + tagged
    return 0


def verb_ahead(words, shapes, entries, i):
    maybe = 0
    for j in range(len(words))[i + 1 : i + 10]:
        if shapes[j] == Shape.PUNCTUATION or entries[j].only_tag == Tag.CCONJ + 1:
            return maybe + (j == len(words) - 1 and words[j].endswith("."))
        if entries[j].tags and not words[j].endswith("g"):
            usual, other = divmod((entries[j].tags - 1) // 2, 16)
            if usual in (Tag.VERB, Tag.AUX):
                return 5
            maybe |= 2 * (other == Tag.VERB)
    return maybe if len(words) <= i + 10 else 4


def features(words, shapes, entries, tags):
    """The rows of weights for the token of a sentence that comes after those with these tags."""
    i = len(tags)

    def around(items, beyond):
        return [items[j] if 0 <= j < len(items) else beyond for j in range(i - 2, i + 3)]

    word2, before, word, after, later = map(key_of, around(words, ""))
    _, last_case, case, next_case, _ = around(cases(words, shapes), EDGE)
    _, _, this, ahead, further = around(entries, Entry(source=BEYOND_SENTENCE))
    tag2, tag1, *_ = around(tags, EDGE)
    kind, next_kind = pair(this.tags, this.source), pair(ahead.tags, ahead.source)
    endings = [key_of(words[i][::-1].ljust(4, "\0")[:size]) for size in (1, 2, 3, 4)]
    behind = verb_behind(words, tags)
    clause = 8 * behind + verb_ahead(words, shapes, entries, i)
    agreement = words[i].endswith("s") + 2 * (i > 0 and words[i - 1].endswith("s"))
    values = [
        *(*endings, key_of(words[i][:3]), word),
        *(pair(kind, case, i == 0), pair(this.family, this.source, case)),
        *(pair(this.usage, this.source), pair(case, last_case, next_case)),
        *(pair(this.frequency // 100, this.source, case, i == 0), before, after, word2, later),
        *(pair(tag1, tag2), pair(kind, tag1), pair(word, tag1), pair(endings[1], tag1)),
        *(pair(next_kind, tag1), extend(0, kind, next_kind), extend(word, next_kind)),
        *(extend(before, kind), extend(after, kind), pair(next_kind, further.tags)),
        *(pair(ahead.family, ahead.source), pair(ahead.usage, ahead.source)),
        *(
            pair(endings[1], ahead.only_tag, tag1),
            pair(clause, agreement, tag1),
            pair(clause, kind),
        ),
        *(pair(this.family, agreement, behind == 1), pair(this.usage, agreement, behind == 1)),
        pair(agreement, tag1, next_kind, behind == 1),
    ]
    return [
        (value + k * 0x632BE59BD9B4E019) * 0x9E3779B97F4A7C15 % 2**64 >> 46
        for k, value in enumerate(values)
    ]


def tag(words, shapes, entries, weights):
    """A sentence's tags, and each token's features."""
    tags, rows = [], []
    for known, case in zip(entries, shapes, strict=True):
        rows.append(features(words, shapes, entries, tags))
        certain = known.only_tag and case != Shape.CAPITALS
        tags.append(known.only_tag - 1 if certain else int(weights[rows[-1]].sum(0).argmax()))
    return tags, rows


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
