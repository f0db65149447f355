"""GraphML, streamed: only the nodes' ids and the edges' ends count."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, dropwhile
from typing import NoReturn
from xml.parsers import expat

from keygraph.graph.files.collector import Collector, Malformed

_MOST_NESTING = 1_000


def read_graphml(lines: Iterator[str], graph: Collector) -> None:
    """Nested graphs are flattened. Entities are refused, so none can expand or fetch anything."""
    parser = expat.ParserCreate("utf-8", " ")
    inside: list[str] = []
    graphs = 0

    # XML allows nothing before its declaration, but people leave empty lines there.
    skipped, first = next(dropwhile(lambda line: line[1].isspace(), enumerate(lines)))

    def refuse(problem: str) -> NoReturn:
        raise Malformed(f"line {skipped + parser.CurrentLineNumber}: {problem}")

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal graphs
        tag = name.rpartition(" ")[2]
        if not inside and tag != "graphml":
            refuse(f"this XML is <{tag}>, not <graphml>; save the graph as GraphML")
        if len(inside) == _MOST_NESTING:
            refuse(f"elements are nested over {_MOST_NESTING:,} deep")
        graphs += tag == "graph" and len(inside) == 1
        if graphs > 1:
            refuse("a second graph begins; give each its own file")
        if inside[-1:] == ["graph"]:
            try:
                if tag == "node":
                    graph.add_node(attributes["id"])
                elif tag == "edge":
                    graph.add_edges([(attributes["source"], attributes["target"])])
                elif tag == "hyperedge":
                    refuse("hyperedges are not supported")
            except KeyError as missing:
                refuse(f"this {tag} has no {missing.args[0]}")
        inside.append(tag)

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: inside.pop()
    parser.EntityDeclHandler = lambda *_: refuse("XML entities are not allowed; spell them out")
    lines = chain([first.lstrip()], lines)
    try:
        for line in lines:
            parser.Parse(line.encode(errors="replace"))
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        raise Malformed(
            f"line {skipped + error.lineno}: not valid XML: {expat.ErrorString(error.code)}"
        ) from None
