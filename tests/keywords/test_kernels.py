"""Each kernel against its twin on seeded random input, and what each refuses."""

import random

import numpy as np
import pytest

from keygraph import Keyword
from keygraph.keywords._results import as_keywords, keyword_rows
from keygraph.keywords._window import link_words
from keygraph.keywords.candidates._aliases import merge_aliases, set_wording_keys
from keygraph.keywords.candidates._evidence import apply_evidence
from keygraph.keywords.candidates._phrases import Phrases
from keygraph.keywords.candidates._roles import Grammar, Listed, Role, has_head
from keygraph.keywords.candidates._spans import SPAN, find_spans
from keygraph.keywords.candidates.grammar import make_grammar
from keygraph.keywords.learned import _features
from keygraph.keywords.learned._forest import Forest, blend
from keygraph.keywords.learned._memory import Memory
from keygraph.keywords.options import DEFAULT_POS, Options
from keygraph.keywords.ranking._choice import choose
from keygraph.keywords.ranking._scores import Formula, peel_weights
from keygraph.keywords.ranking.constants import ENGLISH
from keygraph.text._tokens import Tokens
from keygraph.text.languages import language
from keygraph.text.reading import read_tokens
from keygraph.text.tag._tagger import Tag
from keywords.random_texts import analysed, as_spans, random_text
from keywords.twins import aliases, evidence, phrases, ranking, roles
from keywords.twins.text import Text

NOUN = Role.CONTENT | Role.HEAD | Role.FIRST | Role.LAST
ADJECTIVE = Role.CONTENT | Role.FIRST
GRAMMAR = make_grammar(language("en"), DEFAULT_POS, Options())
SWITCHES = """letters participles nouns_chain
adjectives_follow genitive_follows genitive_precedes plain_nouns_chain"""
seeds = pytest.mark.parametrize("seed", range(40))


def changed(tokens, **changes):
    names = "text language starts ends opens tags terms lemmas frequency entries plain".split()
    return Tokens(**{name: getattr(tokens, name) for name in names} | changes)


def random_roles(seed):
    chance = np.random.default_rng(seed)
    kinds = [0, NOUN, NOUN, NOUN, NOUN | Role.ENDS_RUN, ADJECTIVE, ADJECTIVE | Role.LAST, Role.LINK]
    kinds += [Role.LINK, Role.ARTICLE, Role.CONTENT | Role.LAST, Role.INNER, NOUN & ~Role.LAST]
    kinds += [NOUN | Role.ALONE, NOUN | Role.NOT_ALONE]
    found = chance.choice(kinds, 2 * seed).astype(np.uint32)
    return found, chance.random(len(found)) < 0.08, chance.integers(9, size=len(found), dtype="i4")


@seeds
def test_roles(seed):
    chance = random.Random(seed)
    tokens = read_tokens(random_text(seed, 400), "en")
    shuffled = [chance.choice([tag, tag, chance.choice(list(Tag))]) for tag in tokens.tags]
    tokens = changed(tokens, tags=np.array(shuffled, np.uint8))
    by_tag = [0] * 16
    by_tag[Tag.NOUN] = by_tag[Tag.PROPN] = NOUN
    by_tag[Tag.ADJ], by_tag[Tag.VERB] = ADJECTIVE, chance.choice([0, 0, NOUN | Role.ALONE])
    lists = {
        "of": Listed.STOP_WORD | Listed.LINK_WORD,
        "the": Listed.STOP_WORD | Listed.ARTICLE_WORD,
        "who": Listed.STOP_WORD,
        "gpu": Listed.BANNED,
        "new": Listed.FAINT_WORD | Listed.PLACE_OPENER,
        "results": Listed.VAGUE_WORD | Listed.LABEL_WORD,
        "figure": Listed.LABEL_WORD,
        "grid": Listed.NUMBERED_WORD,
        "lots": Listed.AMOUNT_WORD,
        "g": Listed.UNIT_WORD,
        "kg": Listed.UNIT_WORD,
        "st": Listed.ORDINAL_ENDING,
        "bruno": Listed.GIVEN_NAME_WORD,
        "president": Listed.TITLE_WORD,
    }
    banned, endings = chance.choice([[], ["panel"]]), chance.sample(["s", "ls", "d>s", "y>s"], 2)
    switches = {name: chance.random() < 0.5 for name in SWITCHES.split()}
    grammar, t = Grammar(by_tag, lists, banned, endings, switches), Text(tokens)
    listed = grammar.listed(tokens)
    on_lists = listed[tokens.entries.words.ids].tolist()
    assert on_lists == roles.listed(t, lists, banned)
    expected = roles.roles(t, on_lists, by_tag, endings, switches)
    assert grammar.roles(tokens, listed).tolist() == expected


@pytest.mark.parametrize("seed", range(150))
def test_evidence(seed):
    tokens = read_tokens(random_text(seed, 20 + seed), "en")
    listed = GRAMMAR.listed(tokens)
    found, longest = GRAMMAR.roles(tokens, listed), [3, 20, 20][seed % 3]
    twin = evidence.Evidence(
        Text(tokens), found.tolist(), listed[tokens.entries.words.ids].tolist()
    )
    spoken = language("en" if seed % 4 else "id")
    apply_evidence(changed(tokens, language=spoken), found, listed, longest, True)
    assert found.tolist() == twin.applied(longest, True, spoken.verbs_name_things)


@seeds
def test_spans(seed):
    found, opens, terms = random_roles(seed)
    limits = 1 + seed % 6, seed % 4 == 0
    spans = find_spans(found, opens, terms, *limits)[["first", "length", "fit"]]
    assert spans.tolist() == phrases.spans(found.tolist(), opens, terms, *limits)
    assert has_head(found) == any(found & Role.HEAD)


def test_a_long_run_has_more_spans_than_tokens():
    found, opens, terms = (
        np.full(9, NOUN, np.uint32),
        np.zeros(9, np.bool_),
        np.arange(9, dtype="i4"),
    )
    spans = find_spans(found, opens, terms, 4, False)[["first", "length", "fit"]].tolist()
    assert len(spans) == 9 + 8 + 7 + 6
    assert spans == phrases.spans(found.tolist(), opens, terms, 4, False)


@seeds
def test_aliases(seed):
    a, t, role, _ = analysed(seed, 150)
    spans = find_spans(a.roles, a.tokens.opens, a.tokens.terms, 4, False)
    expected = as_spans(spans)
    set_wording_keys(spans, a.tokens, a.roles)
    for span in expected:
        span.key = aliases.wording(t, role, span.first, span.length)
    hashes = dict(zip((span.key for span in expected), spans["key"].tolist(), strict=True))
    assert len(set(hashes.values())) == len(hashes)

    merge_aliases(spans, a.tokens, a.roles)
    aliases.merge_names(t, role, expected)
    aliases.merge_abbreviations(t, role, expected)
    assert spans[["key", "fit"]].tolist() == [(hashes[span.key], span.fit) for span in expected]


@seeds
def test_phrases(seed):
    a, _, _, expected = analysed(seed)
    records = a.phrases.records()
    names = records.dtype.names
    assert records.tolist() == [tuple(getattr(p, name) for name in names) for p in expected]


@seeds
def test_window(seed):
    found, _, terms = random_roles(seed)
    limits = 1 + seed % 7, [0, 12][seed % 2]
    edges, counts = link_words(terms, found, 9, *limits)
    counted = dict(zip(map(tuple, edges.tolist()), counts.tolist(), strict=True))
    assert len(counted) == len(edges)
    assert counted == phrases.edges(terms.tolist(), found, *limits)


@pytest.mark.parametrize(("seed", "size"), [*((seed, 90) for seed in range(30)), (30, 1200)])
def test_scores(seed, size):
    a, t, role, found = analysed(seed, size)
    weights = np.random.default_rng(seed).uniform(0.5, 3, len(a.tokens.lemmas))
    rest = t, role, weights[a.tokens.terms], ranking.constants_for(t, role, ENGLISH)
    scores = Formula(ENGLISH).scores(a.phrases, a.tokens, a.roles, weights)
    assert scores[:100] == pytest.approx([ranking.score(p, *rest) for p in found[:100]])


@seeds
@pytest.mark.parametrize("diversity", [0, 0.15, 1])
def test_choice(seed, diversity):
    a, t, _, found = analysed(seed)
    scores = np.random.default_rng(seed).integers(0, 9, len(a.phrases)).astype(float)
    chosen, values = choose(a.phrases, scores, 12, diversity)
    expected = ranking.choose(found, t, scores, 12, diversity)
    assert chosen.tolist() == [phrase for phrase, _ in expected]
    assert values == pytest.approx([value for _, value in expected])


@seeds
def test_results(seed):
    a, t, _, found = analysed(seed)
    tokens = changed(a.tokens, language=language("ru" if seed % 2 else "en"))
    everything = np.arange(len(found), dtype=np.int32)
    rows = keyword_rows(tokens, a.phrases, everything, a.scores, a.graph.peel.core)
    assert as_keywords(rows) == [Keyword(*row) for row in rows]
    for row, value, p in zip(rows, a.scores, found, strict=True):
        shown = ranking.usual_mention(p, t, tokens.language.has_cases)
        spaces = [" " * (i > shown[0] and bool(t.starts[i] > t.ends[i - 1])) for i in shown]
        assert row == (
            " ".join(tokens.text[t.starts[shown[0]] : t.ends[shown[-1]]].split()),
            "".join(space + t.lemma[i] for space, i in zip(spaces, shown, strict=True)),
            value / a.scores[0],
            a.graph.peel.core[tokens.terms[shown]].any(),
            tuple((t.starts[span.first], t.ends[span.tokens[-1]]) for span in p.spans),
        )


@pytest.mark.parametrize("seed", range(20))
def test_features(seed):
    a, t, role, found = analysed(seed)
    order, peel, terms = np.argsort(-a.scores).astype(np.int32), a.graph.peel, a.tokens.terms
    rows, keys = _features.phrase_features(a.phrases, a.tokens, a.roles, peel, a.scores, order)
    for rank, phrase in enumerate(order):
        expected = {"score": a.scores[phrase] / a.scores.max(), "rank": rank}
        expected |= ranking.features(
            found[phrase], t, role, peel.node_depth[terms], peel.core[terms]
        )
        in_order = [expected[name] for name in _features.TEXT_FEATURES]
        np.testing.assert_allclose(rows[rank], np.array(in_order, float), rtol=1e-4, atol=1e-6)
    words = [tuple(t.lemma[found[i].start :][: found[i].length]) for i in order]
    for column, parts in enumerate([words, [w[-1] for w in words], [w[0] for w in words]]):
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
    assert Forest(*trees, 5).predict(rows).tolist() == [ranking.forest(*trees, r) for r in rows]


@seeds
def test_memory(seed):
    chance = np.random.default_rng(seed)
    known, facts = chance.permutation(50)[:seed].astype("u8"), chance.random((seed, 2), "f4")
    rows, keys = chance.random((9, 4), "f4"), chance.integers(50, size=(9, 3), dtype="u8")
    expected = ranking.completed(dict(zip(known, facts, strict=True)), rows, keys)
    assert Memory(known, facts).complete(rows, keys).tolist() == expected


def test_a_row_goes_right_only_past_the_threshold_whatever_the_signs():
    values = np.array([-np.inf, -2, -1e-40, -0.0, 0, 1e-40, 2, np.inf], "f4")
    for threshold in values:
        forest = Forest(ints([0]), np.array([[threshold]]), np.array([[0, 1]], "f4"), 1)
        assert forest.predict(values[:, None]).tolist() == (values > threshold).tolist()


@seeds
def test_blend(seed):
    chance = np.random.default_rng(seed)
    scores, power = chance.random(seed), 0.3 + seed / 15
    listed = chance.permutation(seed)[: seed // 2].astype(np.int32)
    log_odds = chance.normal(0, 3, len(listed))
    known = dict(zip(listed.tolist(), 1 / (1 + np.exp(-log_odds)), strict=True))
    chances = [known.get(i, min(known.values(), default=1)) for i in range(seed)]
    expected = (np.array(chances) ** power * scores) ** (2 / (2 + power))
    assert blend(scores, listed, log_odds, power) == pytest.approx(expected)


def test_a_words_weight_is_one_more_than_its_depth():
    assert peel_weights(ints(0, 3)).tolist() == [1, 4]


def ints(*rows):
    return np.array(rows, np.int32)


def read_only(array):
    return np.frombuffer(array.tobytes(), array.dtype)


ONE_SPLIT = ints([0]), np.zeros((1, 1), "f4"), np.zeros((1, 2), "f4")


@pytest.mark.parametrize(
    "call",
    [
        lambda a: find_spans(a.roles, a.tokens.opens[1:], a.tokens.terms, 4, False),
        lambda a: find_spans(a.roles.astype(int), a.tokens.opens, a.tokens.terms, 4, False),
        lambda a: link_words(a.tokens.terms, a.roles, 1, 4),
        lambda a: link_words(a.tokens.terms, a.roles, 99, 1000),
        lambda a: link_words(a.tokens.terms[::-1], a.roles, 99, 4),
        lambda a: Phrases(np.array([(0, 0, 3, 0)], SPAN), ints(0, 0), 1),
        lambda a: Phrases(np.array([(0, -1, 1, 0)], SPAN), ints(0, 0), 1),
        lambda a: Phrases(np.array([(0, 0, 1, 0)], SPAN), ints(0, 5), 1),
        lambda a: choose(a.phrases, a.scores[1:], 3, 0),
        lambda a: choose(a.phrases, a.scores, 3, 2),
        lambda a: choose(None, a.scores, 3, 0),
        lambda a: Formula(ENGLISH).scores(a.phrases, a.tokens, a.roles, np.ones(1)),
        lambda a: keyword_rows(a.tokens, a.phrases, ints(10**6), np.ones(1), a.graph.peel.core),
        lambda a: keyword_rows(
            read_tokens("no"), a.phrases, ints(0), np.ones(1), a.graph.peel.core
        ),
        lambda a: _features.phrase_features(
            a.phrases, a.tokens, a.roles, a.graph.peel, a.scores, ints(-1)
        ),
        lambda a: changed(a.tokens, tags=a.tokens.tags[1:]),
        lambda a: changed(a.tokens, terms=a.tokens.terms + 1),
        lambda a: changed(a.tokens, entries=None),
        lambda a: a.tokens.terms.fill(10**6),
        lambda a: GRAMMAR.listed(None),
        lambda a: peel_weights(a.scores),
        lambda a: GRAMMAR.roles(a.tokens, ints(0)),
        lambda a: apply_evidence(a.tokens, a.roles[1:], GRAMMAR.listed(a.tokens), 4, True),
        lambda a: apply_evidence(a.tokens, a.roles, ints(0), 4, True),
        lambda a: apply_evidence(a.tokens, read_only(a.roles), GRAMMAR.listed(a.tokens), 4, True),
        lambda a: set_wording_keys(np.array([(0, 10**6, 1, 0)], SPAN), a.tokens, a.roles),
        lambda a: merge_aliases(a.phrases.spans[::2], a.tokens, a.roles),
        lambda a: merge_aliases(read_only(a.phrases.spans), a.tokens, a.roles),
        lambda a: link_words(a.tokens.terms, a.roles, 99, 4, -1),
        lambda a: blend(np.ones(2), ints(2), np.zeros(1), 1),
        lambda a: Memory(np.arange(3, dtype="u8"), np.zeros((2, 2), "f4")),
        lambda a: Forest(ints([7]), *ONE_SPLIT[1:], 5),
        lambda a: Forest(ints([0, 0]), *ONE_SPLIT[1:], 5),
        lambda a: Forest(*ONE_SPLIT, 5).predict(np.zeros((2, 4), "f4")),
    ],
)
def test_kernels_refuse_bad_input(call):
    a, *_ = analysed(0)
    with pytest.raises((TypeError, ValueError)):
        call(a)
