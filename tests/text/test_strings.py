import pytest
from hypothesis import given
from hypothesis import strategies as st

from keygraph.text._strings import Strings, word_key
from text.twin_words import key_of

words = st.text(st.characters(exclude_categories=()), max_size=6)


@given(st.lists(words, max_size=100), words)
def test_agrees_with_a_dict(listed, other):
    numbers = {word: i for i, word in enumerate(dict.fromkeys(listed))}
    strings = Strings(listed)
    assert list(strings) == list(numbers)
    assert len(strings) == len(numbers)
    for word in [*listed, other]:
        assert strings.find(word) == numbers.get(word, -1)
        assert word_key(word) == key_of(word)


def test_tells_apart_strings_of_nul_characters():
    listed = ["", "\0", "\0\0", "a", "a\0", "\0a", "long" * 1000]
    assert list(Strings(listed)) == listed


@pytest.mark.parametrize("i", [-1, 2])
def test_refuses_a_number_that_it_has_not_given(i):
    with pytest.raises(IndexError):
        Strings(["a", "b"])[i]


@pytest.mark.parametrize("word", [None, b"a", 1])
def test_refuses_all_but_strings(word):
    for call in (lambda word: Strings([word]), Strings().find, word_key):
        with pytest.raises(TypeError):
            call(word)


def test_refuses_more_room_than_it_can_number():
    with pytest.raises(ValueError, match="under 2"):
        Strings(room=2**62)


@pytest.mark.parametrize("text", ["", "a", "b\na\nb", "é\n\n😀\n"])
def test_of_lines(text):
    assert list(Strings.of_lines(text)) == list(Strings(text.split("\n")))


@pytest.mark.parametrize("words", [[], ["b", "ab", "", "a", "😀", "é", "Z", "abc"]])
def test_ranks(words):
    assert [words[i] for i in Strings(words).order()] == sorted(words)
