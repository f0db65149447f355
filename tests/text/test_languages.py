import subprocess
import sys
import unicodedata
from pathlib import Path

import pytest

from keygraph import extract_keywords
from keygraph.errors import KeygraphError
from keygraph.text.languages import CODES, default_stopwords, language, normal_code
from keygraph.text.reading import read_tokens


def found(text, **options):
    return [keyword.text for keyword in extract_keywords(text, **options)]


@pytest.mark.parametrize(
    ("given", "code"),
    [("EN", "en"), ("en-US", "en"), ("pt_BR", "pt"), ("zh-Hant-TW", "zh"), ("no", "nb")],
)
def test_codes_are_taken_as_people_write_them(given, code):
    assert normal_code(given) == code


@pytest.mark.parametrize("given", ["", "xx", "french", "../en"])
def test_an_unknown_code_is_told_the_known_ones(given):
    with pytest.raises(KeygraphError, match=r"unknown language.* de, .* fr, "):
        default_stopwords(given)


def test_the_codes_are_those_that_spacy_has_stop_words_for():
    spacy = pytest.importorskip("spacy")
    listed = {path.parent.name for path in Path(spacy.__file__).parent.glob("lang/*/stop_words.py")}
    assert listed == set(CODES) - {"und"}


@pytest.mark.parametrize("code", sorted(set(CODES) - {"und", "ja", "zh"}))
def test_every_language_drops_its_stop_words(code):
    words = [word for word in sorted(default_stopwords(code)) if word.isalpha()]
    stop = next(word for word in words if len(read_tokens(word, code).starts) == 1)
    assert found(f"{stop} Zorblax, {stop} Zorblax.", lang=code) == ["Zorblax"]


def test_an_unlisted_language_takes_the_users_stop_words():
    assert not default_stopwords("und")
    text = "Nyuki na asali. Asali ya nyuki."
    keywords = found(text, lang="und", stopwords=["na", "ya"])
    assert {keyword.lower() for keyword in keywords} == {"nyuki", "asali"}


@pytest.mark.parametrize(
    ("text", "wanted", "unwanted"),
    [
        (
            "La qualité de l'eau inquiète les riverains. Les algues vertes envahissent la baie, "
            "et la qualité de l’eau baisse. Une algue verte pousse vite près de l'usine.",
            {"qualité de l'eau", "algue verte", "usine"},
            {"l'usine", "de l'eau", "verte", "envahissent"},
        ),
        (
            "Los paneles solares reducen el consumo de energía. Un panel solar dura veinte años, "
            "y mejora la calidad del aire.",
            {"panel solar", "consumo de energía", "calidad del aire"},
            {"solar", "reducen", "del aire"},
        ),
        (
            "Os painéis solares reduzem o consumo de energia. Um painel solar dura vinte anos e "
            "melhora a qualidade do ar.",
            {"painel solar", "consumo de energia", "qualidade do ar"},
            {"solar", "reduzem", "do ar"},
        ),
        (
            "I pannelli solari riducono il consumo di energia. Un pannello solare dura a lungo e "
            "migliora la qualità dell'aria.",
            {"pannello solare", "consumo di energia", "qualità dell'aria"},
            {"solare", "riducono", "dell'aria"},
        ),
        (
            "Angela Merkel sagte, dass die Regierung Windräder fördert. Erneuerbare Energien "
            "sind billig, und mit erneuerbaren Energien sinken die Preise.",
            {"angela merkel", "erneuerbar energie", "windrad"},
            {"regierung windrad", "fördert"},
        ),
        (
            "Wij horen dat de gemeente zonnepanelen koopt. Een elektrische fiets is duur, maar "
            "elektrische fietsen zijn erg populair.",
            {"elektrisch fiets", "zonnepaneel"},
            {"gemeente zonnepaneel", "koopt"},
        ),
    ],
    ids=["fr", "es", "pt", "it", "de", "nl"],
)
def test_each_tagged_language_has_its_own_phrases(text, wanted, unwanted):
    lemmas = {keyword.lemma for keyword in extract_keywords(text, top_k=30)}
    assert wanted <= lemmas
    assert not unwanted & lemmas


def test_neither_stop_words_nor_bad_codes_import_spacy():
    program = """
import sys
from keygraph import extract_keywords
for code in "de es fr it nl pt ru pl tr hi da el xx".split():
    try:
        extract_keywords("Zorblax", lang=code)
    except ValueError:
        assert code == "xx"
assert "spacy" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", program], check=True)


@pytest.mark.parametrize(
    ("text", "mentions"),
    [
        (
            "Медоносная пчела живёт в улье. Мы знаем, что без медоносных пчел нет урожая.",
            ["Медоносная пчела", "медоносных пчел"],
        ),
        (
            "İzmir çok sıcak ve İZMİR için bu bir sorun. Biz İzmir'de değiliz.",
            ["İzmir", "İZMİR", "İzmir'de"],
        ),
        ("Το ελαιόλαδο είναι ακριβό. ΕΛΑΙΟΛΑΔΟ και ψωμί.", ["ελαιόλαδο", "ΕΛΑΙΟΛΑΔΟ"]),
        ("वर्षा जल को टंकी में रखा जाता है। वर्षा जल से खेती होती है।", ["वर्षा जल"] * 2),
        (
            "Năng lượng tái tạo rất rẻ. Chúng ta cần năng lượng tái tạo.",
            ["Năng lượng tái tạo", "năng lượng tái tạo"],
        ),
    ],
    ids=["ru", "tr", "el", "hi", "vi"],
)
def test_the_repeated_term_comes_first_in_any_script(text, mentions):
    for form in ("NFC", "NFD"):
        typed = unicodedata.normalize(form, text)
        spans = extract_keywords(typed)[0].spans
        assert [unicodedata.normalize("NFC", typed[a:b]) for a, b in spans] == mentions


def test_stems_follow_the_options():
    text = "Пчела и пчелы. Улей и пчелы."
    assert len(found(text, lang="ru")) == 2
    assert len(found(text, lang="ru", lemmatize=False)) == 3
    assert found(text, lang="ru", exclude=["пчелами"]) == ["Улей"]


def test_a_quoted_clause_without_spaces_is_no_keyword():
    keywords = found("The sign said 请不要在蜂箱附近吸烟 and we left the apiary for 北京.")
    assert "apiary" in keywords
    assert not any("蜂箱" in keyword for keyword in keywords)


@pytest.mark.parametrize("code", ["de", "es", "fr", "it", "nl", "pt"])
def test_links_and_articles_are_stop_words(code):
    spoken = language(code)
    assert spoken.links | spoken.articles <= spoken.stopwords


@pytest.mark.parametrize("code", ["cs", "fi", "pl", "ru", "sv"])
def test_half_of_an_emoji_does_not_stop_a_stemmer(code):
    assert "Kalevala" in found("Kalevala \ud83d. Kalevala.", lang=code)
