"""The lines that say who wrote a paper, where they work, and where it was published."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise

from keygraph.documents.formats.pdf.lines import SIZE_STEP, Line, body_size, paragraph_end


def _label(words: str) -> re.Pattern[str]:
    """A pattern for a heading, on a line of its own or at the start of its paragraph."""
    return re.compile(
        rf"[\W\d]*(?i:{words})(\s*($|[.:：—–\]】]|- )|\s+(?=[A-Z]\w* [a-z])|-(?=[A-Z]))"
    )


ABSTRACT = _label(
    r"a ?b ?s ?t ?r ?a ?[ck] ?t|résumé|resumen|resumo|riassunto|zusammenfassung|kurzfassung|"
    r"samenvatting|streszczenie|abstrak|özet|аннотация|摘\s*要|概要|要旨|초록|요약|(ال)?ملخص"
)
KEYWORDS = _label(
    r"key ?words|index terms|mots[ -]cl[ée]f?s|palabras claves?|palavras[ -]chave|parole chiave|"
    r"schlüsselwörter|kata kunci|ключевые слова|关键词|キーワード"
)
INTRODUCTION = re.compile(
    r"([1I]\W*)?(introduc[ct]i[oó]n|introdu(ção|zione)|einleitung|введение|引言)\W*$", re.IGNORECASE
)
_INSTITUTION = re.compile(
    r"\w@\w|\}@|Univ(ersi|\.)|UNIVERSI|Uniwersytet|[Üü]niversite|[Ii]nstitu[tu]|Istituto|INSTITUT|"
    r"D[eé]part[ae]?ment|Dept\b|Dipartimento|Fa[ck]ult|School of|College|Laborat|\bLabs?\b|Academy|"
    r"Cent(re|er) (for|of|de)|Hospital|Hochschule|[ÉE]cole|Polyte|\b(Inc|Ltd|GmbH|CNRS)\b|"
    r"[Уу]ниверситет|[Ии]нститут|大学|大學|学院|研究所|대학교|جامعة"
)
_VENUE = re.compile(
    r"^[\W\d]*(?i:(in:? )?proceedings of|proc\. |arxiv:|doi\b|https?://(dx\.)?doi|is[sb]n|"
    r"copyright (\(c\)|\d|held|by)|preprint(\W*$|[.,:]| submitted| version)|under review|"
    r"(published|appeared|to appear|presented) (in|as|at|by|online)|"
    r"(manuscript )?(received|accepted|revised|submitted)\b.{0,40}\d|available online|"
    r"contents lists available|journal homepage|permission to make|acm reference format|citation:|"
    r"(to )?cite (this|as)|this (work|article|paper) is (licensed|distributed|an open.access)|"
    r"this is an open.access|article history)"
    r"|©|^[cC] (\d{4}|The Author)|\b[Vv]ol(\.|ume) ?\d|^(\w+ ){0,3}Journal (of|on)|^IEEE T"
    r"|(Conference|Workshop|Symposium|Meeting)\b.{0,100}\d{4}|\(\d{4}\),? \d+ ?[-–] ?\d|\bpp\. \d"
)
_AUTHOR_NOTE = re.compile(
    r"\w@\w|^[\W\d]*(?i:correspond(ing author|ence)|e-?mail|authors?['’s]* (address|contact)|"
    r"(present|current) address|to whom correspondence|equal contribution|orcid|"
    r"(these|both|all) authors contributed|(academic )?editor:)|\b(is|are) with the [A-Z]"
)
_AUTHOR_STATEMENT = _label(
    r"authors?['’s]* (contributions?|details|information|affiliations?|address(es)?)|"
    r"affiliations?|credit authorship contribution statement"
)
_FOOTNOTE = re.compile(r"\d{1,2}[A-Z][a-z]* [a-z]")
_WHO_DID_WHAT = re.compile(
    r"\b(wrote|drafted|conceived|Writing|Conceptuali[sz]ation|All authors)\b"
)
_NAME_PARTICLES = frozenset(
    "and by und et y e i de del della da das dos di du van von der den la le al bin".split()
)
_TITLE_WORDS = frozenset(
    "an the of for in on with to from at using via is are how why what".split()
)
_MAY_BE_A_TITLE = re.compile(r"[^\W\d]{2}\W{0,3}\s\W{0,3}[^\W\d]|[\u3040-\u9fff]{5}|^[^\W\d]{4,}$")
_NAME = re.compile(r"[^\W\d_]+(?:['’-][^\W\d_]+)*")
_NAME_IN_IDEOGRAPHS = re.compile(r"([\u4e00-\u9fff\uac00-\ud7af]{1,4}(?:[\W\d]+|$))+")
# In lines. An address stands between two lines that are known as credits.
_LONGEST_FRONT_MATTER, _LONGEST_NOTE, _LONGEST_ADDRESS = 100, 12, 4
_SMALL_PRINT, _DISPLAY_TYPE = 0.95, 1.55  # Times the size of the body.


def front_matter_end(page: Sequence[Line]) -> int:
    """The number of the line where the abstract or the first paragraph starts."""
    page = page[:_LONGEST_FRONT_MATTER]
    large = SIZE_STEP * body_size([page])
    for number, line in enumerate(page):
        if any(label.match(line.text) for label in (ABSTRACT, KEYWORDS, INTRODUCTION)):
            return number
        pair = page[number : number + 2]
        may_be_title = line.size > large and line.size >= max(other.size for other in page)
        if not may_be_title and all(map(_is_plain_prose, pair)) and line.has_size_of(pair[-1]):
            return number
    return len(page)


def byline(page: Sequence[Line], usual_size: float) -> set[int]:
    """The numbers of the lines around the title that give names, affiliations or the venue."""
    front = page[: front_matter_end(page)]
    title = _title(front, usual_size)
    credits = [
        number
        for number, line in enumerate(front)
        if number not in title
        and _is_credit(line)
        and (line.size < _DISPLAY_TYPE * usual_size or _VENUE.search(line.text))
    ]
    found = set(credits)
    for above, below in pairwise(credits):
        if above >= title.stop and below - above <= _LONGEST_ADDRESS + 1:
            found.update(n for n in range(above, below) if not front[n].reads_as_prose())
    return found


def _title(front: Sequence[Line], usual_size: float) -> range:
    """The first line in the largest type that is not the venue, and those that continue it."""
    candidates = [
        number
        for number, line in enumerate(front)
        if _MAY_BE_A_TITLE.search(line.text) and not _VENUE.search(line.text)
    ]
    if not candidates:
        return range(0)
    start = max(candidates, key=lambda number: round(front[number].size))
    stands_out = front[start].size > SIZE_STEP * usual_size
    stop = start + 1
    while stop < len(front) and front[stop].has_size_of(front[start]):
        last, line = front[stop - 1], front[stop]
        unfinished = last.text.endswith(":") or last.text.split()[-1].lower() in _TITLE_WORDS
        close = stands_out and last.y - line.y < 1.6 * line.size
        if "@" in line.text or not (unfinished or close):
            break
        stop += 1
    return range(start, stop)


def first_page_notes(page: Sequence[Line], usual_size: float, spacing: float) -> set[int]:
    """The numbers of the lines, after the byline, about the authors, the venue and the licence."""
    notes: set[int] = set()
    heights = [line.y for line in page] or [0]
    foot = min(heights) + (max(heights) - min(heights)) / 3
    for number in range(max(front_matter_end(page), 1), len(page)):
        line, last = page[number], page[number - 1]
        small, low = line.size < _SMALL_PRINT * usual_size, line.y <= foot
        marked = _VENUE.search(line.text) or _AUTHOR_NOTE.search(line.text)
        apart = paragraph_end([last, line], 0, spacing) == 1
        if ABSTRACT.match(line.text) or (ABSTRACT.fullmatch(last.text) and line.reads_as_prose()):
            continue
        if line.reads_as_prose() and not (small and low):
            continue
        if marked and small and apart:
            stop = paragraph_end(page[: number + _LONGEST_NOTE], number, spacing)
            footnotes = (n for n in range(number + 1, stop) if _FOOTNOTE.match(page[n].text))
            notes.update(range(number, next(footnotes, stop)))
        elif (marked and (small or (low and apart))) or (small and low and is_affiliation(line)):
            notes.add(number)
    return notes


def author_statements(lines: Sequence[Line], spacing: float) -> set[int]:
    """The numbers of the lines under headings such as "Author contributions" and "Affiliation"."""
    found: set[int] = set()
    for number, line in enumerate(lines):
        if not (label := _AUTHOR_STATEMENT.match(line.text)) or line.text[0].islower():
            continue
        following = lines[number : number + 3 * _LONGEST_NOTE]
        after_heading = stop = 1 if label.end() == len(line.text) else 0
        while stop < len(following) and not _reads_as_body(following[stop:], spacing):
            stop = paragraph_end(following, stop, spacing)
        if stop > after_heading:
            found.update(range(number, number + stop))
    return found


def _reads_as_body(lines: Sequence[Line], spacing: float) -> bool:
    """Whether the first paragraph is anything but an address or a statement of who did what."""
    paragraph = lines[: paragraph_end(lines, 0, spacing)]
    text = " ".join(line.text for line in paragraph)
    is_address = _INSTITUTION.search(text) and not any(map(_is_plain_prose, paragraph))
    return not (is_address or _WHO_DID_WHAT.search(text))


def _is_plain_prose(line: Line) -> bool:
    return line.reads_as_prose() and not _is_credit(line)


def is_affiliation(line: Line) -> bool:
    """Whether it names an institution, and is no sentence about one."""
    named = _INSTITUTION.search(line.text)
    if not named:
        return False
    # French and Russian write most of a name in small letters, but start with its kind.
    return not line.reads_as_prose() or (named.start() < 4 and "," in line.text)


def _is_credit(line: Line) -> bool:
    marked = _VENUE.search(line.text) or _AUTHOR_NOTE.search(line.text)
    if marked and (marked.start() == 0 or not line.reads_as_prose()):
        return True
    return is_affiliation(line) or _is_names(line.text)


def _is_names(text: str) -> bool:
    if _NAME_IN_IDEOGRAPHS.fullmatch(text[:200]):
        return True
    # A single small letter marks an affiliation.
    words = [word for word in _NAME.findall(text) if len(word) > 1 or word.isupper()]
    words = [word for word in words if word not in _NAME_PARTICLES]
    capitalised = sum(word != word.lower() for word in words)
    in_a_title = not _TITLE_WORDS.isdisjoint(word.lower() for word in words)
    return len(words) >= 2 and capitalised >= 0.85 * len(words) and not in_a_title
