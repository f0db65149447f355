"""The page as a reader uses it, in Chromium."""

from itertools import combinations

import networkx as nx
import pytest

from keygraph import Extractor, explain, overview
from keygraph.cli.main import main
from keygraph.keywords.extractor import analyse
from keygraph.report import page
from keygraph.report.collection_view import collection_view
from keygraph.report.subgraph import subgraph_svg
from report.pages import CORAL, LONG, SAMPLE

HOUSE = {
    "home/a.txt": "The heat pump failed. We bought a solar panel.",
    "home/b.txt": "Solar panels need sun.",
    "home/c.txt": "A heat pump needs a café.",
}


def folder(texts, **options):
    extractor = Extractor(**options)
    parts = (page.document(name, analyse(extractor, text)) for name, text in texts.items())
    view = collection_view(overview(texts.values(), extractor=extractor), None, range(len(texts)))
    return page.head() + page.overview(view) + "".join(parts)


@pytest.fixture(scope="module")
def survey(tmp_path_factory):
    """The sample survey's page, with a document that fails before all the others."""
    folder = tmp_path_factory.mktemp("survey")
    (folder / "broken.pdf").write_bytes(b"%PDF-")
    paths = [folder / "broken.pdf", SAMPLE.with_name("survey.csv"), "-o", folder / "page.html"]
    assert main(["report", *map(str, paths), "--by", "department"]) == 1
    return (folder / "page.html").read_text(encoding="utf-8")


def house():
    return folder(HOUSE, candidates=["heat pump", "solar panel", "café"])


def texts(tab, selector):
    return tab.locator(selector).all_text_contents()


def row(tab, keyword):
    return tab.locator(".row").filter(has=tab.get_by_text(keyword, exact=True))


def focused(tab):
    return tab.evaluate("document.activeElement.textContent")


def boxes(tab, selector):
    script = "all => all.map(each => each.getBoundingClientRect().toJSON())"
    return tab.locator(selector).evaluate_all(script)


def overlap(a, b):
    return all(a[i] < b[j] and b[i] < a[j] for i, j in [("left", "right"), ("top", "bottom")])


def inside(a, b):
    return all(
        b[i] - 1 <= a[i] and a[j] <= b[j] + 1 for i, j in [("left", "right"), ("top", "bottom")]
    )


def scrolls_sideways(tab):
    return tab.evaluate("document.documentElement.scrollWidth > innerWidth")


def test_choosing_a_keyword_lights_its_mentions_and_its_words(show):
    explanation = explain(CORAL)
    tab = show(explanation.to_html())
    assert texts(tab, ".row bdi") == [keyword.text for keyword in explanation.keywords]
    assert "".join(texts(tab, ".prose p")) == CORAL
    core = {word for word, in_core in explanation.graph.nodes(data="in_core") if in_core}
    assert set(texts(tab, ".word.core")) == core
    for keyword in explanation.keywords[:3]:
        row(tab, keyword.text).click()
        assert "".join(texts(tab, "mark.chosen")) == "".join(CORAL[a:b] for a, b in keyword.spans)
        assert set(texts(tab, ".word.chosen")) == set(keyword.lemma.split()) & set(
            explanation.graph
        )
    row(tab, keyword.text).click()
    assert texts(tab, ".chosen") == []


def test_a_keyword_can_be_chosen_in_the_text_or_in_the_graph(show):
    tab = show(explain(CORAL, candidates=["symbiotic algae", "heat stress"]).to_html())
    tab.locator("mark", has_text="heat stress").last.click()
    assert texts(tab, ".finder .status > *") == ["heat stress", "2 of 2"]
    tab.locator(".word", has_text="symbiotic").click()
    assert texts(tab, "[aria-pressed=true] bdi") == ["symbiotic algae"]


def test_the_peak_is_marked_at_the_top_of_the_curve(show):
    tab = show(explain(CORAL).to_html())
    (line,), (peak,) = boxes(tab, ".curve .line"), boxes(tab, ".curve .peak")
    assert peak["top"] + peak["height"] / 2 == pytest.approx(line["top"], abs=1.5)


def test_a_document_by_keyboard_alone(show):
    tab = show(explain(LONG, candidates=["coral reefs", "inner tube"]).to_html())
    second = texts(tab, ".row bdi")[1]
    for key in ["Tab", "ArrowDown", "Enter"]:
        tab.keyboard.press(key)
    assert tab.evaluate("getComputedStyle(document.activeElement).outlineStyle") == "solid"
    mentions = len(texts(tab, "mark.chosen"))
    for key, mention in [("n", 2), ("p", 1), ("p", mentions), ("n", 1)]:
        tab.keyboard.press(key)
        assert texts(tab, ".finder .status > *") == [second, f"{mention} of {mentions}"]
        assert inside(*boxes(tab, "mark.current"), *boxes(tab, ".prose"))
    for key in ["Tab", "ArrowRight"]:
        tab.keyboard.press(key)
    assert texts(tab, ".fact b") == [focused(tab)] == texts(tab, ".word")[1:2]
    for key in ["Tab", "Escape"]:  # The whole graph is one stop, and the finder is the next.
        tab.keyboard.press(key)
    assert texts(tab, ".chosen") == []
    assert focused(tab).startswith(second)


@pytest.mark.parametrize("options", [{}, {"method": "core"}, {"top_k": 150}], ids=str)
def test_labels_never_overlap_at_any_width(show, options):
    tab = show(explain(LONG + " Pneumonoultramicroscopic" * 9 + "x" * 50, **options).to_html())
    for width in [1280, 800, 360]:
        tab.set_viewport_size({"width": width, "height": 800})
        for _ in range(3):
            tab.evaluate("new Promise(requestAnimationFrame)")
        words, (stage,) = boxes(tab, ".word:visible"), boxes(tab, ".stage")
        assert len(words) >= 30
        assert [word for word in words if not inside(word, stage)] == [], (width, stage)
        assert not any(overlap(a, b) for a, b in combinations(words, 2))
        assert not scrolls_sideways(tab)


def test_offsets_survive_emoji(show):
    tab = show(
        explain(
            "👩‍👩‍👧 😀 The heat pump 𝒳 failed. 🔥 A heat pump.", candidates=["heat pump"]
        ).to_html()
    )
    assert texts(tab, "mark") == ["heat pump", "heat pump"]


def test_mentions_may_overlap(show):
    phrases = ["heat pump", "pump water heater"]
    tab = show(explain("A heat pump water heater.", candidates=phrases, diversity=0).to_html())
    assert texts(tab, ".prose p") == ["A heat pump water heater."]
    for phrase in phrases:
        row(tab, phrase).click()
        assert "".join(texts(tab, "mark.chosen")) == phrase


def test_each_paragraph_has_its_own_direction(show):
    text = "משאבת חום חדשה.\n\nThe heat pump failed."
    tab = show(explain(text, lang="en", candidates=["משאבת חום"]).to_html())
    script = "all => all.map(each => getComputedStyle(each).direction)"
    assert tab.locator(".prose p").evaluate_all(script) == ["rtl", "ltr"]
    assert texts(tab, "mark") == ["משאבת חום"]


@pytest.mark.parametrize(
    ("text", "panel", "message"),
    [
        ("", ".text", "The text is empty."),
        ("?!", ".keywords", "No keywords were found."),
        ("pump", ".curve", "The graph has no triangle"),
        ("Red apples, green apples.", ".curve", "never rises above 0"),
        ("And so it was for us.\n" * 10_000, ".text", "of 220,000 characters"),
    ],
    ids=["empty", "no words", "no triangle", "one triangle", "very long"],
)
def test_the_page_says_what_it_cannot_show(show, text, panel, message):
    assert message in show(explain(text).to_html()).locator(panel).inner_text()


def test_both_colour_schemes(show):
    tab = show(house())
    lightness = []
    for scheme in ["light", "dark"]:
        tab.emulate_media(color_scheme=scheme)
        colour = tab.evaluate("getComputedStyle(document.body).backgroundColor")
        lightness.append(int(colour.removeprefix("rgb(").split(",")[0]))
    assert lightness[0] > 200 > 50 > lightness[1]


def test_text_and_names_stay_text(show):
    markup = '</script><!--<b id="injected">bold</b>&amp;$style'
    name = markup.replace("/", "") + "x" * 80
    tab = show(folder({name: markup, "b": "pump"}) + page.failure(markup, markup), width=360)
    assert texts(tab, ".failures bdi") == [markup, markup]
    assert texts(tab, ".entries a bdi")[:2] == [name, markup]
    assert not scrolls_sideways(tab)
    tab.locator(".entries a").first.click()
    assert tab.locator(".prose").text_content() == markup
    assert texts(tab, "h1") == [name]
    assert tab.locator("#injected").count() == 0
    assert not scrolls_sideways(tab)


def test_the_policy_stops_any_other_script(browser):
    tab = browser.new_page()
    tab.set_content(explain("pump").to_html() + "<script>window.ran = true</script>")
    tab.wait_for_selector(".panel")
    assert tab.evaluate("window.ran") is None
    tab.close()


def test_documents_are_filtered_by_keyword(show):
    tab = show(house())
    assert texts(tab, "h1") == ["home"]
    assert texts(tab, ".row .value") == ["2", "2", "1"]  # Singular and plural count as one.
    row(tab, "heat pump").click()
    assert sorted(texts(tab, ".entries b")) == ["a.txt", "c.txt"]
    tab.locator(".entries .chip", has_text="solar panel").click()
    assert texts(tab, ".entries b") == ["a.txt"]
    tab.locator(".active .chip", has_text="heat pump").click()
    assert sorted(texts(tab, ".entries b")) == ["a.txt", "b.txt"]


def test_a_theme_leads_to_its_documents(show, survey):
    tab = show(survey)
    canteen = tab.locator(".island", has_text="canteen")
    assert canteen.locator("line").count() > 2
    canteen.click()
    assert canteen.get_attribute("aria-pressed") == "true"
    assert focused(tab) == "theme: canteen"
    answers = texts(tab, ".entries a")
    assert len(answers) == 9
    assert all("canteen" in answer.lower() for answer in answers)
    assert 0 < boxes(tab, ".entries a")[0]["top"] < 800


def test_a_groups_keyword_leads_to_its_documents_in_that_group(show, survey):
    tab = show(survey)
    assert texts(tab, ".group b") == ["Office", "Warehouse", "Sales"]
    assert len({box["top"] for box in boxes(tab, ".group")}) == 1
    tab.get_by_label("Sales", exact=True).get_by_text("laptop").click()
    assert texts(tab, ".active .chip") == ["group: Sales", "laptop"]
    numbers = sorted(name.rpartition("#")[2] for name in texts(tab, ".entries b"))
    assert numbers == ["19", "21", "23", "25", "27"]


@pytest.mark.parametrize("width", [360, 1280])
def test_the_keywords_of_themes_stay_apart_and_on_their_islands(show, survey, width):
    tab = show(survey, width=width)
    nodes, islands = boxes(tab, ".node"), boxes(tab, ".island")
    assert len(islands) > 5
    assert all(any(inside(node, island) for island in islands) for node in nodes)
    assert not any(overlap(a, b) for a, b in combinations(nodes, 2))
    assert not scrolls_sideways(tab)


def test_many_themes_are_shown_on_request(show):
    things = "oak ash elm fir yew birch maple cedar poplar willow alder beech larch spruce".split()
    tab = show(folder({f"{thing}{i}": f"{thing}" for thing in things for i in range(4)}))
    assert tab.locator(".island:visible").count() == 12
    tab.get_by_text("Show all 14 themes").click()
    assert tab.locator(".island:visible").count() == 14


def test_a_few_documents_have_no_themes(show):
    assert show(house()).get_by_text("No themes").is_visible()


def test_a_folder_by_keyboard_alone(show):
    tab = show(house())
    tab.keyboard.type("/CAFE")
    assert texts(tab, ".entries b") == ["c.txt"]
    tab.keyboard.type("x")
    assert tab.get_by_text("No document matches.").is_visible()
    for key in ["Escape", "Tab", "End", "Enter", "End", "Tab", "Tab", "Enter"]:
        tab.keyboard.press(key)
    assert tab.locator(".document h1").text_content() == focused(tab) == "c.txt"
    assert texts(tab, "mark.chosen") == ["café"]
    tab.go_back()
    assert tab.locator(".documents [role=status]").text_content() == "1 of 3 documents"
    assert focused(tab).startswith("c.txt")


def test_a_thousand_documents_are_listed_a_few_at_a_time(show):
    one = page.document("NAME", analyse(Extractor(), "The heat pump failed."))
    tab = show(page.head() + "".join(one.replace("NAME", f"all#{i}") for i in range(1000)))
    assert tab.locator(".documents [role=status]").text_content() == "1,000 documents"
    tab.get_by_text("Show more (950 left)").click()
    assert texts(tab, ".entries b") == [str(i) for i in range(100)]
    tab.locator(".entries a").nth(70).click()
    tab.get_by_label("Next document").click()
    tab.get_by_text("72 of 1,000").wait_for()
    tab.get_by_text("All documents").click()
    tab.wait_for_selector(".folder")
    assert focused(tab).startswith("71")
    assert 0 < boxes(tab, ":focus")[0]["top"] < 800


def test_explanations_in_one_notebook_keep_apart(show):
    cells = "".join(explain(text)._repr_html_() for text in [CORAL, LONG])
    tab = show(f"<meta charset='utf-8'>{cells}", width=900, ready="iframe")
    first, second = (tab.frame_locator("iframe").nth(i) for i in range(2))
    second.locator(".row").first.wait_for()
    first.locator(".row").first.click()
    assert first.locator("mark.chosen").count() > 0
    assert second.locator(".chosen").count() == 0


@pytest.mark.parametrize("size", [5, 12, 13, 200])
def test_the_labels_of_a_subgraph_fit_its_picture(show, size):
    graph = nx.cycle_graph([f"{'WMx'[i % 3] * (i % 20)} {i}" for i in range(size)])
    tab = show(subgraph_svg(graph, graph), ready="svg")
    labels, (picture,) = boxes(tab, "svg text"), boxes(tab, "svg")
    assert all(inside(label, picture) for label in labels)
    if size <= 12:  # The box of a turned label is much larger than the label.
        assert not any(overlap(a, b) for a, b in combinations(labels, 2))
