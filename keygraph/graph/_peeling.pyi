from keygraph.graph.arrays import Ints

class Peeling:
    n_items: int
    n_groups: int
    width: int
    def steps(self) -> tuple[Ints, Ints]: ...
    def suffix(self, size: int) -> Ints: ...

def peel_groups(groups: Ints, n_items: int) -> Peeling: ...
