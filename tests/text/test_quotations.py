"""Text that mixes two languages."""

import random

import numpy as np
import pytest

from keygraph import extract_keywords
from keygraph.text._strings import Strings
from keygraph.text.detect._strangers import doubtful_parts, share_known
from keygraph.text.reading import read_tokens
from keygraph.text.tag._lexicon import Source
from keywords.twins.text import Text

ENGLISH = "The server was not able to open the file, and it has been closed by the system."
AROUND = {  # Each has more words than the quotation.
    "de": "Der Drucker im Büro ist seit Tagen defekt. Er meldet: „{}“ Wir brauchen neuen Toner, "
    "und der Techniker kommt erst am Freitag.",
    "fr": "L'imprimante du bureau est en panne depuis lundi. Elle affiche : « {} » Il faut du "
    "toner, et le technicien ne vient que vendredi.",
    "es": "La impresora de la oficina no funciona desde el lunes. {} Necesitamos un técnico, "
    "pero no viene hasta el viernes. Mientras tanto, usamos la del segundo piso.",
    "ru": "Принтер в офисе не работает с понедельника. Он пишет: «{}» Нам нужен новый картридж, "
    "а мастер придёт только в пятницу.",
}


def words_of_keywords(text):
    return {word for keyword in extract_keywords(text, top_k=30) for word in keyword.text.split()}


@pytest.mark.parametrize("lang", AROUND)
def test_an_english_quotation_gives_its_nouns_and_leaves_the_language_alone(lang):
    text = AROUND[lang].format(ENGLISH)
    assert read_tokens(text, "auto").language.code == lang
    found = words_of_keywords(text)
    assert "server" in found
    assert not found & {"The", "the", "was", "not", "to", "and", "it", "has", "been", "by"}


@pytest.mark.xfail(strict=True, reason="English starts with a lead, so it wins a near tie")
def test_a_narrow_majority_of_words_decides_the_language():
    text = (
        f"La impresora de la oficina no funciona desde el lunes. {ENGLISH} "
        "Necesitamos un técnico, pero no viene hasta el viernes."
    )
    assert read_tokens(text, "auto").language.code == "es"


def test_half_and_half_gives_the_function_words_of_neither():
    text = f"La impresora de la oficina no funciona desde el lunes y nadie la repara. {ENGLISH}"
    found = words_of_keywords(text)
    assert {"impresora", "server"} <= found
    assert not found & {"La", "la", "desde", "el", "y", "The", "the", "was", "has", "been"}


def test_a_german_quotation_in_english_gives_no_function_words():
    text = (
        "The bridge over the river has been closed to all traffic for the whole of the winter. "
        'The mayor said: "Die Brücke ist seit Jahren gesperrt und wird nicht mehr repariert." '
        "Most of the residents take the ferry, which is slow."
    )
    assert read_tokens(text, "auto").language.code == "en"
    found = words_of_keywords(text)
    assert "Brücke" in found
    assert not found & {"Die", "ist", "seit", "und", "wird", "nicht", "mehr"}


def test_a_formula_in_english_is_no_other_language():
    text = f"{ENGLISH} Each has a state (tj ik, xj ik, yj ik, zj ik, vxj ik, vyj ik, vzj ik)."
    assert "DEBRIS" not in Text(read_tokens(text, "auto")).shape


def is_known(entry, by_dictionary):
    if entry.source == Source.BY_ENDING:
        return False
    if by_dictionary:
        return bool(entry.forms or (entry.tags and entry.tags % 2 == 0))
    return entry.source == Source.BY_LAST_PART or entry.frequency >= 300


def twin_share_known(t):
    plain = [i for i in range(t.size) if t.shape[i] in ("LOWERCASE", "UNCASED")]
    if len(plain) < 2:
        plain += [i for i in range(t.size) if t.shape[i] == "CAPITALISED"]
    return sum(is_known(t.entry[i], True) for i in plain) / max(len(plain), 1)


def twin_doubtful_parts(t, foreign, by_dictionary):
    ends = [i + 1 for i in range(t.size) if t.opens[i + 1] or t.word[i][0] in '"“”„«»():[]']
    found = []
    for first, end in zip([0, *ends], ends, strict=False):
        plain = [i for i in range(first, end) if t.shape[i] in ("LOWERCASE", "UNCASED")]
        unknown = sum(not is_known(t.entry[i], by_dictionary) for i in plain)
        strange = sum(word in foreign for word in t.word[first:end])
        mostly_unknown = len(plain) >= 4 and 100 * unknown >= 60 * len(plain)
        if mostly_unknown or 100 * strange >= 15 * (end - first):
            found.append((first, end))
    return found


@pytest.mark.parametrize("seed", range(40))
def test_the_kernel_agrees_with_its_twin(seed):
    chance = random.Random(seed)
    pool = f"{AROUND['de']} {AROUND['ru']} {ENGLISH} ( ) 12 北京".replace("{}", "").split()
    tokens = read_tokens(" ".join(chance.choices(pool, k=seed * 4 + 1)), "en")
    t, foreign, by_dictionary = Text(tokens), chance.choice([[], ["the", "der"]]), seed % 2 == 0
    assert share_known(tokens.entries) == pytest.approx(twin_share_known(t))
    found = doubtful_parts(tokens.entries, tokens.opens, Strings(foreign), by_dictionary)
    assert found == twin_doubtful_parts(t, foreign, by_dictionary)


def test_the_kernel_refuses_bad_input():
    entries = read_tokens(ENGLISH, "en").entries
    with pytest.raises((TypeError, ValueError)):
        doubtful_parts(entries, np.zeros(2, np.bool_), Strings([]), True)
    with pytest.raises(TypeError):
        share_known(None)
