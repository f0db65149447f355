import socket
import subprocess
import sys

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


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        (
            "<div class=menu><a href=a>Home page</a></div><div class=menu>Tomato soup</div>Open.",
            ["Tomato soup", "Open."],
        ),
        ("<title>Reefs - The Sea Site</title><h1>Reefs</h1>Fish", ["Reefs - The Sea Site", "Fish"]),
    ],
    ids=["menu", "title"],
)
def test_short_pages(page, expected):
    assert paragraphs(page, "html") == expected


def test_a_cookie_notice_goes_even_if_it_is_nearly_all_the_text(prose, warned):
    page = "<h1>Kettle</h1><ul><li>Steel</ul><div class=cookie-notice><p>" + "We use cookies. " * 30
    assert prose("page.html", page) == ["Kettle", "Steel"]
    assert "under a tenth of its text" in warned[0]


def test_deep_nesting_is_refused():
    with pytest.raises(KeygraphError, match="nested"):
        paragraphs("<div></span>" * 5000, "html")


TITLE = "Rain gardens cut flooding"
STORY = [
    "A rain garden is a shallow bed that takes storm water from roofs and roads, and the town dug "
    "twelve of them last spring along the streets that used to flood.",
    "Storm water used to overflow the sewer after every cloudburst, but now the sandy soil holds "
    "it for a day and the sewer seldom spills into the river.",
    "Native sedges survive both drought and standing water, and gardeners clear the kerb inlets "
    "twice a year because fallen leaves block them.",
]
HEAD = f"<title>{TITLE} | Harbour News</title>"
BODY = "".join(f"<p>{paragraph}</p>" for paragraph in STORY)
BLURB = "Ferry fares will rise again next month, harbour officials said at a meeting on Monday"


def repeated(template, times=4):
    return "".join(template.format(n=n, blurb=BLURB) for n in range(times))


CARDS = repeated(
    "<div class=x{n}><h3><a href=/{n}>Ferry fares rise, part {n}</a></h3><p>{blurb}</div>"
)
CLUTTER = {
    "unnamed teasers": f"<div>{CARDS}</div>",
    "named teasers": f"<section class=RelatedStories><h2>More</h2><p>{BLURB}</section>",
    "comments": "<section id=comments><h2>Comments</h2>"
    + repeated("<p>{blurb} {n}", 20)
    + "</section>",
    "comment list": "<ol>" + repeated("<li class='comment even'><p>{blurb} {n}", 20) + "</ol>",
    "caption": f"<figure><img src=a><figcaption>{BLURB}</figcaption></figure>",
    "credit by class": "<p><span class=photoCredit>Lantern Images</span></p>",
    "credit by wording": "<p>Photo: Ansel Brightwater, Lantern Images</p>",
    "sharing": "<div class=share_bar><span>Share</span> <span>Email</span></div>",
    "byline": "<p class=byline>By Orla Quillfeather</p>",
    "newsletter": f"<div class=newsletter-box><p>{BLURB}</div>",
    "bare links": repeated("<p><a href=/{n}>Ferry fares, part {n}</a></p>"),
}


@pytest.mark.parametrize("layout", ["<article>{}{}</article>", "<div>{}</div>{}", "{}{}"])
@pytest.mark.parametrize("name", CLUTTER)
def test_an_article_loses_what_surrounds_it(name, layout):
    page = HEAD + layout.format(f"<h1>{TITLE}</h1>{BODY}", CLUTTER[name])
    assert paragraphs(page, "html") == [TITLE, *STORY]


def test_an_article_is_found_among_text_that_nothing_marks():
    page = (
        f"{HEAD}<div><p>{BLURB}</div><div itemprop=articleBody>{BODY}</div><div><p>{BLURB}!</div>"
    )
    assert paragraphs(page, "html") == [TITLE, *STORY]


@pytest.mark.parametrize(
    "wrapper",
    [
        "<form id=aspnetForm>{}</form>",
        "<div class='sidebar-layout social'>{}</div>",
        "<article class='post tag-cookies category-ads'>{}</article>",
        "<div id=app style='display: none'>{}</div>",
        "<noscript>{}</noscript>",
        "<nav>{}",
        "<table><tr><td><font>{}</table>",
        "<div>" * 1000 + "{}",
    ],
    ids=lambda wrapper: wrapper[:30],
)
def test_no_wrapper_hides_an_article(wrapper):
    assert paragraphs(HEAD + wrapper.format(BODY), "html") == [TITLE, *STORY]


@pytest.mark.parametrize(
    "part",
    [
        "<h2>Sedges</h2>",
        "<ul class=options><li>Sedges</ul>",
        "<div class='message warning'><p>Sedges</div>",
        "<aside class=footnote><p>Sedges</aside>",
        "<figure><table><td>Sedges</table></figure>",
        "<details><summary>Sedges</summary></details>",
        "<h3><button>Sedges</button></h3>",
        "<dl><dt>Sedges</dl>",
    ],
)
@pytest.mark.parametrize("place", [1, 3])
def test_an_article_keeps_its_lesser_parts(part, place):
    blocks = [f"<p>{paragraph}</p>" for paragraph in STORY]
    blocks.insert(place, part)
    found = paragraphs(f"{HEAD}<article>{''.join(blocks)}</article>", "html")
    assert found == [TITLE, *STORY[:place], "Sedges", *STORY[place:]]


POSTS = [f"{paragraph} ({n})" for n in range(3) for paragraph in STORY]
THREAD = '<script type="application/ld+json">{"@type": "DiscussionForumPosting"}</script>'


def each(template):
    return "".join(template.format(n=n, text=text) for n, text in enumerate(POSTS))


def section(name, texts):
    return f"<section id={name}><h2>{name}</h2><p>{'<p>'.join(texts)}</section>"


NOT_ARTICLES = {
    "listing": each(
        "<article><h2><a href=/{n}>A story of rain gardens</a></h2><p>{text}</article>"
    ),
    "forum": each("<div class=post><b>Member {n}</b><div class=post-content>{text}</div></div>"),
    "all comments": each("<div class=comment><p>{text}</div>"),
    "marked thread": f"{THREAD}<article>{BODY}</article>"
    + each("<div class=comment><p>{text}</div>"),
    "answers": f"<div class=post-text>{BODY}</div>" + each("<div class=answer><p>{text}</div>"),
    "manual": section("navigation", POSTS[:3])
    + section("comments", POSTS[3:4])
    + section("cookies", POSTS[4:]),
    "product": f"<div class=entry-content>{BODY}</div>"
    + each("<div class=review-rating>{text}</div>"),
    "gallery": each("<figure><img src={n}><figcaption>{text}</figcaption></figure>"),
    "index": "<ul>" + each("<li><a href=/{n}>{text}</a>") + "</ul>",
    "table": "<table>"
    + each("<tr><td><a href=/{n}>Street number {n} north</a><td>{text}")
    + "</table>",
    "split story": each("<div class=row><div class=article-body><p>{text}<p>More.</div></div>"),
    "very long": each("<p>{text}") + "<p>More." * 10_000,
}


@pytest.mark.parametrize("name", NOT_ARTICLES)
def test_a_page_that_is_no_article_keeps_all_its_parts(name):
    page = f"{HEAD}<nav>Home</nav><h1>{TITLE}</h1>{NOT_ARTICLES[name]}<footer>Terms</footer>"
    found = paragraphs(page, "html")
    assert [text for text in found if text in POSTS] == POSTS
    assert found[0] == TITLE
    assert not {"Home", "Terms"} & set(found)


@pytest.mark.parametrize(("replies", "warned"), [(8, False), (30, True)])
def test_a_page_that_calls_itself_an_article_loses_longer_text_beside_it(replies, warned):
    warnings = []
    page = f"<meta property=og:type content='article'><div class=entry-content>{BODY}</div>"
    page += repeated("<div class=voice><p>{blurb} {n}</div>", replies)
    assert text_of(page.encode(), "f", "html", None, warnings.append).split("\n\n") == STORY
    assert warnings == warned * ["f: most of its text lies outside its article, and was left out"]


def test_teasers_that_outweigh_the_article_are_left_out_with_a_warning():
    warnings = []
    page = f"<div>{BODY}</div><div>{CARDS * 8}</div>".encode()
    assert text_of(page, "f", "html", None, warnings.append).split("\n\n") == STORY
    assert warnings == [
        "f: most of its text is in linked summaries, which were left out as teasers"
    ]


@pytest.mark.parametrize(
    ("head", "expected"),
    [
        ("<title>Rain gardens</title>", ["Rain gardens"]),
        ("<title>News: Rain gardens</title><h1>Rain gardens</h1>", ["Rain gardens"]),
        (
            "<title>Rain gardens - News</title><header><h2>Rain gardens</h2></header>",
            ["Rain gardens"],
        ),
        (
            "<title>Rain gardens</title><header><h1><a href=/>News</a></h1></header>",
            ["Rain gardens"],
        ),
        (
            "<title>Dry streets</title><header><h1>Rain gardens</h1></header>",
            ["Dry streets", "Rain gardens"],
        ),
    ],
)
def test_the_title_comes_first_and_once(head, expected):
    assert paragraphs(f"{head}<article>{BODY}</article>", "html") == [*expected, *STORY]


@pytest.mark.parametrize(
    ("block", "kept"),
    [
        (f"<pre>{BLURB}.</pre>", True),
        (f"<pre>&gt; {BLURB}\n&gt; (see https://example.org/a_b).</pre>", True),
        (f"<pre>{BLURB}.\n\n+---+\n| x |\n+---+</pre>", True),
        (f"<div class=lang-en><h2>Memo</h2><pre>{BLURB}.</pre></div>", True),
        (f"<div class=highlight><pre>{BLURB}</pre></div>", False),
        ("<pre>for ferry in harbour.ferries:\n    ferry.fare = raised(ferry.fare)</pre>", False),
        ("<pre>$ ferry --fares --harbour north --month next --verbose</pre>", False),
    ],
)
def test_preformatted_prose_is_kept_and_code_is_not(block, kept):
    text = "".join(paragraphs(f"<article>{BODY}{block}</article>", "html"))
    assert ("ferry" in text.lower()) == kept
    assert "+--" not in text


def test_a_page_with_little_but_code_keeps_it():
    log = "\n".join(f"* ferry/fares.py: raise_fare({n}) = fixed" for n in range(20))
    assert paragraphs(f"<pre>{log}</pre><p>Made by hand.", "html") == [log, "Made by hand."]


def test_reading_a_page_opens_no_connection(monkeypatch):
    attempts = []
    monkeypatch.setattr(socket.socket, "connect", lambda *call: attempts.append(call))
    monkeypatch.setattr(socket, "getaddrinfo", lambda *call: attempts.append(call))
    links = "<link rel=canonical href=http://localhost/a><img src=http://localhost/b>"
    assert paragraphs(links + BODY, "html") == STORY
    assert attempts == []


def test_trafilatura_is_imported_quietly_and_only_for_a_page():
    program = """if True:
        import sys
        from keygraph.documents.format_table import text_of
        for kind in ("markdown", "html"):
            text_of(b"<p>Reefs", "f", kind, None, print)
            print("trafilatura" in sys.modules)"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (done.stdout.split(), done.stderr) == (["False", "True"], "")
