"""Seeded random texts in which every rule about phrases has a chance to apply."""

import random

from keygraph import Extractor
from keygraph.keywords.extractor import analyse
from keywords.twins import aliases, phrases
from keywords.twins.text import Text

WORDS = """
    the the a of of and is in new large solar panel panels Panel grid grid results network checking
    distributed Bruno Mars Boeing 737 2019 % Figure table II A1 x R WHO who GPU ( ) , : . . 's
    I we cancel cancelled slow 225g kg 21st #solar lots Abstract solar-panel
""".split()
# A text is made of a few of these, so that each is repeated.
PIECES = """
    Lord of the Rings|health and safety|Trinidad and Tobago|Beauty and the Beast|Bank of England|
    Food and Drug Administration|Procter & Gamble|Parkinson's disease|miles per gallon|ISO 27001|
    error 503|vitamin A|vitamin a|World War I|type I diabetes|interferon γ|plan B|essential oils|
    two factor login|Three Mile Island|new york|Black Friday|Doctor Who|tired Hartwell|Hartwell|
    Imogen Hartwell|Imogen|President Hartwell|President Abraham Lincoln|Lincoln|Roni Quexley|Roni|
    singer Bruno Mars|South Sudan|Sudan|support vector machine (SVM)|SVMs|CAP (cold air pump)|cap|
    human immunodeficiency virus (HIV)|HIV|solar panel grid|good weather|Smith of Ohio|error 5 kg|
    \n\nSolar Panels For The Grid\n\n|Centers for Disease Control and Prevention|. We cancelled.
""".split("|")


def random_text(seed, size=90):
    chance = random.Random(seed)
    pieces = [piece.removeprefix("\n    ") for piece in chance.sample(PIECES, 14)]
    parts = (chance.choice(chance.choice([WORDS, WORDS, pieces])) for _ in range(size))
    return "".join(part + chance.choice("       \n") for part in parts)


def as_spans(array):
    return [aliases.Span(*row) for row in array.tolist()]


def analysed(seed, size=90):
    """A random text's analysis, and its tokens, roles and phrases as the twins take them."""
    a = analyse(Extractor(lang="en", min_words=1 + (seed % 5 == 4)), random_text(seed, size))
    return a, Text(a.tokens), a.roles.tolist(), phrases.phrases(as_spans(a.phrases.spans))
