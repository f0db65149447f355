"""The prose of a Jupyter notebook: its Markdown cells, without code or outputs."""

from __future__ import annotations

import json
import re
from typing import Any

from keygraph.documents.formats.content import Content
from keygraph.documents.formats.markdown import markdown_text
from keygraph.errors import KeygraphError

# Jupyter shows these as mathematics, though no dollar sign marks them.
_BARE_FORMULA = re.compile(
    r"^[ \t]*\\begin\{(\w+\*?)\}(?:(?!\\begin\{\1\}).)*?\\end\{\1\}", re.M | re.S
)


def read_notebook(content: Content) -> str:
    """The rendered text of the cells, with a blank line between blocks."""
    source = content.text()
    try:
        cells = [(cell["cell_type"], _source(cell)) for cell in _cells(json.loads(source))]
    except (ValueError, RecursionError) as error:
        problem = error if isinstance(error, json.JSONDecodeError) else "nested too deeply"
        raise KeygraphError(f"{content.path}: the notebook is damaged ({problem})") from None
    except (LookupError, TypeError, AttributeError):
        raise KeygraphError(
            f"{content.path}: not a Jupyter notebook: it has no list of cells"
        ) from None
    # Each cell is rendered alone, so that a code fence left open in one does not hide the next.
    rendered = (
        markdown_text(_BARE_FORMULA.sub("", cell), content.path)
        for kind, cell in cells
        if kind in ("markdown", "heading") or (kind == "raw" and cell.startswith("---"))
    )
    text = "\n\n".join(filter(None, map(str.strip, rendered)))
    content.note_loss(text, " ".join(cell for _, cell in cells))
    return text


def _cells(notebook: Any) -> list[Any]:
    """Before version 4, the cells were kept in worksheets."""
    sheets = notebook.get("worksheets") or [notebook]
    return [cell for sheet in sheets for cell in sheet["cells"]]


def _source(cell: dict[str, Any]) -> str:
    """It is stored as one string or as a list of lines."""
    return "".join(cell.get("source") or cell.get("input") or "")
