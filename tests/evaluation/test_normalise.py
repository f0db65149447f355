import unicodedata

import pytest

from keygraph.evaluation.normalise import normalise


@pytest.mark.parametrize(
    ("phrase", "lang", "expected"),
    [
        ("Graph-based  Rankings", "en", "graph base rank"),
        ("U.S. tanker's spill.", "en", "u s tanker s spill"),
        ("eﬃcient key\u00adwords", "en", "effici keyword"),
        ("--", "en", ""),
        ("Expressions régulières", "fr", "express réguli"),
        (unicodedata.normalize("NFD", "expression régulière"), "fr", "express réguli"),
        ("Häuser", "de", "haus"),
        ("Lyapunov函数", "zh", "lyapunov函数"),
        ("networks", "zh", "networks"),
        ("हिन्दी भाषा", "hi", "हिन्दी भाषा"),
    ],
)
def test_normal_form(phrase, lang, expected):
    assert normalise(phrase, lang) == expected


def test_stems_are_not_stemmed_again():
    assert normalise("databases") == "databas"
    assert normalise("databas") == "databa"
    assert normalise("Databas", stemmed=True) == "databas"
