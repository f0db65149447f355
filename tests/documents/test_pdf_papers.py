"""A paper loses its byline and references, and nothing else loses anything."""

import pytest

from keygraph.documents.formats.pdf.lines import Line
from keygraph.documents.formats.pdf.papers import without_credits

TITLE = [(17, "Rain Gardens at a University Hospital:", "Three Wet Years")]
TEXT = (
    10,
    "A rain garden is a shallow bed that takes storm water from roofs and",
    "roads, as Marlowick (2010) showed at Northmere University in 2009, and",
    "it holds the water for a day before it reaches the combined sewer.",
)
ABSTRACT = [(12, "Abstract"), TEXT]
BODY = [(12, "1 Introduction"), TEXT, TEXT, TEXT]
ENTRIES = {
    "numbered": (
        "[1] P. Oakhollow and T. Marlowick, “Notes on an early trial of",
        "shallow beds,” Municipal Engineering, vol. 3, pp. 1–9, 2010.",
    ),
    "author and year": (
        "Oakhollow, P., & Marlowick, T. (2010). Notes on an early trial of",
        "shallow beds. Municipal Engineering, 3(2), 1–9.",
    ),
    "full names": (
        "Perrin Oakhollow and Tobin Marlowick. 2010. Notes on an early trial",
        "of shallow beds in the streets of a small town. Master’s thesis,",
        "Northmere University.",
    ),
    "medical": ("1. Oakhollow P, Marlowick T. Notes on a trial. Munic Eng. 2010;3:1-9.",),
    "chinese": ("[1] 张三, 李四. 雨水花园研究[J]. 市政工程, 2010, 3(2): 1-9.",),
}
NUMBERED = [
    (9, ENTRIES["numbered"][0].replace("1", str(n)), ENTRIES["numbered"][1]) for n in range(1, 7)
]
REFERENCES = [(12, "References"), *NUMBERED[:3]]


def page(*paragraphs):
    """Each paragraph is a size and its lines."""
    lines, y = [], 800
    for size, *texts in paragraphs:
        for text in texts:
            lines.append(Line(text, y := y - 1.2 * size, size))
        y -= 10
    return lines


def kept(*pages):
    return [line.text for lines in without_credits([page(*p) for p in pages]) for line in lines]


def texts(*paragraphs):
    return [line.text for line in page(*paragraphs)]


@pytest.mark.parametrize(
    "byline",
    [
        [(11, "Orla Quillfeather"), (9, "Department of Applied Science, Northmere University")],
        [(11, "O. Quillfeathera,1,∗, T. van Marlowickb and P. Oakhollow"), (8, "aLantern Ltd.")],
        [(12, "Orla Quillfeather", "Lantern Images", "Northmere", "{orla,tobin}@example.org")],
        [(10, "ORLA QUILLFEATHER, Northmere University, UK"), (9, "Received 3 May 2020")],
        [(11, "Orla Quillfeather"), (9, "Laboratoire des eaux de pluie, rue du Port, Northmere")],
        [(11, "Li Xiao-ming and Orla d’Arcy")],
        [(11, "张三，李四"), (9, "（北海大学 环境学院）")],
    ],
)
def test_the_byline_is_left_out(byline):
    assert kept([*TITLE, *byline, *ABSTRACT, *BODY]) == texts(*TITLE, *ABSTRACT, *BODY)


def test_the_venue_and_the_notes_on_the_authors_are_left_out():
    above = [(9, "Municipal Engineering 3 (2020) 1–9"), (20, "Journal of Municipal Engineering")]
    subtitle = (12, "What the sedges did for the sewer")
    footnote = (8, "1The beds lie behind the university, where the ground is sandy.")
    notes = [
        (8, "∗Corresponding author. Orla Quillfeather is with the Department of", "Science."),
        (8, "Permission to make copies of this work is granted to all who ask for", "it."),
        (8, "Proceedings of the Society for Municipal Engineering, pages 1–9"),
    ]
    body = [*TITLE, subtitle, *ABSTRACT, *BODY, *BODY, footnote]
    assert kept([*above, *body, *notes]) == texts(*body)


def test_a_paper_needs_no_heading_over_its_abstract():
    byline = (11, "Orla Quillfeather", "Northmere University")
    assert kept([*TITLE, byline, TEXT, TEXT, *REFERENCES]) == texts(*TITLE, TEXT, TEXT)


def test_a_manuscript_in_one_size_keeps_its_title():
    title = (10, "Rain Gardens Cut Flooding in", "Northmere Streets")
    byline = (10, "Orla Quillfeather", "Northmere University")
    assert kept([title, byline], [*ABSTRACT, *BODY]) == texts(title, *ABSTRACT, *BODY)


def test_statements_about_the_authors_are_left_out():
    ending = [
        (12, "Author contributions"),
        (10, "Orla Quillfeather planned the work, and Tobin Marlowick wrote the draft."),
        (12, "Affiliation:"),
        (10, "Orla Quillfeather", "Northmere University"),
    ]
    assert kept([*ABSTRACT, *BODY], [*ending, *BODY]) == texts(*ABSTRACT, *BODY, *BODY)


@pytest.mark.parametrize("heading", ["7. References", "R EFERENCES", "Literatur", "参考文献"])
@pytest.mark.parametrize("style", ENTRIES)
def test_references_are_left_out(style, heading):
    entries = [(10, *ENTRIES[style])] * 3
    assert kept([*ABSTRACT, *BODY, (12, heading), *entries], entries) == texts(*ABSTRACT, *BODY)


def test_numbered_references_need_no_heading():
    assert kept([*ABSTRACT, *BODY, *NUMBERED]) == texts(*ABSTRACT, *BODY)


@pytest.mark.parametrize(
    "after",
    [
        [(12, "Appendix"), TEXT],
        [(9, "A. Soil samples"), (9, "The samples were taken in May, 2010.", *TEXT[1:])],
        [(14, "A. Soil samples"), (9, *TEXT[1:])],
        [(9, "Methods"), (9, *TEXT[1:])],
        [(9, *TEXT[1:])] * 5,
        [TEXT],
        [(9, "Bed\tYear\tDepth", "North\t2010.\t30", "South\t2011.\t40")],
    ],
)
@pytest.mark.parametrize("new_page", [False, True])
def test_what_follows_the_references_is_kept(after, new_page):
    paper = [*ABSTRACT, *BODY, *REFERENCES]
    pages = [paper, after] if new_page else [paper + after]
    assert kept(*pages) == texts(*ABSTRACT, *BODY, *after)


def test_a_caption_among_the_references_is_kept():
    caption = (9, "Figure 3: The beds after a cloudburst, seen from the", "hospital roof.")
    found = kept([*ABSTRACT, *BODY, *REFERENCES], [caption, *REFERENCES[1:]])
    assert found == texts(*ABSTRACT, *BODY, caption)


def test_a_section_about_references_is_kept():
    paper = [*ABSTRACT, *BODY, (12, "2 References"), TEXT, TEXT]
    assert kept(paper) == texts(*paper)


def test_a_review_of_the_literature_is_kept():
    review = (
        10,
        "Shallow beds were first tried in March, 1998, and have since been (Oakhollow",
        "et al., 2010). They hold the water for a day (Marlowick, 2011; Oakhollow and",
        "Marlowick, 2012), as was shown in the Journal of Municipal Engineering, 2013.",
    )
    paper = [*ABSTRACT, *BODY, (12, "2 Literature"), review, review]
    assert kept(paper) == texts(*paper)


NAMES = (11, "Orla Quillfeather", "Northmere University", "orla@example.org")
NOT_PAPERS = {
    "letter": [NAMES, (10, "Dear Tobin Marlowick,"), TEXT, (8, "© 2020 Lantern Images")],
    "curriculum vitae": [
        *(NAMES, (12, "Summary"), TEXT, (12, "References")),
        (10, "Dr. P. Oakhollow, Northmere University, 2010 to 2015"),
        (10, "Prof. T. Marlowick, Lantern Images, since 2016"),
    ],
    "academic record": [NAMES, TEXT, (12, "Publications"), *NUMBERED],
    "report": [*TITLE, NAMES, *BODY],
    "exhibition": [(17, "Abstract Art"), NAMES, TEXT],
    "reading list": [NAMES, *REFERENCES],
    "leaflet": [*TITLE, TEXT, *REFERENCES],
}


@pytest.mark.parametrize("name", NOT_PAPERS)
def test_other_documents_lose_nothing(name):
    assert kept(NOT_PAPERS[name]) == texts(*NOT_PAPERS[name])
