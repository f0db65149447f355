import numpy as np
import pytest

from keygraph.errors import KeygraphError
from keygraph.text.limits import MAX_CHARACTERS, check_text


def test_the_limit_is_inclusive_and_its_error_gives_the_fix():
    text = " " * MAX_CHARACTERS
    assert check_text(text) is text
    with pytest.raises(KeygraphError, match=r"50,000,001 characters .* split it"):
        check_text(text + " ")


def test_a_subclass_becomes_a_plain_string():
    text = check_text(np.str_("solar"))
    assert (type(text), text) == (str, "solar")


@pytest.mark.parametrize(
    ("text", "fix"),
    [
        (b"a", "decode"),
        (["a"], "extract_many"),
        (None, "missing"),
        (np.nan, "missing"),
        (3, "text"),
    ],
)
def test_another_type_is_refused_with_the_fix(text, fix):
    with pytest.raises(TypeError, match=f"not {type(text).__name__}; .*{fix}"):
        check_text(text)
