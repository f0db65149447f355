from typing import NamedTuple

from keygraph.graph._oriented import Oriented
from keygraph.graph._peeling import Peeling
from keygraph.graph.arrays import Ints, Mask

class Depths(NamedTuple):
    node_depth: Ints
    edge_depth: Ints
    support: Ints
    in_suffix: Mask

def count(graph: Oriented, stop: int = ...) -> int: ...
def peel(graph: Oriented, limit: int) -> Peeling: ...
def depths(graph: Oriented, peeling: Peeling, size: int) -> Depths: ...
