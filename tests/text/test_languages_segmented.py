import random
import sys
import unicodedata
from concurrent.futures import ThreadPoolExecutor

import pytest

from keygraph import extract_keywords
from keygraph.errors import KeygraphError
from keygraph.text.languages.segmenters import japanese
from keygraph.text.languages.segmenters.stretches import segmented
from keygraph.text.reading import read_tokens

# A text, a term that it repeats, and how often.
TEXTS = {
    "zh": ("🐝 蜜蜂在春天采集花蜜。\r\n养蜂人用 C++ 记录蜜蜂的数量，农民需要蜜蜂。", "蜜蜂", 3),
    "ja": (
        "🐝 データベースは便利です。\r\n学生がC++でデータベースを作りました。",
        "データベース",
        2,
    ),
    "ko": ("꿀벌은 꽃을 찾는다. 농부는 꿀벌을 기르고, 꿀벌의 수를 기록한다.", "꿀벌", 3),
    "th": ("น้ำผึ้งมีรสหวาน ชาวสวนขายน้ำผึ้งที่ตลาด และเด็กชอบน้ำผึ้งมาก", "น้ำผึ้ง", 3),
    "ar": ("العسل غذاء مفيد. نحب الخبز والعسل، ونحلي الشاي بالعسل.", "العسل", 3),
    "he": ("כוורת היא בית. יש דבש בכוורת, וכוורת זו גדולה.", "כוורת", 3),
    "bo": ("སྦྲང་རྩི་ནི་མངར། ང་ལ་སྦྲང་རྩི་ཡོད།", "སྦྲང་རྩི", 2),
}
NEEDS = {"zh": "rjieba", "ja": "fugashi"}


@pytest.fixture(params=TEXTS)
def code(request):
    if request.param in NEEDS:
        pytest.importorskip(NEEDS[request.param])
    return request.param


def words(text, code):
    if code in NEEDS:
        pytest.importorskip(NEEDS[code])
    tokens = read_tokens(text, code)
    return [text[start:end] for start, end in zip(tokens.starts, tokens.ends, strict=True)]


@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_the_repeated_term_comes_first_with_exact_offsets(code, form, capfd):
    text, term, count = TEXTS[code]
    text, term = unicodedata.normalize(form, text), unicodedata.normalize(form, term)
    best = extract_keywords(text)[0]
    assert [text[start:end] for start, end in best.spans] == [term] * count
    assert capfd.readouterr() == ("", "")


def test_any_jumble_is_read_without_losing_a_letter(code):
    chance = random.Random(0)
    alphabet = [*TEXTS[code][0], *"\0\ud800\u3099ｶﾞ゛\u00ad\u200d\t.-a7", "x-\n", "\U00020000"]
    for _ in range(150):
        text = "".join(chance.choices(alphabet, k=chance.randrange(30)))
        own = [c for c in text if unicodedata.category(c) == "Lo"]
        assert [c for c in "".join(words(text, code)) if c in own] == own
        for keyword in extract_keywords(text, lang=code):
            assert keyword.text in [" ".join(text[a:b].split()) for a, b in keyword.spans] or (
                "\n" in text
            )


def test_threads_agree(code):
    texts = [TEXTS[code][0][cut:] * 5 for cut in range(24)]
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(lambda text: extract_keywords(text, lang=code), texts))
    assert together == [extract_keywords(text, lang=code) for text in texts]


def test_a_segmenter_sees_only_short_stretches_of_its_own_letters():
    seen = []
    segmented("蜂" * 5000 + "\0 bee 蜂", "蜂", lambda part: seen.append(part) or [(part, "NOUN")])
    assert "".join(seen) == "蜂" * 5001
    assert max(map(len, seen)) <= 400


@pytest.mark.parametrize(
    ("code", "module"), [("zh", "rjieba"), ("ja", "fugashi"), ("ja", "ipadic")]
)
def test_a_missing_segmenter_names_its_extra(code, module, monkeypatch):
    monkeypatch.setitem(sys.modules, module, None)
    japanese._tagger.cache_clear()
    with pytest.raises(KeygraphError, match=rf"pip install 'keygraph\[{code}\]'"):
        extract_keywords(TEXTS[code][0])


@pytest.mark.parametrize(
    ("code", "text", "expected"),
    [
        ("zh", "用C++和ASP.NET开发", "用 C++ 和 ASP.NET 开发"),
        ("zh", "圖書館的電腦", "圖書館 的 電腦"),
        ("ja", "研究者たちのﾃﾞｰﾀ", "研究者 たち の ﾃﾞｰﾀ"),
        ("ko", "고양이가 전문가의 결과를", "고양이 가 전문가 의 결과 를"),
        ("ko", "고양이 전문가 결과 학생들에게 AI는", "고양이 전문가 결과 학생 들에게 AI 는"),
        ("th", "นักเรียนอ่านหนังสือ", "นักเรียน อ่าน หนังสือ"),
        ("ar", "والكتاب بالقلم والدة وزير", "و الكتاب ب القلم والدة وزير"),
        ("he", "בית לחם שמש", "בית לחם שמש"),
    ],
)
def test_known_splits(code, text, expected):
    assert words(text, code) == expected.split()


def test_chinese_keywords_are_terms_and_never_clauses():
    pytest.importorskip("rjieba")
    text = "地方政府鼓励新能源企业开发海上风力发电技术。\n摘要 风力发电"
    keywords = [keyword.text for keyword in extract_keywords(text, top_k=100)]
    assert "风力发电" in keywords
    assert all(len(keyword) <= 8 and " " not in keyword for keyword in keywords)


def test_korean_and_japanese_verbs_are_no_keywords():
    korean = extract_keywords("기업이 데이터를 분석한다. 기술은 세상을 바꾼다.")
    assert {keyword.text for keyword in korean} == {"기업", "데이터", "기술", "세상"}
    pytest.importorskip("fugashi")
    assert {k.text for k in extract_keywords("学生は図書館で勉強します。")} == {"学生", "図書館"}
