import pytest

from keygraph.documents.format_table import text_of
from keygraph.errors import KeygraphError


def paragraphs(data, kind):
    data = data.encode() if isinstance(data, str) else data
    return text_of(data, "file", kind, None, pytest.fail).split("\n\n")


def test_a_page_loses_all_but_its_prose():
    page = """<!doctype html><title>Coral reefs | Sea Site</title><style>p {color: red}</style>
        <body class="has-sidebar"><header><p>Sea Site<nav>Home</nav></header>
        <div><a href=a>News</a> | <a href=b>Shop</a> | <a href=c>Log in</a></div>
        <div class="grid-for-nav"><h1>Coral reefs<a class="headerlink" href="#">#</a></h1>
        <p>Warm <b>wa</b>ter &amp; <a href="/storms">storms</a>
           harm caf&eacute;s.<script>var x = "<p>no";</script><!-- note -->
        <ul><li>Fish<li>Algae</ul><table><tr><td>One<td>Two</table><pre><code>x = 1</code></pre>
        <p hidden>No<p style="display: none">No</p><div class="cookie-banner">Accept</div></div>
        <aside>Related</aside><div role="navigation">Next</div><footer>Terms</footer>"""
    prose = ["Coral reefs", "Warm water & storms harm cafés.", "Fish", "Algae", "One", "Two"]
    assert paragraphs(page, "html") == prose


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ("<title>Reefs</title><p>Sign up<main>Corals</main>", ["Reefs", "Corals"]),
        ("<nav>Home<p>Never closed", ["Home", "Never closed"]),
        ("<h1>Memo</h1><pre>All of the text is here</pre>", ["Memo", "All of the text is here"]),
        ("<section id=cookies>Bake.</section>Eat them all.", ["Bake.", "Eat them all."]),
        ("<p>One</p></body></html><p>Two", ["One", "Two"]),
        ("", [""]),
        ('<meta charset="koi8-r">риф'.encode("koi8-r"), ["риф"]),
        ('<meta charset="iso-8859-1">“é”'.encode("cp1252"), ["“é”"]),
        ('<meta charset="iso-8859-1">é'.encode(), ["é"]),
        ('<?xml version="1.0" encoding="utf-8"?><p>é'.encode("utf-16"), ["é"]),
    ],
)
def test_odd_pages(page, expected):
    assert paragraphs(page, "html") == expected


def test_deep_nesting_is_refused():
    with pytest.raises(KeygraphError, match="nested"):
        paragraphs("<div></span>" * 5000, "html")
