"""The lexicon, tagger and lemma kernels, on made-up models so that no training changes them."""

import random
from itertools import pairwise

import numpy as np
import pytest

from keygraph.text.tag._lemmas import lemmatise
from keygraph.text.tag._lexicon import ENTRY, Entries, Form, Lexicon
from keygraph.text.tag._mentions import Nudger
from keygraph.text.tag._tagger import ROWS, Tag, Tagged, features, retag, tag
from keygraph.text.tokenise._sentences import sentence_starts
from keygraph.text.tokenise._tokeniser import tokenise
from keygraph.text.tokenise._words import Words
from keygraph.text.tokenise.characters import fold
from text import twin_tagger
from text.samples import WORDS, jumble, page
from text.twin_tagger import BY_ENDING, BY_LAST_PART, Entry

EDITS = [(0, ""), (1, ""), (3, "y"), (4, ""), (2, "be"), (9, "x" * 32)]
SMALL = {
    "panels": Entry(only_tag=1 + Tag.NOUN, noun_edit=1, frequency=400),
    "panel": Entry(frequency=450),
    "running": Entry(verb_edit=3),
    " ies": Entry(noun_edit=2),
    " s": Entry(noun_edit=1),
}
WEIGHTS = np.random.default_rng(0).integers(-128, 128, (ROWS, 16), np.int8)
# Small weights that favour nouns and verbs, so that many margins are close.
CLOSE_CALLS = WEIGHTS // 16 + np.isin(range(16), [Tag.NOUN, Tag.VERB]).astype(np.int8)
NUDGER = Nudger(same_word=20, same_pair=50, phrase_end=90, caution=30)


def look_up(text, known=SMALL):
    lexicon = Lexicon(list(known), np.array(list(known.values()), ENTRY), EDITS)
    return Entries(lexicon, Words(text, *tokenise(text)))


def random_lexicon(rng):
    words = [fold(word) for word in WORDS]
    words = rng.sample(words, 40) + [" " + word[-rng.randint(1, 5) :] for word in words] + [" "]
    return {
        word: Entry(
            tags=rng.choice([0, rng.randint(1, 512), rng.randrange(2**16)]),
            family=rng.randrange(2**16),
            usage=rng.randrange(2**16),
            forms=rng.choice([*Form, rng.randrange(2**16)]),
            verb_share=rng.randrange(2**16),
            only_tag=rng.choice([0, 0, rng.randint(1, 16)]),
            lowercase_tag=rng.choice([0, 0, rng.randint(1, 16)]),
            never=rng.choice([0, rng.randrange(2**16)]),
            noun_edit=rng.randrange(len(EDITS)),
            verb_edit=rng.randrange(len(EDITS)),
            frequency=rng.randrange(800),
        )
        for word in rng.sample(words, 80)
    }


def test_a_word_is_found_whole_or_by_its_last_part_or_by_its_longest_ending():
    assert [Entry(*row) for row in look_up("Panels roof-panels berries dogs gas").rows()] == [
        SMALL["panels"],
        Entry(noun_edit=1, source=BY_LAST_PART),
        Entry(noun_edit=2, source=BY_ENDING),
        Entry(noun_edit=1, source=BY_ENDING),
        Entry(source=BY_ENDING),
    ]


@pytest.mark.parametrize(
    ("text", "tagged", "nouns", "verbs", "expected"),
    [
        ("Panels berries running", Tag.NOUN, True, True, "panel berry running"),
        ("Panels berries running", Tag.NOUN, False, False, "panels berries running"),
        ("running", Tag.VERB, True, True, "run"),
        ("running", Tag.VERB, True, False, "running"),
        ("Kubernetes", Tag.PROPN, True, False, "kubernetes"),
        ("Roombas Roomba", Tag.PROPN, True, False, "roomba roomba"),
        ("GPUs", Tag.PROPN, True, False, "gpu"),
    ],
)
def test_known_lemmas(text, tagged, nouns, verbs, expected):
    tags = np.full(len(text.split()), tagged, np.uint8)
    lemmas, terms, _ = lemmatise(look_up(text), tags, nouns, verbs)
    assert [lemmas[term] for term in terms] == expected.split()


@pytest.mark.parametrize("seed", range(40))
def test_agree_with_their_twins(seed):
    rng = random.Random(seed)
    known, text = random_lexicon(rng), f"{page(seed)} {jumble(seed, 200)}"
    entries, opens = look_up(text, known), sentence_starts(text, *tokenise(text))
    words = [entries.words.spellings[i] for i in entries.words.ids]
    shapes = entries.words.shapes.tolist()

    found = [twin_tagger.entry(known, word) for word in words]
    assert [Entry(*row) for row in entries.rows()[entries.words.ids].tolist()] == found

    weights = CLOSE_CALLS if seed % 2 else WEIGHTS
    first = tag(entries, opens, weights)
    rows = features(entries, opens, first.tags)
    nudges = NUDGER.nudges(entries, opens, first)
    tags = retag(entries, opens, weights, first, nudges)
    for start, end in pairwise([*np.flatnonzero(opens), len(words)]):
        part = slice(start, end)
        sentence = words[part], shapes[part], found[part], weights
        expected = twin_tagger.tag(*sentence, [0] * (end - start))
        assert tuple(array[part].tolist() for array in (*first, rows)) == expected
        if any((first.margins[part] > 0) != (first.margins[part] + nudges[part] > 0)):
            expected = twin_tagger.tag(*sentence, nudges[part].tolist())
        assert tags[part].tolist() == expected[0]

    for steps in [(True, True), (True, False), (False, False)]:
        lemmas, terms, frequency = lemmatise(entries, tags, *steps)
        expected, zipf = twin_tagger.lemmas(words, shapes, found, tags, EDITS, *steps)
        assert [lemmas[term] for term in terms] == expected
        assert dict(zip(lemmas, frequency, strict=True)) == pytest.approx(zipf)


@pytest.mark.parametrize("seed", range(40))
def test_nudges_agree_with_their_twin(seed):
    """Few words and mostly nouns, so that phrases repeat and sentences lack a verb."""
    rng = random.Random(seed)
    known = {
        "pump": Entry(forms=Form.PLAIN_VERB),
        "pumps": Entry(forms=Form.THIRD_PERSON, noun_edit=1),
        "flies": Entry(forms=Form.THIRD_PERSON, noun_edit=2),
        "fly": Entry(),
        "gas": Entry(noun_edit=3),
    }
    words = rng.choices(list(known), k=rng.choice([6, 30, 120]))
    entries = look_up(" ".join(words), known)
    opens = np.array([rng.random() < rng.choice([0.02, 0.3]) for _ in words])
    tags = rng.choices([Tag.NOUN, Tag.ADJ, Tag.VERB, Tag.PUNCT], [12, 2, 1, 3], k=len(words))
    margins = [rng.choice([rng.randint(-120, 120), -1000]) for _ in words]
    tagged = Tagged(np.array(tags, np.uint8), np.array(margins, np.int16))
    found = [known[word] for word in words]
    expected = twin_tagger.nudges(words, found, opens, tags, margins, EDITS, NUDGER)
    assert NUDGER.nudges(entries, opens, tagged).tolist() == expected


@pytest.mark.parametrize(
    ("text", "margins", "expected"),
    [
        ("heat pumps now", [-1000, -10, -1000], 30),
        ("heat pumps", [-1000, -10], 0),
        ("heat pumps now. Heat pump now", [-1000, 10, *[-1000] * 5], -25),
        ("heat pumps now. Two pumps now", [-1000, 10, *[-1000] * 5], -10),
        ("heat pumps oil. Heat now. Heat now", [-1000, -200, *[-1000] * 7], 30 + 45),
    ],
    ids=["caution", "a title's end", "same pair", "same word", "phrase end"],
)
def test_known_nudges(text, margins, expected):
    entries = look_up(text, {"pumps": Entry(forms=Form.THIRD_PERSON, noun_edit=1)})
    words = [entries.words.spellings[i] for i in entries.words.ids]
    tags = [{"now": Tag.ADV, "two": Tag.NUM, ".": Tag.PUNCT}.get(word, Tag.NOUN) for word in words]
    tagged = Tagged(np.array(tags, np.uint8), np.array(margins, np.int16))
    assert NUDGER.nudges(entries, sentence_starts(text, *tokenise(text)), tagged)[1] == expected


def test_refuses_a_weight_that_could_overflow():
    with pytest.raises(ValueError, match="from 0 to 1000"):
        Nudger(same_word=0, same_pair=40_000, phrase_end=0, caution=0)


@pytest.mark.parametrize(("text", "expected"), [("it froze", "VERB"), ("it is Froze", "NOUN")])
def test_a_tag_that_the_lexicon_rules_out_is_left_to_names(text, expected):
    weights = np.zeros((ROWS, 16), np.int8)
    weights[:, Tag.NOUN], weights[:, Tag.VERB] = 127, 1
    entries = look_up(text, {"froze": Entry(never=1 << Tag.NOUN)})
    tags = tag(entries, sentence_starts(text, *tokenise(text)), weights).tags
    assert Tag(tags[-1]).name == expected


def test_an_empty_text():
    entries, opens = look_up(""), np.zeros(0, bool)
    first = tag(entries, opens, WEIGHTS)
    tags = retag(entries, opens, WEIGHTS, first, NUDGER.nudges(entries, opens, first))
    assert features(entries, opens, tags).shape == (0, 40)
    assert [len(part) for part in lemmatise(entries, tags, True, True)] == [0, 0, 0]


def table(*entries):
    return np.array(list(entries), ENTRY)


@pytest.mark.parametrize(
    ("words", "rows", "edits", "error", "message"),
    [
        (["a", "a"], table(Entry(), Entry()), EDITS, ValueError, "distinct"),
        (["a", "b"], table(Entry()), EDITS, ValueError, "2 items"),
        (["a"], np.zeros((1, 8)), EDITS, TypeError, "ENTRY"),
        (["a"], table(Entry()), [], ValueError, "at least"),
        (["a"], table(Entry()), [(-1, "")], ValueError, "outside"),
        (["a"], table(Entry()), [(0, "x" * 33)], ValueError, "32 characters"),
        (["a"], table(Entry(noun_edit=6)), EDITS, ValueError, "an edit"),
        (["a"], table(Entry(verb_edit=6)), EDITS, ValueError, "an edit"),
        (["a"], table(Entry(only_tag=17)), EDITS, ValueError, "a tag"),
        (["a"], table(Entry(lowercase_tag=17)), EDITS, ValueError, "a tag"),
    ],
)
def test_refuses_a_bad_lexicon(words, rows, edits, error, message):
    with pytest.raises(error, match=message):
        Lexicon(words, rows, edits)


OPENS, TAGS = np.array([True, False]), np.zeros(2, np.uint8)
MARGINS = np.zeros(2, np.int16)
TAGGED = Tagged(TAGS, MARGINS)


@pytest.mark.parametrize(
    ("kernel", "arguments", "error"),
    [
        (tag, (OPENS[:1], WEIGHTS), ValueError),
        (tag, (TAGS, WEIGHTS), TypeError),
        (tag, (OPENS, WEIGHTS[1:]), ValueError),
        (tag, (OPENS, WEIGHTS.T), TypeError),
        (tag, (OPENS, None), TypeError),
        (retag, (OPENS[:1], WEIGHTS, TAGGED, MARGINS), ValueError),
        (retag, (OPENS, WEIGHTS[1:], TAGGED, MARGINS), ValueError),
        (retag, (OPENS, WEIGHTS, Tagged(TAGS[:1], MARGINS), MARGINS), ValueError),
        (retag, (OPENS, WEIGHTS, Tagged(TAGS, TAGS), MARGINS), TypeError),
        (retag, (OPENS, WEIGHTS, TAGGED, MARGINS[:1]), ValueError),
        (NUDGER.nudges, (OPENS[:1], TAGGED), ValueError),
        (NUDGER.nudges, (OPENS, Tagged(TAGS[:1], MARGINS)), ValueError),
        (NUDGER.nudges, (OPENS, Tagged(TAGS, MARGINS[:1])), ValueError),
        (features, (OPENS[:1], TAGS), ValueError),
        (features, (OPENS, TAGS[:1]), ValueError),
        (features, (OPENS, [0, 0]), TypeError),
        (lemmatise, (TAGS[:1], True, True), ValueError),
        (lemmatise, (TAGS.astype(int), True, True), TypeError),
    ],
)
def test_refuses_bad_arrays(kernel, arguments, error):
    with pytest.raises(error, match="expected"):
        kernel(look_up("two words"), *arguments)
    with pytest.raises(TypeError, match="entries"):
        kernel(None, *arguments)
