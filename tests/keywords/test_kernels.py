"""Each kernel against its twin on seeded random input, and what each refuses."""

import random

import numpy as np
import pytest

from keygraph import Extractor, Keyword
from keygraph.keywords._results import as_keywords, keyword_rows
from keygraph.keywords._window import link_words
from keygraph.keywords.candidates._phrases import Phrases
from keygraph.keywords.candidates._roles import Grammar, Listed, Role, has_head
from keygraph.keywords.candidates._spans import SPAN, find_spans
from keygraph.keywords.extractor import analyse
from keygraph.keywords.learned import _features
from keygraph.keywords.learned._forest import Forest
from keygraph.keywords.learned._memory import Memory
from keygraph.keywords.ranking._choice import choose
from keygraph.keywords.ranking._scores import Formula
from keygraph.keywords.ranking.constants import NOUN_PHRASES
from keygraph.text.tag._tagger import Tag
from keygraph.text.tokens import read_tokens
from keywords import twins

WORDS = """
    the the a of of and is in new large solar panel panels Panel grid grid results network checking
    distributed Bruno Mars Boeing 737 2019 % Figure table II A1 x R WHO who GPU ( ) , : . . 's
""".split()
NOUN = Role.CONTENT | Role.HEAD | Role.FIRST | Role.LAST
ADJECTIVE = Role.CONTENT | Role.FIRST
seeds = pytest.mark.parametrize("seed", range(40))


def random_text(seed, size=150):
    chance = random.Random(seed)
    return "".join(chance.choice(WORDS) + chance.choice("      \n") for _ in range(size))


def analysed(seed):
    a = analyse(Extractor(lang="en"), random_text(seed))
    found = find_spans(a.roles, a.tokens.opens, a.tokens.terms, 4).tolist()
    return a, twins.mentions(found, a.tokens.terms.tolist())


def random_roles(seed):
    chance = np.random.default_rng(seed)
    kinds = [0, NOUN, NOUN, NOUN, NOUN | Role.ENDS_RUN, ADJECTIVE, ADJECTIVE | Role.LAST, Role.LINK]
    kinds += [Role.LINK, Role.ARTICLE, Role.CONTENT | Role.LAST]
    roles = chance.choice(kinds, 2 * seed).astype(np.uint32)
    return roles, chance.random(len(roles)) < 0.08, chance.integers(9, size=len(roles), dtype="i4")


@seeds
def test_roles(seed):
    chance = random.Random(seed)
    tokens = read_tokens(random_text(seed, 600), "en")
    shuffled = [chance.choice([tag, tag, chance.choice(list(Tag))]) for tag in tokens.tags]
    tokens = tokens._replace(tags=np.array(shuffled, np.uint8))
    by_tag = [0] * 16
    by_tag[Tag.NOUN] = by_tag[Tag.PROPN] = NOUN
    by_tag[Tag.ADJ], by_tag[Tag.VERB] = ADJECTIVE, chance.choice([0, 0, NOUN | Role.ENDS_RUN])
    listed = {
        "of": Listed.STOP_WORD | Listed.LINK_WORD,
        "the": Listed.STOP_WORD | Listed.ARTICLE_WORD,
        "who": Listed.STOP_WORD,
        "gpu": Listed.BANNED,
        "new": Listed.FAINT_WORD,
        "results": Listed.VAGUE_WORD | Listed.LABEL_WORD,
        "figure": Listed.LABEL_WORD,
        "grid": Listed.NUMBERED_WORD,
    }
    rules = by_tag, listed, *(chance.random() < 0.6 for _ in range(3))
    roles = Grammar(*rules).roles(tokens)
    assert roles.tolist() == twins.roles(tokens, *rules)


@seeds
def test_spans_and_phrases(seed):
    roles, opens, terms = random_roles(seed)
    spans = find_spans(roles, opens, terms, 1 + seed % 6)
    assert spans.tolist() == twins.spans(roles.tolist(), opens, terms, 1 + seed % 6)
    expected = twins.phrase_rows(twins.mentions(spans.tolist(), terms.tolist()))
    assert Phrases(spans, terms, 9).records().tolist() == list(map(tuple, expected))
    assert has_head(roles) == any(roles & Role.HEAD)


@seeds
def test_window(seed):
    roles, _, terms = random_roles(seed)
    edges, counts = link_words(terms, roles, 9, 1 + seed % 7)
    found = dict(zip(map(tuple, edges.tolist()), counts.tolist(), strict=True))
    assert len(found) == len(edges)
    assert found == twins.edges(terms.tolist(), roles, 1 + seed % 7)


@seeds
def test_scores(seed):
    a, _ = analysed(seed)
    weights = np.random.default_rng(seed).uniform(0.5, 3, len(a.tokens.lemmas))
    rest = a.tokens, a.roles, weights, NOUN_PHRASES
    expected = [twins.score(row, *rest) for row in a.phrases.records().tolist()]
    assert Formula(NOUN_PHRASES).scores(a.phrases, a.tokens, a.roles, weights) == pytest.approx(
        expected
    )


@seeds
@pytest.mark.parametrize("diversity", [0, 0.15, 0.6, 1])
def test_choice(seed, diversity):
    a, grouped = analysed(seed)
    scores = np.random.default_rng(seed).integers(0, 9, len(a.phrases)).astype(float)
    chosen, values = choose(a.phrases, scores, 12, diversity)
    expected = twins.choose(grouped, scores, 12, diversity)
    assert chosen.tolist() == [phrase for phrase, _ in expected]
    assert values == pytest.approx([value for _, value in expected])


@seeds
def test_mentions(seed):
    a, grouped = analysed(seed)
    tokens, everything = a.tokens, np.arange(len(grouped), dtype=np.int32)
    rows = keyword_rows(tokens, a.phrases, everything, a.scores, a.graph.peel.core)
    assert as_keywords(rows) == [Keyword(*row) for row in rows]
    for row, value, (terms, places) in zip(rows, a.scores, grouped.items(), strict=True):
        firsts = [first for first, _ in places]
        assert row == (
            twins.spelling(tokens, firsts, len(terms)),
            " ".join(tokens.lemmas[term] for term in terms),
            value / a.scores[0],
            a.graph.peel.core[list(terms)].any(),
            tuple((tokens.starts[i], tokens.ends[i + len(terms) - 1]) for i in firsts),
        )


@seeds
def test_features(seed):
    a, grouped = analysed(seed)
    order = np.argsort(-a.scores).astype(np.int32)
    rows, keys = _features.phrase_features(
        a.phrases, a.tokens, a.roles, a.graph.peel, a.scores, order
    )
    for rank, phrase in enumerate(order):
        share, row = a.scores[phrase] / a.scores.max(), a.phrases.records()[phrase].tolist()
        expected = twins.features(row, rank, share, a.tokens, a.roles, a.graph.peel)
        assert rows[rank] == pytest.approx(np.array(expected, float), rel=1e-4, abs=1e-6)
    phrases = [list(grouped)[phrase] for phrase in order]
    for column, parts in enumerate([phrases, [p[-1] for p in phrases], [p[0] for p in phrases]]):
        pairs = set(zip(parts, keys[:, column], strict=True))
        assert len(pairs) == len(set(parts)) == len(set(keys[:, column]))


@pytest.mark.parametrize(("depth", "n_rows"), [(0, 3), (1, 0), (3, 8), (6, 21)])
def test_forest(depth, n_rows):
    chance = np.random.default_rng(depth)
    trees = (
        chance.integers(5, size=(7, 2**depth - 1), dtype="i4"),
        chance.integers(4, size=(7, 2**depth - 1)).astype("f4"),
        chance.random((7, 2**depth), "f4"),
    )
    rows = chance.integers(4, size=(n_rows, 5)).astype("f4")
    assert Forest(*trees, 5).predict(rows).tolist() == [twins.forest(*trees, r) for r in rows]


@seeds
def test_memory(seed):
    chance = np.random.default_rng(seed)
    known, facts = chance.permutation(50)[:seed].astype("u8"), chance.random((seed, 2), "f4")
    rows, keys = chance.random((9, 4), "f4"), chance.integers(50, size=(9, 3), dtype="u8")
    expected = twins.completed(dict(zip(known, facts, strict=True)), rows, keys)
    assert Memory(known, facts).complete(rows, keys).tolist() == expected


def ints(*rows):
    return np.array(rows, np.int32)


ONE_SPLIT = ints([0]), np.zeros((1, 1), "f4"), np.zeros((1, 2), "f4")


@pytest.mark.parametrize(
    "call",
    [
        lambda a: find_spans(a.roles, a.tokens.opens[1:], a.tokens.terms, 4),
        lambda a: find_spans(a.roles.astype(int), a.tokens.opens, a.tokens.terms, 4),
        lambda a: link_words(a.tokens.terms, a.roles, 1, 4),
        lambda a: link_words(a.tokens.terms, a.roles, 99, 1000),
        lambda a: link_words(a.tokens.terms[::-1], a.roles, 99, 4),
        lambda a: Phrases(np.array([(0, 3, 0)], SPAN), ints(0, 0), 1),
        lambda a: Phrases(np.array([(-1, 1, 0)], SPAN), ints(0, 0), 1),
        lambda a: Phrases(np.array([(0, 1, 0)], SPAN), ints(0, 5), 1),
        lambda a: choose(a.phrases, a.scores[1:], 3, 0),
        lambda a: choose(a.phrases, a.scores, 3, 2),
        lambda a: choose(None, a.scores, 3, 0),
        lambda a: Formula(NOUN_PHRASES).scores(a.phrases, a.tokens, a.roles, np.ones(1)),
        lambda a: keyword_rows(a.tokens, a.phrases, ints(10**6), np.ones(1), a.graph.peel.core),
        lambda a: keyword_rows(
            read_tokens("no"), a.phrases, ints(0), np.ones(1), a.graph.peel.core
        ),
        lambda a: _features.phrase_features(
            a.phrases, a.tokens, a.roles, a.graph.peel, a.scores, ints(-1)
        ),
        lambda a: Grammar([0] * 16, {}, 0, 0, 0).roles(a.tokens._replace(tags=a.tokens.tags[1:])),
        lambda a: Memory(np.arange(3, dtype="u8"), np.zeros((2, 2), "f4")),
        lambda a: Forest(ints([7]), *ONE_SPLIT[1:], 5),
        lambda a: Forest(ints([0, 0]), *ONE_SPLIT[1:], 5),
        lambda a: Forest(*ONE_SPLIT, 5).predict(np.zeros((2, 4), "f4")),
    ],
)
def test_kernels_refuse_bad_input(call):
    a, _ = analysed(0)
    with pytest.raises((TypeError, ValueError)):
        call(a)
