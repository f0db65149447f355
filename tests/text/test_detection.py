import gzip
import json
import subprocess
import sys
import unicodedata

import numpy as np
import pytest

from keygraph.errors import KeygraphError
from keygraph.text.detect.detection import detect
from keygraph.text.detect.scripts import main_script
from keygraph.text.languages.profiles import BUCKETS, Profiles, save_profiles
from keygraph.text.tokenise._tokeniser import tokenise
from keygraph.text.tokenise._words import Words

PROSE = {
    "ar": "يجمع النحل الرحيق من الأزهار في فصل الربيع ثم يعود إلى الخلية.",
    "bg": "Пчелите събират нектар от цветята през пролетта и след това се връщат в кошера.",
    "ca": "Les abelles recullen el nèctar de les flors a la primavera i després tornen al rusc.",
    "cs": "Včely na jaře sbírají nektar z květů a potom se vracejí do úlu, kde dělají med.",
    "da": "Bierne samler nektar fra blomsterne om foråret, og bagefter flyver de hjem igen.",
    "de": "Im Frühling sammeln die Bienen Nektar und kehren dann in den Stock zurück.",
    "el": "Οι μέλισσες μαζεύουν νέκταρ από τα λουλούδια την άνοιξη.",
    "en": "Bees gather nectar from the flowers in spring and then return to the hive.",
    "es": "Las abejas recogen el néctar de las flores en primavera y luego vuelven a la colmena.",
    "et": "Kevadel koguvad mesilased õitelt nektarit ja lendavad siis tarusse tagasi.",
    "fa": "زنبورها در بهار از گل‌ها شهد جمع می‌کنند و سپس به کندو برمی‌گردند.",
    "fi": "Mehiläiset keräävät keväällä mettä kukista ja palaavat sitten pesään.",
    "fr": "Au printemps, les abeilles récoltent le nectar des fleurs puis rentrent à la ruche.",
    "hi": "मधुमक्खियाँ वसंत में फूलों से रस इकट्ठा करती हैं और फिर छत्ते में लौट आती हैं।",
    "hu": "A méhek tavasszal nektárt gyűjtenek a virágokról, és utána visszatérnek a kaptárba.",
    "id": "Lebah mengumpulkan nektar dari bunga pada musim semi, lalu kembali ke sarangnya.",
    "it": "In primavera le api raccolgono il nettare dai fiori e poi tornano all'alveare.",
    "nl": "In de lente verzamelen de bijen nectar en daarna vliegen ze terug naar de korf.",
    "pl": "Wiosną pszczoły zbierają nektar z kwiatów, a potem wracają do ula.",
    "pt": "Na primavera, as abelhas recolhem o néctar das flores e depois voltam à colmeia.",
    "ro": "Primăvara, albinele adună nectar din flori și apoi se întorc la stup.",
    "ru": "Весной пчёлы собирают нектар с цветов, а потом возвращаются в улей.",
    "sv": "På våren samlar bina nektar från blommorna och flyger sedan tillbaka till kupan.",
    "tr": "Arılar ilkbaharda çiçeklerden nektar toplar ve sonra kovana geri döner.",
    "uk": "Навесні бджоли збирають нектар із квітів, а потім повертаються до вулика.",
    "ur": "شہد کی مکھیاں بہار میں پھولوں سے رس جمع کرتی ہیں اور پھر واپس آتی ہیں۔",
    "vi": "Vào mùa xuân, những con ong lấy mật từ hoa rồi bay về tổ.",
}
ENGLISH = [
    "",
    "12 345 !!!",
    "La Niña",
    "Fast Fourier transforms via Monte Carlo sampling",
    "ad hoc networks, de Bruijn graphs, Poisson processes, El Niño, per capita income",
    "def parse(src, dst):\n    for el in src.iter(): dst[el.tag] = os.path.join(de, el.attrib)",
    "J. van der Berg, M. de la Cruz, and K. Müller. Sparse codes. In Proc. ICML, pp. 1-9, 2011.",
    "Ludwig van Beethoven, Vincent van Gogh, Leonardo da Vinci, Simone de Beauvoir: four lives",
    "Her favourite book is À la recherche du temps perdu, which she read at the age of ten.",
    "E(π(qi, di, hT), yi) ≤ exp{−αT E(π(qi, di, fT), yi)} min ZT φ(t)(1 − φ(t))",
    "α β γ decay rates",
    "Tokyo (東京) travel guide",
    "QUARTERLY SALES REPORT: EMEA REGION",
]


def language_of(text):
    return detect(text, Words(text, *tokenise(text)))[0]


@pytest.mark.parametrize("code", PROSE)
def test_a_sentence_is_enough_however_it_is_typed(code):
    text = PROSE[code]
    assert language_of(text) == code
    assert language_of(unicodedata.normalize("NFD", text)) == code
    assert language_of(text.upper()) == code
    assert language_of(f"{text}\n" * 500) == code


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("蜂蜜", "zh"),
        ("はちみつ", "ja"),
        ("蜜蜂の巣", "ja"),
        ("꿀벌", "ko"),
        ("μέλι", "el"),
        ("דבש", "he"),
        ("น้ำผึ้ง", "th"),
        ("თაფლი", "und"),
        ("我们用 Python 和 TensorFlow 训练图像分类模型", "zh"),
        ("Мы обучаем модель на Python с помощью TensorFlow и scikit-learn", "ru"),
    ],
)
def test_the_script_settles_it(text, code):
    assert language_of(text) == code


@pytest.mark.parametrize("text", ENGLISH)
def test_english_without_prose_stays_english(text):
    assert language_of(text) == "en"


def test_a_short_english_abstract_does_not_outweigh_the_document():
    assert language_of(PROSE["en"] + "蜜蜂在春天采集花蜜，然后飞回蜂巢酿造蜂蜜。" * 3) == "zh"
    french = PROSE["fr"] + " Elles y fabriquent du miel, que l'apiculteur vient chercher en été. "
    assert language_of(PROSE["en"] + french * 3) == "fr"


def test_a_script_whose_words_cannot_be_found_is_refused():
    with pytest.raises(KeygraphError, match=r"Khmer.*lang='und'"):
        language_of("ឃ្មុំប្រមូលទឹកដមផ្កានៅរដូវផ្ការីក")


def test_the_script_is_judged_from_all_of_a_long_text():
    assert main_script("preface " * 1000 + "пчела " * 9000 + "\ud800", 1) == "Cyrillic"


def test_english_loads_no_spacy_and_its_prose_no_profiles():
    program = f"""
import sys
from keygraph import extract_keywords
from keygraph.text.languages.profiles import profiles
extract_keywords({PROSE["en"] + " It’s “honey” time."!a})
assert profiles.cache_info().misses == 0
for text in {ENGLISH!a}:
    extract_keywords(text)
assert not {{"spacy", "nltk", "rjieba", "fugashi"}} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", program], check=True)


def test_profiles_are_read_as_they_were_saved(tmp_path):
    zipf = {"aa": {"one": 7.0, "both": 5.0}, "bb": {"both": 6.5, "two": 5.0}}
    save_profiles(tmp_path / "p.npz", zipf, np.full((BUCKETS, 2), 1 / BUCKETS))
    read = Profiles(tmp_path / "p.npz")
    assert {code: read.frequencies(code) for code in read.codes} == zipf
    assert read.scores(["both", "neither"], np.array([2.0, 1.0])) == pytest.approx([-3, 0])
    assert read.scores(["one"], np.ones(1)).argmax() == 0


@pytest.mark.parametrize("name", ["inspec/dev", "kpcrowd/dev", "csl-zh/dev"])
def test_public_documents_and_their_titles(data, name):
    with gzip.open(data / f"corpora/{name}.jsonl.gz", "rt", encoding="utf-8") as file:
        documents = [json.loads(line) for line in file]
    texts = [part for d in documents for part in (d["text"], d["text"].partition("\n")[0])]
    right = sum(language_of(text) == documents[0]["lang"] for text in texts)
    assert right >= 0.99 * len(texts)
