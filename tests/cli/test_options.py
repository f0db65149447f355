import argparse
from dataclasses import fields

import pytest

from keygraph import Extractor, KeygraphError
from keygraph.cli.options import add_extractor_flags, extractor_from


def parsed(*argv):
    parser = argparse.ArgumentParser()
    add_extractor_flags(parser)
    return parser.parse_args(argv)


def test_every_option_has_a_flag():
    assert set(vars(parsed())) == {field.name for field in fields(Extractor)}


@pytest.mark.parametrize(
    ("argv", "options"),
    [
        ([], {}),
        (
            ["-k", "3", "--no-lemmatize", "--diversity", "0"],
            {"top_k": 3, "lemmatize": False, "diversity": 0},
        ),
        (["--exclude", "a b, c", "--exclude", "d"], {"exclude": ["a b", "c", "d"]}),
        (["--pos", "noun,verb"], {"pos": ["NOUN", "VERB"]}),
        (["--pos", "none", "--stopwords", "none"], {"pos": None, "stopwords": []}),
    ],
)
def test_flags_give_the_options(argv, options):
    assert extractor_from(parsed(*argv)) == Extractor(**options)


def test_a_list_from_a_file(tmp_path):
    path = tmp_path / "list.txt"
    path.write_bytes("Paris, Texas\r\n\r\ncafé \r\n".encode("utf-16"))
    assert extractor_from(parsed("--seeds", f"@{path}")) == Extractor(
        seeds=["Paris, Texas", "café"]
    )
    with pytest.raises(KeygraphError, match="write @"):
        extractor_from(parsed("--seeds", str(path)))
