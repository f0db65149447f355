"""Known answers for the rules that shape phrases. A twin cannot tell that a rule is wrong."""

import pytest

from keygraph import extract_keywords


def found(text):
    return {keyword.text.lower(): len(keyword.spans) for keyword in extract_keywords(text)}


def thrice(term):
    return (
        f"We read about {term} on Monday. A friend had asked about {term} before. "
        f"Nobody in the office understood {term}, though."
    )


@pytest.mark.parametrize(
    "term",
    [
        *("Game of Thrones", "Bank of England", "Marks & Spencer", "Trinidad and Tobago"),
        *("Beauty and the Beast", "Stoke on Trent", "Centers for Disease Control"),
        *("research and development", "miles per gallon", "return on investment"),
        *("Parkinson's disease", "Black Friday", "Doctor Who", "Three Mile Island"),
        *("current account", "major depression", "new zealand", "two factor login"),
        *("ISO 9001", "error 404", "Windows 11", "hepatitis A", "Henry I", "interferon γ"),
        *("2,4-dinitrophenol", "poly(vinyl chloride)", "21st century skills", "#MeToo"),
    ],
)
def test_a_repeated_term_is_whole_and_first(term):
    assert next(iter(found(thrice(term)).items())) == (term.lower(), 3)


@pytest.mark.parametrize(
    ("text", "wanted", "unwanted"),
    [
        ("We met the Food and Drug Administration.", "food and drug administration", "food"),
        ("We met Ann and Bob at the fair.", "ann", "ann and bob"),
        ("It was Jane Smith of Ohio who rang.", "jane smith", "jane smith of ohio"),
        ("The essential point is the tariff.", "tariff", "essential point"),
        ("We bought two pumps for the pond.", "pumps", "two pumps"),
        ("Bake the loaf 40 minutes. Rest the loaf 40 minutes.", "loaf", "loaf 40"),
        ("The Acme 5 qt cooker smells.", "acme", "acme 5"),
        ("The plan I made failed. The plan I sent was late.", "plan", "plan i"),
        ("Add 225g butter to a handful of oats.", "butter", "handful"),
        ("The boiler broke on the 11th.", "boiler", "11th"),
        ("We saw President Abraham Lincoln speak.", "abraham lincoln", "president abraham lincoln"),
        ("We use a hidden Markov model. Markov was Russian.", "hidden markov model", "hidden"),
    ],
)
def test_words_that_only_stand_together(text, wanted, unwanted):
    assert wanted in found(text)
    assert unwanted not in found(text)


@pytest.mark.parametrize(
    ("text", "keyword", "mentions"),
    [
        ("Okafor scores\n\nNadia Okafor scored. Later a tired Okafor left.", "nadia okafor", 3),
        ("Nadia Okafor rang. I told Nadia to wait.", "nadia okafor", 2),
        ("A support vector machine (SVM) learns. SVMs are old.", "support vector machine", 3),
        ("The PTO (power take-off) jams. Check the PTO.", "power take-off", 3),
        ("The human immunodeficiency virus (HIV) spreads. HIV is rare here.", "hiv", 3),
        ("The e-mail came. The email was long. Keep the email.", "email", 3),
        ("The web site is down. Our website was slow. Mend the website.", "website", 3),
    ],
)
def test_one_keyword_has_all_the_mentions_of_one_thing(text, keyword, mentions):
    assert found(text)[keyword] == mentions


def test_things_that_share_a_word_stay_apart():
    assert found("Ann Okafor met Ben Okafor.") == {"ann okafor": 1, "ben okafor": 1}
    assert found("South Sudan borders Sudan.").keys() == {"south sudan", "sudan"}
    text = "The cold air pump (CAP) hums. Tighten the cap of the tank."
    assert found(text)["cold air pump"] == 2


@pytest.mark.parametrize(
    ("text", "word", "is_keyword"),
    [
        ("How do I unsubscribe? I unsubscribed twice and I cannot unsubscribe.", "unsubscribe", 1),
        ("It is slow. It was slow last week too.", "slow", 1),
        ("I tried to log in. I tried again. I tried the phone.", "tried", 0),
        ("The board appointed a clerk in May. The mayor appointed a judge.", "appointed", 0),
    ],
)
def test_a_verb_or_adjective_is_a_keyword_if_a_short_text_keeps_returning_to_it(
    text, word, is_keyword
):
    assert (word in found(text)) == is_keyword
