import dataclasses
import pickle

import numpy as np
import pytest
from sklearn.exceptions import NotFittedError
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from sklearn.utils import estimator_checks, get_tags

from keygraph import Extractor, KeywordVectorizer, extract_keywords

TEXTS = [
    "Dense graphs. Wild yeast.",
    "",
    "A dense graph. The kettle.",
    "The dense graph. The kettles.",
]


def names(vectorizer):
    return list(vectorizer.get_feature_names_out())


@pytest.mark.parametrize(
    "check",
    [
        "check_no_attributes_set_in_init",
        "check_parameters_default_constructible",
        "check_get_params_invariance",
        "check_set_params",
        "check_do_not_raise_errors_in_init_or_set_params",
        "check_estimator_cloneable",
        "check_estimator_repr",
        "check_mixin_order",
        "check_valid_tag_types",
    ],
)
def test_scikit_learn_conventions(check):
    getattr(estimator_checks, check)("KeywordVectorizer", KeywordVectorizer())


def test_it_takes_strings_and_every_option_with_the_extractors_default():
    vectorizer = KeywordVectorizer()
    defaults = {field.name: field.default for field in dataclasses.fields(Extractor) if field.init}
    assert defaults.items() <= vectorizer.get_params().items()
    assert get_tags(vectorizer).input_tags.string


def test_cells_are_the_keywords_scores():
    vectorizer = KeywordVectorizer()
    matrix = vectorizer.fit_transform(iter(TEXTS))
    assert names(vectorizer) == ["dense graph", "kettle", "wild yeast"]
    assert (matrix.format, matrix.has_canonical_format) == ("csr", True)
    for text, row in zip(TEXTS, matrix.toarray(), strict=True):
        scores = {keyword.lemma: keyword.score for keyword in extract_keywords(text)}
        assert list(row) == [scores.get(lemma, 0) for lemma in names(vectorizer)]


def test_transform_equals_fit_transform_in_any_order_and_changes_nothing():
    expected = KeywordVectorizer().fit_transform(TEXTS).toarray()
    vectorizer = KeywordVectorizer().fit(iter(TEXTS))
    before = pickle.dumps(vectorizer)
    assert np.array_equal(vectorizer.transform(reversed(TEXTS)).toarray(), expected[::-1])
    assert vectorizer.transform(["Unseen words."]).toarray().tolist() == [[0, 0, 0]]
    assert vectorizer.transform([]).shape == (0, 3)
    assert pickle.dumps(vectorizer) == before
    assert np.array_equal(pickle.loads(before).transform(np.array(TEXTS)).toarray(), expected)
    assert np.array_equal(KeywordVectorizer(n_jobs=2).fit_transform(TEXTS).toarray(), expected)


@pytest.mark.parametrize(
    ("parameters", "expected"),
    [
        ({"min_df": 2}, ["dense graph", "kettle"]),
        ({"min_df": 0.75}, ["dense graph"]),
        ({"max_df": 1}, ["wild yeast"]),
        ({"max_df": 0.5}, ["kettle", "wild yeast"]),
        ({"max_features": np.int64(1)}, ["dense graph"]),
        ({"exclude": ["kettle"]}, ["dense graph", "wild yeast"]),
    ],
)
def test_a_refit_starts_afresh_with_the_new_parameters(parameters, expected):
    vectorizer = KeywordVectorizer().fit(["Other words."])
    assert names(vectorizer.set_params(**parameters).fit(TEXTS)) == expected


def test_a_grid_search_over_a_pipeline():
    things = ["baker", "student", "farmer", "teacher"]
    texts = [f"The {thing} likes the {topic}." for topic in ("bread", "galaxy") for thing in things]
    pipeline = make_pipeline(KeywordVectorizer(), LogisticRegression())
    grid = {"keywordvectorizer__exclude": [["bread", "galaxy"], []]}
    search = GridSearchCV(pipeline, grid, cv=2, error_score="raise").fit(texts, [0] * 4 + [1] * 4)
    assert (search.best_params_, search.best_score_) == ({"keywordvectorizer__exclude": []}, 1)
    assert "galaxy" in search.best_estimator_[:-1].get_feature_names_out()


@pytest.mark.parametrize("n_jobs", [-1, -2, -100])
def test_negative_n_jobs(n_jobs):
    assert names(KeywordVectorizer(n_jobs=n_jobs).fit(TEXTS)) == names(
        KeywordVectorizer().fit(TEXTS)
    )


def test_a_parameter_that_is_newer_than_a_pickle_gets_its_default():
    vectorizer = KeywordVectorizer(top_k=3)
    del vectorizer.seeds
    assert (
        pickle.loads(pickle.dumps(vectorizer)).get_params()
        == KeywordVectorizer(top_k=3).get_params()
    )


def test_before_fit():
    with pytest.raises(NotFittedError):
        KeywordVectorizer().transform(TEXTS)
    with pytest.raises(NotFittedError):
        KeywordVectorizer().get_feature_names_out()


@pytest.mark.parametrize(
    ("parameters", "texts", "message"),
    [
        ({}, "One text.", "not one string"),
        ({}, np.array([TEXTS]).T, "not a table"),
        ({}, ["", "the"], "the texts have none"),
        ({"min_df": 4}, TEXTS, "min_df and max_df leave none"),
        ({"min_df": 1.5}, TEXTS, "min_df must be"),
        ({"max_features": 0}, TEXTS, "max_features must be"),
        ({"method": "magic"}, TEXTS, "magic"),
    ],
)
def test_fit_refuses(parameters, texts, message):
    with pytest.raises(ValueError, match=message):
        KeywordVectorizer(**parameters).fit(texts)
