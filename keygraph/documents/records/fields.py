"""Which fields of a record hold its text and its id."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from keygraph.errors import KeygraphError

TEXT_NAMES = frozenset(
    "text fulltext body content contents abstract article document description summary "
    "review comment message transcript texte texto testo tekst".split()
)
_TITLE_NAMES = (
    *("title", "headline", "subject", "titre", "titel", "título", "titolo"),
    *("articletitle", "documenttitle", "itemtitle"),
)
ID_NAMES = ("id", "docid", "documentid", "uid", "uuid", "pmid", "doi")
KNOWN_NAMES = TEXT_NAMES.union(_TITLE_NAMES, ID_NAMES, ["ti"])  # Web of Science's title.

# An export of references is known by its title and one of these. Its longest fields are lists of
# references, addresses and grants, so there the length of a field says nothing.
_CITATION_NAMES = ("authors", "author", "authorfullnames", "doi", "sourcetitle", "contenttype")
_ABSTRACT_NAMES = ("abstract", "abstractnote")
_CITATION_DETAILS = re.compile(
    r"author|editor|affiliation|address|reference|citation|funding|keyword|journal|publi|source|"
    r"series|conference|mesh|copyright|^(cr|c1|fu|fx|so)$"
)
_NO_ABSTRACT = "[No abstract available]"  # As Scopus fills the gap.

# Without a telling name, the text is a field this many times as long as any other prose.
_CLEAR_LEAD = 3
_MOST_NAMES_LISTED = 30
_DEEPEST = 4
_LABEL = str | int | float  # What can be an id or a group.


class Fields(NamedTuple):
    """The names of the fields whose values are joined into the text, of the id, and of the
    group that a record is in."""

    text: tuple[str, ...]
    id: str | None
    group: str | None = None

    def text_of(self, record: dict[str, Any], clean: Callable[[str], str] | None = None) -> str:
        """The record's text, with a blank line between its parts so that no phrase spans two.

        ``clean`` is applied to each part, to take markup out of it.
        """
        parts, absent = [], 0
        for name in self.text:
            value = _value(record, name)
            absent += value is _ABSENT
            part = _as_text(value, name)
            parts.append(clean(part) if clean else part)
        if absent == len(parts):
            raise KeygraphError(f"no field {self.text[-1]!r}; {_listed(list(record))}")
        if len(parts) == 1:
            return parts[0]
        if len(parts) == 2 and parts[1].startswith(parts[0] + "\n"):  # The title is there already.
            return parts[1]
        return "\n\n".join(filter(None, parts))

    def is_filled(self, record: dict[str, Any]) -> bool:
        """Whether any of the text fields has a value."""
        return any(_value(record, name) not in (_ABSENT, None, "") for name in self.text)

    def id_of(self, record: dict[str, Any]) -> str:
        """The record's own id, or an empty string."""
        value = _value(record, self.id) if self.id else None
        return str(value).strip() if isinstance(value, _LABEL) else ""

    def group_of(self, record: dict[str, Any]) -> str:
        """The record's group, or an empty string. Several labels together are one group."""
        value = _value(record, self.group) if self.group else None
        if isinstance(value, list):
            return ", ".join(sorted(map(str, value)))
        is_label = isinstance(value, _LABEL) and value == value
        return str(value).strip() if is_label else ""


def plain_name(name: str) -> str:
    """A field's name without the case, spaces and punctuation in which spellings differ."""
    return re.sub(r"[\s_\-\ufeff]+", "", name).casefold()


def choose_fields(
    sample: Sequence[dict[str, Any]],
    text_fields: Sequence[str],
    id_field: str | None,
    group_field: str | None = None,
) -> Fields:
    """Find the fields that the user named, or the obvious ones, in a file's first records."""
    lengths: dict[str, int] = {}
    for record in sample:
        for name, value in _leaves(record):
            lengths[name] = lengths.get(name, 0) + prose_length(value)
    names = list(lengths)

    def required(wanted: str) -> str:
        """The name as the file spells it."""
        if any(_value(record, wanted) is not _ABSENT for record in sample):
            return wanted
        if found := _find_name(names, [plain_name(wanted)]):
            return found
        raise KeygraphError(f"no field {wanted!r}; {_listed(names)}")

    own_id = required(id_field) if id_field else _find_name(names, ID_NAMES)
    group = required(group_field) if group_field else None
    if text_fields:
        return Fields(tuple(map(required, text_fields)), own_id, group)
    names = [name for name in names if name != group]
    lengths.pop(group or "", None)
    if _find_name(names, ["ti"]) and _find_name(names, ["au"]):  # As Web of Science tags them.
        tags = filter(None, (_find_name(names, ["ti"]), _find_name(names, ["ab"])))
        return Fields(tuple(tags), own_id or _find_name(names, ["ut", "di"]), group)
    title = _find_name(names, _TITLE_NAMES)
    if title and _find_name(names, _CITATION_NAMES):
        lengths = {n: 0 if _CITATION_DETAILS.search(plain_name(n)) else lengths[n] for n in names}
    text = _obvious_text({n: size for n, size in lengths.items() if n not in (title, own_id)})
    if title and _is_export_of_references(names):
        text = _find_name(names, _ABSTRACT_NAMES)
    if not text and (not title or any(lengths[name] for name in names if name != title)):
        raise KeygraphError(
            f"cannot tell which field holds the text; name it with --text-field ({_listed(names)})"
        )
    return Fields(tuple(name for name in (title, text) if name), own_id, group)


def has_prose(sample: Sequence[dict[str, Any]]) -> bool:
    """Whether any field of some records holds running text."""
    return any(prose_length(value) for record in sample for _, value in _leaves(record))


def share_of_prose(sample: Sequence[dict[str, Any]], fields: Fields) -> float:
    """How much of the running text in some records lies in the chosen fields."""
    kept = whole = 0
    for record in sample:
        for name, value in _leaves(record):
            if name in fields.text:
                kept += len(value) if isinstance(value, str) else prose_length(value)
            elif not _CITATION_DETAILS.search(plain_name(name)):
                whole += prose_length(value)
    return kept / (kept + whole) if whole else 1.0


def _is_export_of_references(names: Sequence[str]) -> bool:
    """Whether there are citation details and an abstract, and no field that may be a full text."""
    others = {plain_name(name) for name in names} & TEXT_NAMES - {"abstract", "comment"}
    return bool(
        _find_name(names, _CITATION_NAMES) and _find_name(names, _ABSTRACT_NAMES) and not others
    )


def _obvious_text(lengths: dict[str, int]) -> str | None:
    """The field that is the text by its name or by its length, unless the two disagree."""
    prose = sorted((name for name in lengths if lengths[name]), key=lambda name: -lengths[name])
    named = [name for name in lengths if plain_name(name.rpartition(".")[2]) in TEXT_NAMES]
    if text := _find_name(named, ["text"]):
        return text
    named = [name for name in named if lengths[name]] or named
    has_clear_lead = len(prose) == 1 or (
        prose and lengths[prose[0]] >= _CLEAR_LEAD * lengths[prose[1]]
    )
    if len(named) == 1:  # Unless a field of another name is far longer: then it could be either.
        dwarfed = prose and lengths[prose[0]] >= _CLEAR_LEAD * max(lengths[named[0]], 1)
        return None if dwarfed else named[0]
    return prose[0] if has_clear_lead and not named else None


_ABSENT: Any = object()


def _value(record: dict[str, Any], name: str) -> Any:
    """The value of a field. Dots lead into nested objects."""
    if name in record:
        return record[name]
    value: Any = record
    for key in name.split("."):
        value = value.get(key, _ABSENT) if isinstance(value, dict) else _ABSENT
    return value


def _as_text(value: Any, name: str) -> str:
    if isinstance(value, str):
        return "" if value == _NO_ABSTRACT else value
    if value is None or value is _ABSENT or value != value:  # pandas writes a gap as NaN.
        return ""
    if isinstance(value, int | float):
        return str(value)
    if isinstance(value, list) and all(isinstance(part, str) for part in value):
        paragraphs = any(" " in part for part in value)
        return ("\n\n" if paragraphs else " ").join(value)
    raise KeygraphError(f"the field {name!r} holds neither a string nor a list of strings")


def _leaves(record: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Each value with its name, which is dotted within nested objects."""
    for key, value in record.items():
        if isinstance(value, dict) and prefix.count(".") < _DEEPEST:
            yield from _leaves(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def prose_length(value: Any) -> int:
    """The length of a value that reads as running text, and 0 for a name, a date or an address."""
    if isinstance(value, list):
        return sum(prose_length(part) for part in value if isinstance(part, str))
    if not isinstance(value, str):
        return 0
    unspaced_script = len(value) > 12 and max(value[:12]) >= "\u0e00"
    return len(value) if value.count(" ") >= 3 or unspaced_script else 0


def _find_name(names: Sequence[str], wanted: Sequence[str]) -> str | None:
    """The first of the wanted plain names that is present, as the file spells it."""
    return next((name for plain in wanted for name in names if plain_name(name) == plain), None)


def _listed(names: Sequence[str]) -> str:
    shown = ", ".join(repr(name[:40]) for name in names[:_MOST_NAMES_LISTED])
    return f"the fields are {shown or 'none'}{', ...' * (len(names) > _MOST_NAMES_LISTED)}"
