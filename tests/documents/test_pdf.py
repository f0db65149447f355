import io
import zlib
from pathlib import Path

import pytest

from keygraph.documents import read_documents
from keygraph.documents.format_table import text_of
from keygraph.documents.formats.layout import Line, prose

FILES = Path(__file__).parent / "files"


def test_scanned_pages_among_others_are_reported():
    import pypdfium2

    mixed, data, warnings = pypdfium2.PdfDocument(FILES / "reef.pdf"), io.BytesIO(), []
    mixed.import_pages(pypdfium2.PdfDocument(FILES / "scanned.pdf"))
    mixed.save(data)
    assert "coral bleaching" in text_of(data.getvalue(), "f", "pdf", None, warnings.append)
    assert warnings == ["f: 1 of 4 pages are scanned or pictures, and gave no text"]


def printed(*lines, top=700):
    return [Line(text, top - 12 * n, 10) for n, text in enumerate(lines)]


@pytest.mark.parametrize(
    ("lines", "text"),
    [
        (["the distri-", "bution of it"], "the distribution of it"),
        (["peer-reviewed or not peer-", "reviewed"], "peer-reviewed or not peer-reviewed"),
        (
            ["in a formation, information, in-", "formation"],
            "in a formation, information, information",
        ),
        (["reef fish and reef-", "fish"], "reef fish and reef-fish"),
        (["non-", "European COVID-", "19 well-", "known"], "non-European COVID-19 well-known"),
        (["eﬃcient caf´e, na¨ıve de\x0cnition"], "efficient café, naïve definition"),
        (["珊瑚礁为海洋鱼类" * 4 + "珊", "瑚"], "珊瑚礁为海洋鱼类" * 4 + "珊瑚"),
        (["Methods . . . . . . . . 12", "Results"], "Results"),
    ],
)
def test_printed_words_are_mended(lines, text):
    assert prose([printed(*lines)]) == text


def test_a_rare_hyphen_after_a_whole_word_is_the_authors():
    lines = ["a long time passed"] * 200
    assert prose([printed(*lines, "long-", "term", top=9000)]).endswith("long-term")


def test_a_sentence_goes_on_past_a_footer_and_a_header():
    def page(number, header, *lines):
        return [Line(header, 760, 9), *printed(*lines), Line(f"- {number} -", 40, 9)]

    pages = [
        page(1, "Reef Journal 1", "Warm water harms the coral nur-"),
        page(2, "Reef Journal 2", "series of the lagoon and of the"),
        page(3, "Appendix", "outer reef."),
    ]
    assert (
        prose(pages) == "Warm water harms the coral nurseries of the lagoon and of the outer reef."
    )


def test_a_heading_repeated_on_slides_counts_once():
    slides = [
        [Line("Results", 500, 30), *printed(text, top=400)]
        for text in ("Fish came.", "Algae went.")
    ]
    assert prose(slides) == "Results\n\nFish came.\n\nAlgae went."


UNREADABLE = {
    "locked.pdf": (lambda: (FILES / "locked.pdf").read_bytes(), "locked with a password"),
    "scanned.pdf": (lambda: (FILES / "scanned.pdf").read_bytes(), "scanned; run OCR"),
    "cut.pdf": (lambda: (FILES / "reef.pdf").read_bytes()[:900], "damaged"),
    "page.pdf": (lambda: b"<html>Not found</html>", "not a PDF"),
    "bomb.pdf": (
        lambda: (
            b"%PDF-1.4\n1 0 obj<</Filter[/FlateDecode/FlateDecode]>>stream\n"
            + zlib.compress(zlib.compress(bytes(101_000_000), 1))
        ),
        "limit of 100 MB",
    ),
}


@pytest.mark.parametrize("name", UNREADABLE)
def test_what_cannot_be_read_is_named_as_such(tmp_path, name):
    make, reason = UNREADABLE[name]
    (tmp_path / name).write_bytes(make())
    [failure] = read_documents(tmp_path / name)
    assert reason in failure.error
