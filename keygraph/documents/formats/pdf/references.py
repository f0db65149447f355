"""Find the lists of references among the lines of a document.

A list is known by its entries, so prose under the heading "References" stays. It ends with its last
entry, so an appendix stays too, with or without a heading.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from keygraph.documents.formats.pdf.lines import Line, paragraph_end

# Matched without spaces, which small capitals and spaced letters put within words.
_HEADING = re.compile(
    r"([\dIVX]{1,4}|[A-Z](?=\.))?\W*(?i:references?(cited|list|andnotes)?|notesandreferences|"
    r"(selected)?bibliography|literature(cited)?|workscited|r[ée]f[ée]rences(bibliographiques)?|"
    r"bibliogra(ph|f)[ií][ae]|refer[eê]ncias(bibliográficas)?|riferimenti(bibliografici)?|"
    r"literatur(verzeichnis|a)?|quellen(verzeichnis)?|literatuur|referenties|referen[sc]er|lähteet|"
    r"kaynak(ça|lar)|daftarpustaka|(список)?литератур[аы]|参考文献|參考文獻|引用文献|참고문헌|"
    r"(قائمة)?(المصادرو)?المراجع)\W*"
)
_FIRST_NUMBER = re.compile(r"\[1\]|1[.)]?\s")
_YEAR = r"(1[6-9]|20)\d\d[a-z]?"
_ANY_YEAR = re.compile(rf"\b{_YEAR}\b")
_PUBLICATION = re.compile(
    rf"\({_YEAR}\)([.,:]|$| [A-Z])|[.,]\s?\(?{_YEAR}\)?([.,;:]|$)|"  # The year.
    r"\b(pp?|[Vv]ol|[Nn]o|[Ee]ds?|S)\. ?\d|\d ?\(\d+\)[:,.]|\bpages \d|"  # Volume and pages.
    r"\d[:,] ?\d+ ?[-–] ?\d|\d–\d+\.$|\b(doi|DOI|arXiv|ISBN|URL|In:|In Proc)|\[[JMCD]\]"
)
_AUTHOR = re.compile(
    r"^\[[\w+ ]{1,12}\]\s|\w, [A-ZА-Я]\.|(^|, |and |\d\.? )([A-ZА-Я]\.[ -]?)+[A-ZА-Я]\w|"
    r"[a-z] [A-Z]{1,3}(,| \(|\. [A-Z])|\w [А-Я]\. ?[А-Я]\."
)
_SOURCE = re.compile(
    r"\b(Journal|Proceedings|Conference|Transactions|Press|Springer|Verlag)\b|https?:"
)
# "Name (2010) shows", "(Name, 2010)", or the end of such brackets from the line before.
_CITATION = re.compile(
    rf"(\w|al\.) \({_YEAR}\),? [a-z]|(^|\()[^()]{{0,80}}[^\W\d][.,]* {_YEAR}(\)|; [A-Z])"
)
_NUMBERED = re.compile(r"\[\d+\]\s|\d+\.\s\w+,? [A-Z]\.")
_AFTER_THE_LIST = re.compile(
    r"([A-Z]\W+)?(Append|APPEND|Annex|ANNEX|Anhang|Ap[éê]ndice|Supplementa|SUPPLEMENTA|"
    r"Acknowledge?ments?\b|Приложение|附\s*录)"
)
# "A. Proofs", but not "A. Name and B. Name".
_LETTERED_HEADING = re.compile(r"[A-H](\.\d)?\.?\s[A-Z][^.,]{3,80}[^.,-]")
_CAPTION = re.compile(r"(?i:fig(ure|\.)|table) ?[A-Z]?[\dIVX]+([.:]|$| [A-Z|])")
# Each line that looks like an entry counts for the list, and each that does not against it. The
# list ends where the score peaks, and the search for that once the score has fallen far enough.
_FOR, _AGAINST, _PATIENCE = 3.0, 1.0, 10.0
_FEWEST_ENTRIES, _FEWEST_WITHOUT_A_HEADING = 2, 5
_LONGEST_CAPTION = 15  # In lines.
_HEADING_SIZE, _DISPLAY_SIZE = 1.08, 1.25  # Times the size of the entries.


def reference_lists(lines: Sequence[Line], spacing: float) -> set[int]:
    """The numbers of the lines in lists of references, with their headings."""
    found: set[int] = set()
    done = 0
    after_prose = False  # A document that is nothing but a list is a reading list.
    for number, line in enumerate(lines):
        if number < done:
            continue
        headed = _is_heading(line)
        if after_prose and (headed or _starts_a_bare_list(line, lines[number - 1])):
            entries, done = _entries(lines, number + headed, spacing)
            if _is_a_list([lines[n] for n in entries], headed):
                found.update([number], entries)
        after_prose = after_prose or (line.reads_as_prose() and not _is_entry(line))
    return found


def _is_a_list(lines: list[Line], headed: bool) -> bool:
    """Whether these are references, and not a review of the literature that cites many."""
    dated = sum(bool(_ANY_YEAR.search(line.text)) for line in lines)
    citing = sum(bool(_CITATION.search(line.text)) and line.reads_as_prose() for line in lines)
    return (
        dated >= (_FEWEST_ENTRIES if headed else _FEWEST_WITHOUT_A_HEADING)
        and 3 * citing < dated
        and any(_PUBLICATION.search(line.text) for line in lines)
    )


def _is_heading(line: Line) -> bool:
    text = "".join(line.text.split())
    ends_a_sentence = text[0].islower() and text.endswith(".")
    return len(text) < 40 and not ends_a_sentence and bool(_HEADING.fullmatch(text))


def _starts_a_bare_list(line: Line, last: Line) -> bool:
    """Whether it is a first entry under no heading. Under "Publications" a list is the text."""
    if len(last.text) < 40 and re.search(r"[^\W\d]{3}:?$", last.text):
        return False
    number = _FIRST_NUMBER.match(line.text)
    return bool(number and _AUTHOR.search(line.text[number.end() :].lstrip()[:40]))


def _is_entry(line: Line) -> bool:
    """Whether a line has the marks of a reference. A sentence that cites one has fewer."""
    marks = sum(bool(pattern.search(line.text)) for pattern in (_PUBLICATION, _AUTHOR, _SOURCE))
    return marks > bool(_CITATION.search(line.text) and line.reads_as_prose())


def _entries(lines: Sequence[Line], start: int, spacing: float) -> tuple[list[int], int]:
    """The lines of the list that starts here, and the number of the line after it."""
    first = next((n for n in range(start, min(start + 3, len(lines))) if _is_entry(lines[n])), None)
    if first is None:
        return [], start
    entries: list[int] = []
    score = best = 0.0
    length, number = 0, start
    while number < len(lines) and score > best - _PATIENCE:
        line, last = lines[number], lines[number - 1]
        if number > first and _starts_a_section(lines, number, lines[first], spacing):
            break
        if _CAPTION.match(line.text):  # Figures and tables float into the list.
            number += paragraph_end(lines[number : number + _LONGEST_CAPTION], 0, spacing)
            continue
        runs_on = entries[-1:] == [number - 1] and line.follows(last, spacing)
        if _may_be_in_list(line, lines[first], runs_on):
            entries.append(number)
            score += _FOR if _is_entry(line) else 0 if _ANY_YEAR.search(line.text) else -_AGAINST
            if score >= best and _is_entry(line):
                best, length = score, len(entries)
            elif runs_on and length == len(entries) - 1 and _ends_an_entry(line, last):
                length += 1
        else:
            score -= _AGAINST if line.reads_as_prose() else _AGAINST / 10
        number += 1
    return entries[:length], entries[length - 1] + 1 if length else start


def _ends_an_entry(line: Line, last: Line) -> bool:
    """Whether a line with no mark of a reference is the rest of the one before."""
    return not last.text.endswith(".") or not line.reads_as_prose()


def _may_be_in_list(line: Line, like: Line, runs_on: bool) -> bool:
    """Whether it is set like the entries. A web address within one may be in another size."""
    if line.text.count("\t") > 1 and not _AUTHOR.search(line.text):
        return False  # A table's row.
    similar = abs(line.size - like.size) < 0.25 * like.size
    starts_an_entry = _NUMBERED.match(line.text) or (_is_entry(line) and not line.reads_as_prose())
    return line.has_size_of(like) or (similar and bool(runs_on or starts_an_entry))


def _starts_a_section(lines: Sequence[Line], number: int, entry: Line, spacing: float) -> bool:
    line, last = lines[number], lines[number - 1]
    if _AFTER_THE_LIST.match(line.text) and not _PUBLICATION.search(line.text):
        return True
    runs_over_a_page = line.y > last.y and not last.text.endswith(".")
    if _LETTERED_HEADING.fullmatch(line.text) and not line.follows(last, spacing):
        return line.size > _HEADING_SIZE * entry.size or not runs_over_a_page
    if _is_entry(line) or _CAPTION.match(line.text) or not re.search(r"[^\W\d]{3}", line.text):
        return False
    if line.size > _DISPLAY_SIZE * entry.size:
        return True
    stands_apart = not line.follows(last, spacing) and len(line.text) < 50
    following = lines[number + 1 : number + 4]
    return (
        (stands_apart or line.size > _HEADING_SIZE * entry.size)
        and not any(map(_is_entry, following[:2]))
        and any(map(Line.reads_as_prose, following))
    )
