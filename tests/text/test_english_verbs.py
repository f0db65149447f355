"""English verbs stay out of keywords, and nouns that look like verbs stay in."""

import pytest

from keygraph import extract_keywords
from keygraph.text.reading import read_tokens
from keygraph.text.tag._tagger import Tag


def found(text):
    return [keyword.text for keyword in extract_keywords(text, lang="en")]


def tags_of(word, text):
    tokens = read_tokens(text, "en")
    places = zip(tokens.starts, tokens.ends, tokens.tags, strict=True)
    return [Tag(tag).name for start, end, tag in places if text[start:end].lower() == word]


def miss(*case, reason):
    return pytest.param(*case, marks=pytest.mark.xfail(strict=True, reason=reason))


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("Smith et al. show in Figure 3 the depth of the peat bogs.", {"peat bogs"}),
        ("A distributed database needs clocks.", {"distributed database", "clocks"}),
        ("The heat pumps failed.", {"heat pumps"}),
        ("Bakers trust rye flour.", {"Bakers", "rye flour"}),
        miss(
            "Tree roots damage drain pipes",
            {"Tree roots", "drain pipes"},
            reason="any word may be the verb",
        ),
        ("Road works delay bus services", {"Road works", "bus services"}),
        ("My laptop froze.", {"laptop"}),
        ("E-commerce grew again.", {"E-commerce"}),
        ("The customer reports a cracked screen.", {"customer"}),
        # Headlines.
        ("Storm Hits Coastal Towns", {"Storm", "Coastal Towns"}),
        miss("City Council Backs Cycle Lanes", {"City Council"}, reason="any word may be the verb"),
        ("Login page hangs after update", {"Login page"}),
        # Chat and speech.
        ("my phone keeps crashing and the battery drains overnight", {"phone", "battery"}),
        ("yeah so the printer jams every time we print labels", {"printer", "labels"}),
    ],
)
def test_a_phrase_ends_before_its_verb(text, wanted):
    assert wanted <= set(found(text))


@pytest.mark.parametrize(
    "title", ["heat pumps", "Test results", "solar panel costs", "password reset links"]
)
def test_a_title_needs_no_verb(title):
    assert found(title)[0] == title


@pytest.mark.parametrize(
    "verb", "froze grew writes spun shook slept sank swore threw forgot went seems became".split()
)
@pytest.mark.parametrize("frame", ["The {} of it.", "a big laptop {}", "{}", "Laptop {} Today"])
def test_a_form_that_is_never_a_noun_is_never_tagged_as_one(verb, frame):
    text = frame.format(verb.title() if frame.istitle() else verb)
    assert tags_of(verb, text)[0] not in {"NOUN", "PROPN"}


def test_a_name_may_be_spelt_like_a_verb():
    assert tags_of("drew", "We met Drew, who drew a map.") == ["PROPN", "VERB"]


@pytest.mark.parametrize("case", [str, str.title])
def test_the_body_shows_where_a_headlines_phrase_ends(case):
    body = (
        "The water board met on Monday. Engineers told the water board that the reservoir is "
        "leaking, and the water board has set aside money for the reservoir."
    )
    keywords = found(f"{case('Water board plans repairs')}\n\n{body}")
    assert "water board" in keywords
    assert not any("plans" in keyword.lower() for keyword in keywords)


@pytest.mark.parametrize(
    ("headline", "term"),
    [("Road works delay bus services", "road works"), ("Bus stops flood in storm", "bus stops")],
)
def test_the_body_shows_that_a_headlines_word_is_a_noun(headline, term):
    body = f"The {term} were planned in May. Drivers are tired of the {term}."
    assert tags_of(term.split()[1], f"{headline}\n\n{body}") == ["NOUN"] * 3


def test_a_repeated_term_is_whole():
    text = (
        "Tumour necrosis factor drives inflammation. "
        "Drugs that block tumour necrosis factor relieve arthritis."
    )
    assert found(text)[0].lower() == "tumour necrosis factor"


def test_a_verb_of_speech_before_its_subject_is_a_verb():
    assert tags_of("thought", '"It is late," thought Tilda. The thought stayed.') == [
        "VERB",
        "NOUN",
    ]


@pytest.mark.xfail(
    strict=True, reason="the treebanks show these forms too seldom to rule out a noun"
)
@pytest.mark.parametrize("verb", ["goes", "arrives"])
def test_a_verb_in_the_third_person_is_never_a_noun(verb):
    assert tags_of(verb, f"The {verb} of it.")[0] not in {"NOUN", "PROPN"}


@pytest.mark.parametrize("frame", ["a big laptop {}", "{}", "Laptop {} Today"])
def test_arrives_is_no_noun_without_an_article(frame):
    text = frame.format("Arrives" if frame.istitle() else "arrives")
    assert tags_of("arrives", text)[0] not in {"NOUN", "PROPN"}
