"""Graph files. The format is told from the content, so a file's name does not matter."""

from __future__ import annotations

import io
import os
import re
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any, TextIO

from keygraph.decoding import (
    MAX_BYTES,
    AnyPath,
    as_text,
    declared_xml_encoding,
    open_bytes,
    stream_of,
)
from keygraph.errors import KeygraphError
from keygraph.graph.files.collector import Collector, Malformed
from keygraph.graph.files.edge_list import read_edge_list
from keygraph.graph.files.gml import read_gml
from keygraph.graph.files.graphml import read_graphml
from keygraph.graph.files.matrix_market import read_matrix_market
from keygraph.graph.simple import SimpleGraph, simplify

if TYPE_CHECKING:
    import networkx as nx

_HEAD = 1 << 16
_READERS = {
    re.compile(r"\A\s*%%?MatrixMarket", re.I): read_matrix_market,
    re.compile(r"\A\s*<(\?xml|!--|!DOCTYPE|(\w+:)?graphml)"): read_graphml,
    # GML has no rule about lines: "graph [" may follow other keys and their values.
    re.compile(r'(\A|[\r\n"\]]|[\d.][ \t])[ \t]*graph\s*(#.*\s*)?\[', re.I): read_gml,
    re.compile(r"\sgraph\s*\[[^\[]{0,500}\b(node|edge)\s*\[", re.I): read_gml,
}
# These would pass for edge lists and give nonsense.
_UNREAD = {
    "Pajek": re.compile(r"^\*vertices\s+\d", re.I | re.M),
    "DIMACS": re.compile(r"^p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+", re.M),
    "DOT": re.compile(r"^(strict )?(di)?graph\s[^\n{]{0,99}\{(?![}'])", re.M),
    "JSON": re.compile(r'\A\s*(\{\s*"|\[\s*[\[{])'),
}


def read_graph(
    path: AnyPath, *, encoding: str | None = None, columns: Sequence[str] | None = None
) -> nx.Graph:
    """Read an edge list, CSV, TSV, GML, GraphML or Matrix Market file, gzipped or not.

    Direction, weights, duplicates, self-loops and attributes are dropped. Labels are integers if
    every one is written as a whole number, and strings otherwise.

    Args:
        path: The file, or "-" for standard input.
        encoding: The file's encoding, if it cannot be told or is guessed wrongly.
        columns: In a table, the names of the two columns that hold the ends of each edge.
    """
    return read_simple(path, encoding, columns).to_networkx()


def load(graph: Any) -> SimpleGraph:
    """A path or any kind of graph, as a simple graph."""
    return read_simple(graph) if isinstance(graph, (str, os.PathLike)) else simplify(graph)


def read_simple(
    path: AnyPath, encoding: str | None = None, columns: Sequence[str] | None = None
) -> SimpleGraph:
    """`read_graph` without the cost of NetworkX."""
    path = os.fspath(path)
    if columns is not None and (isinstance(columns, str) or len(set(columns)) != 2):
        raise KeygraphError(f"columns must be the names of two columns, not {columns!r}")
    with open_bytes(path) as file:
        start = file.read(_HEAD)
        encoding = encoding or declared_xml_encoding(start)
        whole = stream_of(chain([start], iter(lambda: file.read(_HEAD), b"")))
        graph = Collector(path)
        try:
            _read(as_text(whole, path, encoding), graph, columns)
        except Malformed as error:
            raise KeygraphError(f"{path}: {error}") from None
    return graph.finish()


def _read(text: TextIO, graph: Collector, columns: Sequence[str] | None) -> None:
    head = text.read(_HEAD)
    lines = _lines(head, text)
    for pattern, reader in _READERS.items():
        if pattern.search(head):
            if columns:
                raise Malformed("columns can be chosen only in a table, and this is none")
            return reader(lines, graph)
    for name, pattern in _UNREAD.items():
        if pattern.search(head):
            raise Malformed(
                f"this looks like {name}, which is not supported; save the graph as an edge list, "
                "CSV, GML, GraphML or Matrix Market"
            )
    if graph.path.lower().removesuffix(".gz").endswith((".gml", ".graphml")):
        raise Malformed("line 1: the file has neither GML's 'graph [' nor GraphML's '<graphml>'")
    return read_edge_list(lines, graph, columns)


def _lines(head: str, text: TextIO) -> Iterator[str]:
    """The lines of the head and of the rest, none so long that it could fill the memory."""

    def blocks() -> Iterator[io.StringIO]:
        block = head
        while block:
            rest = text.readline(MAX_BYTES)
            if len(rest) == MAX_BYTES:
                raise Malformed(f"a line is longer than the limit of {MAX_BYTES:,} characters")
            yield io.StringIO(block + rest, newline=None)
            block = text.read(_HEAD)

    return chain.from_iterable(blocks())
