from typing import NamedTuple

from keygraph.graph._oriented import Oriented
from keygraph.graph.arrays import Ints

class Faces(NamedTuple):
    of_cliques: Ints
    nodes: Ints

def list_cliques(graph: Oriented, k: int, limit: int) -> Ints: ...
def number_faces(cliques: Ints) -> Faces: ...
