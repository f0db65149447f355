"""GML: nested lists of keys and values. Only nodes' ids and labels and edges' ends count."""

from __future__ import annotations

import html
import re
from collections.abc import Iterable, Iterator
from reprlib import repr as brief

from keygraph.decoding import MAX_BYTES
from keygraph.graph.files.collector import Collector, Malformed

_TOKEN = re.compile(r'"[^"]*"?|[\[\]]|#.*|[^\s\[\]"]+')
_KEY = re.compile(r"[^\W\d][\w.-]*")
_ENTITY = re.compile(r"&#?\w{1,10};")
_INTEGER = re.compile(r"([-+]?)0*([1-9][0-9]*|0)")
_MOST_NESTING = 100


def read_gml(lines: Iterator[str], graph: Collector) -> None:
    """Nodes go by their labels if each has one of its own, and by their ids otherwise."""
    labels: dict[str, str | None] = {}
    undeclared: dict[str, int] = {}

    def edges() -> Iterator[tuple[str, str]]:
        for line, kind, fields in _records(lines):
            for key in ("id",) if kind == "node" else ("source", "target"):
                if key not in fields:
                    raise Malformed(f"line {line}: this {kind} has no {key}")
            if kind == "edge":
                ends = fields["source"], fields["target"]
                undeclared.update((end, line) for end in ends if end not in graph.numbers)
                yield ends
            elif fields["id"] in labels:
                raise Malformed(f"line {line}: a second node has the id {brief(fields['id'])}")
            else:
                labels[fields["id"]] = fields.get("label")
                graph.add_node(fields["id"])

    graph.add_edges(edges())
    for end, line in undeclared.items():
        if end not in labels:
            raise Malformed(f"line {line}: this edge ends at {brief(end)}, which is no node's id")
    names = {node: label for node, label in labels.items() if label}
    if len(set(names.values())) == len(labels):
        graph.names = names


def _records(lines: Iterable[str]) -> Iterator[tuple[int, str, dict[str, str]]]:
    """The first line, the kind and the plain fields of each node and edge."""
    open_lists: list[tuple[int, str, dict[str, str]]] = []
    key, graphs, line = None, 0, 0
    for line, token in _tokens(lines):
        if key is None and token == "]" and open_lists:
            record = open_lists.pop()
            if record[1] in ("node", "edge") and [kind for _, kind, _ in open_lists] == ["graph"]:
                yield record
        elif key is None:
            if not _KEY.fullmatch(token):
                raise Malformed(f"line {line}: expected a key, but found {brief(token)}")
            key = token.lower()
        elif token == "]":
            raise Malformed(f"line {line}: {brief(key)} has no value")
        elif token == "[":
            graphs += key == "graph" and not open_lists
            if graphs > 1:
                raise Malformed(f"line {line}: a second graph begins; give each its own file")
            if len(open_lists) == _MOST_NESTING:
                raise Malformed(f"line {line}: lists are nested over {_MOST_NESTING} deep")
            open_lists.append((line, key, {}))
            key = None
        else:
            if open_lists and key in ("id", "label", "source", "target"):
                open_lists[-1][2][key] = _unquoted(token) if key == "label" else _node_id(token)
            key = None
    if open_lists:
        begun, kind, _ = open_lists[-1]
        raise Malformed(f"line {begun}: the file ends before this {brief(kind)} is closed with ]")
    if not graphs:
        raise Malformed(f"line {line}: the file ends without a 'graph ['")


def _tokens(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    numbered = enumerate(lines, 1)
    for number, line in numbered:
        while line:
            tokens, line = _TOKEN.findall(line), ""
            for token in tokens:
                if token[0] == '"' and token.count('"') == 1:
                    line = _rest_of_string(number, token, numbered)
                elif token[0] != "#":
                    yield number, token


def _rest_of_string(number: int, start: str, numbered: Iterator[tuple[int, str]]) -> str:
    """A string that goes on past its line, with the rest of the line on which it ends."""
    parts, size = [start], 0
    for _, line in numbered:
        parts.append(line)
        if '"' in line:
            return "".join(parts)
        if (size := size + len(line)) > MAX_BYTES:
            break
    raise Malformed(f"line {number}: a quote is never closed")


def _node_id(token: str) -> str:
    """An id in one spelling: +2, 02 and 2 are the same node."""
    if integer := _INTEGER.fullmatch(token):
        return ("-" if integer[1] == "-" and integer[2] != "0" else "") + integer[2]
    return _unquoted(token)


def _unquoted(token: str) -> str:
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), token.strip('"'))
