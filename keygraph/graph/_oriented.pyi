from keygraph.graph.arrays import Ints

class Oriented:
    n_nodes: int
    n_edges: int
    def __init__(self, edges: Ints, n_nodes: int, order: Ints | None = None) -> None: ...
    def edge_rows(self) -> Ints: ...
