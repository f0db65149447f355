import textwrap

import numpy as np
import pytest

from keygraph.text.tokenise._sentences import sentence_starts
from keygraph.text.tokenise._tokeniser import tokenise
from text import twin_sentences
from text.samples import PROSE, jumble, page

BODY = (
    "Farmers in the dry south of the country have found that a roof of panels\n"
    "keeps the soil moist, and that the power pays for the pumps as well."
)

# A pilcrow stands before each sentence but the first.
KNOWN = {
    "stops": "It works. ¶Does it? ¶Yes! ¶Well… ¶perhaps",
    "closers": 'He said "stop." ¶(It did.) ¶Then?! ¶Nothing',
    "no space": "It ends here.¶Another begins",
    "other scripts": "电池。¶充电！¶هل تكفي؟ ¶भाषा। ¶ሰላም። ¶end",
    "inner stops": "Use .NET 4.5 or Node.js at www.a.org today",
    "titles": "Ask Dr. Jones or Mrs. He, e.g. Monday",
    "abbreviations": "Apples, pears etc. are sold by Acme Inc. ¶Prices rose in Jan. and fell",
    "units": "It takes 10 ms. ¶Latency matters",
    "initials": "John F. Kennedy and the U.S. Army left the U.S. ¶They flew",
    "letters": "Take vitamin C. ¶Doctors agree",
    "blank lines": "one\n\n¶two\n \t\n¶three\u2029¶four",
    "cells": "solar panels\t¶wind farms      ¶heat pumps  too",
    "title": f"Solar power in Spain\n¶{BODY}",
    "title, short last word": f"The price of oil\n¶{BODY}",
    "title, long line": "Solar power in Spain\n¶" + BODY.replace("\n", " "),
    "title, short text": "Solar power\n¶Farmers like it.",
    "title, then lower case": f"Installation\n¶{BODY.lower()}",
    "title, then mRNA": "Vaccine design\n¶mRNA vaccines are quick to make and to change.",
    "full title": f"How a new kind of roof brings shade and power to the driest farmland\n¶{BODY}",
    "full headline": f"Shade and Power for the Driest Farmland of Southern Spain and Portugal\n"
    f"¶{BODY}",
    "wrapped title": "Evaluating Adaptive Resource Management for Large Distributed Real-Time\n"
    f"Embedded Systems\n¶{BODY}",
    "heading": f"{BODY}\n¶Water meters\n¶{BODY}",
    "numbered heading": f"{BODY}\n¶2. ¶Water meters\n¶{BODY}",
    "marked heading": "# Water meters and drip irrigation\n¶pumps use the power well.",
    "hashtag, no heading": "The farmers in the dry south have been posting under the\n"
    "#SolarPower tag since the spring, when the first of the panels\nwere put up.",
    "underlined heading": "Water meters\n¶============\n¶pumps use the power well.",
    "bullets": "- solar panels\n¶- wind farms\n¶• heat pumps",
    "wrapped bullet": "- solar panels on the roof of the main\n  building and of the barn\n¶- wind",
    "numbers": "1. ¶Install Python\n¶2. ¶Update Windows\n¶3. ¶Run it",
    "bare list": "solar panels\n¶wind farms\n¶heat pumps",
    "list in prose": "We need:\n¶solar panels\n¶wind farms\n¶That is all that we will need here.",
    "list of titles": "Solar power comes to Spain\n¶Wind farms move out to sea\n"
    "¶Batteries cost less",
    "labels": "Subject: solar panels\n¶Sender: the roof team",
    "messages": "the nightly build is broken on the main branch\n¶try a clean cache\n"
    "¶solar panel prices are up again this week",
    "wrapped name": "The farmers have asked for help with the cost of panels from the European\n"
    "Investment Bank, which lends to farms in the south of the country too.",
    "wrapped capitals": "THE SOFTWARE COMES WITHOUT ANY WARRANTY, EVEN THE IMPLIED\n"
    "WARRANTY OF FITNESS FOR A PURPOSE. ¶USE IT AT YOUR RISK.",
    "wrapped number": "The airline has said that it will keep flying its old Boeing\n"
    "737 until the spring, when the new aircraft are delivered.",
    "dangling word": "A report on the\nEuropean Investment Bank and its loans to farms in Spain.",
    "broken word": "The farmers in the dry south have asked for a fairer distribu-\n"
    "tion of the water, and for help with the cost from the European\nInvestment Bank.",
}


def mark(text):
    starts, ends = tokenise(text)
    for start in starts[sentence_starts(text, starts, ends)][:0:-1]:
        text = f"{text[:start]}¶{text[start:]}"
    return text


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", " \n"], ids=ascii)
@pytest.mark.parametrize("marked", KNOWN.values(), ids=KNOWN)
def test_known_sentences(marked, newline):
    marked = marked.replace("\n", newline)
    assert mark(marked.replace("¶", "")) == marked


def test_a_line_end_that_was_converted_twice_is_one_line_end():
    assert "¶" not in mark(BODY.replace("\n", "\r\r\n"))


@pytest.mark.parametrize("width", [40, 60, 72, 100, 140])
def test_wrapping_changes_no_sentence(width):
    for text in PROSE:
        wrapped = "\n".join(textwrap.fill(line, width) for line in text.split("\n"))
        assert "".join(mark(wrapped).split()) == "".join(mark(text).split())


def test_agrees_with_its_twin():
    for text in [*map(jumble, range(200)), *map(page, range(500))]:
        starts, ends = tokenise(text)
        expected = twin_sentences.sentence_starts(text, list(zip(starts, ends, strict=True)))
        assert sentence_starts(text, starts, ends).tolist() == expected, ascii(text)


# At this size, a quadratic path would not finish.
@pytest.mark.parametrize(("unit", "count"), [("a ", 1), ("A\n", 500_000), ("the\n", 1), ("\n", 0)])
def test_a_unit_repeated_half_a_million_times(unit, count):
    text = unit * 500_000
    assert np.count_nonzero(sentence_starts(text, *tokenise(text))) == count
