"""A subgraph as an SVG picture.

The nodes stand on a circle. A force layout pulls a dense graph into a knot; on a circle no label
can cover another, and a missing edge shows as a gap.
"""

from __future__ import annotations

import cmath
import math
import unicodedata
from collections.abc import Hashable, Iterable
from html import escape
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from keygraph.errors import KeygraphError
from keygraph.jobs.safe_text import printable

if TYPE_CHECKING:
    import networkx as nx

MAX_NODES = 500
_MAX_LABEL = 40
# More horizontal labels than this would collide at the top, so they point outward instead.
_MAX_HORIZONTAL_LABELS = 12
_FONT, _NODE_SPACING, _MIN_RADIUS, _LABEL_GAP, _MARGIN = 14, 17, 150, 14, 24
_INK, _ACCENT = "#1f2a2e", "#0f766e"
_NOT_XML = {0xFFFE: "\ufffd", 0xFFFF: "\ufffd"}


def subgraph_svg(graph: nx.Graph[Hashable], nodes: Iterable[Hashable]) -> str:
    """Draw the subgraph that `nodes` induce. Past `MAX_NODES`, those of highest degree."""
    members = sorted(set(nodes), key=lambda node: (len(str(node)), str(node)))
    for node in members:
        if node not in graph:
            raise KeygraphError(f"cannot draw {node!r}: it is not a node of the graph")
    place = {node: i for i, node in enumerate(members)}
    pairs = ((place[a], place[b]) for a, b in graph.edges(members) if a != b and b in place)
    edges = np.array(list({(min(pair), max(pair)) for pair in pairs}), np.intp).reshape(-1, 2)
    caption = f"{_counted(len(members), 'node')}, {_counted(len(edges), 'edge')}"
    if len(members) > MAX_NODES:
        caption += f"; the {MAX_NODES} nodes of highest degree are drawn"

    degree = np.bincount(edges.ravel(), minlength=len(members))
    drawn = np.sort(np.argsort(-degree, kind="stable")[:MAX_NODES])
    ends = np.searchsorted(drawn, edges[np.isin(edges, drawn).all(axis=1)])
    linked = np.zeros((len(drawn), len(drawn)), np.bool_)
    linked[ends[:, 0], ends[:, 1]] = linked[ends[:, 1], ends[:, 0]] = True
    order = _circle_order(linked)
    names = [printable(str(members[i])).translate(_NOT_XML) for i in drawn[order]]
    return _picture(names, linked[np.ix_(order, order)], caption)


def _circle_order(linked: NDArray[np.bool_]) -> NDArray[np.intp]:
    """An order in which nodes with much the same neighbours stand together."""
    if len(linked) < 4:
        return np.arange(len(linked))
    from scipy.cluster.hierarchy import leaves_list, linkage
    from scipy.spatial.distance import pdist

    distances = pdist(linked | np.eye(len(linked), dtype=np.bool_), "jaccard")
    return np.asarray(leaves_list(linkage(distances, "average", optimal_ordering=True)), np.intp)


def _picture(names: list[str], linked: NDArray[np.bool_], caption: str) -> str:
    n = len(names)
    horizontal = n <= _MAX_HORIZONTAL_LABELS
    radius = max(_MIN_RADIUS, n * _NODE_SPACING / math.tau)
    points = [cmath.rect(radius, math.tau * ((i + 0.5) / n - 0.25)) for i in range(n)]
    room = _LABEL_GAP + max((_width(_shortened(name)) for name in names), default=0)
    half_width = math.ceil(radius + room + _MARGIN)
    half_height = math.ceil(radius + (2 * _FONT if horizontal else room) + _MARGIN)
    caption_size = round(max(_FONT, radius / 20))
    width, height = 2 * half_width, 2 * half_height + 2 * caption_size
    degree = linked.sum(axis=1)
    sizes = 3 + 4 * np.sqrt(degree / degree.max(initial=1))
    # About the same amount of ink on each part of the disc, however many edges cross it.
    opacity = min(0.6, max(0.07, radius / degree.sum().clip(1)))
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="{-half_width} {-half_height} {width} {height}" role="img" '
        f'font-family="system-ui, Helvetica, Arial, sans-serif" font-size="{_FONT}" fill="{_INK}">',
        f"<title>{caption}</title>",
        f'<rect x="{-half_width}" y="{-half_height}" width="{width}" height="{height}" '
        'fill="#fff"/>',
        f'<g fill="none" stroke="{_ACCENT}" stroke-width="1.3" stroke-opacity="{opacity:.3f}">',
        *(_edge(points[a], points[b], horizontal) for a, b in np.argwhere(np.triu(linked))),
        "</g>",
        *(_node(*node, horizontal) for node in zip(names, points, sizes, strict=True)),
        f'<text y="{half_height + caption_size // 2}" text-anchor="middle" '
        f'font-size="{caption_size}" fill="#5b686d">{caption}</text>',
        "</svg>\n",
    ]
    return "\n".join(lines)


def _edge(a: complex, b: complex, straight: bool) -> str:
    """A chord, bowed toward the centre so that one between neighbours clears the rim."""
    bend = (a + b) / 2 * (1 if straight else 1 - 0.7 * abs(a - b) / (2 * abs(a)))
    start, control, end = (f"{point.real:.0f} {point.imag:.0f}" for point in (a, bend, b))
    return f'<path d="M{start}Q{control} {end}"/>'


def _node(name: str, point: complex, size: float, horizontal: bool) -> str:
    at = point * (1 + _LABEL_GAP / abs(point))
    left = at.real < -1
    anchor = "end" if left else "middle" if horizontal and at.real < 1 else "start"
    turn = 0 if horizontal else math.degrees(cmath.phase(-at if left else at))
    return (
        f"<g><title>{escape(name)}</title>"
        f'<circle cx="{point.real:.1f}" cy="{point.imag:.1f}" r="{size:.1f}" fill="{_ACCENT}" '
        'stroke="#fff" stroke-width="1.5"/>'
        f'<text transform="translate({at.real:.1f} {at.imag:.1f}) rotate({turn:.1f})" dy=".35em" '
        f'text-anchor="{anchor}">{escape(_shortened(name))}</text></g>'
    )


def _shortened(name: str) -> str:
    return name if len(name) <= _MAX_LABEL else name[: _MAX_LABEL - 1] + "…"


def _width(label: str) -> float:
    """A label's width in pixels, overestimated because the viewer chooses the font."""
    return _FONT * sum(
        1.2 if unicodedata.east_asian_width(c) in "WF" else 1 if c.isupper() or c in "mw@" else 0.66
        for c in label
    )


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
