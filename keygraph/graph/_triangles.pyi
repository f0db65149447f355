from typing import NamedTuple

from keygraph.graph._oriented import Oriented
from keygraph.graph._peeling import Peeling
from keygraph.graph.arrays import Ints, Mask

class Peel(NamedTuple):
    node_depth: Ints
    edge_depth: Ints
    support: Ints
    core: Mask
    value: float

def count(graph: Oriented, stop: int = ...) -> int: ...
def peel(graph: Oriented, limit: int) -> Peeling: ...
def outcome(graph: Oriented, peeling: Peeling, size: int, value: float) -> Peel: ...
