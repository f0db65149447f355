"""The visible text of markup, however badly it is nested or encoded."""

import random

import pytest

from keygraph.documents.formats.html import decode_html, fragment_text
from keygraph.documents.formats.html.blocks import parse_page
from keygraph.errors import KeygraphError


@pytest.mark.parametrize(
    ("html", "text"),
    [
        ("", ""),
        ("No markup &amp; no more", "No markup & no more"),
        ("<nav>Home</nav><footer>Bye</footer>", "Home\n\nBye"),
        ("<div class=sidebar><a href=a>One</a> <a href=b>Two</a></div>", "One Two"),
        ("<pre><code>x  = 1\r\ny = 2</code></pre>", "x  = 1\ny = 2"),
        ("One <br> two<br><br><br>Three", "One\ntwo\n\nThree"),
        ("<title>No</title><style>p {}</style><script>a<b</script>Yes<!-- <p>No -->", "Yes"),
        ("Warm <b>wa</b><i>ter</i><span>Sea</span><span>Air</span>", "Warm waterSea Air"),
        ("In <st1:place>Leeds</st1:place> today", "In Leeds today"),
        ("<jats:title>Aim</jats:title><jats:p>Fish</jats:p>", "Aim\n\nFish"),
        (
            "Ann <ann@example.org>: 1 < 2 and a <b or so",
            "Ann <ann@example.org>: 1 < 2 and a <b or so",
        ),
        ('<a title="a > b" href=/reef/>Reef</a> fish<img alt="cut', "Reef fish"),
        ("<ruby>珊<rt>さん<rb>瑚<rt>ご</ruby>礁", "珊瑚礁"),
        ("<div role=tabpanel hidden>Linux</div><p hidden=until-found>Mac", "Linux\n\nMac"),
        ("a&#" + "9" * 5000 + ";b", "a\ufffdb"),
    ],
    ids=lambda value: value[:30],
)
def test_a_fragment_keeps_what_is_visible(html, text):
    assert fragment_text(html) == text


@pytest.mark.parametrize(
    "html",
    [
        '<embed src="a.mid" hidden>Seen',
        "<source hidden><track hidden><wbr hidden>Seen",
        '<p class="sr-only">No<main>Seen</main>',
        "<p hidden>No<section>Seen</section>",
        "<p><span hidden>No<p>Seen",
        "<ul><li hidden><span>No<li>Seen</ul>",
        "<ul><li hidden>No<ul><li>No</ul><li>Seen</ul>",
        "<dl><dt hidden>No<dd>Seen</dl>",
        "<table><tr><td hidden><div>No<td>Seen</table>",
        "<table><tr hidden><td>No<tr><td>Seen</table>",
        "<section hidden><div>No</section>Seen",
        "<div hidden><table><td>No</div>No</table></div>Seen",
        "<span hidden><div>No</span>Seen",
        "<h1 hidden>No</h2>Seen",
        "<svg><title>No</title><path/><p>Seen",
        "<select><option>No<p>Seen",
        "<script src=a.js /><title/><div hidden/>Seen",
        "<iframe src=a>Seen",
        "<!-- Seen",
        "<head><title>No</title><main>Seen</main>",
        "Seen<script>never ended",
    ],
)
def test_what_is_hidden_ends_where_it_should(html):
    assert fragment_text(html) == "Seen"


@pytest.mark.parametrize("piece", ["pump<wbr> ", "<p><font>pump", "<font size=2>pump ", "<li>pump"])
def test_elements_that_need_no_end_do_not_count_as_nesting(piece):
    assert fragment_text(piece * 2100).split() == ["pump"] * 2100


def test_deep_nesting_is_refused():
    assert fragment_text("<div>" * 2000 + "Deep") == "Deep"
    with pytest.raises(KeygraphError, match=r"^mail: elements are nested more than 2000 deep"):
        fragment_text("<div>" * 2001, "mail")


def test_no_jumble_of_tags_loses_a_word_or_misplaces_a_block():
    rng = random.Random(0)
    names = "p div span a b li ul td tr table h1 h2 pre br section dd button x-y".split()
    for _ in range(300):
        words = [f"w{n}" for n in range(20)]
        html = "".join(
            f"<{rng.choice(['', '', '/'])}{rng.choice(names)} class=a>"
            + rng.choice(["", f" {word} "])
            for word in words
        )
        page = parse_page(html, "")
        found = " ".join(block.text for block in page.blocks).split()
        assert found == [word for word in words if f" {word} " in html]
        for number, block in enumerate(page.blocks):
            element = block.element
            while element:
                assert element.start <= number < element.stop
                assert page.elements.count(element) == 1
                element = element.parent


@pytest.mark.parametrize(
    ("head", "text", "codec"),
    [
        ('<meta charset="iso-2022-jp">', "機械学習の研究です。", "iso2022_jp"),
        ('<!-- <meta charset="koi8-r"> --><meta charset="windows-1251">', "Насос", "cp1251"),
        ('<script>"<meta charset=koi8-r>"</script><meta charset=x-cp1251>', "Насос", "cp1251"),
        ('<meta name=a content="charset=koi8-r"><meta charset=cp1251>', "Насос", "cp1251"),
        ('<meta content="text/html; charset=KOI8-R" http-equiv=Content-Type>', "риф", "koi8-r"),
        (f"<style>{' ' * 9000}</style><meta charset=koi8-r>", "риф", "koi8-r"),
        ('<meta charset="nonsense"><meta charset="koi8-r">', "риф", "koi8-r"),
        ('<?xml version="1.0" encoding="iso-8859-2"?>', "żółć", "iso8859-2"),
        ('<meta charset="iso-8859-9">', "İstanbul’un “tarihi”", "cp1254"),
        ('<meta charset="us-ascii">', "“é”", "cp1252"),
        ('<meta charset="windows-874">', "ปะการัง…", "cp874"),
        ('<meta charset="ks_c_5601-1987">', "똠방각하", "cp949"),
        ('<meta charset="x-sjis">', "①珊瑚", "cp932"),
        ('<meta charset="gb2312">', "朱镕基", "gbk"),
        ('<meta charset="iso-8859-1">', "é", "utf-8"),
        ('<meta charset="iso-8859-1">', "é", "utf-16"),
        ('<meta charset="utf-16">', "é", "utf-8"),
        ('<meta charset="utf-7">', "C+AEE-", "ascii"),
    ],
    ids=lambda value: value[:40],
)
def test_a_page_is_decoded_as_a_browser_would(head, text, codec):
    assert decode_html((head + text).encode(codec), "f", None, pytest.fail) == head + text


def test_a_stray_byte_does_not_overturn_the_declaration():
    warnings = []
    data = ("<meta charset=cp1251>" + "Тепловой насос " * 3).encode("cp1251") + b"\x98"
    assert "Тепловой насос" in decode_html(data, "f", None, warnings.append)
    assert warnings == ["f: 1 of its characters are not valid cp1251, as declared"]
