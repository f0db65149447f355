"""The lexicon, tagger and lemma kernels, on made-up models so that no training changes them."""

import random
from itertools import pairwise

import numpy as np
import pytest

from keygraph.text.tag._lemmas import lemmatise
from keygraph.text.tag._lexicon import ENTRY, Entries, Lexicon
from keygraph.text.tag._tagger import ROWS, Tag, features, tag
from keygraph.text.tokenise._sentences import sentence_starts
from keygraph.text.tokenise._tokeniser import tokenise
from keygraph.text.tokenise._words import Words
from keygraph.text.tokenise.characters import fold
from text import twin_words
from text.samples import WORDS, jumble, page
from text.twin_words import BY_ENDING, BY_LAST_PART, Entry

EDITS = [(0, ""), (1, ""), (3, "y"), (4, ""), (2, "be"), (9, "x" * 32)]
SMALL = {
    "panels": Entry(only_tag=1 + Tag.NOUN, noun_edit=1, frequency=400),
    "panel": Entry(frequency=450),
    "running": Entry(verb_edit=3),
    " ies": Entry(noun_edit=2),
    " s": Entry(noun_edit=1),
}
WEIGHTS = np.random.default_rng(0).integers(-128, 128, (ROWS, 16), np.int8)


def look_up(text, known=SMALL):
    lexicon = Lexicon(list(known), np.array(list(known.values()), ENTRY), EDITS)
    return Entries(lexicon, Words(text, *tokenise(text)))


def random_lexicon(rng):
    words = [fold(word) for word in WORDS]
    words = rng.sample(words, 40) + [" " + word[-rng.randint(1, 5) :] for word in words] + [" "]
    return {
        word: Entry(
            *rng.choices(range(2**16), k=3),
            rng.choice([0, rng.randint(1, 16)]),
            *rng.choices(range(len(EDITS)), k=2),
            rng.randrange(800),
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

    found = [twin_words.entry(known, word) for word in words]
    assert [Entry(*row) for row in entries.rows()[entries.words.ids].tolist()] == found

    tags = tag(entries, opens, WEIGHTS)
    rows = features(entries, opens, tags)
    for start, end in pairwise([*np.flatnonzero(opens), len(words)]):
        part = slice(start, end)
        expected = twin_words.tag(words[part], shapes[part], found[part], WEIGHTS)
        assert (tags[part].tolist(), rows[part].tolist()) == expected

    for steps in [(True, True), (True, False), (False, False)]:
        lemmas, terms, frequency = lemmatise(entries, tags, *steps)
        expected, zipf = twin_words.lemmas(words, shapes, found, tags, EDITS, *steps)
        assert [lemmas[term] for term in terms] == expected
        assert dict(zip(lemmas, frequency, strict=True)) == pytest.approx(zipf)


def test_an_empty_text():
    entries, opens = look_up(""), np.zeros(0, bool)
    tags = tag(entries, opens, WEIGHTS)
    assert features(entries, opens, tags).shape == (0, 33)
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
    ],
)
def test_refuses_a_bad_lexicon(words, rows, edits, error, message):
    with pytest.raises(error, match=message):
        Lexicon(words, rows, edits)


OPENS, TAGS = np.array([True, False]), np.zeros(2, np.uint8)


@pytest.mark.parametrize(
    ("kernel", "arguments", "error"),
    [
        (tag, (OPENS[:1], WEIGHTS), ValueError),
        (tag, (TAGS, WEIGHTS), TypeError),
        (tag, (OPENS, WEIGHTS[1:]), ValueError),
        (tag, (OPENS, WEIGHTS.T), TypeError),
        (tag, (OPENS, None), TypeError),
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
