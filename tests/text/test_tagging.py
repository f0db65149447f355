import importlib.util
from pathlib import Path

import numpy as np
import pytest

from keygraph.text.languages import language
from keygraph.text.languages.definitions import DEFINITIONS
from keygraph.text.reading import read_tokens
from keygraph.text.tag import model as tagging
from keygraph.text.tag._lexicon import Entries
from keygraph.text.tag._tagger import Tag
from keygraph.text.tag.tagging import tag_text
from keygraph.text.tokenise._words import Words

SINGULAR_AND_PLURAL = {
    "de": "Haus/Häuser Netz/Netzen Biene/Bienen Windrad/Windräder Lehrerin/Lehrerinnen "
    "Ergebnis/Ergebnisse Gezeitenkraftwerk/Gezeitenkraftwerke Wärmepumpe/Wärmepumpen",
    "en": "network/networks study/studies analysis/analyses child/children box/boxes",
    "es": "red/redes luz/luces imagen/imágenes volcán/volcanes aplicación/aplicaciones base/bases",
    "fr": "réseau/réseaux journal/journaux travail/travaux œuvre/œuvres lemmatiseur/lemmatiseurs",
    "it": "rete/reti lago/laghi banca/banche problema/problemi uomo/uomini cellula/cellule",
    "nl": "huis/huizen boom/bomen cel/cellen kind/kinderen stad/steden zonnepaneel/zonnepanelen",
    "pt": "rede/redes painel/painéis imagem/imagens vulcão/vulcões luz/luzes fóssil/fósseis",
}
UNRELATED = {
    "de": "Messe/Messer Reis/Reise Druck/Drucker",
    "en": "new/news economic/economics",
    "es": "puerto/puerta caso/casa libro/libra",
    "fr": "port/porte cour/cours moi/mois",
    "it": "porto/porta caso/casa",
    "nl": "kan/kans mol/molen",
    "pt": "porto/porta pai/país",
}
LEAST_ACCURACY = {"de": 92.5, "en": 93.5, "es": 93, "fr": 95, "it": 93, "nl": 90, "pt": 95}
LEAST_ACCURACY |= {"ar": 88, "cs": 93, "fi": 87, "hi": 90, "id": 90, "pl": 92, "ru": 91}
LEAST_ACCURACY |= {"sv": 93, "tr": 82, "uk": 93}


def merged(pair, lang):
    first, _, second = read_tokens(pair.replace("/", ", "), lang).terms
    return first == second


@pytest.mark.parametrize("lang", SINGULAR_AND_PLURAL)
def test_singular_and_plural_merge_and_other_words_do_not(lang):
    assert [pair for pair in SINGULAR_AND_PLURAL[lang].split() if not merged(pair, lang)] == []
    assert [pair for pair in UNRELATED[lang].split() if merged(pair, lang)] == []


@pytest.mark.parametrize(
    ("lang", "text", "tags"),
    [
        ("de", "Die kleine Katze trinkt kalte Milch", "DET ADJ NOUN VERB ADJ NOUN"),
        ("en", "The small cat drinks cold milk", "DET ADJ NOUN VERB ADJ NOUN"),
        ("es", "El gato negro tiene los ojos del abuelo", "DET NOUN ADJ VERB DET NOUN ADP NOUN"),
        ("fr", "Le chat noir cherche l'eau du puits", "DET NOUN ADJ VERB DET NOUN ADP NOUN"),
        ("it", "Il gatto nero cerca l'acqua del pozzo", "DET NOUN ADJ VERB DET NOUN ADP NOUN"),
        ("it", "Il gatto bianco cerca l'acqua del pozzo", "DET NOUN ADJ VERB DET NOUN ADP NOUN"),
        ("it", "Il gatto bianco ha bevuto l'acqua", "DET NOUN ADJ AUX VERB DET NOUN"),
        ("nl", "De kleine kat drinkt koude melk", "DET ADJ NOUN VERB ADJ NOUN"),
        ("pt", "O gato preto bebeu a água do poço", "DET NOUN ADJ VERB DET NOUN ADP NOUN"),
    ],
)
def test_a_plain_sentence(lang, text, tags):
    assert [Tag(tag).name for tag in read_tokens(f"{text}.", lang).tags] == [*tags.split(), "PUNCT"]


@pytest.fixture(scope="module")
def treebanks():
    path = Path(__file__).parents[2] / "models/treebanks.py"
    spec = importlib.util.spec_from_file_location("treebanks", path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@pytest.mark.parametrize("lang", LEAST_ACCURACY)
def test_accuracy_on_the_held_out_treebank(lang, data, treebanks):
    sentences = treebanks.load(data, lang).test
    gold = [token for sentence in sentences for token in sentence]
    sizes = np.array([len(token.form) for token in gold], np.int32)
    ends = np.cumsum(sizes + 1, dtype=np.int32) - 1
    opens = [i == 0 for sentence in sentences for i in range(len(sentence))]
    words = Words(" ".join(token.form for token in gold), ends - sizes, ends)
    model = language(lang).model
    tags = tag_text(Entries(model.lexicon, words), np.array(opens), model.weights)
    right = sum(Tag(tag).name == token.tag for tag, token in zip(tags, gold, strict=True))
    assert 100 * right / len(gold) >= LEAST_ACCURACY[lang]
    assert (tagging.MODELS / f"{lang}.npz").stat().st_size < 5e6


@pytest.mark.parametrize("lang", LEAST_ACCURACY)
def test_no_sentence_is_in_two_splits(lang, data, treebanks):
    sources, splits = treebanks.SOURCES[lang], treebanks.load(data, lang)
    assert not {*sources.train, *sources.dev} & {*sources.test}
    train, dev, test = ({tuple(one) for one in split if len(one) > 20} for split in splits)
    assert len(splits.dev) > 60
    assert len(dev) > (15 if lang in {"fi", "pl", "tr"} else 30)  # These have few long sentences.
    assert len(train & dev) + len((train | dev) & test) < 5  # Treebanks repeat a few signatures.


def test_every_tagger_has_a_recipe(treebanks):
    models = {code: one.model for code, one in DEFINITIONS.items() if one.model}
    stored = {code: tagging.StoredModel.read(tagging.MODELS / models[code]) for code in models}
    tagged = {code for code in stored if stored[code].weights is not None}
    assert tagged == treebanks.SOURCES.keys() == LEAST_ACCURACY.keys()


def test_a_model_is_read_as_it_was_saved_unless_its_format_is_another(tmp_path, monkeypatch):
    path, zipf = tmp_path / "xx.npz", {"мёд": 4.2, "улей": 3.1}
    tagging.StoredModel.of_frequencies(zipf).write(path)
    assert tagging.StoredModel.read(path).frequencies() == zipf
    assert tagging.StoredModel.read(path).weights is None
    monkeypatch.setattr(tagging, "_VERSION", 0)
    with pytest.raises(ValueError, match="format version"):
        tagging.StoredModel.read(path)


@pytest.mark.parametrize(
    ("sentence", "verb"),
    [
        ("The flight controls failed.", "failed"),
        ("The valve controls water flow.", "controls"),
        ("We tested the heat pumps.", "tested"),
        ("The heat pump leaks.", "leaks"),
        ("Tax credits support small firms.", "support"),
        ("New rules for cash flows", None),
    ],
)
def test_the_clause_tells_an_english_verb_from_a_noun(sentence, verb):
    tokens = read_tokens(sentence, "en")
    words = zip(tokens.starts, tokens.ends, tokens.tags, strict=True)
    assert [sentence[a:b] for a, b, tag in words if tag == Tag.VERB] == [verb] * bool(verb)
