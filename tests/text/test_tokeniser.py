import unicodedata
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from keygraph.text.tokenise._tokeniser import tokenise
from keygraph.text.tokenise.characters import SILENT, kind_of, tidy
from text import twin_tokeniser
from text.samples import chemistry, jumble, page


def spans(text):
    return list(zip(*(offsets.tolist() for offsets in tokenise(text)), strict=True))


def tokens(text):
    return [text[start:end] for start, end in spans(text)]


# Each text is written with a bar wherever tokens meet without a space.
KNOWN = {
    "punctuation": "Wait|, (|what|)|?|! ... yes|--|no|—|maybe|; “|so|”",
    "hyphens": "lithium-ion state-of-the-art non‑stop COVID-19 3-day pre|- -|x",
    "en dash": "Bose–Einstein 3|–|4 this – that",
    "digits": "H2O 3D 1,000.5 12:30 3/4 v1.2 GPT-3.5 CO₂ $|5 7|%",
    "superscripts": "km² R² I²C climate|² change|¹|.",
    "plus and sharp": "C++ C++11 C#|, F#|. C#-based CD4+ x|+|y 1|+|2 issue|#|3 C++|'s",
    "dots": ".NET (|.NET|) `|.gitignore|` ASP.NET Node.js U.S.A.|, end|.|Start",
    "ampersands": "AT&T R&D Q&A salt & pepper",
    "underscores": "snake_case __init__ a__b _|stress|_ __|two words|__",
    "slashes": "TCP/IP A/B I/O input|/|output and|/|or",
    "contractions": "does|n't DO|N'T we|’ve it|'s I|'m they|'ll O'Brien|'s o'clock dogs|' '|so|'",
    "elisions": "l'|eau qu’|il dell'|acqua aujourd'hui İstanbul'da col·lecció",
    "abbreviations": "e.g. etc. et al. Dr. Ms. Ph.D. U.S.|'s Fig. 3 fig. 3 Eq. (|2|) No. 5 pág. 7",
    "not abbreviations": "10 ms|. A ripe fig|. Say no|. It is CO|. etc|...",
    "initials": "J. R. Hartley and John F. Kennedy on E. coli",
    "not initials": "Take vitamin C|. Doctors like World War I|. Films in C|. The end",
    "addresses": "<|https://a.org/b?c=d#e|>|, www.a.org/|. a.b+c@d.org|; http://a.org/café|—|so",
    "not addresses": "@ x|@@@ a|+|b|@ note|:|/ 2 @|5pm",
    "handles": "@name (|@_a_1|) @Ann|'s @ann@example.social",
    "hashtags": "#ClimateChange|. #COVID-19 #2020vision #one|#two (|#été|) #a_b",
    "not hashtags": "#|1 #|2nd # Title ##|Title C# page|#|top /|#|top",
    "locants": "N,N-dimethylformamide 2,4-dichlorophenol N,N'-di 2,2′-bipyridine α,β-enone 5'-end",
    "formulas": "Ca(OH)2|, iron(III) Cr(VI)-rich U(VI) 1,25(OH)2D (NH4)2SO4 Ca10(PO4)6(OH)2",
    "substituents": "(R)-limonene (+)-catechin (2R,3S)-diol benzo[a]pyrene 2-(butylamino)ethanol",
    "not chemistry": "file|(|s|) f|(|x|) O|(|V|) x|[|i|]|2 net|(|CNN|)|is (|IL|)|-|6 a|,|b poly|(",
    "marks": "हिन्दी भाषा|। كِتَاب שָׁלוֹם می‌خواهم ไม่ 한국어 Tiếng",
    "other scripts": 'الصيف|، الشتاء|؟ צה"ל בית־ספר 电池|，|充电|。 Ինչո՞ւ',
    "emoji": "solar|🙂|panel ❤️ 1️⃣ 🙂🙂",
    "controls": "a|\x00|b|\x1b|c|\u202e|d|\u2066|e|\ud800|f|\x7f",
    "wide characters": "𐐀𐐨𐐨 𝐀𝐁|.",
}


@pytest.mark.parametrize("marked", KNOWN.values(), ids=KNOWN)
def test_known_tokens(marked):
    assert tokens(marked.replace("|", "")) == marked.replace("|", " ").split(" ")


@pytest.mark.parametrize("marked", KNOWN.values(), ids=KNOWN)
def test_decomposed_text_has_the_same_tokens(marked):
    text = marked.replace("|", "")
    decomposed = tokens(unicodedata.normalize("NFD", text))
    assert list(map(tidy, decomposed)) == list(map(tidy, tokens(text)))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", []),
        (" \t\r\n\u00a0\u200b\ufeff\u00ad\u200f", []),
        ("\ufeffone\u00a0two\u202fthree\u200bfour", ["one", "two", "three", "four"]),
        ("co\u00adop lithium-\u00adion", ["co\u00adop", "lithium-\u00adion"]),
        ("ﬁg. 3 ap\u00adprox. so", ["ﬁg.", "3", "ap\u00adprox.", "so"]),
        ("a \u0301 b", ["a", "\u0301", "b"]),
        ("distribu-\ntion", ["distribu-\ntion"]),
        ("distribu\u00ad\ntion", ["distribu\u00ad\ntion"]),
        ("Anglo- \r\n   Saxon", ["Anglo- \r\n   Saxon"]),
        ("pre-\nand post-war", ["pre", "-", "and", "post-war"]),
        ("end-\n\nstart", ["end", "-", "start"]),
        ("end-\n", ["end", "-"]),
        ("(poly(ethylene glycol))", ["(", "poly(ethylene glycol)", ")"]),
        ("Poly(lactic\r\nacid)-based", ["Poly(lactic\r\nacid)-based"]),
        ("poly(a\n\nb)", ["poly", "(", "a", "b", ")"]),
    ],
)
def test_white_space_and_invisible_characters(text, expected):
    assert tokens(text) == expected


def check_partition(text):
    """Tokens are in order, apart and not empty, and only blanks lie between them."""
    bounds = [0, *(offset for span in spans(text) for offset in span), len(text)]
    for i, (start, end) in enumerate(pairwise(bounds)):
        if i % 2:
            assert start < end
            assert text[start:end] == text[start:end].strip() or text[start] in "\x1c\x1d\x1e\x1f"
        else:
            assert start <= end
            assert all(c in SILENT or kind_of(c) in ("space", "newline") for c in text[start:end])


@given(st.text(st.characters(exclude_categories=())))
def test_no_visible_character_of_any_text_is_lost(text):
    check_partition(text)


def test_agrees_with_its_twin():
    for text in [*map(jumble, range(1000)), *map(chemistry, range(1000)), *map(page, range(50))]:
        check_partition(text)
        assert spans(text) == twin_tokeniser.tokenise(text), ascii(text)


@pytest.mark.parametrize("last", ["é", "ő", "𐐨"])
def test_offsets_count_characters_however_the_string_is_stored(last):
    starts, ends = tokenise(f"One, two {last}")
    assert (starts.tolist(), ends.tolist()) == ([0, 3, 5, 9], [3, 4, 8, 10])
    assert starts.dtype == ends.dtype == np.int32


@pytest.mark.parametrize("first", [0x2A00, 0x1F700])
def test_a_character_met_for_the_first_time_is_classified_wherever_it_stands(first):
    for i in range(20):
        symbol = chr(first + i)
        assert (
            tokens("a" * i + symbol + "b" * (i % 7))
            == f"{'a' * i} {symbol} {'b' * (i % 7)}".split()
        )


# At this size, a quadratic path would not finish.
@pytest.mark.parametrize(
    ("unit", "count"),
    [
        ("a", 1),
        ("a.", 2),
        ("a-\n", 2),
        ("http://", 1),
        ("\u0301", 1),
        ("\n", 0),
        ("a+b+", 1_999_999),
        ("di(", 1_000_000),
        ("N,", 1_000_000),
    ],
)
def test_a_unit_repeated_half_a_million_times(unit, count):
    assert len(tokenise(unit * 500_000)[0]) == count


@pytest.mark.parametrize("text", [None, b"bytes", 3])
def test_refuses_all_but_a_string(text):
    with pytest.raises(TypeError):
        tokenise(text)
