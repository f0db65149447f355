import re

from keygraph.keywords.extractor import Extractor, analyse
from keygraph.text.annotated import Annotations, whole_words
from keygraph.text.reading import read_tokens
from keygraph.text.tag._tagger import Tag


def split(text, **fields):
    """Tokens as spaCy gives them: hyphens and line breaks are tokens too."""
    starts, ends = zip(*(token.span() for token in re.finditer(r"\w+|[^ ]", text)), strict=True)
    return Annotations(starts, ends, **fields)


def written(text, given):
    return [text[start:end] for start, end in zip(given.starts, given.ends, strict=True)]


def test_hyphenated_words_are_joined_and_dashes_are_not():
    text = "state-of-the-art pumps - and pre- or post-war ones"
    assert written(text, whole_words(text, split(text))) == [
        *("state-of-the-art", "pumps", "-", "and", "pre", "-", "or", "post-war", "ones")
    ]


def test_a_joined_word_is_a_noun_only_if_it_ends_in_one():
    text = "graph-based heat-pumps"
    tags = ["NOUN", "PUNCT", "VERB", "NOUN", "PUNCT", "NOUN"]
    joined = whole_words(
        text, split(text, tags=tags, lemmas=["graph", "-", "base", "", "", "pump"])
    )
    assert joined.tags == ["ADJ", "NOUN"]
    assert joined.lemmas == ["graph-based", "heat-pump"]


def test_a_sentence_that_opens_on_white_space_opens_on_the_next_word():
    text = "Title\nBody text"
    joined = whole_words(text, split(text, sentence_starts=[True, True, False, False]))
    assert written(text, joined) == ["Title", "Body", "text"]
    assert joined.sentence_starts == [True, True, False]


def test_given_tags_and_lemmas_replace_our_own():
    text = "Geese honk goose"
    given = split(text, tags=["VERB", "X", "NOUN"], lemmas=["Goose", "", "goose"])
    tokens = read_tokens(text, "en", given=given)
    assert tokens.tags.tolist() == [Tag.VERB, Tag.SYM, Tag.NOUN]
    assert [tokens.lemmas[term] for term in tokens.terms] == ["goose", "honk", "goose"]


def test_given_tags_count_in_a_language_that_has_no_tagger():
    text, extractor = "Пчелите събират нектар", Extractor(lang="bg")
    assert any("събират" in keyword.text for keyword in extractor.extract(text))
    tagged = analyse(extractor, text, split(text, tags=["NOUN", "VERB", "NOUN"]))
    assert {keyword.text for keyword in tagged.keywords} == {"Пчелите", "нектар"}


def test_no_tokens():
    assert len(read_tokens("", "en", given=Annotations([], [], [], [], [])).terms) == 0
