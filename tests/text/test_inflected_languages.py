"""Languages in which a term takes many forms."""

import pytest

from keygraph import extract_keywords

# A text, the term that it is about, how often it is mentioned, and a verb of the text.
ABOUT = {
    "ru": (
        "Цена солнечной панели снижается. Солнечная панель служит двадцать лет. "
        "Мы довольны солнечными панелями.",
        "солнечная панель", 3, "служит",
    ),
    "uk": (
        "Ціна сонячної панелі знижується. Сонячна панель працює двадцять років. "
        "Ми задоволені сонячними панелями.",
        "сонячна панель", 3, "працює",
    ),
    "pl": (
        "Cena elektrowni wiatrowej spada. Elektrownia wiatrowa pracuje dwadzieścia lat. "
        "Rolnicy mieszkają pod elektrownią wiatrową.",
        "elektrownia wiatrowa", 3, "pracuje",
    ),
    "cs": (
        "Cena větrné elektrárny klesá. Větrná elektrárna pracuje dvacet let. "
        "Obec postavila větrnou elektrárnu.",
        "větrná elektrárna", 3, "postavila",
    ),
    "sv": (
        "Värmepumpen står i källaren. En värmepump sparar pengar. Vi säljer värmepumpar.",
        "värmepump", 3, "säljer",
    ),
    "fi": (
        "Lämpöpumpun hinta laskee. Lämpöpumppu säästää rahaa. Ostimme talvella lämpöpumpun.",
        "lämpöpumppu", 3, "säästää",
    ),
    "tr": (
        "Belediye yeni bir hastane yaptı. Hastanede yüz doktor çalışıyor. Dün hastaneye gittik.",
        "hastane", 3, "çalışıyor",
    ),
    "id": (
        "Panel surya menghasilkan listrik. Warga membeli panel surya karena panel surya murah.",
        "panel surya", 3, "membeli",
    ),
    "ar": (
        "تنتج الطاقة الشمسية الكهرباء. تعتمد القرية على الطاقة الشمسية. نحن نهتم بالطاقة الشمسية.",
        "الطاقة الشمسية", 3, "تعتمد",
    ),
    "hi": (
        "किसान खेत में काम करता है। किसानों को पानी चाहिए। सरकार किसानों से बात करेगी।",
        "किसान", 3, "करेगी",
    ),
}  # fmt: skip


@pytest.mark.parametrize("lang", ABOUT)
def test_the_forms_of_a_term_are_one_keyword_shown_in_its_dictionary_form(lang):
    text, term, mentions, verb = ABOUT[lang]
    keywords = extract_keywords(text)
    assert (keywords[0].text.lower(), len(keywords[0].spans)) == (term, mentions)
    with_verb = [keyword.text for keyword in keywords if verb in keyword.text]
    assert with_verb == ([verb] if lang == "id" else [])


@pytest.mark.parametrize(
    ("lang", "forms"),
    [
        ("ru", "школа школы школами"),
        ("uk", "школа школи школами"),
        ("pl", "szkoła szkoły szkołami"),
        ("cs", "škola školy školami"),
        ("sv", "skola skolan skolorna"),
        ("fi", "koulu koulun koulussa"),
        ("tr", "okul okulda okullar"),
        ("da", "skole skolen skolerne"),
    ],
)
def test_a_lemma_is_the_same_whichever_form_a_text_holds(lang, forms):
    lemmas = {extract_keywords(form, lang=lang)[0].lemma for form in forms.split()}
    assert lemmas == {forms.split()[0]}


def test_a_noun_takes_the_genitive_after_it_and_no_other_noun():
    text = "Качество воды падает. Вчера купил фермер трактор."
    found = [keyword.text for keyword in extract_keywords(text, lang="ru")]
    assert "Качество воды" in found
    assert "фермер трактор" not in found


def test_an_indonesian_verb_comes_after_the_nouns_of_a_short_text():
    found = [k.text for k in extract_keywords("Kartu kredit saya sudah diblokir.", lang="id")]
    assert found == ["Kartu kredit", "diblokir"]


def test_a_korean_verb_that_quotes_is_no_noun():
    text = "정부는 태양광 발전을 확대한다고 밝혔다. 기업도 태양광 발전을 지원한다고 말했다."
    found = [keyword.text for keyword in extract_keywords(text)]
    assert found[0] == "태양광 발전"
    assert not any("한다" in keyword for keyword in found)
