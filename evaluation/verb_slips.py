"""Prints the share of top-10 phrases that hold a finite verb, by the treebanks' gold tags.

    KEYGRAPH_DATA=/path/to/data python evaluation/verb_slips.py [LANG ...] [--split dev] [--show]

Documents are made of consecutive sentences, at three lengths, and go through `extract_keywords`
as plain text. A phrase slips if most of its mentions hold a finite verb. The treebanks of the
Romance languages do not mark which verbs are finite, so there every verb counts.

It calls only the public interface, so it can measure any installed release.
"""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from keygraph import extract_keywords
from measuring import data_folder

sys.path.append(str(Path(__file__).parents[1] / "models"))
import treebanks

LENGTHS = (50, 200, 800)  # Tokens: a message, an abstract, an article.
NO_SPACE_BEFORE = {*".,;:!?)]%”", "n't", "n’t", "'s", "’s", "'m", "'d", "'ll", "'re", "'ve"}
NO_SPACE_AFTER = {*"([$“¿¡"}


class Document(NamedTuple):
    """A text, and the character offsets at which its finite verbs start."""

    text: str
    verbs: set[int]


def written_out(sentences: list[treebanks.Sentence], lang: str) -> Document:
    """The sentences as they would be typed. One with no closing punctuation ends its paragraph."""
    text, verbs = "", set()
    for sentence in sentences:
        for token in sentence:
            if token.form in NO_SPACE_BEFORE or token.fine_tag == "HYPH":
                text = text.removesuffix(" ")
            if treebanks.SOURCES[lang].is_finite(token):
                verbs.add(len(text))
            elided = lang != "en" and len(token.form) > 1 and token.form[-1] in "'’"
            joined = elided or token.form in NO_SPACE_AFTER or token.fine_tag == "HYPH"
            text += token.form if joined else f"{token.form} "
        if sentence[-1].tag != "PUNCT":
            text += "\n\n"
    return Document(text, verbs)


def documents(sentences: list[treebanks.Sentence], lang: str, length: int) -> Iterator[Document]:
    first = tokens = 0
    for end, sentence in enumerate(sentences, 1):
        tokens += len(sentence)
        if tokens >= length:
            yield written_out(sentences[first:end], lang)
            first, tokens = end, 0


def slips(document: Document, lang: str) -> tuple[list[str], int]:
    """The document's top phrases that hold a finite verb, and how many top phrases it has."""
    keywords = extract_keywords(document.text, lang=lang, top_k=10)
    slipped = [
        keyword.text
        for keyword in keywords
        if 2 * sum(not document.verbs.isdisjoint(range(*span)) for span in keyword.spans)
        > len(keyword.spans)
    ]
    return slipped, len(keywords)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("languages", nargs="*", default=list(treebanks.SOURCES))
    parser.add_argument("--split", choices=["dev", "test"], default="test")
    parser.add_argument("--show", action="store_true", help="list the phrases that slip")
    args = parser.parse_args()
    data = data_folder()

    print("| language |", *(f"{length} tokens |" for length in LENGTHS), "all | slips | phrases |")
    for lang in args.languages:
        sentences = getattr(treebanks.load(data, lang), args.split)
        slipped: list[str] = []
        shares, phrases = [], 0
        for length in LENGTHS:
            results = [slips(document, lang) for document in documents(sentences, lang, length)]
            found = [phrase for own, _ in results for phrase in own]
            total = sum(count for _, count in results)
            shares.append(len(found) / total)
            slipped += found
            phrases += total
        cells = [f"{share:.2%} |" for share in [*shares, len(slipped) / phrases]]
        print(f"| {lang} |", *cells, f"{len(slipped)} | {phrases:,} |")
        if args.show:
            print(*sorted(set(slipped)), sep="; ")


if __name__ == "__main__":
    main()
